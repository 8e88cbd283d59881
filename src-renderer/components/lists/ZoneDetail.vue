<script setup lang="ts">
import { computed } from 'vue';
import { count, fixed, percent } from '@shared/format';
import { cell, nameOf, own } from '@shared/records';
import type { Measures, Result } from '@shared/result';
import type { Priority, Scenario, Zone } from '@shared/scenario/schema';
import { HOURS_A_YEAR } from '@shared/wording';
import { useUi } from '../../stores/ui';
import { Places } from './places';

const props = defineProps<{ scenario: Scenario; result: Result; zone: Zone; priority: Priority }>();
const ui = useUi();
const places = new Places(props.scenario);

function figures(policy: Measures): string {
  const measures = cell(policy.zones, props.zone.id, props.priority.id);
  if (!measures || measures.onTimeShare === null) return `${percent(measures?.lostShare ?? null)} to mutual aid`;
  return `${percent(measures.onTimeShare, 0)} on time, ${fixed(measures.meanResponseMinutes, 1)} min`;
}

const rows = computed(() => [
  {
    name: 'These lists',
    figures: figures(props.result),
    places: places.of(props.zone, props.priority, props.result.lists ?? undefined),
  },
  { name: 'Closest-first', figures: figures(props.result.closest), places: places.of(props.zone, props.priority) },
]);
</script>

<template>
  <section class="detail" aria-label="The selected zone">
    <div class="row">
      <h2 class="clip">{{ nameOf(zone) }}</h2>
      <slot />
      <span class="muted grow clip"
        >{{ count((own(zone.callsPerHour, priority.id) ?? 0) * HOURS_A_YEAR) }} calls a year</span
      >
      <button class="small quiet" aria-label="Close the zone" @click="ui.zone = null">✕</button>
    </div>
    <div class="scroll" tabindex="0">
      <table>
        <tbody>
          <tr v-for="row in rows" :key="row.name">
            <th scope="row">
              {{ row.name }}<small>{{ row.figures }}</small>
            </th>
            <td v-for="place in row.places" :key="place.id" :title="`${place.name}, ${place.station}`">
              <span :class="{ differs: place.differs }">{{ place.id }}</span><small>{{ place.minutes }}</small>
            </td>
            <td
              v-if="row.places.length < scenario.units.length"
              :colspan="scenario.units.length - row.places.length"
              class="aid"
            >
              then mutual aid
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.detail {
  flex: none;
  padding: 6px 10px;
  border-top: 1px solid var(--line-strong);
}

th,
td {
  padding: 1px 5px;
  line-height: 1.25;
  text-align: center;
  white-space: nowrap;
}

th {
  padding: 1px 14px 1px 0;
  font-weight: 600;
  text-align: left;
}

td span {
  padding: 0 4px;
  border-radius: 3px;
}

small {
  display: block;
  color: var(--muted);
  font-weight: 400;
}

.aid {
  color: var(--muted);
  text-align: left;
}
</style>
