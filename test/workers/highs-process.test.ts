import { expect, test } from 'vitest';
import { paperScenario } from '@shared/paper/scenarios';
import type { Progress } from '@shared/results/result';
import { expectNear, useJobs } from '../support/jobs';
import { sized } from '../support/long';
import { tinyScenario, twoUnits } from '../support/scenarios';

const jobs = useJobs();
const SLOW = [paperScenario('R5', 'C2', 9), { solver: 'highs', formulation: 'paper', timeLimitSeconds: 280 }] as const;

const TINY = sized(100, 5000);

test('a large model, a small one and many tiny ones run in one process that does not grow', async () => {
  await jobs.solve(paperScenario('R5', 'C2', 9, sized([1, 2, 3, 4], [1, 2, 3, 4, 1])), {
    solver: 'highs',
    policy: 'unrestricted',
    timeLimitSeconds: 280,
  });
  const { pid } = jobs.highs;
  const afterLarge = jobs.highs.memory!;
  expect((await jobs.solve(twoUnits(), { solver: 'highs' })).status).toBe('optimal');

  let early = afterLarge;
  for (let seed = 0; seed < TINY; seed++) {
    const { status } = await jobs.solve(tinyScenario(seed, 'constant', 2, 1), { solver: 'highs' });
    expect(status).toBe('optimal');
    if (seed === TINY / 5) early = jobs.highs.memory!;
  }
  expect(jobs.highs.pid).toBe(pid);
  expect(jobs.highs.memory!.wasmBytes).toBe(afterLarge.wasmBytes);
  // The JavaScript heap breathes by some megabytes; a model leaked each time would add far more.
  expect(jobs.highs.memory!.residentBytes - early.residentBytes).toBeLessThan(40e6);
});

test('cancel ends HiGHS, and keeps the best so far with an honest status', async () => {
  const controller = new AbortController();
  const result = await jobs.solve(...SLOW, {
    signal: controller.signal,
    onProgress: ({ mip }) => mip && controller.abort(),
  });
  expect(result).toMatchObject({ status: 'bounded', stopped: 'cancelled', highs: { proven: false } });
  expectNear(result.rewardPerHour, 3.549480514, 1e-8);
  expect(jobs.highs.pid).toBeUndefined();
});

test('a process that dies is reported, and replaced', async () => {
  const onProgress = ({ mip }: Progress) => mip && process.kill(jobs.highs.pid!, 'SIGKILL');
  await expect(jobs.solve(...SLOW, { onProgress })).rejects.toThrow(/The HiGHS process stopped/);
  expect((await jobs.solve(twoUnits(), { solver: 'highs' })).status).toBe('optimal');
});
