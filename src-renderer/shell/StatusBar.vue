<script setup lang="ts">
import { plural } from '@shared/text/format';
import { answerLabel } from '@shared/results/answer';
import { activities } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

const region = useRegion();
const solve = useSolve();
</script>

<template>
  <footer class="row">
    <div class="row grow" role="status">
      <div v-for="(activity, index) in activities" :key="index" class="row">
        <progress v-if="activity.progress?.done === undefined" aria-label="Progress" />
        <progress v-else :value="activity.progress.done" aria-label="Progress" />
        {{ activity.progress?.stage }}…
        <button v-if="activity.cancel" class="small" @click="activity.cancel()">Cancel</button>
      </div>
      <span v-if="activities.size === 0" class="muted clip" :title="solve.result?.modelReason">
        <template v-if="region.flaws.length > 0">The region cannot be solved yet.</template>
        <template v-else-if="solve.job.error">No lists were found.</template>
        <template v-else-if="solve.job.running">Waiting to solve again…</template>
        <template v-else-if="solve.stale">The lists are out of date.</template>
        <template v-else-if="solve.job.output">
          Solved in {{ solve.job.output.seconds.toFixed(2) }} s. {{ solve.answer && answerLabel(solve.answer) }}.
          <strong v-if="solve.solved?.stopped" class="worse">
            The search {{ solve.solved.stopped === 'cancelled' ? 'was cancelled' : 'reached its time limit' }}.
          </strong>
        </template>
        <template v-else>Ready</template>
      </span>
    </div>
    <span v-if="region.shown" class="muted"
      >{{ plural(region.shown.units.length, 'unit') }} · {{ plural(region.shown.zones.length, 'zone') }}</span
    >
  </footer>
</template>

<style scoped>
footer {
  flex: none;
  height: 29px;
  padding: 0 12px;
  border-top: 1px solid var(--line);
  background: var(--surface);
  font-size: 12px;
}

progress {
  width: 110px;
}
</style>
