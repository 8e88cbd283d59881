<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { pointer, select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import { computed, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Colouring } from '@shared/map/colouring';
import { labelStations, scaleBar, type Geometry, type Place, type Point } from '@shared/map/geometry';
import { nameOf } from '@shared/records';
import type { Zone } from '@shared/scenario/schema';

const PADDING = 18;
/** A press that travels fewer pixels than this is a click. */
const CLICK_PIXELS = 4;

const props = defineProps<{
  zones: Zone[];
  geometry: Geometry;
  colouring: Colouring;
  label: string;
  /** Stations can be picked and dragged. */
  editable?: boolean;
  /** A click gives a place, and selects nothing. */
  placing?: boolean;
  pickedStation?: string | null;
}>();
const emit = defineEmits<{ place: [place: Place]; move: [station: string, place: Place]; pick: [station: string] }>();
/** An index into `zones`. */
const zone = defineModel<number | null>('zone', { default: null });
const hovered = ref<number | null>(null);
const frame = useTemplateRef('frame');
const svg = useTemplateRef('svg');
const { width, height } = useElementSize(frame, { width: 500, height: 400 });
const zoomed = shallowRef(zoomIdentity);
const dragged = shallowRef<{ id: string; from: Point; at: Point } | null>(null);
const behaviour = zoom<SVGSVGElement, unknown>()
  .scaleExtent([0.25, 60])
  .clickDistance(CLICK_PIXELS)
  .filter((event: MouseEvent) => !event.button && !dragged.value)
  .on('zoom', (event: D3ZoomEvent<SVGSVGElement, unknown>) => (zoomed.value = event.transform));

/** It holds still under the user's own clicks and drags, and follows any other change. */
const bounds = shallowRef(props.geometry);
let steady = false;
watch(
  () => props.geometry,
  (geometry) => {
    const sameOrigin = JSON.stringify(geometry.unproject([0, 0])) === JSON.stringify(bounds.value.unproject([0, 0]));
    if (!steady || !sameOrigin) bounds.value = geometry;
    steady = props.placing === true;
  },
);

/** From kilometres to pixels. */
const view = computed(() => {
  const { min, max } = bounds.value;
  const fit = Math.max(
    1e-6,
    Math.min((width.value - 2 * PADDING) / (max[0] - min[0]), (height.value - 2 * PADDING) / (max[1] - min[1])),
  );
  return zoomed.value
    .translate((width.value - fit * (min[0] + max[0])) / 2, (height.value - fit * (min[1] + max[1])) / 2)
    .scale(fit);
});
const selected = computed(() => props.geometry.cells.find((cell) => cell.z === zone.value));
const bar = computed(() => scaleBar(view.value.k));
const pointedAt = computed(() => props.zones[hovered.value ?? zone.value ?? -1]);
const stations = computed(() => labelStations(props.geometry.stations, (at) => view.value.apply(at), 10.5));

function zoneAt({ target }: Event): number | null {
  return target instanceof SVGElement && target.dataset.zone ? Number(target.dataset.zone) : null;
}

function placeAt(pixels: Point): Place {
  steady = true;
  return props.geometry.unproject(view.value.invert(pixels));
}

function click(event: MouseEvent): void {
  if (props.placing) emit('place', placeAt(pointer(event, svg.value)));
  else zone.value = zoneAt(event);
}

function grab(event: PointerEvent, id: string, at: Point): void {
  if (event.button !== 0 || !(event.target instanceof Element)) return;
  event.target.setPointerCapture(event.pointerId);
  dragged.value = { id, from: pointer(event, svg.value), at };
}

function drag(event: PointerEvent): void {
  if (dragged.value) dragged.value = { ...dragged.value, at: pointer(event, svg.value) };
}

function release(event: PointerEvent): void {
  if (!dragged.value) return;
  const [{ id, from }, at] = [dragged.value, pointer(event, svg.value)];
  dragged.value = null;
  if (Math.hypot(at[0] - from[0], at[1] - from[1]) < CLICK_PIXELS) emit('pick', id);
  else emit('move', id, placeAt(at));
}

function zoomBy(factor: number | null): void {
  if (!svg.value) return;
  if (factor !== null) return behaviour.scaleBy(select(svg.value), factor);
  bounds.value = props.geometry;
  behaviour.transform(select(svg.value), zoomIdentity);
}

onMounted(() => svg.value && select(svg.value).call(behaviour).on('dblclick.zoom', null));
</script>

<template>
  <section class="panel map" aria-label="Map">
    <div class="toolbar"><slot /></div>
    <div ref="frame" class="frame">
      <svg
        ref="svg"
        :width
        :height
        role="img"
        :aria-label="label"
        :class="{ placing }"
        @click="click"
        @pointerover="hovered = zoneAt($event)"
        @pointerleave="hovered = null"
      >
        <g :transform="view.toString()">
          <g v-memo="[colouring, geometry.cells]" class="cells">
            <path
              v-for="(cell, i) in geometry.cells"
              :key="cell.z"
              :d="cell.path"
              :fill="colouring.fills[i]"
              :data-zone="cell.z"
            />
          </g>
          <path v-if="selected" class="selected" :d="selected.path" />
        </g>
        <g
          v-for="{ station, at, label: name } in stations"
          :key="station.id"
          class="station"
          :class="{ picked: station.id === pickedStation }"
          :transform="`translate(${dragged?.id === station.id ? dragged.at : at})`"
        >
          <rect
            x="-4.5"
            y="-4.5"
            width="9"
            height="9"
            rx="1.5"
            :fill="colouring.stationFill?.get(station.id) ?? '#fff'"
          />
          <circle
            v-if="editable && !placing"
            r="10"
            :data-station="station.id"
            @pointerdown="grab($event, station.id, at)"
            @pointermove="drag"
            @pointerup="release"
            @pointercancel="dragged = null"
            @click.stop
          />
          <text y="-9">{{ name }}</text>
        </g>
        <g class="scale" :transform="`translate(12 ${height - 10})`">
          <path :d="`M0 -4V0H${bar.pixels}V-4`" />
          <text :x="bar.pixels + 6" y="1">{{ bar.km }} km</text>
        </g>
      </svg>
      <p v-if="pointedAt" class="tip clip">
        <strong>{{ nameOf(pointedAt) }}</strong> · {{ colouring.describe(pointedAt) }}
      </p>
      <div class="row zoom">
        <button class="small" aria-label="Zoom in" @click="zoomBy(1.6)">+</button>
        <button class="small" aria-label="Zoom out" @click="zoomBy(1 / 1.6)">−</button>
        <button class="small" @click="zoomBy(null)">Fit</button>
      </div>
    </div>
    <ul v-if="geometry.cells.length > 0" class="legend" aria-label="Legend">
      <li v-for="({ colour, label: text }, index) in colouring.legend" :key="index">
        <i v-if="colour" :style="{ background: colour }" />{{ text }}
      </li>
    </ul>
  </section>
</template>

<style scoped>
.map {
  display: flex;
  flex-direction: column;
}

.frame {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
}

svg {
  position: absolute;
  cursor: grab;
}

path {
  vector-effect: non-scaling-stroke;
  stroke-linejoin: round;
}

.cells path {
  fill-rule: evenodd;
  fill-opacity: var(--cell-opacity);
  stroke: var(--cell-line);
  stroke-width: 0.7;
  cursor: pointer;
}

.cells path:hover {
  fill-opacity: 1;
}

.selected,
.scale path {
  fill: none;
  stroke: var(--text);
  pointer-events: none;
}

.selected {
  stroke-width: 2.5;
}

.station {
  pointer-events: none;
  text-anchor: middle;
}

.station circle {
  fill: transparent;
  cursor: move;
  pointer-events: all;
  touch-action: none;
}

.station.picked circle {
  stroke: var(--accent);
  stroke-width: 2.5;
}

.placing,
.placing .cells path {
  cursor: crosshair;
}

.zoom {
  position: absolute;
  right: 8px;
  bottom: 8px;
  gap: 4px;
}

.station rect {
  stroke: #111;
  stroke-width: 1.8;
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

.tip {
  position: absolute;
  top: 6px;
  left: 8px;
  max-width: calc(100% - 16px);
  padding: 2px 8px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  pointer-events: none;
}

.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 1px 12px;
  padding: 5px 10px;
  border-top: 1px solid var(--line);
  color: var(--muted);
  font-size: 12px;
  list-style: none;
}

.legend i {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 5px;
  border-radius: 2px;
  opacity: var(--cell-opacity);
}
</style>
