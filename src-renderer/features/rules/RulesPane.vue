<script setup lang="ts">
/** Every kind of rule under its own heading. One is open at a time. */
import { AccordionContent, AccordionHeader, AccordionItem, AccordionRoot, AccordionTrigger } from 'reka-ui';
import { computed, useTemplateRef, watchPostEffect, type Component } from 'vue';
import { rulesOf } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import EmptyState from '@renderer/ui/EmptyState.vue';
import BudgetRules from './BudgetRules.vue';
import ChangeRules from './ChangeRules.vue';
import ExtraMinutesRules from './ExtraMinutesRules.vue';
import LimitRules from './LimitRules.vue';
import LockRules from './LockRules.vue';
import PeriodRules from './PeriodRules.vue';
import UnitRules from './UnitRules.vue';
import { useRegion } from '@renderer/features/region/store';
import { RULE_TABS, tabOf, useRulesView, type RuleTab } from './store';
import { useSolve } from '@renderer/features/solve/store';

const props = defineProps<{ scenario: Scenario }>();
const [view, region, solve] = [useRulesView(), useRegion(), useSolve()];

const EDITORS: Record<RuleTab, Component> = {
  Units: UnitRules,
  Locks: LockRules,
  Limits: LimitRules,
  'Extra minutes': ExtraMinutesRules,
  'Few changes': ChangeRules,
  Periods: PeriodRules,
  Advanced: BudgetRules,
};

const HINTS: Record<RuleTab, string> = {
  Units: 'Which calls each unit takes',
  Locks: 'Lists that must start a certain way',
  Limits: 'A cap on workload, and floors on being on time',
  'Extra minutes': 'How much later than the closest unit another may arrive',
  'Few changes': 'How many lists may change',
  Periods: 'One book for day and night',
  Advanced: 'Budgets on any places in the lists',
};

function open(name: unknown): void {
  view.tab = RULE_TABS.find((tab) => tab === name) ?? null;
}

const pane = useTemplateRef('pane');
watchPostEffect(() => view.tab && pane.value?.querySelector('[data-state=open]')?.scrollIntoView({ block: 'nearest' }));

/** The base's own locks and budgets may name a unit that only a case adds, which an edit must not lose. */
const edited = computed(() => {
  const { base, caseId } = region;
  return base && caseId === null ? { ...props.scenario, locks: base.locks, budgets: base.budgets } : props.scenario;
});
/** A period has a workload cap and floors of its own, but one book has one order. */
const onlyInBase = computed(
  () => solve.caseId !== region.caseId && ['Locks', 'Extra minutes', 'Advanced'].includes(view.tab ?? ''),
);
const rules = computed(() => [
  ...rulesOf(props.scenario, solve.settings.maxChanges),
  // Real life has limits of its own on extra minutes, which only the result names.
  ...((!solve.stale && solve.result?.rules) || []),
]);
const inForce = (tab: RuleTab): boolean =>
  tab === 'Periods' ? solve.settings.periods === true : rules.value.some(({ kind }) => tabOf(kind) === tab);
const scope = computed(() => {
  if (region.caseId === null) return '';
  return view.tab === 'Periods' || view.tab === 'Few changes'
    ? 'This holds for every case.'
    : `An edit here changes only “${props.scenario.caseName}”. Choose the base case to set a rule for all.`;
});
</script>

<template>
  <section ref="pane" class="panel scroll" aria-label="The rules">
    <AccordionRoot type="single" collapsible :model-value="view.tab ?? ''" @update:model-value="open">
      <AccordionItem v-for="tab in RULE_TABS" :key="tab" class="kind" :value="tab">
        <div class="row heading" :class="{ open: tab === view.tab }">
          <svg viewBox="0 0 10 10" width="10" height="10" aria-hidden="true"><path d="m3.5 2 3 3-3 3" /></svg>
          <AccordionHeader
            ><AccordionTrigger class="link plain">{{ tab }}</AccordionTrigger></AccordionHeader
          >
          <span class="muted grow clip">{{ HINTS[tab] }}</span>
          <span v-if="inForce(tab)" class="badge strong">In force</span>
        </div>
        <AccordionContent>
          <p v-if="scope && !onlyInBase" class="scope">{{ scope }}</p>
          <EmptyState
            v-if="onlyInBase"
            title="This case is a period of the one book"
            text="The book takes these rules from the base case."
          >
            <button @click="region.caseId = null">Choose the base case</button>
          </EmptyState>
          <div v-else-if="tab === view.tab" class="stack editor">
            <component :is="EDITORS[tab]" :scenario="edited" />
          </div>
        </AccordionContent>
      </AccordionItem>
    </AccordionRoot>
  </section>
</template>

<style scoped>
.kind + .kind {
  border-top: 1px solid var(--line);
}

.heading {
  position: relative;
  height: 38px;
  padding: 0 10px;
}

.heading:hover,
.heading.open {
  background: var(--sunken);
}

.heading button.link.plain {
  min-width: 104px;
  font-weight: 700;
  text-decoration: none;
}

/* The whole row takes the click. */
.heading button::after {
  position: absolute;
  inset: 0;
  content: '';
}

svg {
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.4;
}

.open svg {
  rotate: 90deg;
}

.badge {
  padding-block: 0;
}

.scope {
  padding: 5px 28px;
  background: var(--accent-soft);
}

.editor {
  overflow-x: auto;
  padding: 12px 14px 14px 28px;
}

.editor > :deep(*) {
  flex: none;
}

.editor :deep(h2) {
  font-size: 13px;
}

.editor :deep(p.row) {
  flex-wrap: wrap;
}

/* An editor's table is as wide as its contents. */
.editor :deep(table.fields) {
  align-self: flex-start;
  width: auto;
}

.editor :deep(table.fields tr > :first-child) {
  padding-left: 0;
}
</style>
