/** Runs a job on the finished lists whenever they, or what it asks of them, change. */
import { onUnmounted, watch } from 'vue';
import type { Input } from '@shared/api';
import { createJob, type Job } from '../../api/job';
import { subjectOf } from '../../rules/subject';
import { useSolve } from '../../stores/solve';

/** Stepping through zones, or moving a unit several places, starts one job. */
const PAUSE_MS = 120;

type Name = 'explainLists' | 'jointEffect';
type Asked = Pick<Input<'explainLists'>, 'against' | 'only'>;

/** `ask` gives null when there is nothing to ask. */
export function useComparison<Call extends Name>(name: Call, ask: () => Asked | null): Job<Call> {
  const solve = useSolve();
  const job = createJob(name);
  watch(
    [() => solve.plan, () => solve.stale, ask],
    ([plan, stale, asked], _, onCleanup) => {
      job.reset();
      const subject = plan && subjectOf(plan.scenario);
      // The periods are read from the file, which may have moved on from these lists.
      if (!subject || !asked || (stale && subject.periods)) return;
      // The table beside the text shows units by id.
      const units = subject.scenario.units.map((unit) => ({ ...unit, name: undefined }));
      const input = { ...subject, ...asked, scenario: { ...subject.scenario, units }, lists: plan.lists };
      const timer = setTimeout(() => job.run(input as Input<Call>), PAUSE_MS);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
  onUnmounted(job.reset);
  return job;
}
