<script setup lang="ts">
import { useSolve } from './store';
import EmptyState from '@renderer/ui/EmptyState.vue';

const solve = useSolve();
</script>

<template>
  <EmptyState v-if="solve.job.error" class="panel" title="The lists could not be found" :text="solve.job.error">
    <button @click="solve.start()">Try again</button>
  </EmptyState>
  <EmptyState v-else-if="!solve.job.running" class="panel" title="The search was stopped before it had any lists">
    <button @click="solve.start()">Search again</button>
  </EmptyState>
  <EmptyState
    v-else
    class="panel"
    title="Finding the best lists…"
    text="Cancel, in the status bar, stops the search and keeps the best lists so far."
  />
</template>
