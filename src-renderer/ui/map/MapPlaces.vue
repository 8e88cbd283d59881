<script setup lang="ts">
/** What lies over the canvas: the outlines of the zones in hand, stations, hospitals, arrows and the scale. */
import { group } from 'd3-array';
import { pointer } from 'd3-selection';
import { computed, shallowRef, useId, useTemplateRef } from 'vue';
import { labelStations, scaleBar, type Geometry, type Point } from '@shared/map/geometry';
import { CLICK_PIXELS, toPixels, type Sight } from './canvas';
import type { Site } from './marks';

/** `from` and `to` are ids of stations. */
export interface Arrow {
  from: string;
  to: string;
  label?: string;
}

/** How far an arrow bows out, as a share of its length, so that one each way can be told apart. */
const BOW = 0.16;

/** How far along an arrow its label may stand, the best first. */
const LABEL_SPOTS = [0.5, 0.35, 0.65, 0.2, 0.8];

const props = defineProps<{
  geometry: Geometry;
  sight: Sight;
  stationFill?: Map<string, string>;
  selected: number | null;
  hovered: number | null;
  picked: Partial<Record<Site, string | null>>;
  arrows: Arrow[];
  draggable: boolean;
}>();
const emit = defineEmits<{ pick: [id: string, site: Site]; drop: [id: string, pixels: Point, site: Site] }>();
const svg = useTemplateRef('svg');
const head = useId();
const dragged = shallowRef<{ key: string; from: Point; at: Point } | null>(null);

const outlines = computed(() =>
  (['hovered', 'selected'] as const).flatMap((state) => {
    const cell = props.geometry.cells.find(({ z }) => z === props[state]);
    return cell ? { state, cell } : [];
  }),
);
const bar = computed(() => scaleBar(props.sight.pixelsAKm));
const sites = computed(() => {
  const { stations, hospitals } = props.geometry;
  return labelStations([...stations, ...hospitals], (at) => toPixels(props.sight, at), 10.5)
    .map(({ station: { id }, at, label }, k) => {
      const site: Site = k < stations.length ? 'stations' : 'hospitals';
      return { id, site, key: `${site} ${id}`, at, label };
    })
    .toReversed();
});
/** Of every site, and of the name above it. */
const isClear = ([x, y]: Point): boolean =>
  sites.value.every(({ at, label }) => Math.abs(x - at[0]) > 12 + 3.5 * label.length || Math.abs(y - at[1] + 4) > 22);
const bows = computed(() => {
  const places = new Map(sites.value.flatMap(({ id, site, at }) => (site === 'stations' ? [[id, at]] : [])));
  const trips = group(props.arrows, ({ from, to }) => JSON.stringify([from, to]));
  return [...trips.values()].flatMap((alike) => {
    const [a, b] = [places.get(alike[0].from), places.get(alike[0].to)];
    if (!a || !b || a === b) return [];
    const aside = (share: number): Point => [
      (a[0] + b[0]) / 2 + share * (b[1] - a[1]),
      (a[1] + b[1]) / 2 - share * (b[0] - a[0]),
    ];
    const label = alike.flatMap((arrow) => arrow.label ?? []).join(', ');

    const bend = aside(BOW);
    const along = (t: number, axis: 0 | 1): number =>
      (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * b[axis];
    const at = LABEL_SPOTS.map((t): Point => [along(t, 0), along(t, 1)]).find(isClear);
    return { path: `M${a}Q${bend} ${b}`, at: at ?? bend, label: at ? label : '' };
  });
});

function grab(event: PointerEvent, key: string, at: Point): void {
  if (event.button !== 0 || !(event.target instanceof Element)) return;
  event.target.setPointerCapture(event.pointerId);
  dragged.value = { key, from: pointer(event, svg.value), at };
}

function drag(event: PointerEvent): void {
  if (dragged.value) dragged.value = { ...dragged.value, at: pointer(event, svg.value) };
}

function release(event: PointerEvent, id: string, site: Site): void {
  if (!dragged.value) return;
  const [{ from }, at] = [dragged.value, pointer(event, svg.value)];
  dragged.value = null;
  if (Math.hypot(at[0] - from[0], at[1] - from[1]) < CLICK_PIXELS) emit('pick', id, site);
  else if (at.every((pixel, axis) => pixel >= 0 && pixel <= props.sight.size[axis])) emit('drop', id, at, site);
}
</script>

<template>
  <svg ref="svg" :width="sight.size[0]" :height="sight.size[1]" aria-hidden="true">
    <marker :id="head" viewBox="0 0 10 10" refX="15" refY="5" markerWidth="5" markerHeight="5" orient="auto">
      <path class="head" d="M0 0L10 5L0 10Z" />
    </marker>
    <g class="plane" :transform="`translate(${sight.offset}) scale(${sight.pixelsAKm})`">
      <path v-for="{ state, cell } in outlines" :key="state" :class="state" :d="cell.path" :data-zone="cell.z" />
    </g>
    <g v-for="({ path }, k) in bows" :key="k" class="arrow">
      <path class="halo" :d="path" />
      <path :d="path" :marker-end="`url(#${head})`" />
    </g>
    <g
      v-for="{ id, site, key, at, label } in sites"
      :key
      :class="[site, { picked: id === picked[site] }]"
      :transform="`translate(${dragged?.key === key ? dragged.at : at})`"
    >
      <rect
        v-if="site === 'stations'"
        x="-4.5"
        y="-4.5"
        width="9"
        height="9"
        rx="1.5"
        :fill="stationFill?.get(id) ?? '#fff'"
      />
      <template v-else>
        <circle class="disc" r="6.5" />
        <path d="M-2.3 -3.2V3.2M2.3 -3.2V3.2M-2.3 0H2.3" />
      </template>
      <circle
        class="grip"
        :class="{ draggable }"
        r="10"
        v-bind="{ [site === 'stations' ? 'data-station' : 'data-hospital']: id }"
        @pointerdown="grab($event, key, at)"
        @pointermove="drag"
        @pointerup="release($event, id, site)"
        @pointercancel="dragged = null"
      />
      <text y="-10">{{ label }}</text>
    </g>
    <text v-for="({ at: [x, y], label }, k) in bows" :key="k" :x :y>{{ label }}</text>
    <g class="scale" :transform="`translate(12 ${sight.size[1] - 10})`">
      <path :d="`M0 -4V0H${bar.pixels}V-4`" />
      <text :x="bar.pixels + 6" y="1">{{ bar.km }} km</text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  top: 0;
  left: 0;
  pointer-events: none;
  text-anchor: middle;
  user-select: none;
}

path {
  fill: none;
  stroke: var(--text);
  stroke-linejoin: round;
}

.plane path {
  vector-effect: non-scaling-stroke;
}

.selected,
.arrow path {
  stroke-width: 2.5;
}

.arrow .halo {
  stroke: var(--surface);
  stroke-width: 5;
}

.head {
  fill: var(--text);
  stroke: var(--surface);
}

rect {
  stroke: #111;
  stroke-width: 1.8;
}

.disc {
  fill: #a4161a;
  stroke: #fff;
}

.hospitals path {
  stroke: #fff;
  stroke-width: 1.5;
}

.grip {
  fill: transparent;
}

.draggable {
  cursor: move;
  pointer-events: all;
  touch-action: none;
}

.picked .grip {
  stroke: var(--accent);
  stroke-width: 2.5;
}

.scale {
  text-anchor: start;
}

text {
  fill: var(--text);
  stroke: var(--surface);
  stroke-width: 3;
  stroke-linejoin: round;
  paint-order: stroke;
  font-size: 10.5px;
  font-weight: 600;
}
</style>
