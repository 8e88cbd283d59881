<script setup lang="ts">
import { computed } from 'vue';
import { mutualAidTable } from '@shared/cards/mutual-aid';
import type { AidFigures } from '@shared/results/measures';
import type { ById } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import PagedTable from '@renderer/ui/PagedTable.vue';

const props = defineProps<{ scenario: Scenario; figures?: ById<AidFigures> | null }>();
const table = computed(() => props.figures && mutualAidTable(props.scenario, props.figures));
</script>

<template>
  <PagedTable v-if="table" :heads="table[0]" :rows="table.slice(1)" :text-columns="1" />
</template>
