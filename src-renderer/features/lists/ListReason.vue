<script setup lang="ts">
import { METHOD_NOTES } from '@shared/results/reasons';
import { BASELINE_NAMES } from '@shared/results/verdict';
import type { Priority, Scenario, Zone } from '@shared/scenario/schema';
import { useListsView } from './store';
import { useSolve } from '@renderer/features/solve/store';
import { useComparison } from './comparing';

const props = defineProps<{ scenario: Scenario; zone: Zone; priority: Priority; differs: boolean }>();
const [view, solve] = [useListsView(), useSolve()];
const job = useComparison('explainLists', () =>
  props.differs ? { against: view.against, only: [{ zone: props.zone.id, priority: props.priority.id }] } : null,
);
</script>

<template>
  <section aria-label="Why this order?" aria-live="polite">
    <h3>Why this order?</h3>
    <p v-if="!differs || (job.output?.reasons.length === 0 && !solve.stale)">
      {{ view.against === 'closest' ? 'This list is closest-first.' : 'This list is the same as today’s card.' }}
      <span class="muted">Drag a unit to see what another order would do.</span>
    </p>
    <p v-else-if="job.error" class="worse">No reason could be found: {{ job.error }}</p>
    <template v-else-if="job.output?.reasons[0]">
      <p>{{ job.output.reasons[0].text }}</p>
      <p class="muted how">
        Against {{ BASELINE_NAMES[view.against] }}, with every other list as it is.
        {{ METHOD_NOTES[job.output.method] }}
      </p>
    </template>
    <p v-else class="muted">
      {{
        solve.plan && !solve.stale
          ? 'Measuring what this order is worth…'
          : 'The reason follows once the lists are found.'
      }}
    </p>
  </section>
</template>

<style scoped>
h3 {
  float: left;
  margin-right: 6px;
}

.how {
  font-size: 11px;
}
</style>
