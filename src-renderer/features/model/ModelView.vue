<script setup lang="ts">
import { computed, onUnmounted, shallowRef, watchEffect } from 'vue';
import { and, percent } from '@shared/text/format';
import type { Situation } from '@shared/results/inspection';
import type { Scenario } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import { callName, sentName } from './names';
import SituationProbe from './SituationProbe.vue';
import SolverTools from './SolverTools.vue';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import { useSolve } from '@renderer/features/solve/store';

const props = defineProps<{ scenario: Scenario }>();
const solve = useSolve();
const job = createJob('inspect', 'Comparing the lists with the unrestricted policy');
const busy = shallowRef<Situation>({});

const answer = computed(() => {
  if (!job.output) return '';
  const { isList, listProven, listRewardPerHour, unrestrictedRewardPerHour } = job.output;
  if (isList) return 'Yes. A set of lists earns all that any policy can, so keeping to lists costs nothing.';
  const cost = `${listProven ? '' : 'at most '}${Number((100 * (1 - listRewardPerHour / unrestrictedRewardPerHour)).toPrecision(3))}%`;
  const rewards = `${listRewardPerHour.toFixed(6)} an hour against ${unrestrictedRewardPerHour.toFixed(6)}`;
  return `${isList === null ? 'Not known: the search neither found such lists nor ruled them out.' : 'No.'} Keeping to lists costs ${cost} of the reward: ${rewards}.`;
});

function describe(situation: Situation): string {
  const parts = Object.entries(situation).map(
    ([unit, call]) =>
      `${sentName(props.scenario, unit)} is ${job.output?.callsMatter ? `on a ${callName(props.scenario, call)}` : 'busy'}`,
  );
  return parts.length > 0 ? `When ${and(parts)}` : 'When every unit is free';
}

watchEffect(() => {
  if (solve.plan && solve.exact) void job.run({ ...solve.plan, divert: solve.divert });
});
onUnmounted(job.reset);
</script>

<template>
  <AwaitingLists v-if="!solve.plan || (solve.stale && solve.job.running)" />
  <EmptyState
    v-else-if="solve.settings.realLife"
    class="panel"
    title="These tools work in the paper’s model"
    text="In it no call waits and every drive takes its mean time, so the best lists can be proven. Undo, or the Real life switch in Lists, brings you back."
  >
    <button class="primary" @click="solve.useRealLife(false)">Use the paper’s model</button>
  </EmptyState>
  <EmptyState
    v-else-if="solve.result?.periods"
    class="panel"
    title="These tools look at one fleet at a time"
    text="Switch off the one book among the rules in Lists, and choose the case of a period."
  />
  <EmptyState
    v-else-if="!solve.exact"
    class="panel"
    title="These tools need an exact model"
    :text="`${solve.result?.modelReason}\nThe unrestricted policy, HiGHS and model files work on small regions, such as those of the Study, and on fleets in which each unit has one busy time.`"
  />
  <div v-else class="with-sidebar">
    <SolverTools :scenario />
    <div v-if="job.output" class="stack scroll">
      <section class="panel padded stack">
        <h2>Is the unrestricted policy a list?</h2>
        <p class="muted">
          The unrestricted policy may choose by the whole state of the fleet. No card could hold it, but it bounds what
          any card can earn.
        </p>
        <p class="answer">{{ answer }}</p>
        <div v-if="job.output.conflict" class="sides">
          <div v-for="(side, index) in job.output.conflict.sides" :key="index" class="side row">
            <p class="grow">
              {{ describe(side.busy) }}, a {{ callName(scenario, job.output.conflict.call) }} gets
              <strong>{{ sentName(scenario, side.sends) }}</strong>, though
              {{ sentName(scenario, job.output.conflict.sides[1 - index].sends) }} is available.
            </p>
            <button @click="busy = side.busy">Try it</button>
          </div>
        </div>
        <p v-if="job.output.agreement.withClosest !== null">
          Where there is a choice, these lists act like the unrestricted policy
          <strong>{{ percent(job.output.agreement.withUnrestricted) }}</strong> of the time, and like closest-first
          <strong>{{ percent(job.output.agreement.withClosest) }}</strong>.
        </p>
      </section>
      <SituationProbe
        v-model="busy"
        :scenario
        :lists="solve.plan.lists"
        :divert="solve.divert"
        :calls-matter="job.output.callsMatter"
      />
    </div>
    <EmptyState
      v-else
      class="panel"
      :title="job.error ? 'The policies cannot be compared' : 'Comparing the policies…'"
      :text="job.error"
    />
  </div>
</template>

<style scoped>
.answer {
  font-size: 15px;
  font-weight: 600;
}

.sides {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--gap);
}

.side {
  padding: 10px 12px;
  border-radius: var(--radius);
  background: var(--sunken);
}
</style>
