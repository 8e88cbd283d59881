<script setup lang="ts">
/** A plan for the fleet: its verdict, its steps on the map and in order of worth, and the ceiling. */
import { computed, ref } from 'vue';
import { nameIn, own } from '@shared/records';
import { ceilingSentence, costOfPlan, PLAN_WORDING, sizingSentence, stepsTable } from '@shared/results/deploy-words';
import { wordVerdict } from '@shared/results/verdict';
import { callsOf } from '@shared/results/wording';
import { roughly } from '@shared/results/yearly';
import type { Scenario } from '@shared/scenario/schema';
import { count, percent } from '@shared/text/format';
import { deliverCsv, fileName } from '@renderer/api/files';
import VerdictLines from '@renderer/features/verdict/VerdictLines.vue';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import { whoGains } from './colours';
import LifeStrip from './LifeStrip.vue';
import MapAndPane from './MapAndPane.vue';
import { useDeploy } from './store';

const PITCHES = {
  where: [
    'Where should the units be based?',
    'Finds the moves that gain most, in order of worth, and makes the lists for the new bases.',
  ],
  when: [
    'When and where would more units help most?',
    "Chooses each added unit's station, start and days, and can find better start times for today's shifts.",
  ],
  size: [
    'How many units does the standard need?',
    'Adds units where they help most until the standard is met, and shows the ceiling that no fleet can pass.',
  ],
};

const props = defineProps<{ part: keyof typeof PITCHES; scenario: Scenario; stale: boolean }>();
const deploy = useDeploy();
const job = computed(() => deploy.jobs[props.part]);
const plan = computed(() => job.value.output);
const preview = computed(() => (job.value.running ? deploy.sofar.plans[props.part] : undefined));
const steps = computed(() => (plan.value ?? preview.value)?.steps ?? []);
const priority = computed(() => deploy.priorityIn(props.scenario));
const chosen = ref(-1);

const planned = computed((): Scenario => {
  const { scenario } = props;
  if (plan.value) return { ...scenario, units: plan.value.units, stations: plan.value.stations };
  const more = preview.value?.stations ?? [];
  return more.length > 0 ? { ...scenario, stations: [...scenario.stations, ...more] } : scenario;
});
const table = computed(() => stepsTable(planned.value, steps.value, priority.value));
const arrows = computed(() =>
  steps.value.flatMap(({ from, to }, k) => (from === null ? [] : { from, to, label: `${k + 1}` })),
);
const colour = computed(() => (plan.value ? whoGains(props.scenario, plan.value.realLife, priority.value) : undefined));
const ceiling = computed(() => plan.value?.ceilings.find((one) => one.priority === priority.value.id));
const lateZones = computed(() =>
  (ceiling.value?.zones ?? []).map(({ zone, onTimeShare, lateCallsPerYear }) => [
    nameIn(props.scenario.zones, zone),
    percent(onTimeShare),
    count(roughly(lateCallsPerYear)),
  ]),
);

const curve = computed((): ChartSpec | undefined => {
  const sizing = plan.value?.sizing;
  if (!sizing) return undefined;
  const { id } = priority.value;
  const level = (name: string, share: number | undefined): ChartSpec['series'] =>
    share === undefined ? [] : [{ name, values: sizing.curve.map(() => 100 * share) }];
  return {
    kind: 'line',
    zoomed: true,
    title: 'The share on time against the number of units',
    xAxis: 'Units',
    yAxis: `${callsOf(priority.value)} on time, %`,
    labels: sizing.curve.map(({ units }) => count(units)),
    picked: sizing.curve.findIndex(({ units }) => units === sizing.fewestUnits),
    series: [
      {
        name: 'Before lists are made',
        values: sizing.curve.map(({ onTimeShare }) => 100 * (own(onTimeShare, id) ?? NaN)),
      },
      ...level('Standard', own(sizing.standard, id)),
      ...level('Ceiling', ceiling.value?.onTimeShare),
    ],
  };
});
</script>

<template>
  <LifeStrip v-if="plan" :scenario="planned" :life="plan.realLife" :wording="PLAN_WORDING">
    <button
      class="small"
      :disabled="steps.length === 0"
      @click="deliverCsv(fileName(scenario.name, ' plan.csv'), table)"
    >
      Save CSV
    </button>
    <button class="small primary" :disabled="stale || steps.length === 0" @click="deploy.keep(plan)">
      Keep as a case
    </button>
  </LifeStrip>
  <MapAndPane
    :scenario="planned"
    :colour
    :arrows
    :picked="(steps[chosen] ?? steps.find(({ kind }) => kind === 'add'))?.to"
  >
    <EmptyState
      v-if="!plan && steps.length === 0"
      :title="job.running ? 'Searching…' : PITCHES[part][0]"
      :text="PITCHES[part][1]"
    />
    <section v-if="plan?.sizing && curve">
      <h3>{{ sizingSentence(scenario, plan.sizing) }}</h3>
      <ChartCanvas class="curve" :spec="curve" />
    </section>
    <section v-if="steps.length > 0">
      <h3 v-if="plan">{{ costOfPlan(plan) }}</h3>
      <h3 v-else>
        The best so far<span>{{ job.progress?.stage }}…</span>
      </h3>
      <PagedTable
        :heads="table[0]"
        :rows="table.slice(1)"
        :text-columns="1"
        :chosen
        :pick="(row: number) => (chosen = row)"
      />
      <p v-if="plan" class="muted">
        For {{ callsOf(priority) }}. Each gain is over the steps before it, before any lists are made. The steps meet
        other simulated calls than the verdict, so their shares may differ from it by a few tenths of a point.
      </p>
    </section>
    <section v-else-if="plan && !plan.sizing"><h3>No change to the fleet gains clearly.</h3></section>
    <section v-if="ceiling">
      <h3>The ceiling</h3>
      <p>{{ ceilingSentence(scenario, ceiling) }}</p>
      <PagedTable
        v-if="part === 'size'"
        :heads="['Zone', 'On time at best', 'Late calls a year']"
        :rows="lateZones"
        :text-columns="1"
      />
    </section>
    <section v-if="plan">
      <h3>The verdict in full</h3>
      <VerdictLines :lines="wordVerdict(planned, plan.realLife, PLAN_WORDING).lines" />
    </section>
  </MapAndPane>
</template>

<style scoped>
.curve {
  height: 210px;
  margin: 0 10px;
}
</style>
