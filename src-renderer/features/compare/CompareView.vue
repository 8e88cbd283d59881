<script setup lang="ts">
import { computed, ref } from 'vue';
import { figureCells } from '@shared/results/compare/tables';
import { SWEEP_KINDS } from '@shared/results/compare/types';
import type { Scenario } from '@shared/scenario/schema';
import { deliverCsv, fileName } from '@renderer/api/files';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import UnfinishedRegion from '@renderer/shell/UnfinishedRegion.vue';
import PartActions from '@renderer/ui/PartActions.vue';
import { useUi } from '@renderer/ui/store';
import { COMPARE_PARTS } from './parts';
import ReportDialog from './ReportDialog.vue';
import SideBySide from './SideBySide.vue';
import { useCompare } from './store';
import SweepPanel from './SweepPanel.vue';

/** `scenario` is the base. */
const props = defineProps<{ scenario: Scenario }>();
const [ui, region, solve, compare] = [useUi(), useRegion(), useSolve(), useCompare()];
const reporting = ref(false);
const kind = computed(() => SWEEP_KINDS.find((name) => name === compare.tab));
const priorities = computed(() => (solve.scenario ?? props.scenario).priorities);
const unfinished = computed(() => !compare.busy && compare.fresh.length < compare.rows.length);

const exported = computed(() => {
  if (!kind.value) return compare.fresh;
  const sweep = compare.sweepOf(kind.value);
  return sweep && !compare.isStale(sweep) ? [sweep.reference, ...sweep.points] : [];
});
const exportCsv = (): Promise<void> =>
  deliverCsv(
    fileName(props.scenario.name, ` ${COMPARE_PARTS[kind.value ?? 'cases'].toLowerCase()}.csv`),
    figureCells(exported.value),
  );
</script>

<template>
  <div class="stack">
    <PartActions>
      <button v-if="unfinished && !kind" @click="compare.run()">Solve the rest</button>
      <button :disabled="exported.length === 0" @click="exportCsv">Save CSV</button>
      <button :disabled="!compare.pair || compare.busy" @click="reporting = true">Report…</button>
      <button class="primary" @click="ui.addingCase = true">Add a what-if…</button>
    </PartActions>
    <UnfinishedRegion v-if="region.flaws.length > 0" />
    <SweepPanel v-else-if="kind" :base="scenario" :kind />
    <SideBySide v-else :base="scenario" :scenario="solve.scenario ?? scenario" />
    <ReportDialog
      v-if="reporting"
      :base="scenario"
      :priority-id="(priorities[compare.priority] ?? priorities[0]).id"
      @close="reporting = false"
    />
  </div>
</template>
