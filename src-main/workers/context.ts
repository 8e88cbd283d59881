/** What a job works with. The desktop, the browser host and the command line each supply one. */
import { RuncardError } from '@shared/errors';
import type { Progress } from '@shared/results/result';
import type { HighsService } from './highs/protocol';
import type { Runner } from './runner';

export interface JobContext {
  runner: Runner;
  highs: HighsService;
  /** A solve answers a cancel with its best so far; other jobs end with a `cancelled` error. */
  signal: AbortSignal;
  /** Without it, no previews are made. */
  onProgress?(progress: Progress): void;
}

const cancelled = (): Error => new RuncardError('cancelled', 'Cancelled.');

export function throwIfCancelled({ signal }: JobContext): void {
  if (signal.aborted) throw cancelled();
}

/**
 * For a job whose answer nobody will read after a cancel. It reports nothing, and starts no task after one, where a solve
 * would go on to check its best so far.
 */
export function expendable(context: JobContext, unwanted = (): boolean => true): JobContext {
  const run: Runner['run'] = (name, input, options) =>
    context.signal.aborted && unwanted() ? Promise.reject(cancelled()) : context.runner.run(name, input, options);
  return { ...context, runner: { run, threads: context.runner.threads }, onProgress: undefined };
}
