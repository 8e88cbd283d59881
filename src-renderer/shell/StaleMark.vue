<script setup lang="ts">
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import { useMending } from './mending';

const [region, solve, mending] = [useRegion(), useSolve(), useMending()];
</script>

<template>
  <p class="stale row" role="status">
    <strong>Out of date.</strong>
    <template v-if="solve.job.running"
      >These figures are from before your last edit. New ones are on their way.</template
    >
    <template v-else-if="region.flaws.length > 0 || solve.job.errorRules.length > 0">
      The region has changed, and has a problem to mend.
      <button class="small" @click="mending.show">Show it</button>
    </template>
    <template v-else>
      The region has changed, and has not been solved since.
      <button class="small" @click="solve.resume">Try again</button>
    </template>
  </p>
</template>

<style scoped>
/* It floats, so that nothing moves under the pointer while an edit is solved. */
.stale {
  position: absolute;
  bottom: 18px;
  left: 50%;
  z-index: 5;
  padding: 6px 14px;
  border: 1px solid var(--worse);
  border-radius: 18px;
  background: var(--warning-soft);
  box-shadow: var(--shadow);
  white-space: nowrap;
  translate: -50%;
  pointer-events: none;
}

button {
  pointer-events: auto;
}
</style>
