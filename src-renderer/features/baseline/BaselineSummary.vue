<script setup lang="ts">
/** Whether the model matches the log, by priority. The review of an import shows it too. */
import { computed } from 'vue';
import type { BaselineReport } from '@shared/baseline/report';
import { baselineHeadline, responseTable } from '@shared/baseline/wording';
import type { Scenario } from '@shared/scenario/schema';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import FigureTable from './FigureTable.vue';

const props = defineProps<{ scenario: Scenario; report: BaselineReport }>();
const responses = computed(() => responseTable(props.scenario, props.report));
</script>

<template>
  <NoticeBar
    :kind="report.matches ? 'done' : 'warning'"
    :text="`${baselineHeadline(scenario, report)}. ${report.model.sentences[0]}`"
  />
  <FigureTable :table="responses" :text-columns="2" />
</template>
