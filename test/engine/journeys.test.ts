import { describe, expect, test } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { validateScenario } from '@shared/scenario/validate';
import { closestLists } from '@main/engine/core/lists';
import { UNTIMED } from '@main/engine/core/problem';
import { Lognormal } from '@main/engine/numeric/lognormal';
import type { Call } from '@main/engine/simulate/life/calls';
import { planLife } from '@main/engine/simulate/life/plan';
import { closestFor, type Dispatch } from '@main/engine/simulate/life/service';
import { joinLifeParts, replayLife, simulateLifePart } from '@main/engine/simulate/life/simulate';
import { PARTS, planSimulation } from '@main/engine/simulate/plan';
import { simulatePart } from '@main/engine/simulate/run';
import { mergeTallies } from '@main/engine/simulate/tally';
import { assumptionsFor } from '@main/planning/assumptions';
import { buildProblem } from '@main/planning/build-problem';
import { buildLife, indexPosts, type Life } from '@main/planning/life/build-life';
import { describeLife, lifeGain, timingOf } from '@main/planning/life/figures';
import { describeTally } from '@main/planning/simulation-report';
import { simulateLife } from '../support/life';
import { expectNear } from '../support/jobs';
import { readScenario, regionFile, testWith } from '../support/needs';
import { tinyScenario, twoUnits } from '../support/scenarios';

const CLOSEST: Dispatch = { lists: 'closest' };

function run(life: Life, dispatch: Dispatch, calls: number) {
  return simulateLife({ parts: life.parts, dispatch, plan: planLife(life.parts, { calls, seed: 5, keep: 'zones' }) });
}

function figures(scenario: Scenario, dispatch: Dispatch, calls: number) {
  const life = buildLife({ scenario });
  return describeLife(scenario, life, run(life, dispatch, calls));
}

/** A straight road, driven at a kilometre a minute with no scatter: West at 0, Elm at 4, the hospital at 10, East at 20. */
function road(): Scenario {
  return validateScenario({
    format: 'runcard',
    version: 1,
    coordinates: 'planar',
    travel: { kind: 'distance', speedKmh: 60 },
    turnoutMinutes: 1,
    busyCv: 0,
    travelCv: 0,
    priorities: [
      { id: 'high', weight: 1, targetMinutes: 8, sceneMinutes: 10, transportShare: 1 },
      { id: 'low', weight: 0.1, targetMinutes: 20, sceneMinutes: 10, travelFactor: 2 },
    ],
    stations: [
      { id: 'West', x: 0, y: 0 },
      { id: 'East', x: 20, y: 0 },
    ],
    units: [{ id: 'A', station: 'West' }],
    zones: [{ id: 'Elm', x: 4, y: 0, callsPerHour: { high: 0.5, low: 0.5 } }],
    hospitals: [{ id: 'H', x: 10, y: 0, handoverMinutes: 15 }],
  }).scenario;
}

/** Each call as its minute, unit, wait, turnout, drive and busy time. */
function replay(life: Life, dispatch: Dispatch, calls: [minute: number, priority: number][]) {
  const seen: number[][] = [];
  const given = { minute: calls.map(([at]) => at), zone: calls.map(() => 0), priority: calls.map(([, p]) => p) };
  const watch = (call: Call) =>
    seen.push(
      [call.minute, call.unit, call.waitMinutes, call.turnoutMinutes, call.driveMinutes, call.busyMinutes].map(
        (value) => +value.toFixed(4),
      ),
    );
  replayLife(life.parts[0], dispatch, { calls: given, seed: 1, runs: 1 }, UNTIMED, watch);
  return seen;
}

