<script setup lang="ts">
import { usePreferredDark } from '@vueuse/core';
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js';
import { useTemplateRef, watchPostEffect } from 'vue';
import { deliver } from '@renderer/api/files';

export interface ChartSpec {
  kind: 'bar' | 'line';
  title: string;
  xAxis: string;
  yAxis: string;
  /** With labels, x is a category and the values are numbers; without, the values are points. */
  labels?: (string | string[])[];
  series: { name: string; values: (number | null)[] | { x: number; y: number }[] }[];
  logarithmic?: boolean;
  /** Bars run across, with their labels on the left. The axes keep their meaning: `xAxis` is that of the labels. */
  horizontal?: boolean;
  /** Each point of a line is drawn, and can be picked. */
  markers?: boolean;
  /** Written above the points of the first series, where there is room. */
  names?: string[];
  /** The point of the first series to draw larger. */
  picked?: number;
  /** The values' axis fits them, and need not start at 0. */
  zoomed?: boolean;
  /** The title of an axis on the right, which the second series is read against. */
  secondAxis?: string;
  /** A line holds each value until the next, and has no markers. */
  stepped?: boolean;
  /** Only every so many labels are written on the axis. */
  labelEvery?: number;
  xMax?: number;
  yMax?: number;
}

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
);

const props = defineProps<{ spec: ChartSpec }>();
const emit = defineEmits<{ pick: [index: number, series: number] }>();
const canvas = useTemplateRef('canvas');
const dark = usePreferredDark();

function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

function writeNames(chart: Chart, names: string[]): void {
  const { ctx, chartArea } = chart;
  const written: { x: number; y: number }[] = [];
  Object.assign(ctx, { fillStyle: token('text'), font: `12px ${Chart.defaults.font.family}`, textAlign: 'center' });
  for (const [k, point] of [...chart.getDatasetMeta(0).data.entries()].reverse()) {
    const half = ctx.measureText(names[k]).width / 2 + 3;
    const [x, y] = [Math.min(Math.max(point.x, chartArea.left + half), chartArea.right - half), point.y - 13];
    if (written.some((other) => Math.abs(other.x - x) < 2 * half && Math.abs(other.y - y) < 13)) continue;
    ctx.fillText(names[k], x, y);
    written.push({ x, y });
  }
}

function draw(element: HTMLCanvasElement, spec: ChartSpec): { destroy(): void } {
  const [color, line] = [token('muted'), token('line')];
  const axis = (text: string): object => ({
    title: { display: text !== '', text, color },
    ticks: { color },
    grid: { color: line },
    border: { color: line },
  });
  const { labelEvery } = spec;
  const xs = spec.series.flatMap(({ values }) =>
    values.map((value) => (typeof value === 'number' ? 0 : (value?.x ?? 0))),
  );
  return new Chart(element, {
    type: spec.kind,
    data: {
      labels: spec.labels,
      datasets: spec.series.map(({ name, values }, index) => ({
        label: name,
        data: [...values],
        backgroundColor: token(`series-${index + 1}`),
        borderColor: token(`series-${index + 1}`),
        maxBarThickness: 28,
        // Lines differ in dash as well as in colour.
        ...(spec.kind === 'line' && {
          borderWidth: 2,
          borderDash: [[], [6, 4], [2, 3]][index % 3],
          pointStyle: index === 0 ? 'circle' : 'rectRot',
          pointRadius: values.map((_, k) =>
            index === 0 && k === spec.picked ? 8 : spec.labels || spec.markers ? 3.5 : 0,
          ),
          pointHoverRadius: 6,
        }),
        ...(spec.stepped && { stepped: true, pointRadius: 0 }),
        ...(spec.secondAxis && { yAxisID: index === 1 ? 'second' : 'y' }),
      })),
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      devicePixelRatio: Math.max(2, devicePixelRatio),
      indexAxis: spec.horizontal ? 'y' : 'x',
      interaction: { mode: 'nearest', intersect: false },
      onClick: (_event, [nearest]) => nearest && emit('pick', nearest.index, nearest.datasetIndex),
      plugins: {
        legend: {
          display: spec.series.length > 1,
          position: 'top',
          align: 'end',
          labels: { color: token('text'), boxWidth: 22, boxHeight: spec.kind === 'line' ? 0 : 8 },
        },
      },
      scales: {
        [spec.horizontal ? 'y' : 'x']: {
          ...axis(spec.xAxis),
          type: spec.labels ? 'category' : 'linear',
          max: spec.xMax,
          ...(spec.names && { min: Math.min(0, ...xs), ticks: { color, includeBounds: false } }),
          ...(labelEvery && {
            ticks: { color, autoSkip: false, callback: (_, k) => (k % labelEvery === 0 ? spec.labels?.[k] : null) },
          }),
        },
        ...(spec.secondAxis && {
          second: {
            ...axis(spec.secondAxis),
            position: 'right',
            beginAtZero: true,
            grace: '12%',
            grid: { display: false },
          },
        }),
        [spec.horizontal ? 'x' : 'y']: {
          ...axis(spec.yAxis),
          type: spec.logarithmic ? 'logarithmic' : 'linear',
          beginAtZero: !spec.logarithmic && !spec.zoomed,
          max: spec.yMax,
          grace: spec.names || spec.stepped ? '12%' : 0,
        },
      },
    },
    plugins: [
      {
        // An exported picture needs a background of its own.
        id: 'background',
        beforeDraw({ ctx, width, height }) {
          ctx.fillStyle = token('surface');
          ctx.fillRect(0, 0, width, height);
        },
      },
      { id: 'names', afterDatasetsDraw: (chart) => spec.names && writeNames(chart as Chart, spec.names) },
    ],
  });
}

watchPostEffect((onCleanup) => {
  // The colours are read from the style sheet, so a change of theme must redraw.
  void dark.value;
  const chart = canvas.value && draw(canvas.value, props.spec);
  onCleanup(() => chart?.destroy());
});

defineExpose({
  savePng: (name: string) => deliver({ name, base64: canvas.value?.toDataURL('image/png').split(',')[1] ?? '' }),
});
</script>

<template>
  <div class="chart"><canvas ref="canvas" role="img" :aria-label="spec.title" /></div>
</template>

<style scoped>
.chart {
  position: relative;
  flex: none;
  min-width: 0;
  height: 280px;
}
</style>
