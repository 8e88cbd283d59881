<script setup lang="ts">
import { computed, type Component } from 'vue';
import type { RuleKind } from '@shared/rules/rule';
import { rulesOf } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import EmptyState from '@renderer/ui/EmptyState.vue';
import BudgetRules from './BudgetRules.vue';
import ChangeRules from './ChangeRules.vue';
import ExtraMinutesRules from './ExtraMinutesRules.vue';
import LimitRules from './LimitRules.vue';
import LockRules from './LockRules.vue';
import PeriodRules from './PeriodRules.vue';
import RuleStanding from './RuleStanding.vue';
import UnitRules from './UnitRules.vue';
import { useRegion } from '@renderer/features/region/store';
import { RULE_TABS, useRulesView } from './store';
import { useSolve } from '@renderer/features/solve/store';

const props = defineProps<{ scenario: Scenario }>();
const [view, region, solve] = [useRulesView(), useRegion(), useSolve()];

/** Each tab's editor, and the kinds of rule that it sets. Those of the last two hold for every case. */
const TABS: Record<typeof view.tab, [Component, RuleKind[]]> = {
  Units: [UnitRules, ['priorities', 'lastResort']],
  Locks: [LockRules, ['locks']],
  Limits: [LimitRules, ['maxBusyShare', 'minOnTimeShare', 'minGroupOnTimeShare']],
  'Extra minutes': [ExtraMinutesRules, ['maxExtraMinutes']],
  Advanced: [BudgetRules, ['budget']],
  'Few changes': [ChangeRules, ['maxChanges']],
  Periods: [PeriodRules, []],
};

/** The base's own locks and budgets may name a unit that only a case adds, which an edit must not lose. */
const edited = computed(() => {
  const { base, caseId } = region;
  return base && caseId === null ? { ...props.scenario, locks: base.locks, budgets: base.budgets } : props.scenario;
});
/** A period has a workload cap and floors of its own, but one book has one order. */
const onlyInBase = computed(
  () => solve.caseId !== region.caseId && ['Locks', 'Extra minutes', 'Advanced'].includes(view.tab),
);
const rules = computed(() => rulesOf(props.scenario, solve.settings.maxChanges));
const inForce = (tab: typeof view.tab): boolean =>
  tab === 'Periods' ? solve.settings.periods === true : rules.value.some(({ kind }) => TABS[tab][1].includes(kind));
const scope = computed(() => {
  if (region.caseId === null) return '';
  return view.tab === 'Periods' || view.tab === 'Few changes'
    ? 'This holds for every case.'
    : `An edit here changes only “${props.scenario.caseName}”. Select the base case to set a rule for all.`;
});
</script>

<template>
  <div class="rules">
    <section class="panel editor" aria-label="The rules">
      <div class="toolbar">
        <button v-for="tab in RULE_TABS" :key="tab" :aria-pressed="tab === view.tab" @click="view.tab = tab">
          {{ tab }}<span v-if="inForce(tab)" class="dot" title="In force" aria-hidden="true" />
        </button>
      </div>
      <p v-if="scope && !onlyInBase" class="scope">{{ scope }}</p>
      <EmptyState
        v-if="onlyInBase"
        title="This case is a period of the one book"
        text="The book takes these rules from the base case."
      >
        <button @click="region.caseId = null">Select the base case</button></EmptyState
      >
      <div v-else class="scroll stack padded"><component :is="TABS[view.tab][0]" :scenario="edited" /></div>
    </section>
    <RuleStanding :scenario :rules />
  </div>
</template>

<style scoped>
.rules {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(270px, 31%, 420px);
  gap: var(--gap);
}

.editor {
  display: flex;
  flex-direction: column;
}

.toolbar {
  flex-wrap: wrap;
  gap: 6px;
}

.dot {
  display: inline-block;
  width: 7px;
  height: 7px;
  margin: 0 0 1px 6px;
  border-radius: 50%;
  background: var(--accent);
}

.scope {
  padding: 5px 14px;
  background: var(--accent-soft);
}

.scroll {
  flex: 1;
}

.scroll > :deep(*) {
  flex: none;
}

/* An editor's table is as wide as its contents, and scrolls with the text above it. */
.scroll :deep(table.fields) {
  align-self: flex-start;
  width: auto;
}

.scroll :deep(table.figures thead th) {
  top: -12px;
}

.scroll :deep(table.fields tr > :first-child) {
  padding-left: 0;
}
</style>
