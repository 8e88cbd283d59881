<script setup lang="ts">
import { computed } from 'vue';
import { count, gainPercent, percent, plural, signed, UNKNOWN } from '@shared/format';
import { nameOf, own } from '@shared/records';
import type { CallMeasures, Measures, Result } from '@shared/result';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { callsOf, costClause, HOURS_A_YEAR, statusLabel, statusSentence } from '@shared/wording';
import ChangeFigure from '../ChangeFigure.vue';

const props = defineProps<{ scenario: Scenario; result: Result }>();

const COLUMNS = [
  { field: 'onTimeShare', name: 'Reached on time', scale: 100, unit: ' pts', lowerIsBetter: false },
  { field: 'meanResponseMinutes', name: 'Mean response', scale: 1, unit: ' min', lowerIsBetter: true },
  { field: 'lostShare', name: 'Sent to mutual aid', scale: 100, unit: ' pts', lowerIsBetter: true },
] as const;

function measure(policy: Measures, priority: Priority, field: keyof CallMeasures): number | null {
  return own(policy.priorities, priority.id)?.[field] ?? null;
}

function show(policy: Measures, priority: Priority, field: keyof CallMeasures): string {
  const value = measure(policy, priority, field);
  if (value === null) return UNKNOWN;
  return field === 'meanResponseMinutes' ? `${value.toFixed(1)} min` : percent(value);
}

function change(priority: Priority, field: keyof CallMeasures): number {
  return (measure(props.result, priority, field) ?? NaN) - (measure(props.result.closest, priority, field) ?? NaN);
}

const columns = computed(() =>
  COLUMNS.filter(({ field }) =>
    props.scenario.priorities.some((priority) => measure(props.result.closest, priority, field) !== null),
  ),
);
const gain = computed(() => gainPercent(props.result.rewardPerHour, props.result.closestRewardPerHour));

/** The most urgent priority's gain in calls, to two figures, since a model is no more exact than that. */
const benefit = computed(() => {
  const [urgent] = props.scenario.priorities;
  const callsPerHour = props.scenario.zones.reduce((sum, zone) => sum + (own(zone.callsPerHour, urgent.id) ?? 0), 0);
  const calls = change(urgent, 'onTimeShare') * callsPerHour * HOURS_A_YEAR;
  return calls >= 1
    ? `About ${count(Number(calls.toPrecision(2)))} more ${callsOf(urgent)} a year are reached on time.`
    : '';
});
</script>

<template>
  <section class="panel answer" aria-label="The answer">
    <div class="summary">
      <div class="row">
        <strong class="gain">{{ signed(gain, 2) }}%</strong>
        <span class="grow muted" title="Each call scores by how soon it is reached, weighted by its priority.">
          score against closest-first
          <template v-if="result.current"
            ><br />{{ signed(gainPercent(result.rewardPerHour, result.current.rewardPerHour), 2) }}% against today’s
            cards</template
          >
        </span>
        <span class="badge" :class="{ strong: result.status === 'optimal' }">{{ statusLabel(result) }}</span>
      </div>
      <p v-if="result.changedLists">
        <strong>{{ benefit }}</strong> The cost:
        {{ costClause(scenario, result.priorities, result.closest.priorities) }}.
      </p>
      <p v-else>Every list is closest-first.</p>
      <p class="muted how">
        {{ statusSentence(result) }}
        <template v-if="result.changedLists"
          >{{ count(result.changedLists) }} of
          {{ plural(scenario.zones.length * scenario.priorities.length, 'list') }} change.</template
        >
      </p>
    </div>
    <div class="scroll">
      <table class="figures">
        <thead>
          <tr>
            <th rowspan="2" class="text">Priority</th>
            <th v-for="column in columns" :key="column.field" :colspan="result.current ? 4 : 3" class="group">
              {{ column.name }}
            </th>
          </tr>
          <tr class="policies">
            <template v-for="column in columns" :key="column.field">
              <th v-if="result.current">Today</th>
              <th>Closest</th>
              <th>These</th>
              <th class="text">{{ result.current ? 'From closest' : 'Change' }}</th>
            </template>
          </tr>
        </thead>
        <tbody>
          <tr v-for="priority in scenario.priorities" :key="priority.id">
            <th>{{ nameOf(priority) }}</th>
            <template v-for="{ field, scale, unit, lowerIsBetter } in columns" :key="field">
              <td v-if="result.current" class="muted">{{ show(result.current, priority, field) }}</td>
              <td class="muted">{{ show(result.closest, priority, field) }}</td>
              <td>
                <strong>{{ show(result, priority, field) }}</strong>
              </td>
              <td class="text">
                <ChangeFigure
                  v-if="!Number.isNaN(change(priority, field))"
                  :change="scale * change(priority, field)"
                  :digits="1"
                  :unit
                  :lower-is-better
                />
              </td>
            </template>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.answer {
  display: grid;
  flex: none;
  grid-template: minmax(0, 1fr) / minmax(330px, 35%) minmax(0, 1fr);
  max-height: 215px;
}

.summary {
  display: flex;
  flex-direction: column;
  gap: 4px;
  overflow: auto;
  padding: 8px 14px 10px;
  border-right: 1px solid var(--line);
}

.gain {
  font-size: 24px;
  line-height: 1.2;
}

.how {
  font-size: 12px;
}

.scroll {
  padding: 6px 8px;
}

table.figures th,
table.figures td {
  padding: 5px 6px;
}

table.figures thead th {
  position: static;
}

table.figures thead .group {
  padding-bottom: 0;
  border: 0;
  color: var(--text);
  text-align: center;
}

table.figures thead .policies th {
  font-weight: 400;
}
</style>
