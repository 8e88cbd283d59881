<script setup lang="ts">
/** The verdict and the map stay in view, whichever part is open beside them. */
import { useMediaQuery } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import { buildGeometry } from '@shared/map/geometry';
import type { Scenario } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';
import RulesPane from '@renderer/features/rules/RulesPane.vue';
import RuleStanding from '@renderer/features/rules/RuleStanding.vue';
import { useRulesView } from '@renderer/features/rules/store';
import RealLifeOffer from '@renderer/features/solve/RealLifeOffer.vue';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import { useSolve } from '@renderer/features/solve/store';
import FillButton from '@renderer/ui/FillButton.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import { useUi } from '@renderer/ui/store';
import AnswerPanel from './AnswerPanel.vue';
import BreakdownTables from './BreakdownTables.vue';
import { useComparison } from './comparing';
import HighsCheck from './HighsCheck.vue';
import ListsActions from './ListsActions.vue';
import ListsPane from './ListsPane.vue';
import { useListsView } from './store';
import VerdictPane from './VerdictPane.vue';
import WorkloadTable from './WorkloadTable.vue';
import ZoneMap from './ZoneMap.vue';

/** `scenario` is the one that the lists answer. The rules are those of the region as it is now. */
const props = defineProps<{ scenario: Scenario }>();
const [ui, view, region, solve, rules] = [useUi(), useListsView(), useRegion(), useSolve(), useRulesView()];
const part = computed(() => (ui.view === 'rules' ? 'Rules' : view.tab));
const geometry = computed(() => (solve.result ? buildGeometry(props.scenario) : null));
const warnings = computed(() => solve.result?.warnings.join('\n') ?? '');

/** In a low window, a map above the standing of the rules would be a thumbnail. */
const isTall = useMediaQuery('(min-height: 880px)');
const wantsMapAlone = ref(false);
const mapAlone = computed(() => wantsMapAlone.value && geometry.value !== null);
watch(part, () => (wantsMapAlone.value = false));

/** Ranking a city's lists takes a while, so it starts when that part is opened, and goes on when it is left. */
const ranked = ref(false);
watch(
  [part, () => solve.plan],
  ([, plan], [, before]) => (ranked.value = part.value === 'Changed' || (ranked.value && plan === before)),
  { immediate: true },
);
const ranking = useComparison('explainLists', () => (ranked.value ? { against: view.against } : null));

const workloads = computed(() => {
  const { result } = solve;
  if (!result) return [];
  return [
    { name: 'These lists', busyShare: result.busyShare },
    { name: 'Closest-first', busyShare: result.closest.busyShare },
    ...(result.current ? [{ name: 'Today', busyShare: result.current.busyShare }] : []),
  ];
});
</script>

<template>
  <div class="stack">
    <ListsActions :scenario />
    <RealLifeOffer />
    <HighsCheck />
    <NoticeBar
      v-if="solve.job.error && solve.result && part !== 'Rules'"
      kind="error"
      :text="solve.job.error"
      dismiss="Show the rules"
      @dismiss="rules.show(solve.job.errorRules.at(0)?.kind)"
    />
    <AnswerPanel v-if="solve.result && !mapAlone" :scenario :result="solve.result" />
    <SplitPanes v-if="solve.result || part === 'Rules'" name="the map and the lists" :first="48">
      <template v-if="geometry || part === 'Rules'" #first>
        <SplitPanes name="the map and the standing of the rules" vertical :first="55">
          <template v-if="geometry && solve.result && (part !== 'Rules' || isTall)" #first>
            <ZoneMap :scenario :geometry :result="solve.result"><FillButton v-model="wantsMapAlone" /></ZoneMap>
          </template>
          <template v-if="part === 'Rules' && !mapAlone" #second>
            <RuleStanding :scenario="region.shown ?? scenario" />
          </template>
        </SplitPanes>
      </template>
      <template v-if="!mapAlone" #second>
        <RulesPane v-if="part === 'Rules' || !solve.result" :scenario="region.shown ?? scenario" />
        <VerdictPane v-else-if="part === 'Verdict'" :scenario :result="solve.result" />
        <div v-else-if="part === 'Workload'" class="panel scroll" tabindex="0">
          <WorkloadTable :scenario :policies="workloads" />
        </div>
        <div v-else-if="part === 'Breakdown'" class="panel scroll sections" tabindex="0">
          <BreakdownTables :scenario :result="solve.result" />
        </div>
        <ListsPane v-else :scenario :result="solve.result" :ranking />
      </template>
    </SplitPanes>
    <AwaitingLists v-else />
    <NoticeBar
      v-if="warnings && warnings !== view.dismissed && part !== 'Rules' && !mapAlone"
      class="warnings"
      kind="warning"
      :text="warnings"
      dismiss="Dismiss"
      @dismiss="view.dismissed = warnings"
    />
  </div>
</template>

<style scoped>
.warnings :deep(p) {
  max-height: 55px;
}
</style>
