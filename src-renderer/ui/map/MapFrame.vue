<script setup lang="ts">
/** A region's map, with its toolbar and key. Streets, water, hospitals and closures come with the geometry's region. */
import { usePreferredDark } from '@vueuse/core';
import { pointer } from 'd3-selection';
import { computed, ref, useTemplateRef, watch, watchEffect } from 'vue';
import type { Colouring } from '@shared/map/colouring';
import type { Geometry, Place, Point } from '@shared/map/geometry';
import { nameOf } from '@shared/records';
import type { Zone } from '@shared/scenario/schema';
import { AREA_OPACITY, fromPixels } from './canvas';
import MapKey from './MapKey.vue';
import MapPlaces, { type Arrow } from './MapPlaces.vue';
import type { LineMark, Site } from './marks';
import { forDarkMap, paletteFor } from './palette';
import { originOf, useCanvas } from './use-canvas';
import { useRoads, type Trip } from './use-roads';

const props = defineProps<{
  zones: Zone[];
  geometry: Geometry;
  colouring: Colouring;
  label: string;
  /** Stations and hospitals can be picked and dragged. */
  editable?: boolean;
  /** A click gives a place, and selects nothing. */
  placing?: boolean;
  pickedStation?: string | null;
  pickedHospital?: string | null;
  arrows?: Arrow[];
  /** More to draw over the streets. */
  lines?: LineMark[];
  /** Where there are roads: the trip whose route is drawn, and the station whose drive-time bands are. */
  trip?: Trip | null;
  bandsFrom?: string | null;
  /** A map opens where the last one of this name was left. */
  viewName?: string;
}>();
const emit = defineEmits<{
  place: [place: Place, kmAPixel: number];
  move: [id: string, place: Place, site: Site];
  pick: [id: string, site: Site];
}>();
/** An index into `zones`. */
const zone = defineModel<number | null>('zone', { default: null });
const hovered = ref<number | null>(null);
const dark = usePreferredDark();
const palette = computed(() => paletteFor(dark.value));

const { canvas, sight, resting, hold, fit, zoomBy, reveal } = useCanvas(useTemplateRef('holder'), props, click);
const { streets, lines: roadLines, areas, caption, error } = useRoads(props, resting);
const roads = computed(() => props.geometry.region.roads);
const allLines = computed(() => [...roadLines.value, ...(props.lines ?? [])]);
const banded = computed(() => areas.value.length > 0);

const brightened = computed(() => dark.value && props.colouring.isScale);
const shown = (colour: string): string => (brightened.value ? forDarkMap(colour) : colour);
const opacity = computed(() => palette.value.opacity[roads.value && !brightened.value ? 'underStreets' : 'plain']);
const legend = computed(() =>
  props.colouring.legend.map((entry) => ({ ...entry, colour: entry.colour && shown(entry.colour) })),
);
const colours = computed(() => (banded.value ? areas.value : props.geometry.cells.length > 0 ? legend.value : []));
const pointedAt = computed(() => props.zones[hovered.value ?? (caption.value ? null : zone.value) ?? -1]);
const origin = computed(() => originOf(props.geometry));

const pointAt = (pixels: Point): Point => (sight.value ? fromPixels(sight.value, pixels) : [0, 0]);
const zoneAt = (pixels: Point): number | null => canvas.value?.zones.zoneAt(pointAt(pixels)) ?? null;

function placeAt(pixels: Point): Place {
  hold();
  return props.geometry.unproject(pointAt(pixels));
}

function click(pixels: Point): void {
  if (props.placing) emit('place', placeAt(pixels), 1 / (sight.value?.pixelsAKm ?? 1));
  else zone.value = zoneAt(pixels);
}

function hover(event: PointerEvent): void {
  if (event.buttons === 0) hovered.value = zoneAt(pointer(event));
}

