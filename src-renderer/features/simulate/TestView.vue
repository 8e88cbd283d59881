<script setup lang="ts">
import { watch } from 'vue';
import { count } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';
import { AS_THE_MODEL, DEFAULT_BUSY_CV, DEFAULT_TRAVEL_CV, type RealLife } from '@shared/results/simulation';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import SimulationResult from './SimulationResult.vue';
import { useSimulation } from './store';
import { useSolve } from '@renderer/features/solve/store';

const props = defineProps<{ scenario: Scenario }>();
const solve = useSolve();
const simulation = useSimulation();
const { job } = simulation;
const spread = (cv: number): string => `Lognormal, varying by ${Math.round(100 * cv)}% of the mean.`;

const DEPARTURES: { id: keyof RealLife; name: string; help: string; lacking?: string }[] = [
  {
    id: 'queue',
    name: 'Calls wait for a unit',
    help: 'By priority, when none is free, instead of going to mutual aid.',
  },
  { id: 'lognormal', name: 'Realistic busy times', help: spread(props.scenario.busyCv ?? DEFAULT_BUSY_CV) },
  {
    id: 'scatter',
    name: 'Travel times scatter',
    help: spread(props.scenario.travelCv ?? DEFAULT_TRAVEL_CV),
    lacking: 'This region has no travel times.',
  },
  {
    id: 'weekly',
    name: 'Demand by the hour',
    help: 'Busy and quiet hours, as in the file.',
    lacking: 'This region has no demand by hour.',
  },
  {
    id: 'shifts',
    name: 'Units on shifts',
    help: 'A unit that is off duty is skipped.',
    lacking: 'No unit of this region has shifts.',
  },
];

// The result on screen is always that of the settings beside it.
watch(
  [() => solve.plan, () => ({ ...simulation.life }), () => simulation.against, () => simulation.calls],
  simulation.run,
);
if (!job.output && !job.running) simulation.run();
</script>

<template>
  <div v-if="solve.plan" class="with-sidebar">
    <div class="panel padded stack scroll">
      <h2>Does the gain survive?</h2>
      <p class="muted">
        The lists come from a simplified model. This plays out years of calls, with as much of real life as you choose.
      </p>
      <NoticeBar
        v-if="solve.result?.periods"
        kind="warning"
        text="This plays the one book on the mean demand, with every unit. Only the region’s own demand by the hour and shifts vary that; the periods’ cases do not."
      />
      <div class="row">
        <button class="grow" @click="simulation.life = { ...simulation.possible }">Real life</button>
        <button class="grow" @click="simulation.life = { ...AS_THE_MODEL }">As the model</button>
      </div>
      <label v-for="{ id, name, help, lacking } in DEPARTURES" :key="id" class="departure">
        <input v-model="simulation.life[id]" type="checkbox" :disabled="!simulation.possible[id]" />
        <span
          >{{ name }}<small class="muted">{{ simulation.possible[id] ? help : lacking }}</small></span
        >
      </label>
      <hr />
      <label class="field">
        Compare with
        <select v-model="simulation.against">
          <option value="closest">Closest-first</option>
          <option value="current" :disabled="!scenario.currentLists">Today’s cards</option>
        </select>
      </label>
      <label class="field">
        Calls to simulate
        <select v-model="simulation.calls">
          <option v-for="calls in [1e6, 4e6, 2e7, 1e8]" :key="calls" :value="calls">
            {{ count(calls / 1e6) }} million
          </option>
        </select>
      </label>
    </div>
    <SimulationResult
      v-if="job.output"
      :scenario
      :simulation="job.output"
      :other-name="simulation.against === 'closest' ? 'Closest-first' : 'Today’s cards'"
    />
    <EmptyState v-else-if="job.running" class="panel" title="Simulating calls…" />
    <EmptyState
      v-else
      class="panel"
      :title="job.error ? 'The simulation could not run' : 'The simulation was cancelled'"
      :text="job.error"
    >
      <button @click="simulation.run()">Run it again</button>
    </EmptyState>
  </div>
  <AwaitingLists v-else />
</template>

<style scoped>
.departure {
  align-items: start;
}

.departure input {
  margin-top: 3px;
}

small {
  display: block;
  font-size: 12px;
}
</style>
