<script setup lang="ts">
import { computed } from 'vue';
import { differenceOf, scoreShare } from '@shared/results/compare/figures';
import {
  leadingPoint,
  onTimeOf,
  RANKED_WITH,
  rankedBy,
  standingOf,
  SWEEP_TITLES,
  sweepCaveats,
  sweepTable,
  SWEPT_NAMES,
  todayIn,
} from '@shared/results/compare/tables';
import type { SweepKind, SweepPoint, SweptPolicy } from '@shared/results/compare/types';
import { differenceSummary } from '@shared/results/compare/summary';
import { scorecardOf } from '@shared/results/scorecard';
import { own } from '@shared/records';
import { stackedCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { callsOf } from '@shared/results/wording';
import { addCase } from '@renderer/features/cases/cases';
import { useCompare } from './store';
import { useSolve } from '@renderer/features/solve/store';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import VerdictStrip from '@renderer/features/verdict/VerdictStrip.vue';
import PartActions from '@renderer/ui/PartActions.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import { wrapLabel } from '@renderer/ui/chart-labels';

const WORDS = {
  demand: {
    pitch: 'Solves the region at 50% to 200% of its calls, and shows how the lists in use hold up.',
    name: 'Demand at',
  },
  outage: {
    pitch: 'Takes each unit out of service in turn, and ranks them by how much they are missed.',
    name: 'Without',
  },
  extra: {
    pitch: 'Puts one more unit at each station in turn, and ranks the stations by what it gains.',
    name: 'A unit added at',
  },
};

const props = defineProps<{ base: Scenario; kind: SweepKind }>();
const [compare, solve] = [useCompare(), useSolve()];
const sweep = computed(() => compare.sweepOf(props.kind));
const running = computed(() => compare.isSweeping(props.kind));
const stale = computed(() => sweep.value !== undefined && compare.isStale(sweep.value));
const ready = computed(() => solve.plan !== null && !solve.stale);
const priority = computed(() => sweep.value?.reference.demand[compare.priority] ?? sweep.value?.reference.demand[0]);
const table = computed(() => sweep.value && sweepTable(sweep.value, priority.value?.id));
/** In the table's order. */
const listed = computed(() =>
  sweep.value ? [...(props.kind === 'demand' ? [] : [sweep.value.reference]), ...sweep.value.points] : [],
);

const timed = computed(() => onTimeOf(sweep.value?.reference.figures.made ?? null, priority.value?.id ?? '') !== null);
const caveats = computed(
  () => sweep.value && sweepCaveats({ ...sweep.value, finished: sweep.value.finished || running.value }),
);

const leading = computed(() => {
  const found = sweep.value && leadingPoint(sweep.value);
  if (!sweep.value || !found) return null;
  const { point, from, to } = found;
  const sofar = sweep.value.points.some(({ figures, failure }) => !figures.kept && !failure)
    ? ' Not every row has figures yet.'
    : '';
  const lead = {
    demand: `With ${point.name} of today’s demand.`,
    outage: `${point.name} is missed most.`,
    extra: `A unit gains most at ${point.name}.`,
  };
  const scenario = solve.scenario ?? props.base;
  return {
    card: scorecardOf(scenario.priorities, to.figures.priorities, from.figures.priorities),
    summary: differenceSummary(scenario, lead[props.kind] + sofar, from, to),
  };
});
const nothingYet = computed(() => {
  if (running.value) return 'Scoring the first points…';
  return sweep.value?.finished ? 'No point could be solved.' : 'The sweep was stopped before it had a result.';
});

const chart = computed((): ChartSpec | undefined => {
  if (!sweep.value || !priority.value) return undefined;
  const [{ reference, points }, { id }] = [sweep.value, priority.value];

  const value = (point: SweepPoint, policy: SweptPolicy): number | null => {
    // Each is set against itself, or a unit that is lost could seem to gain.
    const [from, to] = [standingOf(reference, policy), standingOf(point, policy)];
    if (!from || !to) return null;
    if (props.kind === 'demand') return 100 * (timed.value ? (onTimeOf(to.figures, id) ?? 0) : scoreShare(to));
    const moved = differenceOf(from, to);
    return timed.value ? Math.round(own(moved.onTimeCallsPerYear, id) ?? 0) : moved.scorePercent;
  };
  const what = timed.value ? `${callsOf(priority.value)} on time` : 'Score';
  return {
    title: SWEEP_TITLES[props.kind],
    labels: points.map(({ name }) => wrapLabel(name)),
    series: (['made', 'kept', todayIn(sweep.value)] as const).map((policy) => ({
      name: SWEPT_NAMES[policy],
      values: points.map((point) => value(point, policy)),
    })),
    ...(props.kind === 'demand'
      ? { kind: 'line', zoomed: true, xAxis: 'Demand', yAxis: `${what}, %` }
      : {
          kind: 'bar',
          horizontal: true,
          xAxis: '',
          yAxis: `${what}${timed.value ? ' a year' : ', %'}, against the region as it is`,
        }),
  };
});

function keep(point: SweepPoint): void {
  const parent = props.base.cases?.find(({ id }) => id === solve.caseId);
  const name = `${parent ? `${sweep.value?.caseName}, ` : ''}${WORDS[props.kind].name} ${point.name}`;
  if (addCase(name, stackedCase(props.base, parent, point.change))) compare.tab = 'cases';
}
</script>

<template>
  <EmptyState
    v-if="!sweep || !table || !chart"
    class="panel"
    :title="running ? 'Starting the sweep…' : SWEEP_TITLES[kind]"
    :text="compare.sweeping.error ?? WORDS[kind].pitch"
  >
    <button v-if="!running" class="primary" :disabled="!ready" @click="compare.sweep(kind)">Run the sweep</button>
    <p v-if="!running && !ready" class="muted">It can start once this case has been solved.</p>
  </EmptyState>
  <template v-else>
    <NoticeBar v-if="stale" kind="warning" text="Out of date. The region has changed since this sweep." />
    <NoticeBar v-else-if="compare.sweeping.error" kind="error" :text="compare.sweeping.error" />
    <PartActions>
      <button v-if="running" class="again" @click="compare.sweeping.cancel()">Stop</button>
      <button v-else class="again" :disabled="!ready" @click="compare.sweep(kind)">Run it again</button>
    </PartActions>
    <VerdictStrip v-if="leading" v-model="compare.priority" label="What the sweep found" v-bind="leading"
      >From the region as it is</VerdictStrip
    >
    <p v-else class="panel padded muted">{{ nothingYet }}</p>
    <SplitPanes name="the chart and the ranking" :first="36">
      <template #first>
        <div class="panel scroll plot" tabindex="0" role="region" aria-label="Chart of the sweep">
          <ChartCanvas :spec="chart" :style="{ height: '100%', minHeight: `${80 + 28 * sweep.points.length}px` }" />
        </div>
      </template>
      <template #second>
        <section class="panel ranking" :aria-label="table.title">
          <div class="scroll" tabindex="0">
            <table class="figures grouped">
              <thead>
                <tr>
                  <th rowspan="2" class="text">
                    {{ { demand: 'Demand', outage: 'Unit lost', extra: 'Station' }[kind] }}
                  </th>
                  <th colspan="3" class="group">{{ timed && priority ? `${callsOf(priority)} on time` : 'Score' }}</th>
                  <th colspan="4" class="group">Change, with {{ RANKED_WITH[rankedBy(sweep)] }}</th>
                  <th rowspan="2">As a case</th>
                </tr>
                <tr>
                  <th>Lists made for it</th>
                  <th>Lists unchanged</th>
                  <th>{{ SWEPT_NAMES[todayIn(sweep)] }}</th>
                  <th>On time, calls a year</th>
                  <th>Mean response, min</th>
                  <th>To mutual aid a year</th>
                  <th>Score</th>
                </tr>
              </thead>
              <tbody>
                <tr v-for="([name, ...cells], r) in table.rows.slice(1)" :key="r">
                  <th>{{ name }}</th>
                  <td v-for="(cell, c) in cells" :key="c">{{ cell }}</td>
                  <td>
                    <button
                      v-if="listed[r] !== sweep.reference && listed[r].change.demandScale !== 1"
                      class="small quiet better"
                      :disabled="stale"
                      :aria-label="`Keep ${name} as a case`"
                      @click="keep(listed[r])"
                    >
                      Keep
                    </button>
                  </td>
                </tr>
              </tbody>
            </table>
          </div>
          <p v-if="caveats?.length" class="muted note">{{ caveats.join(' ') }}</p>
        </section>
      </template>
    </SplitPanes>
  </template>
</template>

<style scoped>
.again {
  order: -1;
}

.plot {
  padding: 6px 12px;
}

.ranking {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

table.figures :is(th, td) {
  padding-inline: 9px 5px;
}

table.figures tbody th,
table.figures .text {
  min-width: 140px;
  white-space: normal;
  padding-left: 10px;
}

td button {
  height: 18px;
  padding: 0 4px;
}

.note {
  margin-top: auto;
  padding: 6px 10px;
  border-top: 1px solid var(--line);
  font-size: 12px;
}
</style>
