<script setup lang="ts">
import { computed } from 'vue';
import { runTimeTable, scenarioTable, studyTables } from '@shared/paper/tables';
import StudyFigure from './StudyFigure.vue';
import StudyPicker from './StudyPicker.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import { useStudy } from './store';

const { job, runTimes } = useStudy();
const tables = computed(() => (job.output ? studyTables(job.output) : []));
const contents = computed(() => [
  { id: 'picker', title: 'Pick a scenario' },
  ...tables.value,
  { id: 'run-times', title: 'Run times' },
  { id: 'scenarios', title: 'All 125 scenarios' },
]);

const goTo = (id: string): void => document.getElementById(`study-${id}`)?.scrollIntoView();
</script>

<template>
  <div v-if="job.output" class="with-sidebar">
    <div class="panel padded stack scroll">
      <h2>The study of Albert (2022)</h2>
      <p class="muted">
        5 regions, 5 cases and 5 call rates, with and without idling: 250 problems, solved just now in
        {{ job.output.seconds.toFixed(1) }} s.
      </p>
      <nav aria-label="Tables and figures">
        <button v-for="{ id, title } in contents" :key="id" class="quiet" @click="goTo(id)">{{ title }}</button>
      </nav>
    </div>
    <div class="stack scroll">
      <StudyPicker :study="job.output" />
      <StudyFigure v-for="table in tables" :key="table.id" :table />
      <StudyFigure v-if="runTimes.output" :table="runTimeTable(runTimes.output)" />
      <section v-else id="study-run-times" class="panel">
        <EmptyState
          title="Run times"
          :text="
            runTimes.error ??
            'Solves the paper’s problems of growing size, up to 13 units, on this machine. It takes about half a minute.'
          "
        >
          <button :disabled="runTimes.running" @click="runTimes.run({})">Measure them</button>
        </EmptyState>
      </section>
      <StudyFigure :table="scenarioTable(job.output)" />
    </div>
  </div>
  <EmptyState v-else-if="job.running" class="panel" title="Solving the paper’s 125 scenarios…" />
  <EmptyState v-else class="panel" title="The study did not finish" :text="job.error">
    <button @click="job.run({})">Run it again</button>
  </EmptyState>
</template>

<style scoped>
nav {
  display: grid;
  margin: 0 -8px;
}

nav button {
  height: auto;
  padding: 4px 8px;
  color: var(--accent);
  text-align: left;
  white-space: normal;
}
</style>
