<script setup lang="ts">
/** The map on which roads are closed and slowed, and stations dragged and dropped. Its owner makes the edits. */
import { onKeyStroke } from '@vueuse/core';
import { computed, ref, useId, watch } from 'vue';
import type { Colouring } from '@shared/map/colouring';
import type { Geometry, Place } from '@shared/map/geometry';
import type { RoadChange } from '@shared/scenario/road-fields';
import { useRegion } from '@renderer/features/region/store';
import MapFrame from '@renderer/ui/map/MapFrame.vue';
import type { Arrow } from '@renderer/ui/map/MapPlaces.vue';
import type { Site } from '@renderer/ui/map/marks';
import { wholeNetwork } from '@renderer/ui/map/use-roads';
import { nearestTo } from './drive-change';
import RoadChoice from './RoadChoice.vue';
import { useRoadPicking } from './use-road-picking';

const TOOLS = {
  road: { label: 'Pick a road', hint: 'Click a road to close or slow it, or drag a station.' },
  line: { label: 'Draw a line', hint: 'Click one end of a line across the roads.' },
  station: { label: 'Drop a station', hint: 'Click the new station’s site.' },
  look: { label: 'Routes', hint: 'Click a station for its drive times, and a zone for the route there.' },
};
type Tool = keyof typeof TOOLS;
const MOST_SUGGESTIONS = 12;

const props = defineProps<{
  geometry: Geometry;
  colouring: Colouring;
  label: string;
  arrows?: Arrow[];
  drops?: boolean;
}>();
const emit = defineEmits<{
  change: [change: RoadChange];
  move: [id: string, place: Place, site: Site];
  drop: [place: Place];
}>();
/** An index into the zones. */
const zone = defineModel<number | null>('zone', { default: null });
const station = defineModel<string | null>('station', { default: null });
const region = useRegion();
const scenario = computed(() => props.geometry.region);
const tools = computed(() =>
  (Object.keys(TOOLS) as Tool[]).filter((id) => (id === 'station' ? props.drops : scenario.value.roads)),
);
const wanted = ref<Tool>('road');
const tool = computed(() => (tools.value.includes(wanted.value) ? wanted.value : 'look'));
const { chosen, reach, complaint, marks, begun, pickAt, lineTo, pickNamed, clear } = useRoadPicking(
  () => scenario.value,
);
const hint = computed(() => {
  if (!scenario.value.roads && tool.value === 'look') return 'Drag a station to move it.';
  return begun.value ? 'Click its other end.' : TOOLS[tool.value].hint;
});
const trip = computed(() => {
  const to = scenario.value.zones[zone.value ?? -1];
  const from = to && (station.value ?? nearestTo(scenario.value)(to).station?.id);
  return from ? { station: from, zone: to.id } : null;
});

const [typed, list] = [ref(''), useId()];
const names = computed(() => [...new Set(wholeNetwork.value?.map.streets.map(({ name }) => name).toReversed())]);
const suggestions = computed(() => {
  const text = typed.value.trim().toLowerCase();
  return text ? names.value.filter((name) => name.toLowerCase().includes(text)).slice(0, MOST_SUGGESTIONS) : [];
});

function find(): void {
  const text = typed.value.trim();
  const exact = names.value.find((name) => name.toLowerCase() === text.toLowerCase());
  if (text) void pickNamed(exact ?? (suggestions.value.length === 1 ? suggestions.value[0] : text));
}

function place(at: Place, kmAPixel: number): void {
  if (tool.value === 'road') return void pickAt(at, kmAPixel);
  if (tool.value === 'line') return void lineTo(at);
  wanted.value = 'look';
  emit('drop', at);
}

function change(made: RoadChange): void {
  clear();
  typed.value = '';
  emit('change', made);
}

function reset(): void {
  clear();
  zone.value = station.value = null;
}

watch(tool, clear);
onKeyStroke('Escape', reset);
</script>

<template>
  <MapFrame
    v-model:zone="zone"
    :zones="scenario.zones"
    :geometry
    :colouring
    :label
    :arrows
    editable
    :placing="tool !== 'look'"
    :picked-station="station"
    :bands-from="station"
    :trip
    :lines="marks"
    :view-name="`roads ${region.opened}`"
    @place="place"
    @move="(id, to, site) => emit('move', id, to, site)"
    @pick="(id, site) => (station = site === 'stations' && id !== station ? id : null)"
  >
    <button v-for="id in tools" :key="id" :aria-pressed="tool === id" @click="wanted = tool === id ? 'look' : id">
      {{ TOOLS[id].label }}
    </button>
    <span class="grow hint" :class="complaint ? 'worse' : 'muted'" role="status">{{ complaint ?? hint }}</span>
    <template v-if="scenario.roads">
      <input
        v-model="typed"
        type="search"
        :list
        placeholder="Road name"
        aria-label="Pick a road by name"
        @change="find"
      />
      <datalist :id="list">
        <option v-for="name in suggestions" :key="name" :value="name" />
      </datalist>
    </template>
    <template v-if="chosen" #card
      ><RoadChoice v-model="reach" v-bind="chosen" @change="change" @cancel="clear"
    /></template>
  </MapFrame>
</template>

<style scoped>
.hint {
  font-size: 12px;
  line-height: 1.1;
}

input {
  flex: 0 1 160px;
}
</style>
