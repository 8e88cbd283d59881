import { describe, expect, test } from 'vitest';
import type { Result, SolveOptions } from '@shared/results/result';
import type { RuncardError } from '@shared/errors';
import { rulebook } from '../support/enumerate';
import { expectNear, useJobs } from '../support/jobs';
import { sized } from '../support/long';
import { ruledScenario, RULES, type RuleName } from '../support/ruled';

const jobs = useJobs();
/** Raise it for a longer hunt. */
const TIMES = Number(process.env.RUNCARD_SEEDS ?? sized(0.5, 1));
const seeds = (count: number, first: number) => Array.from({ length: count * TIMES }, (_, k) => first + k);

/** About three of the rules, a different few for each seed. */
const someRules = (seed: number, from: readonly RuleName[] = RULES) =>
  from.filter((_, k) => (Math.imul(seed * 31 + k, 0x9e3779b1) >>> 8) % 100 < 32);

/** Returns whether any lists keep the rules. */
async function equalsEnumeration(seed: number, rules: RuleName[], more: SolveOptions = {}) {
  const { scenario, asked } = ruledScenario(seed, rules);
  const book = rulebook(scenario, asked);
  const best = book.best();
  const what = `seed ${seed}, ${rules.join(' + ')}`;
  const answer: Result | RuncardError = await jobs.solveAs(scenario, { ...asked, ...more }).catch((error) => error);
  if (answer instanceof Error) {
    expect({ best, kind: answer.kind }, `${what}: ${answer.message}`).toEqual({ best: null, kind: 'rules' });
    expect(answer.message, what).toMatch(/^Proven impossible/);
    return false;
  }
  const truth = book.judge(answer.lists!);
  expect({ status: answer.status, lists: book.keepsListRules(answer.lists!), limits: truth.keepsLimits }, what).toEqual(
    {
      status: 'optimal',
      lists: true,
      limits: true,
    },
  );
  expect(Math.abs(answer.rewardPerHour - best!), what).toBeLessThanOrEqual(2e-9 * best! + 1e-13);
  expectNear(answer.rewardPerHour, truth.reward, 1e-10);
  expect(answer.upperBoundPerHour, what).toBeGreaterThanOrEqual(best! * (1 - (more.solver ? 1e-7 : 1e-11)));
  expect(answer.unrestrictedRewardPerHour, what).toBeGreaterThanOrEqual(best! * (1 - 1e-11));
  expect(answer.changes!.count, what).toBe(book.changes(answer.lists!));
  expect(
    answer.rules.filter(({ kept }) => !kept),
    what,
  ).toEqual([]);
  return true;
}

describe("Runcard's own proof equals enumeration", () => {
  test.each(RULES)('under %s alone', async (rule) => {
    const possible = [];
    for (const seed of seeds(10, 0)) possible.push(await equalsEnumeration(seed, [rule]));
    expect(possible).toContain(true);
  });

  test('under several rules together, some of which conflict', async () => {
    const possible = [];
    for (const seed of seeds(70, 1000)) possible.push(await equalsEnumeration(seed, someRules(seed)));
    expect(new Set(possible).size).toBe(2);
  });

  test('for one book of periods under other rules', async () => {
    for (const seed of seeds(30, 5000))
      await equalsEnumeration(seed, [...new Set([...someRules(seed), 'periods' as const])]);
  });

  test('under every rule at once', async () => {
    for (const seed of seeds(10, 9000)) await equalsEnumeration(seed, [...RULES]);
  });
});

describe.each(['compact', 'paper'] as const)('HiGHS on the %s formulation equals enumeration', (formulation) => {
  const single = RULES.filter((rule) => rule !== 'periods');
  // Seeds that end in 2 or 7 give each unit one busy time, which keeps the paper's model small.
  const quick = (count: number, first: number) =>
    seeds(count, first).map((k) => (formulation === 'paper' ? 5 * k + 2 : k));

  test.each(single)('under %s alone', async (rule) => {
    for (const seed of quick(2, 20)) await equalsEnumeration(seed, [rule], { solver: 'highs', formulation });
  });

  test('under several rules together', async () => {
    for (const seed of quick(12, 300))
      await equalsEnumeration(seed, someRules(seed, single), { solver: 'highs', formulation });
  });
});
