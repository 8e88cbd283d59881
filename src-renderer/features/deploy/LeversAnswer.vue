<script setup lang="ts">
/** One chart of what each lever is worth, and a row for each with its cost. */
import { computed } from 'vue';
import { own } from '@shared/records';
import { leversTable } from '@shared/results/deploy-words';
import { callsOf } from '@shared/results/wording';
import type { Scenario } from '@shared/scenario/schema';
import { fixed, percent } from '@shared/text/format';
import { deliverCsv, fileName } from '@renderer/api/files';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import { useUi } from '@renderer/ui/store';
import { useDeploy } from './store';

const PITCH =
  "Sets better cards, dispatch by position, a move-up table, moved units and one more unit side by side, each against today's service.";

const props = defineProps<{ scenario: Scenario; stale: boolean }>();
const [ui, deploy] = [useUi(), useDeploy()];
const job = deploy.jobs.levers;
const levers = computed(() => job.output?.levers ?? (job.running ? deploy.sofar.levers : []));
const priority = computed(() => deploy.priorityIn(props.scenario));
const table = computed(() => leversTable(levers.value, priority.value));
const today = computed(() => own(job.output?.today, priority.value.id));

const chart = computed((): ChartSpec => {
  const tried = levers.value.flatMap(({ name, effect }) => (effect ? { name, effect } : []));
  const calls = tried.map(({ effect }) => own(effect.priorities, priority.value.id)?.onTimeCallsPerYear ?? null);
  const timed = !calls.includes(null);
  const yAxis = timed ? `More ${callsOf(priority.value)} a year on time` : 'Gain in score, %';
  return {
    kind: 'bar',
    horizontal: true,
    title: 'What each lever is worth',
    xAxis: '',
    yAxis,
    labels: tried.map(({ name }) => name),
    series: [
      { name: yAxis, values: tried.map(({ effect }, k) => (timed ? Math.round(calls[k] ?? 0) : effect.gainPercent)) },
    ],
  };
});

function saveCsv(): Promise<void> {
  const rows = table.value.map((row, r) => [...row, r === 0 ? 'Cost' : levers.value[r - 1].cost]);
  return deliverCsv(fileName(props.scenario.name, ' levers.csv'), rows);
}
</script>

<template>
  <EmptyState
    v-if="levers.length === 0"
    class="panel"
    :title="job.running ? 'Weighing…' : 'What is each lever worth?'"
    :text="PITCH"
  />
  <section v-else class="panel scroll levers" aria-label="What each lever is worth" tabindex="0">
    <div class="toolbar">
      <PrioritySelect v-model="deploy.chosenPriority" :priorities="scenario.priorities" label="Priority shown" />
      <p class="grow">
        <template v-if="today && today.onTimeShare !== null">
          Today <strong>{{ percent(today.onTimeShare) }}</strong> are on time, and 90% are reached within
          <strong>{{ fixed(today.p90ResponseMinutes, 1) }} minutes</strong>.
        </template>
        <span class="muted"> Each lever is tried by itself, so the gains do not add up.</span>
      </p>
      <button :disabled="job.running" @click="saveCsv">Save CSV</button>
    </div>
    <ChartCanvas class="bars" :spec="chart" />
    <table class="figures">
      <thead>
        <tr>
          <th v-for="(head, c) in table[0]" :key="head" :class="{ text: c === 0 }">{{ head }}</th>
          <th class="text">Cost</th>
          <th>Case</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ kind, name, cost, effect, plan }, r) in levers" :key="kind">
          <th>{{ name }}</th>
          <td v-for="(figure, c) in table[r + 1].slice(1)" :key="c">{{ figure }}</td>
          <td class="text cost" :class="{ muted: !effect }">{{ cost }}</td>
          <td>
            <button
              v-if="plan"
              class="small"
              :disabled="stale"
              :aria-label="`Keep as a case: ${name}`"
              @click="deploy.keep(plan)"
            >
              Keep
            </button>
            <button v-else-if="effect" class="small" @click="ui.view = 'lists'">Open Lists</button>
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.levers {
  display: flex;
  flex: 1;
  flex-direction: column;
}

.levers .bars {
  flex: 1;
  min-height: 150px;
  max-height: 380px;
  margin: 8px 14px;
}

table.figures .cost {
  white-space: normal;
}
</style>
