<script setup lang="ts">
import type { Scenario } from '@shared/scenario/schema';
import EmptyState from '../components/EmptyState.vue';

defineProps<{ scenario: Scenario }>();
</script>

<template>
  <EmptyState class="panel" title="Compare" :text="scenario.name" />
</template>
