/** A reason's figures against the measured effect of putting that one list back, in every model. */
import { describe, expect, test } from 'vitest';
import { byId } from '@shared/records';
import type { ChoiceEffect, Reason } from '@shared/results/reasons';
import type { Measures } from '@shared/results/result';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { callsAYear } from '@shared/results/yearly';
import { Chain } from '@main/engine/models/chain/chain';
import { busyClasses, StateSpace } from '@main/engine/models/chain/state-space';
import { Cube } from '@main/engine/models/cube/cube';
import { closestLists, copyLists } from '@main/engine/core/lists';
import { UNTIMED } from '@main/engine/core/problem';
import { allRow, REWARD } from '@main/engine/effects/effect';
import { SimulatedMeter } from '@main/engine/effects/simulated-meter';
import { SolvedMeter } from '@main/engine/effects/solved-meter';
import { scoreLists } from '@main/engine/models/build-model';
import { explainLists, jointEffect } from '@main/features/reasons/reasons';
import { buildProblem } from '@main/planning/build-problem';
import { describeScore } from '@main/planning/measures';
import { indexLists, nameLists } from '@main/planning/named-lists';
import { expectNear, useJobs } from '../../support/jobs';
import { PLAIN_COUNTY, readScenario } from '../../support/needs';
import { tinyScenario, twoUnits } from '../../support/scenarios';
import { syntheticCity } from '../../support/synthetic-city';

const jobs = useJobs();
const explain = (scenario: Scenario, lists: NamedLists, only?: Reason[]) =>
  explainLists({ scenario, lists, against: 'closest', only }, jobs.context);

function undone(lists: NamedLists, closest: NamedLists, { zone, priority }: Reason): NamedLists {
  return { ...lists, [zone]: { ...lists[zone], [priority]: closest[zone][priority] } };
}

/** Within `calls` a year, or that many minutes, and so many of the effect's own half-widths. */
function expectEffect(scenario: Scenario, effect: ChoiceEffect, ours: Measures, theirs: Measures, calls: number) {
  const near = (stated: ChoiceEffect['ownResponseMinutes'], measured: number, tolerance: number) =>
    expectNear(stated?.value, measured, tolerance + 2 * stated!.halfWidth);
  near(effect.rewardPerHour, ours.rewardPerHour - theirs.rewardPerHour, calls / 8760);
  for (const { id } of scenario.priorities) {
    const [a, b, stated] = [ours.priorities[id], theirs.priorities[id], effect.priorities[id]];
    const yearly = callsAYear(scenario, id);
    near(stated.onTimeCallsPerYear, yearly * (a.onTimeShare! - b.onTimeShare!), calls);
    near(stated.lostCallsPerYear, yearly * (a.lostShare! - b.lostShare!), calls);
    near(stated.meanResponseMinutes, a.meanResponseMinutes! - b.meanResponseMinutes!, calls / 1000);
  }
}

async function checkReasons(scenario: Scenario, lists: NamedLists, reasons: Reason[], calls: number) {
  const closest = (await jobs.evaluate(scenario, 'closest')).lists!;
  const ours = await jobs.evaluate(scenario, lists);
  for (const reason of reasons)
    expectEffect(scenario, reason.effect, ours, await jobs.evaluate(scenario, undone(lists, closest, reason)), calls);
}

test('two units, on paper: the far unit first is on time for 2/10 of calls fewer', async () => {
  // Whichever goes first takes 1/2 of the calls and the other 3/10. Only the near one is on time.
  const { method, reasons } = await explain(twoUnits(), { Z: { high: ['B', 'A'] } });
  expect(method).toBe('exact');
  expect(reasons).toMatchObject([{ cause: 'holds', place: 1, sent: 'B', passed: 'A', effect: { finding: 'loss' } }]);
  expectNear(reasons[0].effect.priorities.high.onTimeCallsPerYear?.value, -0.2 * 8760, 1e-3);
  expectNear(reasons[0].effect.ownResponseMinutes?.value, (0.2 * 5) / 0.8, 1e-6);
  expect(reasons[0].text).toContain('about 1,800 fewer high-priority calls a year on time');
});

