<script setup lang="ts">
/** Every measure with the hand edits, less the same without them. */
import { computed } from 'vue';
import { plural, signed, UNKNOWN } from '@shared/text/format';
import { isClear, METHOD_NOTES, type PriorityEffect } from '@shared/results/reasons';
import { byId, nameOf, own } from '@shared/records';
import type { Result } from '@shared/results/result';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { FEWEST_CALLS_A_YEAR, signedCalls } from '@shared/results/yearly';
import { useSolve } from '@renderer/features/solve/store';
import { useComparison } from './comparing';

const COLUMNS = [
  { field: 'onTimeCallsPerYear', name: 'On time, a year', good: 1 },
  { field: 'meanResponseMinutes', name: 'Mean response', good: -1 },
  { field: 'lostCallsPerYear', name: 'Mutual aid, a year', good: -1 },
] as const;
/** Smaller changes read as 0.00 minutes, and as 0.0 points. */
const LEAST = { minutes: 0.005, share: 0.0005 };

const props = defineProps<{ scenario: Scenario; result: Result }>();
const solve = useSolve();
const job = useComparison('jointEffect', () => (solve.solved?.lists ? { against: solve.solved.lists } : null));
const effect = computed(() => job.output?.effect);

function figure(priority: Priority, field: keyof PriorityEffect, good: number): { text: string; class: string } {
  const change = own(effect.value?.priorities, priority.id)?.[field] ?? null;
  if (!change) return { text: effect.value ? UNKNOWN : '…', class: 'muted' };
  const inMinutes = field === 'meanResponseMinutes';
  const least = inMinutes ? LEAST.minutes : FEWEST_CALLS_A_YEAR;
  const rough = change.halfWidth > least;
  if (!isClear(change)) return { text: rough ? 'within noise' : 'same', class: 'muted' };
  if (Math.abs(change.value) < least) return { text: 'same', class: 'muted' };
  const verdict = good * change.value > 0 ? 'better' : 'worse';
  return {
    text: `${inMinutes ? `${signed(change.value, 2)} min` : signedCalls(change.value)} ${verdict}`,
    class: verdict,
  };
}

const score = computed(() => {
  if (!effect.value) return '';
  const { finding, gainPercent } = effect.value;
  return finding === 'none'
    ? 'no clear change in score'
    : `${signed(gainPercent, Math.abs(gainPercent) < 0.1 ? 3 : 2)}% in score`;
});
const workload = computed(() => {
  const shifts = Object.entries(effect.value?.busyShare ?? {}).sort((a, b) => b[1] - a[1]);
  const ends = [...new Set([...shifts.slice(0, 1), ...shifts.slice(-1)])].filter(
    ([, by]) => Math.abs(by) >= LEAST.share,
  );
  const names = byId(props.scenario.units, nameOf);
  return ends.map(([id, by]) => `${own(names, id) ?? id} ${signed(100 * by, 1)} pts`).join(', ') || 'same';
});
const broken = computed(() => (solve.stale ? [] : props.result.rules.filter((rule) => !rule.kept)));
</script>

<template>
  <section aria-label="The effect of your edits" aria-live="polite">
    <p v-if="job.error" class="worse">The effect could not be measured: {{ job.error }}</p>
    <p v-for="rule in broken" :key="rule.id" class="worse">It breaks a rule: {{ rule.name }}.</p>
    <table class="figures">
      <thead>
        <tr>
          <th class="text">
            <h3>
              {{ solve.handEdits === 1 ? 'Your edit' : `Your ${plural(solve.handEdits, 'edit')} together`
              }}{{ score && ': '
              }}<span :class="{ worse: effect?.finding === 'loss', better: effect?.finding === 'gain' }">{{
                score
              }}</span>
            </h3>
          </th>
          <th v-for="{ name } in COLUMNS" :key="name">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="priority in scenario.priorities" :key="priority.id">
          <th>{{ nameOf(priority) }}</th>
          <td v-for="{ field, good } in COLUMNS" :key="field" :class="figure(priority, field, good).class">
            {{ figure(priority, field, good).text }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="job.output" class="muted how">
      Over the whole region. Time busy: {{ workload }}.
      {{ METHOD_NOTES[job.output.method] }}
    </p>
  </section>
</template>

<style scoped>
table.figures th,
table.figures td {
  position: static;
  padding: 0 0 0 8px;
}

table.figures th:first-child {
  padding-left: 0;
}

h3 {
  color: var(--text);
}

.how {
  font-size: 12px;
}
</style>