watch([canvas, () => props.geometry.cells], () => canvas.value?.zones.setCells(props.geometry.cells));
watchEffect(() => {
  const { border, bareBorder } = palette.value;
  canvas.value?.zones.paint(
    props.colouring.fills.map(shown),
    banded.value ? 0 : opacity.value,
    banded.value ? bareBorder : border,
  );
});
watch([canvas, streets, origin], () => {
  canvas.value?.streets.setRoads(streets.value, props.geometry.project);
  canvas.value?.letter();
});
watchEffect(() => canvas.value?.streets.paint(palette.value));
watch([canvas, () => props.geometry, palette], () => {
  canvas.value?.lettering.setPlaces(props.geometry, palette.value);
  canvas.value?.letter();
});
watchEffect(() => canvas.value?.setMarks(allLines.value, areas.value, props.geometry.project, palette.value));
watch([zone, () => props.pickedStation, () => props.pickedHospital], (now, before) => {
  const { cells, stations, hospitals } = props.geometry;
  const places = [
    cells.find(({ z }) => z === now[0] && z !== hovered.value)?.centre,
    stations.find(({ station }) => station.id === now[1])?.at,
    hospitals.find(({ station }) => station.id === now[2])?.at,
  ];
  const at = places.find((place, k) => place && now[k] !== before[k]);
  if (at) reveal(at);
});
</script>

<template>
  <section class="panel map" aria-label="Map">
    <div class="toolbar"><slot /></div>
    <div class="frame">
      <div
        ref="holder"
        class="canvas"
        :class="{ placing, pointing: hovered !== null }"
        role="img"
        :aria-label="label"
        aria-description="The arrow keys pan it, and + and - zoom."
        tabindex="0"
        @pointermove="hover"
        @pointerleave="hovered = null"
      />
      <MapPlaces
        v-if="sight"
        :geometry
        :sight
        :station-fill="colouring.stationFill"
        :selected="zone"
        :hovered="placing ? null : hovered"
        :picked="{ stations: pickedStation, hospitals: pickedHospital }"
        :arrows="arrows ?? []"
        :draggable="editable"
        @pick="(id, site) => emit('pick', id, site)"
        @drop="(id, pixels, site) => emit('move', id, placeAt(pixels), site)"
      />
      <div class="tips">
        <p v-if="error" class="worse" role="alert">{{ error }}</p>
        <p v-if="caption" class="clip" role="status">{{ caption }}</p>
        <p v-if="pointedAt" class="clip">
          <strong>{{ nameOf(pointedAt) }}</strong> · {{ colouring.describe(pointedAt) }}
        </p>
      </div>
      <div class="card"><slot name="card" /></div>
      <div class="corner">
        <div class="row">
          <button class="small" aria-label="Zoom in" @click="zoomBy(1.6)">+</button>
          <button class="small" aria-label="Zoom out" @click="zoomBy(1 / 1.6)">−</button>
          <button class="small" @click="fit">Fit</button>
        </div>
        <small v-if="roads?.credit" class="clip">{{ roads.credit }}</small>
      </div>
    </div>
    <MapKey
      :geometry
      :colours
      :opacity="banded ? AREA_OPACITY : opacity"
      :lines="allLines"
      :palette
      :arrows="Boolean(arrows?.length)"
    />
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
  min-height: 40px;
  overflow: hidden;
}

.canvas {
  position: absolute;
  inset: 0;
  cursor: grab;
  touch-action: none;
}

.canvas:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  content: '';
  pointer-events: none;
}

.pointing {
  cursor: pointer;
}

.placing {
  cursor: crosshair;
}

.tips,
.corner {
  position: absolute;
  display: grid;
  gap: 4px;
  max-width: calc(100% - 16px);
  pointer-events: none;
}

.tips {
  top: 4px;
  left: 8px;
  grid-template-columns: minmax(0, 1fr);
  font-size: 12px;
  justify-items: start;
}

.tips p {
  max-width: 100%;
  padding: 2px 8px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
}

.card {
  position: absolute;
  top: 8px;
  right: 8px;
}

.corner {
  right: 8px;
  bottom: 6px;
  justify-items: end;
}

.corner .row {
  gap: 4px;
  pointer-events: auto;
}

small {
  max-width: 100%;
  padding: 0 4px;
  border-radius: 3px;
  background: var(--surface);
  color: var(--muted);
  font-size: 11px;
}
</style>
