<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { StudyTable } from '@shared/paper/study';
import { showCell } from '@shared/paper/tables';
import { deliverCsv } from '@renderer/api/files';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';

const props = defineProps<{ table: StudyTable }>();
const chart = useTemplateRef('chart');

const spec = computed((): ChartSpec | undefined => {
  const { title, columns, rows, chart: drawing } = props.table;
  return (
    drawing && {
      kind: drawing.kind,
      title,
      xAxis: columns[0].name,
      yAxis: drawing.axis,
      logarithmic: drawing.logarithmic,
      labels: rows.map(([label]) => String(label)),
      series: drawing.series.map((i) => ({
        name: columns[i].name,
        values: rows.map((row) => (row[i] === null ? null : Number(row[i]))),
      })),
    }
  );
});

const isPrinted = (i: number, row?: StudyTable['rows'][number]): boolean =>
  /printed/i.test(props.table.columns[i].name) || row?.[1] === 'Printed';
const saveCsv = (): Promise<void> =>
  deliverCsv(`study-${props.table.id}.csv`, [props.table.columns.map(({ name }) => name), ...props.table.rows]);
</script>

<template>
  <section :id="`study-${table.id}`" class="panel" :aria-label="table.title">
    <div class="toolbar">
      <h2 class="grow">{{ table.title }}</h2>
      <button v-if="spec" @click="chart?.savePng(`study-${table.id}.png`)">Save PNG</button>
      <button @click="saveCsv">Save CSV</button>
    </div>
    <div class="body" :class="{ charted: spec }">
      <div class="scroll">
        <table class="figures">
          <thead>
            <tr>
              <th v-for="(column, i) in table.columns" :key="i" :class="{ text: column.digits === undefined }">
                {{ column.name }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, r) in table.rows" :key="r">
              <td
                v-for="(value, i) in row"
                :key="i"
                :class="{ text: table.columns[i].digits === undefined, muted: isPrinted(i, row) }"
              >
                {{ showCell(value, table.columns[i]) }}
              </td>
            </tr>
          </tbody>
        </table>
      </div>
      <ChartCanvas v-if="spec" ref="chart" :spec />
    </div>
    <p class="muted note">{{ table.note }}</p>
  </section>
</template>

<style scoped>
.charted {
  display: grid;
  grid-template-columns: minmax(0, 4fr) minmax(0, 5fr);
  gap: 24px;
  padding-right: 12px;
}

.note {
  padding: 6px 10px 8px;
  font-size: 12px;
}
</style>
