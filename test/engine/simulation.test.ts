import { describe, expect, test } from 'vitest';
import { paperScenario } from '@shared/paper/scenarios';
import type { Scenario } from '@shared/scenario/schema';
import { Random } from '@main/engine/numeric/random';
import { expectNear, useJobs } from '../support/jobs';
import { PLAIN_COUNTY, readScenario } from '../support/needs';
import { erlangDelay, erlangLoss } from '../support/reference';
import { twoUnits } from '../support/scenarios';

const jobs = useJobs();
const alone = useJobs(1);
const threeUnits = readScenario('test/fixtures/three-units.runcard');

/** Twice a 95% interval is four standard errors, which a right simulation all but never exceeds. */
const expectWithin = (value: number | null, halfWidth: number | null, exact: number) =>
  expectNear(value, exact, 2 * halfWidth!);

function alike(units: number, callsPerHour: Record<string, number>): Scenario {
  return {
    ...twoUnits(),
    priorities: Object.keys(callsPerHour).map((id) => ({ id, weight: 1, targetMinutes: 10 })),
    units: Array.from({ length: units }, (_, j) => ({ id: `U${j}`, station: 'N', busyMinutes: 60 })),
    zones: [{ id: 'Z', callsPerHour }],
  };
}

describe('against the exact chain', () => {
  const scenario = paperScenario('R5', 'C2', 9);
  for (const priority of scenario.priorities) priority.targetMinutes = 1;

  test('every measure agrees within its interval, also for lists that stop short', async () => {
    const exact = await jobs.solve(scenario, { divert: true });
    const simulation = await jobs.simulate(scenario, exact.lists!);
    expectWithin(simulation.rewardPerHour, simulation.rewardHalfWidth, exact.rewardPerHour);
    for (const { id } of scenario.units)
      expectWithin(simulation.busyShare[id], simulation.busyShareHalfWidth[id], exact.busyShare[id]);
    for (const name of ['onTimeShare', 'meanResponseMinutes', 'lostShare'] as const) {
      const { H } = simulation.priorities;
      expectWithin(H[name], H.halfWidth[name], exact.priorities.H[name]!);
      expectNear(simulation.zones['2'].L[name], exact.zones['2'].L[name]!, 0.005);
    }
  });

  test('the intervals of the reward and of the gain cover about 95% of the time', async () => {
    const exact = await jobs.solve(scenario);
    const gain = 100 * (exact.rewardPerHour / exact.closestRewardPerHour - 1);
    const runs = await Promise.all(
      Array.from({ length: 400 }, (_, seed) =>
        jobs.simulate(scenario, exact.lists!, { seed, calls: 20_000 }, 'closest'),
      ),
    );
    const covered = [
      runs.filter((run) => Math.abs(run.rewardPerHour - exact.rewardPerHour) <= run.rewardHalfWidth),
      runs.filter((run) => Math.abs(run.gainPercent! - gain) <= run.gainHalfWidth!),
      runs.filter((run) => Math.abs(run.busyShare['1'] - exact.busyShare['1']) <= run.busyShareHalfWidth['1']),
    ];
    // Three standard errors of a share of 400.
    for (const { length } of covered) expectNear(length / 400, 0.95, 0.033);
  });
});

describe('queues', () => {
  test('the printed three-unit queue of Larson and Odoni', async () => {
    const { busyShare, busyShareHalfWidth, waitShare, priorities } = await jobs.simulate(threeUnits, 'closest', {
      queue: true,
      calls: 8e6,
    });
    [0.5574, 0.4734, 0.4693].forEach((share, j) => expectWithin(busyShare[j + 1], busyShareHalfWidth[j + 1], share));
    expectWithin(waitShare, priorities.all.halfWidth.waitShare, 0.23684);
    expect(priorities.all.lostShare).toBe(0);
  });

  test("Erlang's delay formula, and Cobham's waits by priority", async () => {
    const { priorities } = await jobs.simulate(alike(5, { high: 1.5, low: 2 }), 'closest', { queue: true });
    for (const { waitShare, halfWidth } of Object.values(priorities))
      expectWithin(waitShare, halfWidth.waitShare, erlangDelay(5, 3.5));
    expectNear(priorities.high.meanWaitMinutes, 12 / (1 - 0.3), 0.2);
    expectNear(priorities.low.meanWaitMinutes, 12 / ((1 - 0.3) * (1 - 0.7)), 1.2);
  });

  test('the 90th percentile of one unit with a queue', async () => {
    const { priorities } = await jobs.simulate(alike(1, { high: 0.15 }), 'closest', { queue: true });
    expectNear(priorities.high.p90ResponseMinutes, 4 + (60 / 0.85) * Math.log(1.5), 0.5);
  });

  test('lognormal busy times give the wait of Pollaczek and Khinchine, and the same losses', async () => {
    const scenario = { ...alike(1, { high: 0.5 }), busyCv: 0.8 };
    const { high } = (await jobs.simulate(scenario, 'closest', { queue: true, lognormal: true })).priorities;
    expectWithin(high.meanResponseMinutes, high.halfWidth.meanResponseMinutes, 4 + (60 * (1 + 0.8 ** 2)) / 2);
    const lossy = (await jobs.simulate(alike(3, { high: 2 }), 'closest', { lognormal: true })).priorities.high;
    expectWithin(lossy.lostShare, lossy.halfWidth.lostShare, erlangLoss(3, 2));
  });

  test('a queue that grows without end is called out', async () => {
    const { warnings } = await jobs.simulate(alike(2, { high: 3 }), 'closest', { queue: true, calls: 1e5 });
    expect(warnings).toEqual([expect.stringContaining('keeps growing')]);
  });

  test('a list that stops short goes to mutual aid and never waits', async () => {
    const scenario = twoUnits();
    scenario.priorities[0].mayDivert = true;
    const { waitShare, priorities } = await jobs.simulate(
      scenario,
      { Z: { high: ['A'] } },
      { queue: true, calls: 4e5 },
    );
    expect(waitShare).toBe(0);
    expectWithin(priorities.high.lostShare, priorities.high.halfWidth.lostShare, 0.5);
  });
});

