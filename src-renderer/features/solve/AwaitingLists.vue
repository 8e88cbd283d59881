<script setup lang="ts">
import { useRulesView } from '@renderer/features/rules/store';
import { useSolve } from './store';
import EmptyState from '@renderer/ui/EmptyState.vue';

const [solve, rules] = [useSolve(), useRulesView()];
</script>

<template>
  <EmptyState v-if="solve.job.error" class="panel" title="The lists could not be found" :text="solve.job.error">
    <button v-if="solve.job.errorRules.length > 0" class="primary" @click="rules.show(solve.job.errorRules[0].kind)">
      Show the rules
    </button>
    <button v-else @click="solve.resume">Try again</button>
  </EmptyState>
  <EmptyState v-else-if="!solve.job.running" class="panel" title="It was stopped before the lists were ready">
    <button @click="solve.resume">Try again</button>
  </EmptyState>
  <EmptyState
    v-else
    class="panel"
    title="Finding the best lists…"
    text="Cancel, in the status bar, stops the search and keeps the best lists so far."
  />
</template>
