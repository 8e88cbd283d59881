<script setup lang="ts">
import { onKeyStroke } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import { byDemand, byGroup } from '@shared/map/colouring';
import type { Geometry, Place } from '@shared/map/geometry';
import { NOUNS } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import MapFrame from '@renderer/ui/map/MapFrame.vue';
import type { Tab } from './part-table';
import { addAt, moveTo, type Placed } from './placing';
import { useRegion } from './store';
import { TRAVEL_KEY } from './travel-sheet';

/** `row` and `column` are the selected cell of the sheet `tab`. */
const props = defineProps<{ scenario: Scenario; geometry: Geometry; tab: Tab; row: string | null; column?: string }>();
const emit = defineEmits<{ pick: [tab: Tab, row: string, column?: string] }>();
const region = useRegion();
const placing = ref<Placed | null>(null);
const placeable = computed((): Placed[] =>
  props.tab === 'travel' ? [] : props.tab === 'hospitals' ? ['hospitals'] : ['stations', 'zones'],
);
const grouped = computed(() => props.tab === 'groups');
const colouring = computed(() => (grouped.value ? byGroup : byDemand)(props.scenario, props.geometry));
const zone = computed({
  get: () =>
    props.tab === 'zones' || props.tab === 'travel'
      ? props.scenario.zones.findIndex(({ id }) => id === props.row)
      : null,
  set(index) {
    const picked = props.scenario.zones[index ?? -1];
    if (picked && grouped.value && picked.group) emit('pick', 'groups', picked.group);
    else if (picked && props.tab === 'travel') emit('pick', 'travel', picked.id, props.column);
    else if (picked) emit('pick', 'zones', picked.id);
  },
});
const station = computed(() => {
  if (props.tab === 'units') return props.scenario.units.find(({ id }) => id === props.row)?.station;
  if (props.tab === 'travel')
    return props.column?.startsWith(TRAVEL_KEY) ? props.column.slice(TRAVEL_KEY.length) : null;
  return props.tab === 'stations' ? props.row : null;
});
const trip = computed(() =>
  props.tab === 'travel' && station.value && props.row ? { station: station.value, zone: props.row } : null,
);
const hint = computed(() => {
  if (placing.value) return 'Click the map.';
  if (props.tab === 'travel') return 'Select a time to see its route.';
  const sites = props.tab === 'hospitals' ? 'hospitals' : 'stations';
  return props.geometry[sites].length > 0
    ? `Drag a ${NOUNS[sites]} to move it.`
    : 'Press a button, then click the map.';
});

function pick(id: string, site: 'stations' | 'hospitals'): void {
  if (props.tab === 'travel' && site === 'stations')
    emit('pick', 'travel', props.row ?? props.scenario.zones[0]?.id, TRAVEL_KEY + id);
  else emit('pick', site, id);
}

async function place(at: Place): Promise<void> {
  const collection = placing.value;
  const id = collection && (await addAt(collection, at));
  if (collection && id) emit('pick', collection, id);
}
watch(placeable, (kinds) => (placing.value = kinds.find((kind) => kind === placing.value) ?? null));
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
    :picked-hospital="tab === 'hospitals' ? row : null"
    :bands-from="tab === 'stations' ? station : null"
    :trip
    :view-name="`region ${region.opened}`"
    @place="place"
    @move="(id, to, site) => moveTo(site, id, to)"
    @pick="pick"
  >
    <button
      v-for="collection in placeable"
      :key="collection"
      :aria-pressed="placing === collection"
      @click="placing = placing === collection ? null : collection"
    >
      Place {{ collection }}
    </button>
    <span class="muted hint">{{ hint }}</span>
  </MapFrame>
</template>

<style scoped>
.hint {
  font-size: 12px;
  line-height: 1.1;
}
</style>
