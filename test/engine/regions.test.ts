import { describe, expect, test } from 'vitest';
import { gainPercent } from '@shared/text/format';
import type { Progress } from '@shared/results/result';
import { Estimator } from '@main/features/solve/estimator';
import { closestLists } from '@main/engine/core/lists';
import { buildBook } from '@main/planning/build-book';
import { buildProblem } from '@main/planning/build-problem';
import { expectNear, indexed, useJobs } from '../support/jobs';
import { sized } from '../support/long';
import { PLAIN_COUNTY, readScenario, regionFile, testWith } from '../support/needs';
import { syntheticCity } from '../support/synthetic-city';

const jobs = useJobs();
const alone = useJobs(1);
const UNHURRIED = { timeLimitSeconds: 280 };

describe('real regions', () => {
  const regions = [
    ['manhattan', 'calibrated', 4.476, 1.0],
    ['auckland', 'calibrated', 4.276, 2.3],
    ['austin', 'approximate', 5.704, 3.9],
  ] as const;
  for (const [name, model, closest, gain] of regions.slice(0, sized(2, 3))) {
    testWith('shared')(`${name} gains at least ${gain}% by simulation`, async () => {
      const scenario = readScenario(regionFile(name));
      const result = await jobs.solve(scenario, UNHURRIED);
      expect(result).toMatchObject({ model, status: 'estimated', stopped: null, check: { beatsClosest: true } });
      const simulation = await jobs.simulate(scenario, result.lists!, { calls: sized(4e6, 16e6) }, 'closest');
      expect(simulation.gainPercent).toBeGreaterThanOrEqual(gain);
      expectNear(simulation.against!.rewardPerHour, closest, 0.01);
      expectNear(result.rewardPerHour, simulation.rewardPerHour, 0.01 * simulation.rewardPerHour);
      expectNear((await jobs.evaluate(scenario, result.lists!)).rewardPerHour, result.rewardPerHour, 1e-9);
    });
  }

  for (const name of sized([], ['manhattan', 'auckland'])) {
    testWith('shared')(`the approximate model earns 90% of the calibrated gain on ${name}`, async () => {
      const scenario = readScenario(regionFile(name));
      const [calibrated, approximate] = await Promise.all([
        jobs.solve(scenario, UNHURRIED),
        jobs.solve(scenario, { ...UNHURRIED, model: 'approximate' }),
      ]);
      const [ours, theirs] = await Promise.all(
        [approximate, calibrated].map(({ lists }) => jobs.simulate(scenario, lists!, { calls: 20e6 }, 'closest')),
      );
      expect(ours.gainPercent).toBeGreaterThan(0.9 * theirs.gainPercent!);
    });
  }

  testWith('shared')('Manhattan with one busy time is exact in the constant model', async () => {
    const scenario = readScenario(regionFile('manhattan'));
    for (const unit of scenario.units) unit.busyMinutes = 25;
    const result = await jobs.solve(scenario);
    expect(result).toMatchObject({ model: 'constant', status: 'bounded' });
    expectNear(result.closestRewardPerHour, 4.553678801, 1e-8);
    expectNear(result.unrestrictedRewardPerHour, 4.705935589, 1e-8);
    expect(result.rewardPerHour).toBeGreaterThanOrEqual(4.644645);
    expect(result.upperBoundPerHour).toBeGreaterThan(result.rewardPerHour);
  });
});

