import { expect, test } from 'vitest';
import { sweepCase } from '@main/features/compare/sweep';
import { Answers } from '@main/features/solve/answers';
import type { Runner } from '@main/workers/runner';
import { harbour } from '../../support/harbour';
import { useJobs } from '../../support/jobs';

const jobs = useJobs();

test("a sweep keeps proving only under the user's own time limit", async () => {
  const persisting = async (timeLimitSeconds?: number) => {
    const asked: boolean[] = [];
    const run: Runner['run'] = (name, input, options) => {
      if (name === 'solveExact' && input.request.start) asked.push(input.request.persist);
      return jobs.runner.run(name, input, options);
    };
    const question = { base: harbour(), caseId: null, kind: 'demand' as const, options: { timeLimitSeconds } };
    await sweepCase(question, new Answers(), { ...jobs.context, runner: { run, threads: 2 } });
    return asked;
  };
  expect(await persisting()).toEqual(Array(6).fill(false));
  expect(await persisting(20)).toEqual(Array(6).fill(true));
});