describe('real life', () => {
  test('scattered travel keeps its mean, and changes nobody’s workload', async () => {
    const scenario = { ...alike(2, { high: 1 }), turnoutMinutes: 5, travelCv: 0.5 };
    const [fixed, scattered] = await Promise.all(
      [false, true].map((scatter) => jobs.simulate(scenario, 'closest', { scatter, calls: 1e6 })),
    );
    const { high } = scattered.priorities;
    expect(scattered.busyShare).toEqual(fixed.busyShare);
    expect(fixed.priorities.high.p90ResponseMinutes).toBe(9);
    expectWithin(high.meanResponseMinutes, high.halfWidth.meanResponseMinutes, 9);
    // The 90th percentile of a lognormal with mean 4 and a coefficient of variation of 0.5 is 6.55.
    expect(high.p90ResponseMinutes).toBe(11.6);
  });

  test('demand by the hour keeps the mean rate, and loses more calls in its peaks', async () => {
    const scenario = {
      ...alike(2, { high: 600 }),
      demandByHour: Array.from({ length: 168 }, (_, hour) => (hour < 84 ? 3 : 0)),
    };
    for (const unit of scenario.units) unit.busyMinutes = 0.1;
    const { calls, priorities } = await jobs.simulate(scenario, 'closest', { weekly: true, calls: 3e6 });
    expectNear(calls, 32 * 168 * 600, 8000);
    expectWithin(priorities.high.lostShare, priorities.high.halfWidth.lostShare, erlangLoss(2, 2));
  });

  test('a unit off duty is skipped, through midnight and the end of the week', async () => {
    const scenario = alike(1, { high: 30 });
    scenario.units[0] = {
      ...scenario.units[0],
      busyMinutes: 0.01,
      shifts: [{ days: ['sat', 'sun'], from: '19:30', to: '07:30' }],
    };
    const { high } = (await jobs.simulate(scenario, 'closest', { shifts: true, calls: 2e6 })).priorities;
    expectWithin(high.lostShare, high.halfWidth.lostShare, 1 - 24 / 168 / 1.005);
  });

  test('calls wait for the next shift', async () => {
    const scenario = alike(1, { high: 0.1 });
    scenario.units[0] = { ...scenario.units[0], busyMinutes: 0.01, shifts: [{ from: '06:00', to: '18:00' }] };
    const { waitShare, priorities } = await jobs.simulate(scenario, 'closest', {
      shifts: true,
      queue: true,
      calls: 4e5,
    });
    expectNear(waitShare, 0.5, 0.004);
    expectNear(priorities.high.meanWaitMinutes, 360, 2);
  });

  test('what the scenario has no figures for is refused', async () => {
    await expect(jobs.simulate(twoUnits(), 'closest', { weekly: true })).rejects.toThrow(/no demandByHour/);
    await expect(jobs.simulate(twoUnits(), 'closest', { shifts: true })).rejects.toThrow(/no unit has shifts/);
  });
});

test('a seed gives the same result on any number of threads, and another seed does not', async () => {
  const county = readScenario(PLAIN_COUNTY);
  const options = { calls: 2e5, queue: true, lognormal: true, scatter: true, weekly: true, shifts: true };
  const [a, b, c] = await Promise.all([
    jobs.simulate(county, 'closest', options),
    alone.simulate(county, 'closest', options),
    jobs.simulate(county, 'closest', { ...options, seed: 2 }),
  ]);
  expect({ ...a, seconds: 0 }).toEqual({ ...b, seconds: 0 });
  expect(c.rewardPerHour).not.toBe(a.rewardPerHour);
});

test('the verdict says plainly whether a gain survives, with its cost', async () => {
  const scenario = paperScenario('R5', 'C2', 9);
  const lists = (await jobs.solve(scenario)).lists!;
  const options = { calls: 5e5 };
  expect((await jobs.simulate(scenario, lists, options, 'closest')).verdict!.sentence).toMatch(
    /^The gain survives.*\+3\.\d\d%.*Low calls wait 0\.5 minutes longer/,
  );
  expect((await jobs.simulate(scenario, 'closest', options, lists)).verdict!.sentence).toMatch(
    /^The gain does not survive/,
  );
  expect(await jobs.simulate(scenario, lists, options, lists)).toMatchObject({
    gainPercent: 0,
    gainHalfWidth: 0,
    verdict: { outcome: 'noise' },
  });
});

test('exponential draws follow their law into the tail', () => {
  const draws = new Float64Array(4e6);
  new Random(1, 0, 0).fillExponential(draws);
  for (const x of [0.01, 0.1, 0.5, 1, 2, 4, 7, 9]) {
    const share = Math.exp(-x);
    expectNear(
      draws.filter((draw) => draw > x).length / draws.length,
      share,
      4 * Math.sqrt((share * (1 - share)) / draws.length),
    );
  }
});
