<script setup lang="ts">
/** Every case under every set of lists, against the reference. */
import { computed } from 'vue';
import { own } from '@shared/records';
import { differenceOf, POLICY_NAMES, type Standing } from '@shared/results/compare/figures';
import { onTimeOf, standingOf } from '@shared/results/compare/tables';
import { callsOf } from '@shared/results/wording';
import type { Priority } from '@shared/scenario/schema';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';
import { wrapLabel } from '@renderer/ui/chart-labels';
import { useCompare } from './store';

const props = defineProps<{ reference: Standing; priority: Priority }>();
const compare = useCompare();

const spec = computed((): ChartSpec => {
  const { reference, priority } = props;
  const timed = onTimeOf(reference.figures, priority.id) !== null;
  const value = (standing: Standing | null): number | null => {
    const moved = standing && differenceOf(reference, standing);
    const by = moved && (timed ? own(moved.onTimeCallsPerYear, priority.id) : moved.scorePercent);
    return typeof by === 'number' ? Number(by.toFixed(timed ? 0 : 2)) : null;
  };
  const yAxis = timed
    ? `More ${callsOf(priority)} on time a year than the reference`
    : 'Score against the reference, %';
  return {
    kind: 'bar',
    horizontal: true,
    title: yAxis,
    xAxis: '',
    yAxis,
    labels: compare.fresh.map(({ name }) => wrapLabel(name)),
    series: compare.policies.map((policy) => ({
      name: POLICY_NAMES[policy],
      values: compare.fresh.map((item) => value(standingOf(item, policy))),
    })),
  };
});
</script>

<template>
  <div class="scroll plot" tabindex="0">
    <ChartCanvas :spec :style="{ height: '100%', minHeight: `${70 + 38 * compare.fresh.length}px` }" />
  </div>
</template>

<style scoped>
.plot {
  flex: 1;
  padding: 6px 12px;
  outline-offset: -2px;
}
</style>
