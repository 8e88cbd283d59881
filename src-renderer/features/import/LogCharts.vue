<script setup lang="ts">
import { computed } from 'vue';
import type { LogReport } from '@shared/import/report';
import { DAYS } from '@shared/scenario/schema';
import { capitalised, timeOfDay } from '@shared/text/format';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';

const props = defineProps<{ report: LogReport }>();
const charts = computed((): ChartSpec[] => {
  const { from, incidentsByDay, demandByHour, incidents, hours } = props.report;
  const chart = (title: string, labels: string[], values: number[]): ChartSpec => ({
    kind: values.length > 200 ? 'line' : 'bar',
    title,
    xAxis: '',
    yAxis: '',
    labels,
    series: [{ name: title, values }],
  });
  const days = incidentsByDay.map((_, k) =>
    new Date(Date.parse(from) + 864e5 * k).toISOString().slice(incidentsByDay.length > 200 ? 0 : 5, 10),
  );
  const byDay = chart('Incidents on each day', days, incidentsByDay);
  if (!demandByHour) return [byDay];
  const weekly = demandByHour.length > 24;
  const labels = demandByHour.map(
    (_, hour) => `${weekly ? `${capitalised(DAYS[Math.floor(hour / 24)])} ` : ''}${timeOfDay(60 * hour)}`,
  );
  const rates = demandByHour.map((weight) => Number(((weight * incidents) / hours).toPrecision(3)));
  return [byDay, chart(`Calls an hour through the ${weekly ? 'week' : 'day'}`, labels, rates)];
});
</script>

<template>
  <section v-for="spec in charts" :key="spec.title">
    <h3>{{ spec.title }}</h3>
    <ChartCanvas class="short" :spec />
  </section>
</template>

<style scoped>
section .short {
  height: 150px;
  margin-top: 4px;
}
</style>
