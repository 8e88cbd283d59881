<script setup lang="ts">
import { computed, onUnmounted, ref, watch } from 'vue';
import { differenceOf, POLICY_NAMES, type Standing } from '@shared/results/compare/figures';
import { measureRows, standingOf } from '@shared/results/compare/tables';
import { COMPARED_POLICIES, type ComparedCase } from '@shared/results/compare/types';
import { byChange } from '@shared/map/colouring';
import { buildGeometry } from '@shared/map/geometry';
import { indexById, nameOf, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { callsOf } from '@shared/results/wording';
import { createJob } from '@renderer/api/job';
import { useCompare } from './store';
import { useResults } from '@renderer/features/solve/saved-results';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import MapFrame from '@renderer/ui/map/MapFrame.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import ChangedCards from './ChangedCards.vue';

const PANES = { chart: 'Chart', measures: 'Measures', cards: 'Cards that change' } as const;
const DEPTHS = { 'First unit': 1, 'First 3 places': 3, 'First 6 places': 6, 'Whole list': 1e6 };

/** `scenario` is that of `to`. */
const props = defineProps<{
  base: Scenario;
  scenario: Scenario;
  from: Standing;
  to: Standing;
  cases: ComparedCase[];
}>();
const [compare, results] = [useCompare(), useResults()];
const job = createJob('contrast');
const pane = ref<keyof typeof PANES>('chart');
const depth = ref(3);
const group = ref<string>();
const zone = ref<number | null>(null);
const priority = computed(() => props.scenario.priorities[compare.priority] ?? props.scenario.priorities[0]);

watch(
  [() => JSON.stringify([compare.from, compare.to, props.from.figures, props.to.figures]), depth],
  ([sides], before) => {
    const { from, to } = compare;
    if (sides !== before[0]) job.reset();
    void job.run({
      draft: results.attach(props.base, [...new Set([from.case, to.case])]),
      from,
      to,
      depth: depth.value,
    });
  },
  { immediate: true },
);
onUnmounted(job.reset);

const geometry = computed(() => buildGeometry(props.scenario));
const colouring = computed(() => {
  const [points, indexOf] = [own(job.output?.points, priority.value.id), indexById(props.scenario.zones)];
  return (
    geometry.value && byChange(props.scenario, geometry.value, ({ id }) => points?.[indexOf.get(id) ?? -1] ?? null)
  );
});

const chart = computed((): ChartSpec => {
  const timed = own(differenceOf(props.from, props.to).onTimeCallsPerYear, priority.value.id) !== null;
  const value = (standing: Standing | null): number | null => {
    const moved = standing && differenceOf(props.from, standing);
    const by = moved && (timed ? own(moved.onTimeCallsPerYear, priority.value.id) : moved.scorePercent);
    return typeof by === 'number' ? Number(by.toFixed(timed ? 0 : 2)) : null;
  };
  const yAxis = timed ? `${callsOf(priority.value)} on time a year, against A` : 'Score against A, %';
  return {
    kind: 'bar',
    horizontal: true,
    title: yAxis,
    xAxis: '',
    yAxis,
    labels: props.cases.map(({ name }) => (name.length > 28 ? `${name.slice(0, 27)}…` : name)),
    series: COMPARED_POLICIES.filter((policy) => props.cases[0]?.figures[policy]).map((policy) => ({
      name: POLICY_NAMES[policy],
      values: props.cases.map((item) => value(standingOf(item, policy))),
    })),
  };
});
const groups = computed(() => Object.keys(props.to.figures.groups));
</script>

<template>
  <div class="pair" :class="{ mapped: geometry }">
    <MapFrame
      v-if="geometry && colouring"
      v-model:zone="zone"
      :zones="scenario.zones"
      :geometry
      :colouring
      label="Zones that gain and lose"
    >
      <h2 class="clip">Who gains and who loses: {{ nameOf(priority) }}</h2>
    </MapFrame>
    <section class="panel detail" aria-label="In detail">
      <div class="toolbar">
        <button v-for="(name, id) in PANES" :key="id" :aria-pressed="pane === id" @click="pane = id">{{ name }}</button>
        <span class="grow" />
        <select v-if="pane === 'cards'" v-model="depth" aria-label="Places that count as a change">
          <option v-for="(places, name) in DEPTHS" :key="name" :value="places">{{ name }}</option>
        </select>
        <select v-if="pane === 'measures' && groups.length > 0" v-model="group" aria-label="Group of zones">
          <option :value="undefined">All zones</option>
          <option v-for="name in groups" :key="name">{{ name }}</option>
        </select>
      </div>
      <div v-if="pane === 'chart'" class="scroll plot" tabindex="0">
        <ChartCanvas :spec="chart" :style="{ height: '100%', minHeight: `${70 + 30 * cases.length}px` }" />
      </div>
      <PagedTable
        v-else-if="pane === 'measures'"
        class="scroll"
        tabindex="0"
        :heads="['Measure', 'A', 'B', 'Change']"
        :rows="
          measureRows(
            from,
            to,
            groups.find((name) => name === group),
          )
        "
        :text-columns="1"
      />
      <ChangedCards v-else-if="job.output" :scenario :contrast="job.output" :zone="scenario.zones[zone ?? -1]?.id" />
      <EmptyState
        v-else
        :title="job.error ? 'The cards could not be compared' : 'Comparing the cards…'"
        :text="job.error"
      />
    </section>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  gap: var(--gap);
  min-height: 0;
}

.mapped {
  grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
}

.detail {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.plot {
  flex: 1;
  padding: 6px 12px;
}
</style>
