<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import { computed, onMounted, ref, shallowRef, useTemplateRef } from 'vue';
import { nameOf } from '@shared/records';
import type { Result } from '@shared/result';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { colourMap, THEMES, type Theme } from '../../map/colouring';
import { scaleBar, type Geometry } from '../../map/geometry';
import { useUi } from '../../stores/ui';

const PADDING = 14;

const props = defineProps<{ scenario: Scenario; geometry: Geometry; result: Result; priority: Priority }>();
const ui = useUi();
const theme = ref<Theme>('station');
const hovered = ref<number | null>(null);
const frame = useTemplateRef('frame');
const svg = useTemplateRef('svg');
const { width, height } = useElementSize(frame, { width: 500, height: 400 });
const zoomed = shallowRef(zoomIdentity);
const behaviour = zoom<SVGSVGElement, unknown>()
  .scaleExtent([1, 40])
  .clickDistance(4)
  .on('zoom', (event: D3ZoomEvent<SVGSVGElement, unknown>) => (zoomed.value = event.transform));

/** From kilometres to pixels. */
const view = computed(() => {
  const { min, max } = props.geometry;
  const fit = Math.max(
    1e-6,
    Math.min((width.value - 2 * PADDING) / (max[0] - min[0]), (height.value - 2 * PADDING) / (max[1] - min[1])),
  );
  return zoomed.value
    .translate((width.value - fit * (min[0] + max[0])) / 2, (height.value - fit * (min[1] + max[1])) / 2)
    .scale(fit);
});
const colouring = computed(() => colourMap(theme.value, props.scenario, props.geometry, props.result, props.priority));
const selected = computed(() => props.geometry.cells.find((cell) => cell.z === ui.zone));
const bar = computed(() => scaleBar(view.value.k));
const pointedAt = computed(() => props.scenario.zones[hovered.value ?? ui.zone ?? -1]);

/** A station is labelled where its label has room. */
const stations = computed(() => {
  const placed = props.geometry.stations.map(({ station, at }) => ({ station, at: view.value.apply(at) }));
  const taken: { x: number; y: number; half: number }[] = placed.map(({ at: [x, y] }) => ({ x, y, half: 5 }));
  return placed.map(({ station, at }) => {
    const name = nameOf(station).slice(0, 24);
    const label = { x: at[0], y: at[1] - 13, half: 3.2 * name.length };
    const fits = taken.every(
      ({ x, y, half }) => Math.abs(y - label.y) > 10 || Math.abs(x - label.x) > half + label.half,
    );
    if (fits) taken.push(label);
    return { station, at, label: fits ? name : '' };
  });
});

function zoneAt({ target }: Event): number | null {
  return target instanceof SVGElement && target.dataset.zone ? Number(target.dataset.zone) : null;
}

function zoomBy(factor: number | null): void {
  if (!svg.value) return;
  if (factor === null) behaviour.transform(select(svg.value), zoomIdentity);
  else behaviour.scaleBy(select(svg.value), factor);
}

onMounted(() => svg.value && select(svg.value).call(behaviour));
</script>

<template>
  <section class="panel map" aria-label="Map">
    <div class="toolbar">
      <select v-model="theme" aria-label="Colour the map by">
        <option v-for="(name, id) in THEMES" :key="id" :value="id">{{ name }}</option>
      </select>
      <slot />
      <span class="grow" />
      <button aria-label="Zoom in" @click="zoomBy(1.6)">+</button>
      <button aria-label="Zoom out" @click="zoomBy(1 / 1.6)">−</button>
      <button @click="zoomBy(null)">Fit</button>
    </div>
    <div ref="frame" class="frame">
      <svg
        ref="svg"
        :width
        :height
        role="img"
        :aria-label="`Zones by ${THEMES[theme]}`"
        @click="ui.zone = zoneAt($event)"
        @pointerover="hovered = zoneAt($event)"
        @pointerleave="hovered = null"
      >
        <g :transform="view.toString()">
          <g v-memo="[colouring]" class="cells">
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
        <g v-for="{ station, at, label } in stations" :key="station.id" class="station" :transform="`translate(${at})`">
          <rect
            x="-4.5"
            y="-4.5"
            width="9"
            height="9"
            rx="1.5"
            :fill="colouring.stationFill?.get(station.id) ?? '#fff'"
          />
          <text y="-9">{{ label }}</text>
        </g>
        <g class="scale" :transform="`translate(12 ${height - 10})`">
          <path :d="`M0 -4V0H${bar.pixels}V-4`" />
          <text :x="bar.pixels + 6" y="1">{{ bar.km }} km</text>
        </g>
      </svg>
      <p v-if="pointedAt" class="tip clip">
        <strong>{{ nameOf(pointedAt) }}</strong> · {{ colouring.describe(pointedAt) }}
      </p>
    </div>
    <ul class="legend" aria-label="Legend">
      <li v-for="({ colour, label }, index) in colouring.legend" :key="index">
        <i v-if="colour" :style="{ background: colour }" />{{ label }}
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
