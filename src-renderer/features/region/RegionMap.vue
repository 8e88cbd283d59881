<script setup lang="ts">
import { onKeyStroke } from '@vueuse/core';
import { computed, ref } from 'vue';
import { byDemand, byGroup } from '@shared/map/colouring';
import type { Geometry, Place } from '@shared/map/geometry';
import type { Scenario } from '@shared/scenario/schema';
import type { Tab } from './part-table';
import { addAt, moveTo } from './placing';
import MapFrame from '@renderer/ui/map/MapFrame.vue';

/** `row` is the selected row of the sheet `tab`. */
const props = defineProps<{ scenario: Scenario; geometry: Geometry; tab: Tab; row: string | null }>();
const emit = defineEmits<{ pick: [tab: 'stations' | 'zones' | 'groups', row: string] }>();
const placing = ref<'stations' | 'zones' | null>(null);
const grouped = computed(() => props.tab === 'groups');
const colouring = computed(() => (grouped.value ? byGroup : byDemand)(props.scenario, props.geometry));
const zone = computed({
  get: () => (props.tab === 'zones' ? props.scenario.zones.findIndex(({ id }) => id === props.row) : null),
  set(index) {
    const picked = props.scenario.zones[index ?? -1];
    if (picked && grouped.value && picked.group) emit('pick', 'groups', picked.group);
    else if (picked) emit('pick', 'zones', picked.id);
  },
});
const station = computed(() => {
  if (props.tab === 'units') return props.scenario.units.find(({ id }) => id === props.row)?.station;
  return props.tab === 'stations' ? props.row : null;
});

async function place(at: Place): Promise<void> {
  const collection = placing.value;
  const id = collection && (await addAt(collection, at));
  if (collection && id) emit('pick', collection, id);
}
onKeyStroke('Escape', () => (placing.value = null));
</script>

<template>
  <MapFrame
    v-model:zone="zone"
    :zones="scenario.zones"
    :geometry
    :colouring
    :label="grouped ? 'Zones by group' : 'Zones by calls a year'"
    editable
    :placing="placing !== null"
    :picked-station="station"
    @place="place"
    @move="(id, to) => moveTo('stations', id, to)"
    @pick="emit('pick', 'stations', $event)"
  >
    <button
      v-for="(label, collection) in { stations: 'Place stations', zones: 'Place zones' }"
      :key="collection"
      :aria-pressed="placing === collection"
      @click="placing = placing === collection ? null : collection"
    >
      {{ label }}
    </button>
    <span class="muted hint">{{
      placing
        ? 'Click the map.'
        : geometry.stations.length > 0
          ? 'Drag a station to move it.'
          : 'Choose one, then click the map.'
    }}</span>
  </MapFrame>
</template>

<style scoped>
.hint {
  font-size: 12px;
  line-height: 1.1;
}
</style>
