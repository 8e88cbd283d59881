<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { pointer } from 'd3-selection';
import { computed, shallowRef, useTemplateRef } from 'vue';
import { ticks } from 'd3-array';
import { nameOf } from '@shared/records';
import type { Priority } from '@shared/scenario/schema';
import { curveAt, rewardCurve } from '@shared/scenario/times';
import { useRegion } from './store';
import NumberField from '@renderer/ui/NumberField.vue';

type Point = [minutes: number, value: number];

const MARGIN = { left: 40, right: 16, top: 18, bottom: 38 };
/** Points may come this close, in minutes. */
const STEP = 0.1;

const props = defineProps<{ priority: Priority }>();
const region = useRegion();
const svg = useTemplateRef('svg');
const { width, height } = useElementSize(useTemplateRef('frame'), { width: 600, height: 220 });
const saved = computed(() => rewardCurve({ id: '', callsPerHour: {} }, props.priority).map(([t, v]): Point => [t, v]));
const dragging = shallowRef<Point[] | null>(null);
const points = computed(() => dragging.value ?? saved.value);
const reach = computed(() => 1.4 * Math.max(props.priority.targetMinutes ?? 0, saved.value.at(-1)?.[0] ?? 0, 1));
const peak = computed(() => Math.max(1, ...saved.value.map(([, value]) => value)));
const x = (minutes: number): number =>
  MARGIN.left + (minutes / reach.value) * (width.value - MARGIN.left - MARGIN.right);
const y = (value: number): number =>
  MARGIN.top + (1 - value / peak.value) * (height.value - MARGIN.top - MARGIN.bottom);
const line = computed(() =>
  [0, ...points.value.map(([t]) => t), reach.value]
    .sort((a, b) => a - b)
    .map((t) => `${x(t)},${y(curveAt(points.value, t))}`)
    .join(' '),
);

function save(reward: Point[] | undefined): void {
  region.editShown('Edit the score curve', (shown) => ({
    ...shown,
    priorities: shown.priorities.map((item) => (item.id === props.priority.id ? { ...item, reward } : item)),
  }));
}

const withPoint = (k: number, point: Point): Point[] => saved.value.map((old, i) => (i === k ? point : old));
const type = (k: number, point: Point): void => save(withPoint(k, point).sort((a, b) => a[0] - b[0]));

function drag(event: PointerEvent, k: number): void {
  if (!(event.target instanceof Element) || !event.target.hasPointerCapture(event.pointerId)) return;
  const [px, py] = pointer(event, svg.value);
  const [least, most] = [(saved.value[k - 1]?.[0] ?? -STEP) + STEP, (saved.value[k + 1]?.[0] ?? reach.value) - STEP];
  const minutes = Math.max(least, Math.min(most, (reach.value * (px - x(0))) / (x(reach.value) - x(0))));
  const value = Math.max(0, Math.min(peak.value, (peak.value * (y(0) - py)) / (y(0) - y(peak.value))));
  dragging.value = withPoint(k, [Number(minutes.toFixed(1)), Number(value.toFixed(2))]);
}

function grab({ target, pointerId }: PointerEvent): void {
  if (target instanceof Element) target.setPointerCapture(pointerId);
}

function drop(): void {
  if (dragging.value) save(dragging.value);
  dragging.value = null;
}

/** In the widest gap, on the line, so that the curve keeps its shape. */
function addPoint(): void {
  const edges = [0, ...saved.value.map(([t]) => t), ...(saved.value.length < 2 ? [reach.value] : [])];
  const gaps = edges
    .slice(1)
    .map((t, k) => ({ size: k === 0 && edges.length > 2 ? 0 : t - edges[k], middle: (t + edges[k]) / 2 }));
  const minutes = Number(gaps.reduce((a, b) => (b.size > a.size ? b : a)).middle.toFixed(3));
  const point: Point = [minutes, saved.value.length > 0 ? Number(curveAt(saved.value, minutes).toFixed(4)) : 1];
  save([...saved.value, point].sort((a, b) => a[0] - b[0]));
}
</script>

<template>
  <section class="panel curve" aria-label="Score curve">
    <div class="toolbar">
      <h2 class="clip">What a response scores: {{ nameOf(priority) }}</h2>
      <span class="muted grow clip">
        <template v-if="priority.rewardTable"
          >A table in the file gives its scores. The curve fills only what that leaves out.</template
        >
        <template v-else-if="priority.reward">Your own curve. Targets now decide only what counts as on time.</template>
        <template v-else>The curve follows the target. Drag a point to draw your own.</template>
      </span>
      <button @click="addPoint">Add a point</button>
      <button :disabled="!priority.reward" @click="save(undefined)">Follow the target</button>
    </div>
    <div ref="frame" class="frame">
      <svg ref="svg" :width :height role="img" :aria-label="`The score of ${nameOf(priority)} by response time`">
        <g v-for="value in ticks(0, peak, 4)" :key="value">
          <path class="rule" :d="`M${x(0)} ${y(value)}H${x(reach)}`" />
          <text :x="x(0) - 6" :y="y(value) + 4" text-anchor="end">{{ value }}</text>
        </g>
        <text v-for="minutes in ticks(0, reach, 10)" :key="minutes" :x="x(minutes)" :y="y(0) + 17" text-anchor="middle">
          {{ minutes }}
        </text>
        <text :x="x(reach / 2)" :y="height - 5" text-anchor="middle">Response, minutes</text>
        <g v-if="priority.targetMinutes">
          <path class="target" :d="`M${x(priority.targetMinutes)} ${y(0)}V${y(peak)}`" />
          <text :x="x(priority.targetMinutes)" :y="y(peak) - 5" text-anchor="middle">Target</text>
        </g>
        <polyline v-if="points.length > 0" :points="line" />
        <circle
          v-for="([minutes, value], k) in points"
          :key="k"
          :cx="x(minutes)"
          :cy="y(value)"
          r="6"
          @pointerdown="grab"
          @pointermove="drag($event, k)"
          @pointerup="drop"
          @pointercancel="dragging = null"
        />
      </svg>
    </div>
    <ol class="scroll stack padded" aria-label="Points of the curve">
      <li v-for="([minutes, value], k) in points" :key="k" class="row">
        <NumberField
          :label="`Minutes of point ${k + 1}`"
          :value="minutes"
          :range="{ minutes: true }"
          unit="min scores"
          @set="type(k, [$event ?? 0, value])"
        />
        <NumberField :label="`Score of point ${k + 1}`" :value @set="type(k, [minutes, $event ?? 0])" />
        <button
          class="small quiet"
          :aria-label="`Remove point ${k + 1}`"
          :disabled="points.length < 2"
          @click="save(saved.filter((_, i) => i !== k))"
        >
          ✕
        </button>
      </li>
    </ol>
  </section>
</template>

<style scoped>
.curve {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) 310px;
}

.toolbar {
  grid-column: 1 / -1;
}

.frame {
  position: relative;
  margin: 6px;
}

svg {
  position: absolute;
}

text {
  fill: var(--muted);
  font-size: 11px;
}

.rule {
  stroke: var(--line);
}

.target {
  stroke: var(--muted);
  stroke-dasharray: 4 3;
}

polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 2.5;
}

circle {
  fill: var(--surface);
  stroke: var(--accent);
  stroke-width: 2.5;
  cursor: move;
  touch-action: none;
}

ol {
  gap: 6px;
  border-left: 1px solid var(--line);
}
</style>
