/** One kind of call as reactive state. A new run replaces the one before, whose answer is then ignored. */
import { shallowReactive } from 'vue';
import type { CallName, Input, Output } from '@shared/calls/api';
import { toFailure } from '@shared/errors';
import type { Progress } from '@shared/results/result';
import type { Rule } from '@shared/rules/rule';
import { call } from './client';

export interface Activity {
  progress: Progress | null;
  cancel?(): void;
}

/** What the status bar shows. */
export const activities = shallowReactive(new Set<Activity>());

export interface Job<Name extends CallName> extends Activity {
  cancel(): void;
  running: boolean;
  output: Output<Name> | null;
  error: string | null;
  /** The rules that the error is about. */
  errorRules: Rule[];
  /** The last output stays until the new one comes. Null when it failed or was replaced. */
  run(input: Input<Name>, onProgress?: (progress: Progress) => void): Promise<Output<Name> | null>;
  /** Drops the run and its output. */
  reset(): void;
}

/** With a `stage`, it shows in the status bar while it runs. */
export function createJob<Name extends CallName>(name: Name, stage?: string): Job<Name> {
  let current: AbortController | undefined;
  const end = (): void => {
    current = undefined;
    job.running = false;
    job.progress = null;
    activities.delete(job);
  };

  const job: Job<Name> = shallowReactive<Job<Name>>({
    running: false,
    progress: null,
    output: null,
    error: null,
    errorRules: [],
    cancel: () => current?.abort(),
    reset() {
      job.cancel();
      end();
      job.output = job.error = null;
    },
    async run(input, onProgress) {
      job.cancel();
      const mine = (current = new AbortController());
      job.running = true;
      job.error = null;
      job.progress = { stage: stage ?? '' };
      if (stage) activities.add(job);
      try {
        const output = await call(name, input, {
          signal: mine.signal,
          onProgress(progress) {
            if (current !== mine) return;
            job.progress = progress;
            onProgress?.(progress);
          },
        });
        return current === mine ? (job.output = output) : null;
      } catch (error) {
        const { kind, message, rules = [] } = toFailure(error);
        if (current === mine && kind !== 'cancelled') [job.error, job.errorRules] = [message, rules];
        return null;
      } finally {
        if (current === mine) end();
      }
    },
  });
  return job;
}
