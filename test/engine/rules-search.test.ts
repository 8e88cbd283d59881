// The models that search without a proof: whatever they return keeps every rule.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Result } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { findObstacle } from '@main/engine/constraints/obstacles';
import { searchEstimated } from '@main/engine/solve/estimated';
import { solveExact } from '@main/engine/solve/exact';
import { UNOBSERVED } from '@main/engine/core/observer';
import { buildBook } from '@main/planning/build-book';
import { nameLists } from '@main/planning/named-lists';
import { resolveSubject } from '@shared/scenario/subject';
import { withAgencyRules, withDayAndNight } from '../support/city-rules';
import { rulebook, type Asked } from '../support/enumerate';
import { expectNear, useJobs } from '../support/jobs';
import { sized } from '../support/long';
import { readScenario, regionFile, testWith } from '../support/needs';
import { ruledScenario, RULES } from '../support/ruled';

const jobs = useJobs();
const EXACTLY = { policy: 'list', gap: 1e-9, persist: false } as const;

/** Seeds that end in 2 give each unit one busy time, so that the hypercube is exact and errs only by its search. */
const cases = fc
  .record({ seed: fc.nat(1e5), rules: fc.subarray([...RULES], { minLength: 1, maxLength: 4 }) })
  .map(({ seed, rules }) => ({ ...ruledScenario(10 * seed + 2, rules, 4, 3), what: `${seed}: ${rules}` }));

const bookOf = (scenario: Scenario, asked: Asked, model?: 'calibrated' | 'approximate') => {
  const subject = resolveSubject({ scenario, periods: asked.periods });
  return { printed: subject.scenario, book: buildBook({ ...asked, ...subject, model }) };
};

describe('on seeded small fleets', () => {
  test('the hypercube searches keep every rule, and come close to the proven best', () => {
    const shortfalls: number[] = [];
    let possible = 0;
    fc.assert(
      fc.property(fc.noShrink(cases), ({ scenario, asked, what }) => {
        const { book, printed } = bookOf(scenario, asked);
        if (findObstacle(book)) return;
        const best = solveExact(book, { ...EXACTLY, gap: 1e-4 }, UNOBSERVED);
        const rules = rulebook(scenario, asked);
        const parts = book.parts.map((part) => ({ ...part, choice: { ...part.choice, method: 'cube' as const } }));
        const bounded = solveExact({ ...book, parts }, EXACTLY, UNOBSERVED);
        const estimated = searchEstimated({ book: bookOf(scenario, asked, 'calibrated').book }, UNOBSERVED);
        for (const lists of [!bounded.broken && bounded.lists, estimated.kept && estimated.lists]) {
          possible += Number(!best.broken);
          if (!lists) continue;
          const named = nameLists(printed, lists);
          const { reward, keepsLimits } = rules.judge(named, 1e-7);
          expect([rules.keepsListRules(named), keepsLimits, Boolean(best.broken)], what).toEqual([true, true, false]);
          expect(reward, what).toBeLessThanOrEqual(best.boundPerHour + 1e-9);
          shortfalls.push(reward > 0 ? 1 - reward / best.score.rewardPerHour : 0);
        }
        if (!best.broken) expect(bounded.boundPerHour, what).toBeGreaterThanOrEqual(best.score.rewardPerHour - 1e-9);
      }),
      { seed: 7, numRuns: 60 },
    );
    expect(shortfalls.length).toBeGreaterThan(0.95 * possible);
    expect(shortfalls.reduce((sum, share) => sum + share) / shortfalls.length).toBeLessThan(0.002);
  });

  test.each(['calibrated', 'approximate'] as const)('a solve in the %s model keeps every rule', async (model) => {
    const mixes = [
      ['priorities', 'last resort', 'locks', 'max extra'],
      ['busy cap', 'group floor', 'locks', 'periods'],
      ['zone floor', 'budgets', 'max changes'],
    ] as const;
    for (const mix of model === 'approximate' ? mixes.slice(sized(2, 0)) : mixes) {
      const { scenario, asked } = [2, 12, 22, 32, 42, 52, 62, 72]
        .map((seed) => ruledScenario(seed, mix, 4, 3))
        .find((one) => !solveExact(bookOf(one.scenario, one.asked).book, EXACTLY, UNOBSERVED).broken)!;
      const result = await jobs.solveAs(scenario, { ...asked, model });
      const rules = rulebook(scenario, asked);
      const truth = rules.judge(result.lists!, model === 'calibrated' ? 1e-7 : 0.003);
      expect(result).toMatchObject({ status: 'estimated', upperBoundPerHour: null });
      expect([rules.keepsListRules(result.lists!), truth.keepsLimits], `${mix}`).toEqual([true, true]);
      expect(result.rules.filter(({ kept }) => !kept)).toEqual([]);
      expectNear(result.rewardPerHour, truth.reward, 0.01 * truth.reward);
    }
  });
});

const busiest = ({ busyShare }: Pick<Result, 'busyShare'>) => Math.max(...Object.values(busyShare));

testWith('shared')('Auckland keeps a workload cap, locks and maxExtraMinutes, in simulation too', async () => {
  const scenario = withAgencyRules(readScenario(regionFile('auckland')), 0.58);
  const result = await jobs.solve(scenario);
  expect(busiest(result.closest)).toBeGreaterThan(0.65);
  expect(busiest(result)).toBeLessThanOrEqual(0.58);
  expect(result.rewardPerHour).toBeGreaterThan(1.008 * result.closestRewardPerHour);
  expect(rulebook(scenario, {}).keepsListRules(result.lists!)).toBe(true);
  expect(busiest(await jobs.simulate(scenario, result.lists!, { calls: 2e6, seed: 11 }))).toBeLessThan(0.586);
});

testWith('shared')("one book for Manhattan's day and night changes no more lists than it may", async () => {
  const scenario = withDayAndNight(readScenario(regionFile('manhattan')));
  const asked = { periods: true, maxChanges: 25, changeDepth: 4 };
  const result = await jobs.solveAs(scenario, asked);
  expect(rulebook(scenario, asked).changes(result.lists!)).toBe(25);
  expect(result.changes).toMatchObject({ count: 25, depth: 4, from: 'closest' });
  expect(result.check).toMatchObject({ beatsClosest: true });
  const [day, night] = result.periods!;
  expectNear(result.rewardPerHour, (98 * day.rewardPerHour + 70 * night.rewardPerHour) / 168, 1e-12);
  expect(Object.keys(night.busyShare)).toHaveLength(8);
});

testWith('shared')('on a large fleet, a cap that cannot be met is proven so or said not to be', async () => {
  const scenario = readScenario(regionFile('manhattan'));
  const failure = (maxBusyShare: number) =>
    jobs.solve({ ...scenario, limits: { maxBusyShare } }).catch((error) => error);
  const mean = Object.values((await jobs.evaluate(scenario, 'closest')).busyShare).reduce((a, b) => a + b) / 12;
  expect(await failure(mean / 2)).toMatchObject({
    kind: 'rules',
    message: expect.stringMatching(/^Proven impossible/),
  });
  expect(await failure(mean - 0.004)).toMatchObject({
    kind: 'rules',
    message: expect.stringMatching(/^None found[^]*limits\.maxBusyShare\): \S+ is busy/),
  });
});