describe('a solve', () => {
  const county = readScenario(PLAIN_COUNTY);

  test('gives the same lists every time, on any number of threads', async () => {
    for (const scenario of sized([county], [county, syntheticCity(22, 30)])) {
      const [a, b] = await Promise.all([jobs.solve(scenario, UNHURRIED), alone.solve(scenario, UNHURRIED)]);
      expect({ ...a, seconds: 0 }).toEqual({ ...b, seconds: 0 });
    }
  });

  test('keeps maxExtraMinutes in a large fleet, with the same lists on any number of threads', async () => {
    const scenario = syntheticCity(24, sized(12, 40), 2, 3);
    scenario.priorities.forEach((priority, p) => (priority.maxExtraMinutes = [2, 5][p]));
    const [result, single] = await Promise.all(
      [jobs, alone].map(({ solve }) => solve(scenario, { ...UNHURRIED, divert: true })),
    );
    expect(single.lists).toEqual(result.lists);
    const { responseMinutes, maxExtraMinutes, units } = buildProblem(scenario, true);
    expect(result.changedLists).toBeGreaterThan(0);
    indexed(scenario, result).forEach((list, w) => {
      const response = (j: number) => responseMinutes[w * units + j];
      list.forEach((j, k) => {
        const passedOver = [...Array(units).keys()].filter((other) => !list.slice(0, k).includes(other));
        expect(response(j) - Math.min(...passedOver.map(response))).toBeLessThanOrEqual(maxExtraMinutes[w] + 1e-9);
      });
    });
  });

  test('shows a first answer, and keeps its best when cancelled', async () => {
    const controller = new AbortController();
    const seen: Progress[] = [];
    const onProgress = (progress: Progress) => seen.push(progress) && progress.result && controller.abort();
    const result = await jobs.solve(syntheticCity(40, 150), UNHURRIED, { signal: controller.signal, onProgress });
    expect(seen.find((progress) => progress.result)!.result).toMatchObject({
      stopped: 'searching',
      status: 'estimated',
    });
    expect(result).toMatchObject({ stopped: 'cancelled', check: { beatsClosest: true } });
    expect(gainPercent(result.rewardPerHour, result.closestRewardPerHour)).toBeGreaterThan(1);
  });

  test('that runs out of time says so, and its bounds are still true', async () => {
    const scenario = syntheticCity(5, 3);
    const [hurried, finished] = [
      await jobs.solve(scenario, { timeLimitSeconds: 1e-6 }),
      await jobs.solve(scenario, UNHURRIED),
    ];
    expect(hurried).toMatchObject({ status: 'bounded', stopped: 'time-limit' });
    expect(finished.status).toBe('optimal');
    expect(hurried.rewardPerHour).toBeLessThanOrEqual(finished.rewardPerHour);
    expect(hurried.upperBoundPerHour).toBeGreaterThanOrEqual(finished.rewardPerHour);
  });

  test('to a wide gap is optimal only to that gap, and shows it', async () => {
    const result = await jobs.solve(syntheticCity(5, 3), { gap: 0.05 });
    expect(result.status).toBe('optimal');
    expect(result.gap).toBeGreaterThan(1e-6);
    expect(result.gap).toBeLessThanOrEqual(0.05);
  });

  test('from a warm start fits the old lists to the edited scenario', async () => {
    const { lists } = await jobs.solve(county, { divert: true });
    const edited = {
      ...county,
      units: [...county.units.slice(1), { id: 'New', station: 'S3' }],
      zones: county.zones.slice(2),
    };
    const [warm, cold] = [await jobs.solve(edited, { start: lists! }), await jobs.solve(edited)];
    expect((await jobs.evaluate(edited, warm.lists!)).warnings).toEqual(warm.warnings);
    expectNear(warm.rewardPerHour, cold.rewardPerHour, 1e-3 * cold.rewardPerHour);
  });

  test('returns closest-first when the lists found do not beat it', async () => {
    const book = buildBook({ scenario: county, periods: null, model: 'calibrated' });
    const closest = closestLists(book.problem);
    const farthestFirst = { ...closest, order: closest.order.slice().reverse() };
    const findings = await new Estimator(book, jobs.context).judge(farthestFirst, undefined);
    expect(findings.lists).toEqual(closest);
    expect(findings.check).toMatchObject({ beatsClosest: false });
  });

  test("scores today's cards beside the new ones", async () => {
    const { lists, rewardPerHour } = await jobs.solve(county, { divert: true });
    const result = await jobs.solve({ ...county, currentLists: lists! });
    expectNear(result.current!.rewardPerHour, rewardPerHour, 1e-9);
  });

  test.each([
    [{ model: 'full' }, /full model of 40 units has about 10\^\d+ states.*too large/],
    [{ model: 'calibrated' }, /calibrated model of 40 units.*too large for 2 GB/],
    [{ model: 'constant' }, /needs one busy time for each unit/],
    [{ policy: 'unrestricted' }, /unrestricted policy needs an exact model/],
    [{ solver: 'highs', model: 'approximate' }, /HiGHS needs an exact model/],
  ] as const)('refuses %j for a large fleet', async (options, message) => {
    await expect(jobs.solve(syntheticCity(40, 50), options)).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringMatching(message),
    });
  });
});