describe('a journey, checked on paper', () => {
  const twoOnTheRoad = (): Scenario => ({ ...road(), units: [...road().units, { id: 'B', station: 'East' }] });

  test('a unit is sent from its post, from the road and from the hospital door, the most urgent call first', () => {
    // prettier-ignore
    expect(replay(buildLife({ scenario: road() }), CLOSEST, [[0, 0], [40, 0], [41, 1], [42, 0], [200, 1]])).toEqual([
      [0, 0, 0, 1, 4, 36],
      // Four minutes after it cleared, it is 6 km from West.
      [40, 0, 0, 0, 2, 33],
      [42, 0, 31, 0, 6, 37],
      [41, 0, 69, 0, 12, 22],
      [200, 0, 0, 1, 8, 19],
    ]);
  });

  test('a route that follows the straight line gives the same times', () => {
    const life = buildLife({ scenario: road() });
    // The points are Elm, the hospital, West, East, and a waypoint at 7 km.
    life.parts[0].region.journeys!.routes = {
      points: 5,
      next: Int32Array.from([2, 4, 2, 1, 0, 4, 3, 0, 3, 1]),
      minutesLeft: Float32Array.from([4, 10, 0, 20, 7, 16, 10, 20, 0, 13]),
      toZone: Float32Array.from([0, 6, 4, 16, 3]),
    };
    // prettier-ignore
    const drives = [38, 40, 44].map((at) => replay(life, CLOSEST, [[0, 0], [at, 0]])[1][4]);
    expect(drives).toEqual([4, 2, 2]);
  });

  test('cards keep their order wherever units are, and the nearest unit is found by position', () => {
    const life = buildLife({ scenario: twoOnTheRoad() });
    // B clears at Elm at minute 44, and A at the hospital at 36 and is home by 46.
    // prettier-ignore
    const calls: [number, number][] = [[0, 0], [1, 1], [47, 0]];
    expect(replay(life, CLOSEST, calls)[2].slice(1, 5)).toEqual([0, 0, 1, 4]);
    expect(replay(life, { lists: 'nearest' }, calls)[2].slice(1, 5)).toEqual([1, 0, 0, 3]);
  });

  test('a unit that clears covers the first post that is uncovered, and an idle one moves only when asked to', () => {
    const scenario = twoOnTheRoad();
    const life = buildLife({ scenario });
    const posts = indexPosts(scenario, life, ['West', 'East']);
    // prettier-ignore
    const second = (at: number, moveIdle: boolean) => replay(life, { lists: 'nearest', posts, moveIdle }, [[0, 0], [at, 0]])[1];
    expect(second(25, false).slice(1, 5)).toEqual([1, 0, 1, 16]);
    expect(second(25, true).slice(1, 5)).toEqual([1, 0, 1, 4]);
    // B has taken over West, so A goes to East.
    expect(second(100, true)[1]).toBe(1);
    expect(() => indexPosts(scenario, life, ['North'])).toThrow('posts[0] is "North", which is no station');
  });

  test('a slower hospital costs its patients times the delay, and a zone without calls still gets figures', () => {
    const scenario = twoOnTheRoad();
    scenario.zones.push({ id: 'Twin', x: 4, y: 0, callsPerHour: {} });
    const usual = figures(scenario, CLOSEST, 200_000);
    expectNear(usual.hospitalHoursPerYear, 8760 * 0.5 * 0.25, 10);
    expectNear(usual.zones.Twin.high.onTimeShare, usual.zones.Elm.high.onTimeShare!, 0.015);
    expectNear(usual.zones.Twin.low.waitShare, usual.zones.Elm.low.waitShare!, 0.015);
    scenario.hospitals![0].handoverMinutes += 20;
    const slower = figures(scenario, CLOSEST, 200_000);
    expectNear(slower.hospitalHoursPerYear! - usual.hospitalHoursPerYear!, (8760 * 0.5) / 3, 20);
    expect(slower.noUnitFreeShare).toBeGreaterThan(usual.noUnitFreeShare);
  });
});

test('the lognormal cells have the mean, the spread and the tail of their law', () => {
  const law = Lognormal.of(0.5);
  const mean = (of: (x: number) => number) => law.cells.reduce((sum, x) => sum + of(x), 0) / law.cells.length;
  expectNear(
    mean((x) => x),
    1,
    1e-9,
  );
  expectNear(Math.sqrt(mean((x) => (x - 1) ** 2)), 0.5, 1e-3);
  // The median is 1 / √(1 + cv²).
  expectNear(law.within(2, 2 / Math.sqrt(1.25)), 0.5, 1e-3);
  expectNear(
    law.shortfall(3, 4),
    mean((x) => Math.max(0, 4 - 3 * x)),
    1e-12,
  );
});

test("waits follow Erlang's delay formula", () => {
  const scenario = twoUnits();
  const life = buildLife({ scenario });
  life.parts[0].region.busyCv = null;
  const tally = run(life, CLOSEST, 1e6);
  // Two servers at a load of 1: a third of the calls wait, for an hour on average.
  const { high } = describeTally(scenario, timingOf(scenario, life), tally).priorities;
  expectNear(high.waitShare, 1 / 3, 0.004);
  expectNear(high.meanWaitMinutes, 60, 1.5);
  expectNear(describeLife(scenario, life, tally).noUnitFreeShare, 1 / 3, 0.004);
});

