<script setup lang="ts">
import type { Scenario } from '@shared/scenario/schema';
import { useSolve } from '@renderer/features/solve/store';
import CurvePanel from '@renderer/features/tradeoffs/CurvePanel.vue';
import NumberField from '@renderer/ui/NumberField.vue';

defineProps<{ scenario: Scenario }>();
const solve = useSolve();
const limit = (maxChanges: number | undefined): boolean => solve.change({ maxChanges }, 'Limit the changed lists');
</script>

<template>
  <h2>How many of {{ scenario.currentLists ? 'today’s' : 'the closest-first' }} lists may change</h2>
  <p class="row">
    Change at most
    <NumberField
      :value="solve.settings.maxChanges"
      label="Most changed lists"
      empty="any"
      :range="{ least: 0, whole: true }"
      @set="limit"
    />
    lists. Only a difference in the first
    <NumberField
      :value="solve.settings.changeDepth"
      label="Places that count as a change"
      empty="all"
      :range="{ least: 1, whole: true }"
      @set="solve.change({ changeDepth: $event }, 'Change the places that count')"
    />
    places counts.
  </p>
  <CurvePanel :scenario vary="changes" :limit="solve.settings.maxChanges ?? null" @pick="limit($event ?? undefined)">
    A few cards often bring most of the gain. The chart shows how much each number of changes brings.
  </CurvePanel>
</template>
