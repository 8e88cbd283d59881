/** How a job hands work to whatever runs it, and how that work is told to stop and reports back. */
import type { Preview } from '@main/engine/core/observer';
import type { TaskInput, TaskName, TaskOutput } from './tasks';

export interface TaskProgress {
  stage?: string;
  done?: number;
  preview?: Preview;
}

/** The flag is shared memory, so a task sees it in the middle of a loop. The deadline is in `Date.now()` time. */
export interface Stop {
  flag: Int32Array;
  deadline: number;
}

export interface RunOptions {
  stop?: Stop;
  onProgress?(progress: TaskProgress): void;
}

export interface Runner {
  /** How many tasks it runs at once. A job sizes its own parallel work by this. */
  readonly threads: number;
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options?: RunOptions): Promise<TaskOutput<Name>>;
}

const flags = new WeakMap<AbortSignal, Int32Array>();

export function stopOn(signal: AbortSignal, deadline = Infinity): Stop {
  const known = flags.get(signal);
  if (known) return { flag: known, deadline };
  const flag = new Int32Array(new SharedArrayBuffer(4)).fill(Number(signal.aborted));
  signal.addEventListener('abort', () => Atomics.store(flag, 0, 1), { once: true });
  flags.set(signal, flag);
  return { flag, deadline };
}

export function hasStopped({ flag, deadline }: Stop): boolean {
  return Atomics.load(flag, 0) !== 0 || Date.now() >= deadline;
}
