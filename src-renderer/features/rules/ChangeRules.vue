<script setup lang="ts">
import { computed } from 'vue';
import { SHARE_OF_GAIN } from '@shared/results/real-life';
import type { Scenario } from '@shared/scenario/schema';
import { percent } from '@shared/text/format';
import { useSolve } from '@renderer/features/solve/store';
import CurvePanel from '@renderer/features/tradeoffs/CurvePanel.vue';
import NumberField from '@renderer/ui/NumberField.vue';

defineProps<{ scenario: Scenario }>();
const solve = useSolve();
const limit = (maxChanges: number | undefined): boolean => solve.change({ maxChanges }, 'Limit the changed lists');
const fewest = computed({
  get: () => !solve.settings.allChanges,
  set: (few) =>
    void solve.change({ allChanges: !few }, few ? 'Change the fewest lists' : 'Change every list that gains'),
});
</script>

<template>
  <p class="row">
    Change at most
    <NumberField
      :value="solve.settings.maxChanges"
      label="Most changed lists"
      empty="any"
      :range="{ least: 0, whole: true }"
      @set="limit"
    />
    of {{ scenario.currentLists ? 'today’s' : 'the closest-first' }} lists. Only a difference in the first
    <NumberField
      :value="solve.settings.changeDepth"
      label="Places that count as a change"
      empty="all"
      :range="{ least: 1, whole: true }"
      @set="solve.change({ changeDepth: $event }, 'Change the places that count')"
    />
    places counts.
  </p>
  <label v-if="solve.settings.realLife">
    <input v-model="fewest" type="checkbox" />Change only the fewest lists that earn {{ percent(SHARE_OF_GAIN, 0) }} of
    the gain
  </label>
  <CurvePanel :scenario vary="changes" :limit="solve.settings.maxChanges ?? null" @pick="limit($event ?? undefined)">
    A few cards often bring most of the gain. The chart shows how much each number of changes brings.
  </CurvePanel>
</template>
