<script setup lang="ts">
import { computed } from 'vue';
import { count, plural } from '@shared/text/format';
import { own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { asTable, estimatedCells, TravelEstimator, withEstimatedTimes } from '@shared/scenario/travel-estimate';
import { blankRegion } from './blank';
import { estimateCaveat } from './placing';
import { useRegion } from './store';
import { useUi } from '@renderer/ui/store';
import NumberField from '@renderer/ui/NumberField.vue';

const props = defineProps<{ scenario: Scenario }>();
const [ui, region] = [useUi(), useRegion()];
const byDistance = computed(() => (props.scenario.travel?.kind === 'distance' ? props.scenario.travel : null));
const inBase = computed(() => (region.base?.travel?.kind === 'distance' ? region.base.travel : null));
/** An edit leaves all rows but one as they were. */
const counted = new WeakMap<object, number>();
function cellsIn(row: object = {}): number {
  if (!counted.has(row)) counted.set(row, Object.keys(row).length);
  return counted.get(row) ?? 0;
}
const missing = computed(() => {
  const { travel, stations, zones } = props.scenario;
  return stations.reduce((sum, { id }) => sum + zones.length - cellsIn(own(travel?.minutes, id)), 0);
});

function setDistance(fields: { speedKmh?: number; detour?: number }): void {
  region.editShown('Edit the travel speed', (shown) =>
    shown.travel?.kind === 'distance' ? { ...shown, travel: { ...shown.travel, ...fields } } : shown,
  );
}

async function useDistance(): Promise<void> {
  const text = 'The table’s times are dropped, and straight lines stand in for the roads. Undo brings the table back.';
  if (
    props.scenario.travel &&
    !(await ui.ask({ title: 'Estimate every time from distance?', text, choices: ['Drop the table'] }))
  )
    return;
  if (!props.scenario.coordinates) region.edit('Use kilometres', (base) => ({ ...base, coordinates: 'planar' }));
  region.editShown('Travel by distance', (shown) => ({ ...shown, travel: blankRegion().travel }));
}

function estimate(): void {
  const estimator = new TravelEstimator(props.scenario);
  const before = estimatedCells(props.scenario);
  if (!region.editShown('Estimate the missing times', (shown) => withEstimatedTimes(shown, estimator)) || !region.shown)
    return;
  const filled = estimatedCells(region.shown) - before;
  if (filled > 0) ui.notify('warning', `Estimated ${plural(filled, 'time')}. ${estimateCaveat(estimator)}`);
  else ui.notify('error', 'Nothing could be estimated: that needs the places of the station and of the zone.');
}
</script>

<template>
  <div class="panel toolbar tools">
    <div class="row" role="group" aria-label="Where travel times come from">
      <button
        :aria-pressed="scenario.travel?.kind === 'matrix'"
        @click="scenario.travel?.kind === 'matrix' || region.editShown('Travel by a table', asTable)"
      >
        {{ scenario.roads && !byDistance ? 'From the roads' : 'From a table' }}
      </button>
      <button :aria-pressed="byDistance !== null" @click="byDistance || useDistance()">From distance</button>
    </div>
    <template v-if="byDistance">
      <NumberField
        labelled
        label="Speed"
        unit="km/h"
        :value="byDistance.speedKmh"
        :changed="byDistance.speedKmh !== inBase?.speedKmh"
        :range="{ above: true }"
        @set="setDistance({ speedKmh: $event })"
      />
      <NumberField
        labelled
        label="Roads are"
        unit="times the straight line"
        empty="1"
        :value="byDistance.detour"
        :changed="byDistance.detour !== inBase?.detour"
        :range="{ above: true }"
        @set="setDistance({ detour: $event })"
      />
    </template>
    <template v-else-if="scenario.travel">
      <span class="muted grow">{{ count(missing) }} missing, {{ count(estimatedCells(scenario)) }} estimated (≈)</span>
      <button :disabled="missing === 0" @click="estimate">Estimate the missing times</button>
    </template>
    <span v-else class="muted"
      >This region has no travel times: tables in its file give every score and busy time.</span
    >
  </div>
</template>

<style scoped>
.tools {
  gap: 22px;
}
</style>
