<script setup lang="ts">
/** The difference and its map stay in view, whichever part is open beside them. */
import { computed, onUnmounted, ref, watch } from 'vue';
import { byChange } from '@shared/map/colouring';
import { buildGeometry } from '@shared/map/geometry';
import { indexById, own } from '@shared/records';
import { sameSide } from '@shared/results/compare/figures';
import { inSentence } from '@shared/results/compare/summary';
import { measureRows } from '@shared/results/compare/tables';
import { standardsHeld } from '@shared/results/scorecard';
import type { Scenario } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import { useResults } from '@renderer/features/solve/saved-results';
import StandardsTable from '@renderer/features/verdict/StandardsTable.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import FillButton from '@renderer/ui/FillButton.vue';
import MapFrame from '@renderer/ui/map/MapFrame.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import CasesChart from './CasesChart.vue';
import CasesTable from './CasesTable.vue';
import ChangedCards from './ChangedCards.vue';
import DifferenceStrip from './DifferenceStrip.vue';
import SidesBar from './SidesBar.vue';
import { useCompare } from './store';

/** `scenario` is that of the chosen case. */
const props = defineProps<{ base: Scenario; scenario: Scenario }>();
const [compare, results] = [useCompare(), useResults()];
const job = createJob('contrast');
const depth = ref(3);
const group = ref<string>();
const zone = ref<number | null>(null);
const priority = computed(() => props.scenario.priorities[compare.priority] ?? props.scenario.priorities[0]);
const reference = computed(() => compare.standing(compare.reference));
const isReference = computed(() => sameSide(compare.reference, compare.to));

watch(
  [() => JSON.stringify([compare.from, compare.to, compare.pair?.from.figures, compare.pair?.to.figures]), depth],
  ([sides], before) => {
    const { from, to, pair } = compare;
    if (sides !== before[0]) job.reset();
    const cases = [...new Set([from.case, to.case])];
    if (pair) void job.run({ draft: results.attach(props.base, cases), from, to, depth: depth.value });
  },
  { immediate: true },
);
onUnmounted(job.reset);

const geometry = computed(() => buildGeometry(props.scenario));
const points = computed(() => own(job.output?.points, priority.value.id));
const colouring = computed(() => {
  const indexOf = indexById(props.scenario.zones);
  return (
    geometry.value &&
    byChange(props.scenario, geometry.value, ({ id }) => points.value?.[indexOf.get(id) ?? -1] ?? null)
  );
});
const wantsMapAlone = ref(false);
const mapAlone = computed(() => wantsMapAlone.value && geometry.value !== null);
watch(
  () => compare.tab,
  () => (wantsMapAlone.value = false),
);

const groups = computed(() => Object.keys(compare.pair?.to.figures.groups ?? {}));
const groupShown = computed(() => groups.value.find((name) => name === group.value));
const standards = computed(() => (compare.pair ? standardsHeld(props.scenario, compare.pair.to.figures) : []));
</script>

<template>
  <DifferenceStrip v-if="!mapAlone" :base :scenario :points />
  <SplitPanes name="the map and the cases" :first="42">
    <template v-if="geometry && colouring" #first>
      <MapFrame v-model:zone="zone" :zones="scenario.zones" :geometry :colouring label="Zones that gain and lose">
        <h2 class="clip">Who gains and who loses</h2>
        <PrioritySelect v-model="compare.priority" :priorities="scenario.priorities" label="Priority on the map" />
        <FillButton v-model="wantsMapAlone" />
      </MapFrame>
    </template>
    <template v-if="!mapAlone" #second>
      <section class="panel detail" aria-label="In detail">
        <SidesBar :base />
        <p v-if="isReference && (compare.tab === 'measures' || compare.tab === 'cards')" class="note muted">
          The chosen case is the reference, so it is set against {{ inSentence(compare.names.from) }}.
        </p>
        <CasesTable v-if="compare.tab === 'cases'" :base :priority />
        <CasesChart v-else-if="compare.tab === 'chart' && reference" :reference :priority />
        <EmptyState v-else-if="!compare.pair" title="There is nothing to compare yet" />
        <div v-else-if="compare.tab === 'measures'" class="scroll sections" tabindex="0">
          <section v-if="standards.length > 0" aria-label="Standards">
            <h3>
              Standards <span>{{ compare.names.to }}</span>
            </h3>
            <StandardsTable :standards />
          </section>
          <section aria-label="Every measure">
            <h3 class="row">
              Every measure
              <select v-if="groups.length > 0" v-model="group" aria-label="Group of zones">
                <option :value="undefined">All zones</option>
                <option v-for="name in groups" :key="name">{{ name }}</option>
              </select>
            </h3>
            <PagedTable
              :heads="['Measure', compare.names.from, compare.names.to, 'Change']"
              :rows="measureRows(compare.pair.from, compare.pair.to, groupShown)"
              :text-columns="1"
            />
          </section>
        </div>
        <ChangedCards
          v-else-if="job.output"
          v-model:depth="depth"
          :base
          :scenario
          :contrast="job.output"
          :zone="scenario.zones[zone ?? -1]?.id"
        />
        <EmptyState
          v-else
          :title="job.error ? 'The cards could not be compared' : 'Comparing the cards…'"
          :text="job.error"
        />
      </section>
    </template>
  </SplitPanes>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.note {
  padding: 6px 10px 0;
}

.sections {
  outline-offset: -2px;
}

h3 select {
  height: 24px;
  font-weight: 400;
}
</style>
