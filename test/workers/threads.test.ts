import { expect, test } from 'vitest';
import { compareCases } from '@main/features/compare/compare';
import { Answers } from '@main/features/solve/answers';
import { drawCurve } from '@main/features/tradeoffs/curve';
import type { JobContext } from '@main/workers/context';
import { harbour } from '../support/harbour';
import { useJobs } from '../support/jobs';

const jobs = useJobs();

/** The most tasks that a job has under way at once, when its runner claims so many threads. */
async function mostAtOnce(threads: number, job: (context: JobContext) => Promise<unknown>) {
  let [running, most] = [0, 0];
  const run: JobContext['runner']['run'] = (name, input, options) => {
    most = Math.max(most, ++running);
    return jobs.runner.run(name, input, options).finally(() => running--);
  };
  await job({ ...jobs.context, runner: { run, threads } });
  return most;
}

test('compare and curve start no more solves than the threads can run', async () => {
  const base = { ...harbour(), cases: [2, 3, 4, 5, 6, 7].map((k) => ({ id: `x${k}`, demandScale: k / 10 })) };
  const compare = (context: JobContext) => compareCases({ base }, new Answers(), context);
  const curve = (context: JobContext) => drawCurve({ scenario: base, options: {}, vary: 'extra-minutes' }, context);
  expect([await mostAtOnce(1, compare), await mostAtOnce(5, compare)]).toEqual([1, 5]);
  expect([await mostAtOnce(1, curve), await mostAtOnce(6, curve)]).toEqual([1, 3]);
});
