<script setup lang="ts">
/** How the lists stand against each rule, what each rule costs, and why there are no lists when there are none. */
import { computed } from 'vue';
import type { RuleCost, RuleReport } from '@shared/results/result';
import { rulesOf, standingClause } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import { tradeAside, tradeOf } from '@shared/results/trade';
import { demandOf } from '@shared/results/yearly';
import { problemOf } from '@renderer/features/region/problems';
import { useRegion } from '@renderer/features/region/store';
import { tabOf, useRulesView } from './store';
import { useSolve } from '@renderer/features/solve/store';
import NoticeBar from '@renderer/ui/NoticeBar.vue';

/** Less reads as 0.00%. */
const LEAST_PERCENT = 0.005;

const props = defineProps<{ scenario: Scenario }>();
const [view, region, solve] = [useRulesView(), useRegion(), useSolve()];
const fresh = computed(() => (solve.stale || solve.job.error ? null : solve.result));
const flaws = computed(() => region.flaws.map((flaw) => problemOf(props.scenario, flaw)));
const problem = computed(() => flaws.value.map(({ text }) => text).join('\n') || solve.job.error);
/** The headings under which the rules at fault are set. */
const culprits = computed(() => {
  const kinds = [...flaws.value.flatMap(({ rule }) => rule ?? []), ...solve.job.errorRules.map(({ kind }) => kind)];
  return new Set(kinds.map(tabOf));
});

function verdict(report: RuleReport | undefined): string {
  return !report ? '' : !report.kept ? 'Broken' : report.binding ? 'At its limit' : 'Kept';
}

function costText({ without, costPercent }: RuleCost): string {
  const withAll = view.costs?.withAll;
  if (!without) return 'Without it alone, there are still no lists.';
  if (!withAll || costPercent === null || !solve.scenario) return 'Without it, the other rules can be kept.';
  const sure = without.status === 'optimal' && withAll.status === 'optimal';
  if (costPercent < LEAST_PERCENT) return sure ? 'It costs nothing.' : 'No cost was found.';
  const freed = tradeOf(demandOf(solve.scenario), without.priorities, withAll.priorities);
  return `It costs ${sure ? '' : 'an estimated '}${costPercent.toFixed(2)}% of the score.${tradeAside('Without it', freed)}`;
}

/** A period may have rules of its own, which only the result names. */
const rows = computed(() =>
  (fresh.value?.rules.length ? fresh.value.rules : rulesOf(props.scenario, solve.settings.maxChanges)).map(
    ({ id, name }) => {
      const report = fresh.value?.rules.find((rule) => rule.id === id);
      const cost = view.costs?.costs.find((rule) => rule.id === id);
      return {
        id,
        name,
        verdict: verdict(report),
        standing: report && standingClause(report),
        cost: cost && costText(cost),
      };
    },
  ),
);
</script>

<template>
  <section class="panel standing" aria-label="How the lists stand">
    <div class="toolbar">
      <h2 class="grow">How the lists stand</h2>
      <template v-if="rows.length > 0 && !view.costs">
        <progress v-if="view.costJob.running" :value="view.costJob.progress?.done ?? 0" aria-label="Rules priced" />
        <button
          :disabled="region.flaws.length > 0"
          @click="view.costJob.running ? view.costJob.cancel() : view.findCosts()"
        >
          {{ view.costJob.running ? 'Stop' : 'What does each rule cost?' }}
        </button>
      </template>
    </div>
    <div class="scroll stack padded" tabindex="0">
      <template v-if="problem">
        <NoticeBar kind="error" :text="problem" />
        <p class="row ways">
          <button v-if="region.undoLabel" class="small" @click="region.undo()">Undo: {{ region.undoLabel }}</button>
          <button v-for="tab in culprits" :key="tab" class="small" @click="view.open(tab)">Show {{ tab }}</button>
        </p>
      </template>
      <p v-else-if="!solve.result" class="muted">Finding the best lists…</p>
      <ul v-if="rows.length > 0">
        <li v-for="row in rows" :key="row.id">
          <strong>{{ row.name }}</strong>
          <p v-if="row.verdict">
            <strong :class="row.verdict === 'Broken' ? 'worse' : 'better'">{{ row.verdict }}:</strong>
            {{ row.standing }}.
          </p>
          <p v-if="row.cost" class="muted">{{ row.cost }}</p>
        </li>
      </ul>
      <p v-else class="muted">No rule is set, so any order is allowed.</p>
      <NoticeBar v-if="fresh?.warnings.length" kind="warning" :text="fresh.warnings.join('\n')" />
      <NoticeBar v-if="view.costJob.error" kind="error" :text="view.costJob.error" />
    </div>
  </section>
</template>

<style scoped>
.standing {
  display: flex;
  flex-direction: column;
}

.toolbar {
  padding-inline: 14px;
}

.scroll {
  outline-offset: -2px;
}

.scroll :deep(.bar p) {
  max-height: none;
}

.ways {
  flex-wrap: wrap;
}

li + li {
  margin-top: 6px;
  padding-top: 6px;
  border-top: 1px solid var(--line);
}

li {
  list-style: none;
  overflow-wrap: anywhere;
}
</style>
