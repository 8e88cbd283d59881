/** A call that is made again whenever its input changes, for as long as the component lives. */
import { computed, onScopeDispose, watch, type ComputedRef } from 'vue';
import type { CallName, Input, Output } from '@shared/calls/api';
import { createJob } from './job';

/** No input, no call. With `keep`, the last output stays until the next one comes. The input must be small. */
export function useAnswer<Name extends CallName>(
  name: Name,
  input: () => Input<Name> | null | undefined | '',
  keep = false,
): { output: ComputedRef<Output<Name> | null>; error: ComputedRef<string | null> } {
  const job = createJob(name);
  watch(
    () => JSON.stringify(input() || null),
    () => {
      const asked = input();
      if (!asked || !keep) job.reset();
      if (asked) void job.run(asked);
    },
    { immediate: true },
  );
  onScopeDispose(job.reset);
  return { output: computed(() => job.output), error: computed(() => job.error) };
}
