<script setup lang="ts">
import { count, plural, UNKNOWN } from '@shared/format';
import { nameOf, own } from '@shared/records';
import type { Priority, Scenario, Shift, Zone } from '@shared/scenario/schema';
import { baseStations } from '@shared/scenario/times';
import { HOURS_A_YEAR } from '@shared/wording';
import PagedTable from '../components/PagedTable.vue';

const props = defineProps<{ scenario: Scenario }>();
const { priorities, zones, units, stations, travel, turnoutMinutes, notes } = props.scenario;
const bases = baseStations(props.scenario);

const minutes = (value: number | undefined, otherwise = UNKNOWN): string =>
  value === undefined ? otherwise : `${Number(value.toFixed(2))} min`;
const yearly = (zone: Zone, priority: Priority): number => (own(zone.callsPerHour, priority.id) ?? 0) * HOURS_A_YEAR;
const shiftText = ({ days, from, to }: Shift): string => `${days ? `${days.join(' ')} ` : ''}${from}–${to}`;

const travelText = !travel
  ? 'There are no travel times: tables give each score and busy time.'
  : `Travel times ${travel.kind === 'matrix' ? 'come from a table' : `are estimated from distance, at ${travel.speedKmh} km/h`}, after ${minutes(turnoutMinutes ?? 0)} of turnout.`;

const priorityRows = priorities.map((priority) => [
  nameOf(priority),
  count(zones.reduce((sum, zone) => sum + yearly(zone, priority), 0)),
  `${priority.weight}`,
  minutes(priority.targetMinutes),
  minutes(priority.maxExtraMinutes, 'no limit'),
  priority.mayDivert ? 'yes' : 'no',
]);
const unitRows = units.map((unit, j) => [
  unit.id,
  unit.name ?? '',
  nameOf(bases[j]),
  unit.shifts?.map(shiftText).join(', ') ?? 'always',
]);
const zoneRows = zones.map((zone) => [
  zone.id,
  zone.name ?? '',
  ...priorities.map((priority) => count(yearly(zone, priority))),
  minutes(zone.onTaskMinutes),
]);
</script>

<template>
  <div class="region">
    <section class="panel padded stack">
      <h2>{{ scenario.name ?? 'Region' }}</h2>
      <p>
        {{ plural(units.length, 'unit') }} at {{ plural(stations.length, 'station') }} serve
        {{ plural(zones.length, 'zone') }}. {{ travelText }}
      </p>
      <p v-if="notes" class="muted notes scroll">{{ notes }}</p>
    </section>
    <PagedTable
      class="panel scroll"
      :heads="['Priority', 'Calls a year', 'Weight', 'Target', 'Most extra travel', 'May go to mutual aid']"
      :rows="priorityRows"
      :text-columns="1"
    />
    <PagedTable
      class="panel scroll"
      tabindex="0"
      :heads="['Unit', 'Name', 'Station', 'On duty']"
      :rows="unitRows"
      :text-columns="4"
    />
    <PagedTable
      class="panel scroll"
      tabindex="0"
      :heads="['Zone', 'Name', ...priorities.map((priority) => `${nameOf(priority)} calls a year`), 'Time on task']"
      :rows="zoneRows"
      :text-columns="2"
    />
  </div>
</template>

<style scoped>
.region {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr);
  gap: var(--gap);
}

.notes {
  max-height: 110px;
  white-space: pre-line;
}
</style>
