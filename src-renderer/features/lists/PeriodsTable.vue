<script setup lang="ts">
/** The one book in each period, beside closest-first and beside a book of the period's own. */
import { computed } from 'vue';
import { fixed, gainPercent, percent, signed, UNKNOWN } from '@shared/text/format';
import { nameOf, own } from '@shared/records';
import type { Result } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { tradeAside, tradeOf } from '@shared/results/trade';
import { demandOf } from '@shared/results/yearly';
import { useSolve } from '@renderer/features/solve/store';

const props = defineProps<{ scenario: Scenario; result: Result }>();
const solve = useSolve();
const gain = (ours: number, theirs: number): string => `${signed(gainPercent(ours, theirs), 2)}%`;

/** Scoring hand edits solves nothing, so the separate books are those of the solve beneath them. */
const periods = computed(() =>
  (props.result.periods ?? []).map((period, k) => {
    const separate = period.separate ?? solve.solved?.periods?.[k]?.separate;
    return { ...period, adds: separate ? gain(separate.rewardPerHour, period.rewardPerHour) : UNKNOWN };
  }),
);
const verdict = computed(() => {
  const { scenario, result } = props;
  const books = result.separateBooks ?? solve.solved?.separateBooks;
  if (!books) return '';
  const more = gainPercent(books.rewardPerHour, result.rewardPerHour);
  const sure = books.status === 'optimal' && result.status !== 'estimated';
  if (more < 0.005)
    return `A separate book for each period ${sure ? 'would add' : 'was found to add'} nothing to the score.`;
  const trade = tradeOf(demandOf(scenario), books.priorities, result.priorities);
  return `A separate book for each period would add ${sure ? '' : 'an estimated '}${more.toFixed(2)}% to the score.${tradeAside('With them', trade)}`;
});
</script>

<template>
  <table class="figures">
    <thead>
      <tr>
        <th class="text">Period</th>
        <th class="text">Priority</th>
        <th>On time</th>
        <th>Mean response, min</th>
        <th>Mutual aid</th>
        <th>Score against closest</th>
        <th v-if="!result.realLife">Its own book would add</th>
      </tr>
    </thead>
    <tbody v-for="(period, k) in periods" :key="k">
      <tr v-for="(priority, p) in scenario.priorities" :key="priority.id">
        <th v-if="p === 0" :rowspan="scenario.priorities.length">
          {{ period.name }}<small class="muted">{{ period.hoursPerWeek }} h a week</small>
        </th>
        <td class="text">{{ nameOf(priority) }}</td>
        <td v-for="field in ['onTimeShare', 'meanResponseMinutes', 'lostShare'] as const" :key="field">
          <template v-for="(policy, i) in [period, period.closest]" :key="i"
            ><component :is="i ? 'small' : 'span'" :class="{ muted: i }">{{
              (field === 'meanResponseMinutes' ? fixed : percent)(
                own(policy.priorities, priority.id)?.[field] ?? null,
                1,
              )
            }}</component></template
          >
        </td>
        <template v-if="p === 0">
          <td :rowspan="scenario.priorities.length">{{ gain(period.rewardPerHour, period.closest.rewardPerHour) }}</td>
          <td v-if="!result.realLife" :rowspan="scenario.priorities.length">{{ period.adds }}</td>
        </template>
      </tr>
    </tbody>
  </table>
  <p>{{ verdict }} <span class="muted">The figures in brackets are closest-first’s.</span></p>
</template>

<style scoped>
tbody {
  border-bottom: 1px solid var(--line);
  vertical-align: top;
}

th small {
  display: block;
  font-weight: 400;
}

td small::before {
  content: ' (';
}

td small::after {
  content: ')';
}

p {
  padding: 8px 10px;
}
</style>
