<script setup lang="ts">
/** The chosen case against the reference. While either is being solved, it keeps its place and says so. */
import { computed } from 'vue';
import { differenceSummary, inSentence } from '@shared/results/compare/summary';
import { scorecardOf } from '@shared/results/scorecard';
import { lifeSummary } from '@shared/results/summary';
import type { Scenario } from '@shared/scenario/schema';
import VerdictStrip from '@renderer/features/verdict/VerdictStrip.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import { failureText } from './failures';
import { useCompare } from './store';

/** `scenario` is that of the chosen case, and `points` are its zones' changes. */
const props = defineProps<{ base: Scenario; scenario: Scenario; points: (number | null)[] | undefined }>();
const compare = useCompare();

const chosen = computed(() => compare.fresh.find(({ id }) => id === compare.to.case));
const shown = computed(() => {
  if (!compare.pair) return null;
  const { from, to } = compare.pair;
  // A case's lists against today's dispatch is the very verdict that Lists gives.
  const life = compare.from.case === compare.to.case && compare.to.policy === 'best' ? chosen.value?.realLife : null;
  const headline = `${compare.names.to}, against ${inSentence(compare.names.from)}`;
  return {
    card: scorecardOf(props.scenario.priorities, to.figures.priorities, from.figures.priorities),
    summary:
      life?.against === compare.from.policy
        ? lifeSummary(props.scenario, life)
        : differenceSummary(props.scenario, headline, from, to, props.points),
  };
});
const failed = computed(() =>
  compare.fresh.find(({ id, failure }) => failure && (id === compare.to.case || id === compare.from.case)),
);
</script>

<template>
  <VerdictStrip v-if="shown" v-model="compare.priority" label="The difference" v-bind="shown">
    <span class="clip from" :title="compare.names.from">From {{ inSentence(compare.names.from) }}</span>
    <template #end>
      <span v-if="compare.to.policy === 'best' && chosen?.label" class="badge">{{ chosen.label }}</span>
    </template>
  </VerdictStrip>
  <EmptyState
    v-else-if="failed"
    class="panel waiting"
    :title="`No lists for ${failed.name}`"
    :text="failureText(base, failed)"
  />
  <EmptyState
    v-else
    class="panel waiting"
    :title="compare.busy ? 'Solving the cases…' : 'The comparison did not finish'"
    :text="compare.busy ? 'Each appears in the table as it is done.' : compare.job.error"
  />
</template>

<style scoped>
.from {
  display: block;
  max-width: 170px;
}

.badge {
  padding-block: 0;
}

.panel.waiting {
  flex: none;
  min-height: calc(var(--strip-height) + 32px);
  padding: 8px;
}
</style>
