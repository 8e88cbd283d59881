<script setup lang="ts">
import { computed, ref } from 'vue';
import { differenceWords, sideName, type Standing } from '@shared/results/compare/figures';
import { figureCells, standingOf } from '@shared/results/compare/tables';
import type { Side } from '@shared/results/compare/types';
import type { Scenario } from '@shared/scenario/schema';
import { deliverCsv, fileName } from '@renderer/api/files';
import CasesTable from './CasesTable.vue';
import ReportDialog from './ReportDialog.vue';
import SideBySide from './SideBySide.vue';
import SweepPanel from './SweepPanel.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import UnfinishedRegion from '@renderer/shell/UnfinishedRegion.vue';
import PartActions from '@renderer/ui/PartActions.vue';
import { useUi } from '@renderer/ui/store';
import { COMPARE_PARTS } from './parts';
import { useCompare } from './store';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

/** `scenario` is the base. */
const props = defineProps<{ scenario: Scenario }>();
const [ui, region, solve, compare] = [useUi(), useRegion(), useSolve(), useCompare()];
const reporting = ref(false);
const priorities = computed(() => (solve.scenario ?? props.scenario).priorities);
const fresh = computed(() => compare.rows.flatMap(({ compared, stale }) => (compared && !stale ? compared : [])));
const failure = computed(() =>
  fresh.value.find(({ id, failure }) => failure && (id === compare.to.case || id === compare.from.case)),
);

function standing(side: Side): Standing | null {
  const compared = fresh.value.find(({ id }) => id === side.case);
  return compared ? standingOf(compared, side.policy) : null;
}
const from = computed(() => standing(compare.from));
const to = computed(() => standing(compare.to));
const words = computed(() => from.value && to.value && differenceWords(from.value, to.value));
const busy = computed(() => compare.job.running || solve.job.running);
const unfinished = computed(() => !busy.value && fresh.value.length < compare.rows.length);

const exported = computed(() => {
  const sweep = compare.tab === 'cases' ? undefined : compare.sweepOf(compare.tab);
  return compare.tab === 'cases'
    ? fresh.value
    : sweep && !compare.isStale(sweep)
      ? [sweep.reference, ...sweep.points]
      : [];
});
const exportCsv = (): Promise<void> =>
  deliverCsv(
    fileName(props.scenario.name, ` ${COMPARE_PARTS[compare.tab].toLowerCase()}.csv`),
    figureCells(exported.value),
  );
</script>

<template>
  <div class="stack">
    <PartActions>
      <button @click="ui.addingCase = true">Add a what-if…</button>
      <button v-if="unfinished && compare.tab === 'cases'" @click="compare.run()">Solve the rest</button>
      <PrioritySelect v-if="priorities.length > 1" v-model="compare.priority" :priorities label="Priority to chart" />
      <button :disabled="exported.length === 0" @click="exportCsv">Save CSV</button>
      <button class="primary" :disabled="!words || busy" @click="reporting = true">Report…</button>
    </PartActions>
    <UnfinishedRegion v-if="region.flaws.length > 0" />
    <SweepPanel v-else-if="compare.tab !== 'cases'" :base="scenario" :kind="compare.tab" />
    <template v-else>
      <CasesTable class="cases" :base="scenario" :reference="from" />
      <template v-if="from && to && words && solve.scenario">
        <section class="panel verdict" aria-label="The difference">
          <p class="muted clip">
            B: {{ sideName(scenario, compare.to) }} · against A: {{ sideName(scenario, compare.from) }}
          </p>
          <p>
            <strong>{{ words[0] }}</strong> {{ words.slice(1).join(' ') }}
          </p>
        </section>
        <SideBySide :base="scenario" :scenario="solve.scenario" :from :to :cases="fresh" />
      </template>
      <EmptyState
        v-else-if="failure"
        class="panel"
        :title="`No lists for ${failure.name}`"
        :text="failure.failure?.message"
      />
      <EmptyState
        v-else
        class="panel"
        :title="busy ? 'Solving the cases…' : 'The comparison did not finish'"
        :text="busy ? 'Each appears above as it is done.' : compare.job.error"
      />
    </template>
    <ReportDialog
      v-if="reporting"
      :base="scenario"
      :priority-id="(priorities[compare.priority] ?? priorities[0]).id"
      @close="reporting = false"
    />
  </div>
</template>

<style scoped>
.cases {
  flex: none;
  max-height: 34%;
}

.verdict {
  flex: none;
  padding: 7px 12px;
}

.verdict .muted {
  font-size: 12px;
}
</style>
