<script setup lang="ts">
import { computed } from 'vue';
import { count, fixed, gainPercent, plural, signed } from '@shared/text/format';
import { nameOf, own } from '@shared/records';
import type { CallMeasures, Measures, Result } from '@shared/results/result';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { clockSentence, statusLabel, statusSentence } from '@shared/results/wording';
import { callsAYear, FEWEST_CALLS_A_YEAR, gainInCalls, roughly } from '@shared/results/yearly';
import { BASELINE_NAMES, useListsView } from './store';
import { useRulesView } from '@renderer/features/rules/store';
import ChangeFigure from '@renderer/ui/ChangeFigure.vue';

const props = defineProps<{ scenario: Scenario; result: Result }>();
const [view, rules] = [useListsView(), useRulesView()];
const baseline = computed(() => props.result[view.against] ?? props.result.closest);

const COLUMNS = [
  { field: 'onTimeShare', name: 'Reached on time, %', scale: 100, digits: 1, lowerIsBetter: false },
  { field: 'meanResponseMinutes', name: 'Mean response, minutes', scale: 1, digits: 2, lowerIsBetter: true },
  { field: 'lostShare', name: 'Sent to mutual aid, %', scale: 100, digits: 1, lowerIsBetter: true },
] as const;
type Column = (typeof COLUMNS)[number];
const SCORE = 'The score: each call counts by how soon it is reached, weighted by its priority.';

function measure(policy: Measures, priority: Priority, field: keyof CallMeasures): number | null {
  return own(policy.priorities, priority.id)?.[field] ?? null;
}

function show(policy: Measures, priority: Priority, { field, scale, digits }: Column): string {
  const value = measure(policy, priority, field);
  return fixed(value && value * scale, digits);
}

/** Of the figures as they are shown, so that the row adds up. */
function change(priority: Priority, column: Column): number {
  return Number(show(props.result, priority, column)) - Number(show(baseline.value, priority, column));
}

const columns = computed(() =>
  COLUMNS.filter(({ field }) =>
    props.scenario.priorities.some((priority) => measure(props.result.closest, priority, field) !== null),
  ),
);
const gain = computed(() => gainPercent(props.result.rewardPerHour, baseline.value.rewardPerHour));
const worth = computed(() => gainInCalls(props.scenario, props.result.priorities, baseline.value.priorities));
const lists = computed(() => plural(props.scenario.zones.length * props.scenario.priorities.length, 'list'));
const changed = computed(() => {
  const { changes, changedLists } = props.result;
  return changes?.from === view.against ? changes.count : view.against === 'closest' ? changedLists : null;
});
const same = computed(() => changed.value === 0 && gain.value === 0);

const lastResort = computed(() => {
  const { priorities } = props.scenario;
  const calls = priorities.reduce(
    (sum, { id }) => sum + (own(props.result.lastResort, id)?.share ?? 0) * callsAYear(props.scenario, id),
    0,
  );
  return calls >= FEWEST_CALLS_A_YEAR ? `A last resort answers about ${plural(roughly(calls), 'call')} a year.` : '';
});
</script>

<template>
  <section class="panel answer" aria-label="The answer">
    <div class="summary" tabindex="0">
      <div class="row">
        <strong class="gain">{{ signed(gain, 2) }}%</strong>
        <label v-if="result.current" class="grow muted" :title="SCORE"
          >against
          <select v-model="view.against" aria-label="Compare with">
            <option v-for="(name, id) in BASELINE_NAMES" :key="id" :value="id">{{ name }}</option>
          </select></label
        >
        <span v-else class="grow muted" :title="SCORE">score against closest-first</span>
        <span class="badge" :class="{ strong: result.status === 'optimal' }">{{ statusLabel(result) }}</span>
      </div>
      <p v-if="same">Every list is {{ view.against === 'closest' ? 'closest-first' : 'as it is today' }}.</p>
      <template v-else
        ><p v-if="worth.gain">
          <strong>{{ worth.gain }}</strong>
        </p>
        <p>{{ worth.cost }}</p></template
      >
    </div>
    <div class="scroll" tabindex="0">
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
              <th class="text">Change</th>
            </template>
          </tr>
        </thead>
        <tbody>
          <tr v-for="priority in scenario.priorities" :key="priority.id">
            <th>{{ nameOf(priority) }}</th>
            <template v-for="column in columns" :key="column.field">
              <td v-if="result.current" class="muted">{{ show(result.current, priority, column) }}</td>
              <td class="muted">{{ show(result.closest, priority, column) }}</td>
              <td>
                <strong>{{ show(result, priority, column) }}</strong>
              </td>
              <td class="text">
                <ChangeFigure
                  v-if="!Number.isNaN(change(priority, column))"
                  :change="change(priority, column)"
                  :digits="column.digits"
                  unit=""
                  :lower-is-better="column.lowerIsBetter"
                />
              </td>
            </template>
          </tr>
        </tbody>
      </table>
      <div class="foot">
        <p class="muted how">
          {{ statusSentence(result) }}
          <template v-if="changed"
            >{{ count(changed) }} of {{ lists }} {{ changed === 1 ? 'differs' : 'differ' }}.</template
          >
        </p>
        <p class="row how">
          <span class="muted grow">{{ clockSentence(scenario) }} {{ lastResort }}</span>
          <button class="small" @click="rules.open('Few changes')">Change fewer cards…</button>
          <button v-if="scenario.travel" class="small" @click="rules.open('Extra minutes')">
            Trade gain for speed…
          </button>
        </p>
      </div>
    </div>
  </section>
</template>

<style scoped>
.answer {
  display: grid;
  flex: none;
  grid-template: minmax(0, 1fr) / minmax(280px, 35%) minmax(0, 1fr);
  max-height: 210px;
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

.summary .row {
  flex-wrap: wrap;
  gap: 0 8px;
}

.summary .grow {
  min-width: 90px;
}

.summary label.grow {
  min-width: max-content;
}

.summary select {
  height: 22px;
  color: var(--text);
}

.scroll {
  display: flex;
  flex-direction: column;
  justify-content: space-between;
  padding: 4px 8px 6px;
}

.foot {
  padding: 4px 0 0 4px;
}

table.figures th,
table.figures td {
  padding: 2px 4px;
}

table.figures {
  font-size: 12px;
}

table.figures tbody th {
  max-width: 130px;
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