test('without journeys it agrees with the fast simulator, under shifts, hourly demand, a last resort and short lists', () => {
  const scenario = tinyScenario(4, 'plain', 6, 3);
  scenario.demandByHour = Array.from({ length: 24 }, (_, hour) => (hour < 6 ? 0.3 : hour === 12 ? 0 : 1.2));
  scenario.callHandlingMinutes = 0.5;
  scenario.units[0].shifts = [{ from: '20:00', to: '06:30' }];
  scenario.units[1].lastResort = ['high'];
  scenario.units[2].priorities = ['high'];
  const problem = buildProblem(scenario, true);
  const life = buildLife({ scenario });
  const lists = closestLists(problem);
  expect(closestFor(life.parts[0]).length).toEqual(lists.length);
  expect(closestFor(life.parts[0]).order).toEqual(lists.order);
  lists.length[1] = 2;
  const all = { queue: true, lognormal: true, scatter: true, weekly: true, shifts: true };
  const plan = planSimulation(problem, assumptionsFor(scenario, all), { calls: 1e6, seed: 1, keep: 'responses' });
  const fast = mergeTallies(Array.from({ length: PARTS }, (_, k) => simulatePart(problem, lists, plan, k, UNTIMED)));
  const [theirs, ours] = [fast, run(life, { lists }, 1e6)].map((t) =>
    describeTally(scenario, timingOf(scenario, life), t),
  );
  expectNear(ours.rewardPerHour, theirs.rewardPerHour, 2 * theirs.rewardHalfWidth);
  expectNear(ours.busyShare.U3, theirs.busyShare.U3, 0.004);
  for (const id of ['high', 'low']) {
    const [a, b] = [ours.priorities[id], theirs.priorities[id]];
    for (const name of ['onTimeShare', 'waitShare', 'lostShare', 'lastResortShare'] as const)
      expectNear(a[name], b[name]!, 0.004);
    expectNear(a.meanResponseMinutes, b.meanResponseMinutes!, 2 * b.halfWidth.meanResponseMinutes!);
  }
});

test('a unit on duty four hours a day earns about a sixth of what a full one does', () => {
  const scenario = tinyScenario(2, 'plain', 6, 3);
  const withUnit = (shifts?: { from: string; to: string }[]) =>
    run(
      buildLife({ scenario: { ...scenario, units: [...scenario.units, { id: 'X', station: 'S0', shifts }] } }),
      CLOSEST,
      600_000,
    );
  const without = run(buildLife({ scenario }), CLOSEST, 600_000);
  const [full, part] = [withUnit(), withUnit([{ from: '10:00', to: '14:00' }])].map((t) => lifeGain(t, without));
  expect(full.verdict).toBe('better');
  expectNear(part.gainPercent / full.gainPercent, 1 / 6, 0.06);
});

test('periods are pooled by their hours, and the parts of a run add up to the whole', () => {
  const day = tinyScenario(2, 'plain', 4, 3);
  const zones = day.zones.map((zone) => ({ ...zone, callsPerHour: { high: zone.callsPerHour.high / 2 } }));
  const night = { ...day, zones, units: day.units.slice(1) };
  const periods = [
    { scenario: day, share: 0.75 },
    { scenario: night, share: 0.25 },
  ];
  const life = buildLife({ scenario: day, periods });
  const [a, b] = [day, night].map((one) => figures(one, CLOSEST, 200_000).rewardPerHour);
  const pooled = describeLife(day, life, run(life, CLOSEST, 200_000));
  expectNear(pooled.rewardPerHour, 0.75 * a + 0.25 * b, 2.5 * pooled.rewardHalfWidth);

  const task = { parts: life.parts, dispatch: CLOSEST, plan: planLife(life.parts, { calls: 20_000, seed: 1 }) };
  const parts = joinLifeParts(Array.from({ length: PARTS }, (_, part) => simulateLifePart({ ...task, part }, UNTIMED)));
  expect(parts[0].types[0] + parts[1].types[0]).toBe(simulateLife(task).types[0]);
});

testWith('shared')('Auckland with journeys gives the figures of a separate simulator', () => {
  const scenario = readScenario(regionFile('auckland-journeys'));
  const table = 'S7 S12 S3 S11 S4 S9 S2 S13 S6 S14 S5 S1 S8 S10 S9 S7'.split(' ');
  const posts = indexPosts(scenario, buildLife({ scenario }), table);
  for (const [dispatch, score, onTime, mean] of [
    [CLOSEST, 4.892, 0.587, 9.19],
    [{ lists: 'nearest' }, 5.179, 0.622, 8.63],
    [{ lists: 'nearest', posts }, 5.322, 0.64, 8.34],
  ] as const) {
    const { rewardPerHour, priorities } = figures(scenario, dispatch, 1e6);
    // The reference is good to about 0.02 in score, and this run to 0.015.
    expectNear(rewardPerHour, score, 0.03);
    expectNear(priorities.high.onTimeShare, onTime, 0.004);
    expectNear(priorities.high.meanResponseMinutes, mean, 0.07);
  }
});
