<script setup lang="ts">
import { computed } from 'vue';
import { problemOf } from '@renderer/features/region/problems';
import { useEditor } from '@renderer/features/region/editor-store';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';
import EmptyState from '@renderer/ui/EmptyState.vue';

const [ui, region, solve] = [useUi(), useRegion(), useSolve()];
const problem = computed(() =>
  region.shown && region.flaws.length > 0 ? problemOf(region.shown, region.flaws[0]) : null,
);

function mend(): void {
  ui.view = problem.value?.tab ? 'region' : 'rules';
  if (problem.value?.tab) useEditor().tab = problem.value.tab;
}
</script>

<template>
  <EmptyState class="panel" title="The region cannot be solved yet" :text="problem?.text ?? solve.job.error">
    <button class="primary" @click="mend">Finish the region</button>
  </EmptyState>
</template>
