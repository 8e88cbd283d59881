<script setup lang="ts">
import { computed } from 'vue';
import { answerLabel } from '@shared/results/answer';
import type { Result } from '@shared/results/result';
import { scorecardOf } from '@shared/results/scorecard';
import { sidesOf, summaryOf } from '@shared/results/summary';
import { statusLabel, statusSentence } from '@shared/results/wording';
import { BASELINE_NAMES } from '@shared/results/verdict';
import type { Scenario } from '@shared/scenario/schema';
import { useSolve } from '@renderer/features/solve/store';
import VerdictStrip from '@renderer/features/verdict/VerdictStrip.vue';
import { useListsView } from './store';

const props = defineProps<{ scenario: Scenario; result: Result }>();
const [view, solve] = [useListsView(), useSolve()];
const sides = computed(() => sidesOf(props.result, view.against));
const card = computed(() =>
  scorecardOf(props.scenario.priorities, sides.value.ours.priorities, sides.value.theirs.priorities),
);
const summary = computed(() => summaryOf(props.scenario, props.result, view.against));
</script>

<template>
  <VerdictStrip v-model="view.lead" label="The answer" :card :summary @update:model-value="view.p = $event">
    <select v-if="result.current && !result.realLife" v-model="view.against" aria-label="Compare with">
      <option v-for="id in ['closest', 'current'] as const" :key="id" :value="id">From {{ BASELINE_NAMES[id] }}</option>
    </select>
    <template v-else>From {{ sides.rivalName }}</template>
    <template #end>
      <span class="badge" :class="{ strong: result.status === 'optimal' }" :title="statusSentence(result)">{{
        solve.answer ? answerLabel(solve.answer) : statusLabel(result)
      }}</span>
    </template>
  </VerdictStrip>
</template>

<style scoped>
select {
  height: 22px;
  margin-left: -5px;
  color: var(--text);
}

.badge {
  padding-block: 0;
}
</style>
