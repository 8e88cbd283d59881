/** The jobs that read a call log, and that set the model beside it. */
import type { Asking, LogImport, Reality, Trial } from '@shared/import/report';
import type { LogRequest } from './log/sort';
import { realityOf } from './reality';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';
import { solve } from '@main/features/solve/solve';

/** Enough to learn the size of the gain, which is all that the check needs. */
const ROUGHLY = { timeLimitSeconds: 8, gap: 0.01, persist: false };

export function importLog(request: LogRequest, { runner, signal, onProgress }: JobContext): Promise<Asking<LogImport>> {
  return runner.run('importLog', request, {
    stop: stopOn(signal),
    onProgress: ({ stage = '', done }) => onProgress?.({ stage, done }),
  });
}

export async function checkReality(trial: Trial, context: JobContext): Promise<Reality> {
  context.onProgress?.({ stage: 'Checking the model against the log' });
  // Limits and budgets may admit no lists, and say nothing of how well the model fits.
  const scenario = { ...trial.scenario, limits: undefined, budgets: undefined };
  const result = await solve({ scenario, options: ROUGHLY }, { ...context, onProgress: undefined });
  throwIfCancelled(context);
  return realityOf(trial, result);
}
