<script setup lang="ts">
import { computed } from 'vue';
import { byChange, colourMap, THEMES } from '@shared/map/colouring';
import type { Geometry } from '@shared/map/geometry';
import { cell } from '@shared/records';
import type { Result } from '@shared/results/result';
import { sidesOf } from '@shared/results/summary';
import { change } from '@shared/results/yearly';
import type { Scenario } from '@shared/scenario/schema';
import MapFrame from '@renderer/ui/map/MapFrame.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import { useUi } from '@renderer/ui/store';
import { useListsView } from './store';

const props = defineProps<{ scenario: Scenario; geometry: Geometry; result: Result }>();
const [ui, view] = [useUi(), useListsView()];
const themes = { ...THEMES, change: 'Who gains and who loses' };

const colouring = computed(() => {
  const { scenario, geometry, result } = props;
  const priority = scenario.priorities[view.p];
  if (view.theme !== 'change') return colourMap(view.theme, scenario, geometry, result, priority);
  const { ours, theirs } = sidesOf(result, view.against);
  return byChange(scenario, geometry, ({ id }) =>
    change(cell(ours.zones, id, priority.id)?.onTimeShare, cell(theirs.zones, id, priority.id)?.onTimeShare, 100),
  );
});
const trip = computed(() => {
  const { zones, units, priorities } = props.scenario;
  const zone = zones[ui.zone ?? -1]?.id;
  const first = cell(props.result.lists, zone, priorities[view.p].id)?.[0];
  const station = units.find(({ id }) => id === first)?.station;
  return station === undefined ? null : { station, zone };
});
</script>

<template>
  <MapFrame
    v-model:zone="ui.zone"
    :zones="scenario.zones"
    :geometry
    :colouring
    :trip
    :label="`Zones: ${themes[view.theme]}`"
  >
    <select v-model="view.theme" aria-label="Colour the map by">
      <option v-for="(name, id) in themes" :key="id" :value="id">{{ name }}</option>
    </select>
    <PrioritySelect v-model="view.p" :priorities="scenario.priorities" label="Priority on the map" />
    <slot />
  </MapFrame>
</template>