describe('solved again, a figure is the effect of undoing the list to 0.01 calls a year', () => {
  test.each([
    ['full', 'plain', 2],
    ['full', 'twins', 5],
    ['full', 'max extra', 6],
    ['constant', 'constant', 3],
  ] as const)('%s model, %s', async (model, quirk, seed) => {
    const scenario = tinyScenario(seed, quirk, 4, 3);
    const result = await jobs.solve(scenario, { divert: true });
    const { method, reasons } = await explain(scenario, result.lists!);
    expect([result.model, method, reasons.length]).toEqual([model, 'exact', result.changedLists]);
    expect(reasons.length).toBeGreaterThan(0);
    expect(reasons.map(({ effect }) => effect.finding)).not.toContain('loss');
    await checkReasons(scenario, result.lists!, reasons, 0.01);
  });

  test('calibrated model', async () => {
    const county = readScenario(PLAIN_COUNTY);
    const { lists, model, changedLists } = await jobs.solve(county);
    const { method, reasons } = await explain(county, lists!);
    expect([model, method, reasons.length]).toEqual(['calibrated', 'calibrated', changedLists]);
    await checkReasons(county, lists!, [reasons[0], reasons[20], reasons.at(-1)!], 0.01);

    // The model stands in for busy times that differ by call, so its figure is held to a simulation of those too.
    const [top] = reasons;
    const problem = buildProblem(county, false);
    const other = indexLists(county, problem, undone(lists!, nameLists(county, closestLists(problem)), top));
    const w =
      3 * county.zones.findIndex(({ id }) => id === top.zone) +
      county.priorities.findIndex(({ id }) => id === top.priority);
    const { totals } = new SimulatedMeter(problem, indexLists(county, problem, lists!), 3e6).measure(
      other,
      [w],
      UNTIMED,
    );
    expectNear(top.effect.rewardPerHour.value / totals[allRow(problem) + REWARD], 1, 0.2);
  });
});

describe('simulated, a figure is within twice its half-width of the exact effect', () => {
  test.each([1, 2, 3])('against the full model, seed %i', (seed) => {
    const problem = buildProblem(tinyScenario(seed, 'plain', 4, 3), true);
    const lists = closestLists(problem);
    const other = copyLists(lists);
    other.order.subarray(4, 8).reverse();
    other.length[3] = 1;
    const chain = new Chain(problem, new StateSpace(busyClasses(problem)));
    const exact = new SolvedMeter(chain, lists).measure(other, [1, 3]);
    const { totals, variance } = new SimulatedMeter(problem, lists, 2e6).measure(other, [1, 3], UNTIMED);
    exact.totals.forEach((value, flow) => expectNear(totals[flow], value, 4.1 * Math.sqrt(variance[flow]) + 1e-9));
    // An interval as wide as the effect would let anything pass.
    expect(Math.sqrt(variance[4])).toBeLessThan(0.03 * Math.abs(exact.totals[4]));
  });

  test('in a fleet too large to solve again for each list', async () => {
    const city = syntheticCity(17, 12);
    for (const unit of city.units) unit.busyMinutes = 55;
    const { lists } = await jobs.solve(city, { model: 'approximate' });
    const { method, reasons } = await explain(city, lists!);
    expect(method).toBe('simulated');
    expect(reasons[0].effect.finding).toBe('gain');
    // Each unit has one busy time, so the hypercube is exact.
    const problem = buildProblem(city, false);
    const cube = new Cube(problem, false);
    const exactly = (named: NamedLists) =>
      describeScore(city, problem, scoreLists(cube, indexLists(city, problem, named), 1e-8));
    const [ours, closest] = [exactly(lists!), nameLists(city, closestLists(problem))];
    for (const reason of [reasons[0], reasons[5]])
      expectEffect(city, reason.effect, ours, exactly(undone(lists!, closest, reason)), 0.5);
  });
});

test('all the differences together are the gain over closest-first', async () => {
  const scenario = tinyScenario(2, 'plain', 4, 3);
  const result = await jobs.solve(scenario, { divert: true });
  const { effect } = await jointEffect({ scenario, lists: result.lists!, against: 'closest' }, jobs.context);
  expectEffect(scenario, effect, result, result.closest, 0.01);
});

test('in one book, an effect is the mean of its effects in the periods, by their hours', async () => {
  const scenario: Scenario = {
    ...twoUnits(),
    cases: [{ id: 'day' }, { id: 'night', withoutUnits: ['B'] }],
    periods: [
      { case: 'day', hoursPerWeek: 126 },
      { case: 'night', hoursPerWeek: 42 },
    ],
  };
  const lists = { Z: { high: ['B', 'A'] } };
  const { reasons } = await explainLists({ scenario, periods: true, lists, against: 'closest' }, jobs.context);
  expectNear(reasons[0].effect.priorities.high.onTimeCallsPerYear?.value, 0.75 * -0.2 * 8760, 1e-3);
});

test('the largest few are found without measuring the rest', async () => {
  const scenario = readScenario(PLAIN_COUNTY);
  const few = { ...scenario, zones: scenario.zones.slice(0, 12), currentLists: undefined };
  const closest = (await jobs.evaluate(few, 'closest')).lists!;
  const swapped = ([first, second, ...rest]: string[]) => [second, first, ...rest];
  const lists = byId(few.zones, (zone) => byId(few.priorities, ({ id }) => swapped(closest[zone.id][id])));
  const size = ({ effect }: Reason) => Math.abs(effect.rewardPerHour.value);
  const names = (reasons: Reason[]) => reasons.map(({ zone, priority }) => `${zone} ${priority}`);
  const all = (await explain(few, lists)).reasons.sort((a, b) => size(b) - size(a));
  const { reasons } = await explainLists({ scenario: few, lists, against: 'closest', largest: 8 }, jobs.context);
  expect(reasons).toHaveLength(8);
  expect(names(reasons)).toEqual(expect.arrayContaining(names(all.slice(0, 5))));
});
