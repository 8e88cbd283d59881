<script setup lang="ts">
import { watch } from 'vue';
import { POLICY_NAMES } from '@shared/results/compare/figures';
import { count } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';
import { AS_THE_MODEL, DEFAULT_BUSY_CV, DEFAULT_TRAVEL_CV, type RealLife } from '@shared/results/simulation';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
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
watch([() => solve.plan, () => JSON.stringify(simulation.asked)], simulation.run);
if (!job.output && !job.running) simulation.run();
</script>

<template>
  <div v-if="solve.plan && solve.listsHold" class="with-sidebar">
    <div class="panel padded stack scroll">
      <h2>Play out years of calls</h2>
      <label class="departure">
        <input v-model="simulation.whole" type="radio" name="life" :value="true" />
        <span
          >Real life<small class="muted"
            >All that the region has figures for, with journeys if it has them.</small
          ></span
        >
      </label>
      <label class="departure">
        <input v-model="simulation.whole" type="radio" name="life" :value="false" />
        <span
          >Only what is ticked<small class="muted">To see what each departure from the paper’s model does.</small></span
        >
      </label>
      <template v-if="!simulation.whole">
        <label v-for="{ id, name, help, lacking } in DEPARTURES" :key="id" class="departure within">
          <input v-model="simulation.life[id]" type="checkbox" :disabled="!simulation.possible[id]" />
          <span
            >{{ name }}<small class="muted">{{ simulation.possible[id] ? help : lacking }}</small></span
          >
        </label>
        <button class="small within" @click="simulation.life = { ...AS_THE_MODEL }">As the model</button>
      </template>
      <hr />
      <label class="field">
        Compare with
        <select v-model="simulation.against">
          <option v-for="rival in simulation.rivals" :key="rival" :value="rival">{{ POLICY_NAMES[rival] }}</option>
        </select>
      </label>
      <label class="field">
        Calls to simulate
        <select v-model="simulation.calls">
          <option :value="null">{{ simulation.whole ? 'Those of the verdict' : 'The usual number' }}</option>
          <option v-for="calls in [1e6, 4e6, 2e7, 1e8]" :key="calls" :value="calls">
            {{ count(calls / 1e6) }} million new ones
          </option>
        </select>
      </label>
    </div>
    <SimulationResult
      v-if="job.output"
      :scenario
      :simulation="job.output"
      :other-name="POLICY_NAMES[simulation.against]"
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

.within {
  margin-left: 19px;
}

button.within {
  align-self: start;
}

small {
  display: block;
  font-size: 12px;
}
</style>
