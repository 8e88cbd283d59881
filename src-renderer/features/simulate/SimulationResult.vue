<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { fixed, percent, plural } from '@shared/text/format';
import { cell, nameOf, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import type { SimulatedCalls, Simulation } from '@shared/results/simulation';
import { standardStanding } from '@shared/results/scorecard';
import { simulatedMeasures } from '@shared/results/wording';
import { deliverCsv, fileName } from '@renderer/api/files';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';
import WorkloadTable from '@renderer/features/lists/WorkloadTable.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';

const ZONE_FIELDS = [
  'calls',
  'onTimeShare',
  'meanResponseMinutes',
  'p90ResponseMinutes',
  'waitShare',
  'meanWaitMinutes',
  'lostShare',
] as const;

const props = defineProps<{ scenario: Scenario; simulation: Simulation; otherName: string }>();
const p = ref(0);
const chart = useTemplateRef('chart');
const priority = computed(() => props.scenario.priorities[p.value]);
const policies = computed(() => [
  { name: 'These lists', ...props.simulation },
  ...(props.simulation.against ? [{ name: props.otherName, ...props.simulation.against }] : []),
]);
/** Real life measures a quiet zone on extra trial calls too. Those are the figures that Lists shows. */
function zoneCalls(side: number, zone: string, id: string): SimulatedCalls | undefined {
  const { realLife } = props.simulation;
  const counted = cell(policies.value[side].zones, zone, id);
  return counted && { ...counted, ...cell((side === 0 ? realLife : realLife?.baseline)?.zones, zone, id) };
}

const measured = computed(() => policies.value.flatMap((policy) => own(policy.priorities, priority.value.id) ?? []));
const standard = computed(() => {
  const { standard: share } = priority.value;
  const held = measured.value.flatMap(({ onTimeShare }) =>
    share === undefined || onTimeShare === null ? [] : standardStanding(share, onTimeShare),
  );
  return held.length > 0 ? [[`Standard of ${held[0].standard}`, ...held.map(({ margin }) => margin)]] : [];
});
const figures = computed(() => [
  ...standard.value,
  ...simulatedMeasures(measured.value, props.simulation.assumptions.queue),
  [
    'Score an hour, all priorities',
    ...policies.value.map((policy) => `${policy.rewardPerHour.toFixed(3)} ± ${policy.rewardHalfWidth.toFixed(3)}`),
  ],
]);

const curve = computed((): ChartSpec | null => {
  if (measured.value.some(({ responseCurve }) => !responseCurve)) return null;
  const slowest = Math.max(...measured.value.map(({ p90ResponseMinutes }) => p90ResponseMinutes ?? 0));
  const xMax = Math.max(4, 2 * Math.ceil(0.75 * slowest));
  return {
    kind: 'line',
    title: `Share of ${nameOf(priority.value)} calls reached within so many minutes`,
    xAxis: 'Response, minutes',
    yAxis: 'Calls reached, percent',
    xMax,
    yMax: 100,
    series: measured.value.map(({ responseCurve }, index) => {
      // Steps, since nothing is reached between two responses.
      const points = (responseCurve ?? []).flatMap(([x, share], k, all) => [
        ...(k > 0 && x - all[k - 1][0] > 0.15 ? [{ x, y: 100 * all[k - 1][1] }] : []),
        { x, y: 100 * share },
      ]);
      const last = points[points.length - 1];
      return { name: policies.value[index].name, values: last.x < xMax ? [...points, { x: xMax, y: last.y }] : points };
    }),
  };
});

const zoneRows = computed(() =>
  props.scenario.zones.map((zone) => {
    const both = (field: keyof SimulatedCalls, show: (value: number | null) => string): string =>
      policies.value.map((_, side) => show(zoneCalls(side, zone.id, priority.value.id)?.[field] ?? null)).join(' / ');
    const minutes = (value: number | null): string => fixed(value, 1);
    return [
      nameOf(zone),
      both('onTimeShare', percent),
      both('meanResponseMinutes', minutes),
      both('p90ResponseMinutes', minutes),
      both('waitShare', percent),
      both('lostShare', percent),
    ];
  }),
);

function saveZones(): void {
  const rows = policies.value.flatMap((policy, side) =>
    props.scenario.zones.flatMap((zone) =>
      props.scenario.priorities.map(({ id }) => [
        policy.name,
        zone.id,
        id,
        ...ZONE_FIELDS.map((field) => zoneCalls(side, zone.id, id)?.[field] ?? null),
      ]),
    ),
  );
  void deliverCsv(fileName(props.scenario.name, ' simulation.csv'), [
    ['lists', 'zone', 'priority', ...ZONE_FIELDS],
    ...rows,
  ]);
}
</script>

<template>
  <div class="stack scroll">
    <NoticeBar
      v-if="simulation.verdict"
      :kind="simulation.verdict.outcome === 'gain' ? 'done' : 'warning'"
      :text="simulation.verdict.sentence"
    />
    <NoticeBar v-for="warning in simulation.warnings" :key="warning" kind="warning" :text="warning" />
    <section class="panel">
      <div class="toolbar">
        <PrioritySelect v-model="p" :priorities="scenario.priorities" label="Priority shown" />
        <span class="muted grow"
          >{{ plural(simulation.calls, 'call') }}, the same for both sets of lists. ± is the 95% interval.</span
        >
        <button v-if="curve" @click="chart?.savePng(fileName(scenario.name, ' responses.png'))">Save chart</button>
      </div>
      <div class="beside">
        <PagedTable :heads="['Measure', ...policies.map(({ name }) => name)]" :rows="figures" :text-columns="1" />
        <ChartCanvas v-if="curve" ref="chart" :spec="curve" />
      </div>
    </section>
    <section class="panel">
      <div class="toolbar">
        <h2>By zone</h2>
        <span class="muted grow">{{ nameOf(priority) }} calls: these lists / {{ otherName.toLowerCase() }}</span>
        <button @click="saveZones">Save CSV</button>
      </div>
      <PagedTable
        :page="15"
        :heads="['Zone', 'On time', 'Mean minutes', '90% within', 'Waited', 'Mutual aid']"
        :rows="zoneRows"
        :text-columns="1"
      />
    </section>
    <section class="panel">
      <div class="toolbar"><h2>By unit</h2></div>
      <WorkloadTable :scenario :policies />
    </section>
  </div>
</template>

<style scoped>
.beside {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 16px;
  padding: 6px 12px 8px 2px;
}

.beside > .chart {
  flex: 1 1 300px;
}
</style>
