/** Runs a job on the finished lists whenever they, or what it asks of them, change. */
import { computed, onUnmounted, watch } from 'vue';
import type { Input } from '@shared/calls/api';
import { createJob, type Job } from '@renderer/api/job';
import { useSolve } from '@renderer/features/solve/store';

/** Stepping through zones starts one job. The effect of an edit starts at once, ahead of the longer scoring. */
const PAUSE_MS = { explainLists: 120, jointEffect: 0 };
/** Sending a large region holds the window up, so that waits for a longer pause: a second more at 200 units and 2,000 zones. */
const PLACES_A_MS = 400;

type Name = 'explainLists' | 'jointEffect';
type Asked = Pick<Input<'explainLists'>, 'against' | 'only'>;

/** `ask` gives null when there is nothing to ask. */
export function useComparison<Call extends Name>(name: Call, ask: () => Asked | null): Job<Call> {
  const solve = useSolve();
  const job = createJob(name);
  // The subject is read from the file, which may have moved on from these lists.
  const waiting = computed(() => !solve.listsHold);
  // Lists are compared by what they say, since the same ones come again with the figures of a hand edit.
  const lists = computed(() => JSON.stringify(solve.plan?.lists));
  watch(
    [() => solve.plan?.scenario, lists, waiting, () => JSON.stringify(ask())],
    (_now, _before, onCleanup) => {
      job.reset();
      const [{ plan }, asked] = [solve, ask()];
      if (!plan || !asked || waiting.value) return;
      const input = { ...solve.subject, ...asked, lists: plan.lists };
      const pause =
        PAUSE_MS[name] && PAUSE_MS[name] + (plan.scenario.units.length * plan.scenario.zones.length) / PLACES_A_MS;
      const timer = setTimeout(() => job.run(input as Input<Call>), pause);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
  onUnmounted(job.reset);
  return job;
}
