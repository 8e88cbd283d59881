<script setup lang="ts">
import { computed } from 'vue';
import type { RealLifeResult } from '@shared/results/real-life';
import { scorecardOf } from '@shared/results/scorecard';
import { lifeSummary } from '@shared/results/summary';
import type { VerdictWording } from '@shared/results/verdict';
import type { Scenario } from '@shared/scenario/schema';
import VerdictStrip from '@renderer/features/verdict/VerdictStrip.vue';
import { useDeploy } from './store';

/** The slot holds the answer's buttons. */
const props = defineProps<{ scenario: Scenario; life: RealLifeResult; wording: VerdictWording }>();
const deploy = useDeploy();
const card = computed(() =>
  scorecardOf(props.scenario.priorities, props.life.priorities, props.life.baseline.priorities),
);
const summary = computed(() => lifeSummary(props.scenario, props.life, props.wording));
</script>

<template>
  <VerdictStrip v-model="deploy.chosenPriority" label="The verdict" :card :summary>
    From {{ wording.rival }}
    <template #end><slot /></template>
  </VerdictStrip>
</template>
