import { describe, expect, test } from 'vitest';
import type { DeployOptions, DeployPlan } from '@shared/results/deploy';
import { applyCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { validateScenario } from '@shared/scenario/validate';
import { rewardEstimate } from '@main/engine/simulate/intervals';
import { meanCallsPerHour, planLife } from '@main/engine/simulate/life/plan';
import { deploy } from '@main/features/deploy/deploy';
import { levers } from '@main/features/deploy/levers';
import { moveUp } from '@main/features/deploy/move-up';
import { rankSites } from '@main/features/deploy/rank-sites';
import { delayedShifts } from '@main/features/deploy/shifts';
import { buildLife } from '@main/planning/life/build-life';
import { expectNear, useJobs } from '../../support/jobs';
import { simulateLife } from '../../support/life';
import { sized } from '../../support/long';
import { syntheticCity } from '../../support/synthetic-city';
import { valley } from '../../support/valley';

const { context } = useJobs();
const effort = 0.05;
const plan = (scenario: Scenario, options: DeployOptions = {}, caseId?: string) =>
  deploy({ scenario, caseId, options, effort }, context, false);
const bases = ({ units }: Pick<DeployPlan, 'units'>) => units.map(({ station }) => station).sort();
const kept = (base: Scenario, { case: change }: Pick<DeployPlan, 'case'>) =>
  applyCase(validateScenario({ ...base, cases: [...(base.cases ?? []), change] }).scenario, change.id);
const PEAK = Array.from({ length: 24 }, (_, hour) => (hour >= 14 && hour < 22 ? 6 : 1));

function scoreOf(scenario: Scenario) {
  const { parts } = buildLife({ scenario });
  const simulation = { parts, dispatch: { lists: 'closest' as const }, plan: planLife(parts, { calls: 1e5, seed: 5 }) };
  return rewardEstimate(simulateLife(simulation), meanCallsPerHour(parts)).value;
}

describe('where', () => {
  test.each(sized([1, 2], [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]))(
    'the plan is the best of all placements, seed %i',
    async (seed) => {
      const city = syntheticCity(6, 12, 2, seed, 0.12 + 0.02 * (seed % 5));
      const scenario = { ...city, units: city.units.slice(0, 3).map((unit) => ({ ...unit, station: 'S1' })) };
      const ids = scenario.stations.map(({ id }) => id);
      const all = ids.flatMap((a, i) => ids.slice(i).flatMap((b, j) => ids.slice(i + j).map((c) => [a, b, c])));
      const at = (stations: string[]) =>
        scoreOf({ ...scenario, units: scenario.units.map((unit, j) => ({ ...unit, station: stations[j] })) });
      const found = await deploy({ scenario, options: {}, effort: sized(0.2, 1) }, context, false);
      expect(at(bases(found))).toBeGreaterThan(0.997 * Math.max(...all.map(at)));
    },
  );

  test('the steps are in order of worth, add up to the verdict, and are what the case holds', async () => {
    const found = await plan(valley());
    expect(found.steps).toMatchObject([
      { kind: 'move', from: 'West', to: 'East', verdict: 'better' },
      { kind: 'move', from: 'West', to: 'Middle', verdict: 'better' },
      ...found.steps.slice(2),
    ]);
    const total = found.steps.reduce((sum, step) => sum + step.gainPercent, 0);
    expectNear(total, found.realLife.gainPercent, 0.05 * total);
    expect(kept(valley(), found).units).toEqual(found.units);
    expect(found.unitHoursPerWeek).toEqual({ today: 504, plan: 504 });
    expect((await plan(kept(valley(), found))).steps).toEqual([]);
  });

  test('it keeps the number of moves, pins, capacities and floors', async () => {
    const { units, stations } = valley();
    expect(bases(await plan(valley(), { moves: 1 }))).toEqual(['East', 'West', 'West']);
    const pinned = await plan(valley({ units: units.map((unit) => ({ ...unit, pinned: unit.id !== 'B' })) }));
    expect(pinned.case.moveUnits).toEqual({ B: 'East' });
    const full = valley({
      stations: stations.map((station) => ({ ...station, capacity: station.id === 'East' ? 0 : 2 })),
    });
    expect(bases(await plan(full))).not.toContain('East');
    const two = valley({ units: units.slice(1) });
    expect(bases(await plan(two))).not.toContain('West');
    const zones = two.zones.map((zone) => (zone.id === 'Farms' ? { ...zone, group: 'Rural' } : zone));
    expect(bases(await plan({ ...two, zones, limits: { minGroupOnTimeShare: { Rural: { high: 0.3 } } } }))).toContain(
      'West',
    );
  });

  test('a plan for a case, or for periods, is made on top of it', async () => {
    const cases = [
      { id: 'day', demandScale: 1.2 },
      { id: 'night', demandScale: 0.5, withoutUnits: ['C'] },
    ];
    const night = await plan(valley({ cases }), { moves: 1 }, 'night');
    expect(night.case).toMatchObject({ madeFrom: 'night', demandScale: 0.5, withoutUnits: ['C'] });
    expect(bases(kept(valley({ cases }), night))).toEqual(['East', 'West']);
    const book = valley({ cases, periods: cases.map(({ id }) => ({ case: id, hoursPerWeek: 84 })) });
    const found = await plan(book, { moves: 1 });
    expect(found.steps).toMatchObject([{ unit: expect.stringMatching(/A|B/), to: 'East' }]);
    expect(found.unitHoursPerWeek.today).toBe(5 * 84);
    await expect(plan(book, { add: 1, hours: 8 })).rejects.toThrow('periods have no times of day');
  });

  test('a cancel keeps the best so far, which was shown on the way', async () => {
    const cancel = new AbortController();
    const shown: string[] = [];
    const onProgress = ({ deploy: sofar }) => sofar && shown.push(sofar.steps[0].to) === 2 && cancel.abort();
    const found = await deploy({ scenario: valley(), options: {} }, { ...context, signal: cancel.signal, onProgress });
    expect(shown[0]).toBe('East');
    expect(found).toMatchObject({ stopped: 'cancelled', realLife: { verdict: 'better' } });
    expect(bases(found)).toContain('East');
  });
});

describe('when', () => {
  test('an added shift covers the peak, and is costed', async () => {
    const scenario = valley({ demandByHour: PEAK, unitHourCost: 100 });
    const found = await plan(scenario, { add: 1, hours: 8 });
    expect(found.steps).toMatchObject([
      { kind: 'add', unit: 'New', to: 'East', shifts: [{ from: '14:00', to: '22:00' }] },
    ]);
    expect(found).toMatchObject({ unitHoursPerWeek: { today: 504, plan: 560 }, addedCostPerYear: 8 * 365 * 100 });
    expect(kept(scenario, found).units).toEqual(found.units);
  });

  test('its days are the busy ones', async () => {
    const demandByHour = Array.from({ length: 168 }, (_, hour) => (hour >= 120 ? 4 : 1) * PEAK[hour % 24]);
    const { steps } = await plan(valley({ demandByHour }), { add: 1, hours: 8, days: 2 });
    expect(steps[0].shifts).toEqual([{ days: ['sat', 'sun'], from: '14:00', to: '22:00' }]);
  });

  test("today's shift is moved onto the peak, at the same unit-hours", async () => {
    const units = [
      { id: 'A', station: 'Middle' },
      { id: 'B', station: 'East', shifts: [{ from: '05:00', to: '13:00' }] },
    ];
    const scenario = valley({ demandByHour: PEAK, units });
    const found = await plan(scenario, { retime: true });
    expect(found.steps).toMatchObject([
      { kind: 'retime', unit: 'B', shifts: [{ from: expect.stringMatching(/1[45]:00/) }] },
    ]);
    expect(found.unitHoursPerWeek).toEqual({ today: 224, plan: 224 });
    expect(kept(scenario, found).units).toEqual(found.units);
  });

  test('a shift that is moved past midnight changes its day', () => {
    const shifts = [{ days: ['mon' as const, 'sun' as const], from: '22:30', to: '06:00' }];
    expect(delayedShifts(shifts, 3)).toEqual([{ days: ['mon', 'tue'], from: '01:30', to: '09:00' }]);
    expect(delayedShifts([{ days: ['mon'], from: '01:00', to: '01:00' }], -2)).toEqual([
      { days: ['sun'], from: '23:00', to: '23:00' },
    ]);
  });
});

describe('how many', () => {
  test('the fewest units meet the standard, and one fewer does not', async () => {
    const { sizing, units, realLife, ceilings } = await plan(valley(), { standard: { high: 0.85 } });
    const share = (count: number) => sizing!.curve.find((point) => point.units === count)!.onTimeShare.high;
    expect(sizing!.fewestUnits).toBe(units.length);
    expect(realLife.priorities.high.onTimeShare).toBeGreaterThanOrEqual(0.85);
    expect(share(units.length - 1)).toBeLessThan(0.85);
    // Every zone but the pass is a minute from a station, and the pass is 16 minutes from the nearest.
    expectNear(ceilings[0].withinTargetShare, 1.05 / 1.1, 1e-12);
    expect(ceilings[0].zones[0].zone).toBe('Pass');
  });

  test('a fleet that meets it with room adds none, and says how few would do', async () => {
    const units = ['West', 'Middle', 'Middle', 'East', 'East', 'East'].map((station, j) => ({ id: `U${j}`, station }));
    const found = await plan(valley({ units }), { standard: { high: 0.65 } });
    expect(found.units).toEqual(units);
    expect(found.sizing!.fewestUnits).toBeLessThan(5);
  });

  test('a standard above the ceiling is refused with it, unless new sites raise it', async () => {
    await expect(plan(valley(), { standard: { high: 0.97 } })).rejects.toMatchObject({
      kind: 'rules',
      message: expect.stringMatching(/^No fleet can meet 97%.*The ceiling is 95\.\d%.*Pass \(4\d0 a year\)/),
    });
    const found = await plan(valley(), { standard: { high: 0.97 }, sites: 'zones' });
    expect(found.stations.map(({ id }) => id)).toContain('Pass site');
    expect(kept(valley(), found).stations).toEqual(found.stations);
  });
});

test('sites are ranked, and one whose times are estimated says so', async () => {
  const { zones } = valley();
  const row = (x: number) => Object.fromEntries(zones.map((zone) => [zone.id, 1 + Math.abs(zone.x! - x)]));
  const scenario = valley({
    travel: { kind: 'matrix', minutes: { West: row(0), Middle: row(12) } },
    stations: valley().stations.slice(0, 2),
  });
  const { best, sites, relocation, warnings } = await rankSites({ scenario, sites: 'zones', effort }, context);
  expect([best[0].zone, sites.length, relocation?.from, relocation?.to.id]).toEqual(['Town', 6, 'West', 'Town site']);
  expect(warnings).toEqual([expect.stringContaining('are estimated')]);
  const withSite = kept(scenario, best[0]);
  expectNear(100 * (scoreOf(withSite) / scoreOf(scenario) - 1), best[0].gainPercent, 0.05 * best[0].gainPercent);
});

test('a move-up table covers the town first, and counts its idle moves', async () => {
  const [plain, idle] = await Promise.all(
    [false, true].map((moveIdle) => moveUp({ scenario: valley(), moveIdle, effort }, context)),
  );
  expect(plain).toMatchObject({ idleMovesPerShift: 0, realLife: { against: 'nearest', verdict: 'better' } });
  expect([plain.posts.length, plain.posts[0]]).toEqual([3, 'East']);
  expect(idle.idleMovesPerShift).toBeGreaterThan(0.5);
  expect(kept(valley(), idle)).toMatchObject({ dispatch: 'nearest', posts: idle.posts, moveIdle: true });
  const scenario = valley({ priorities: [{ id: 'high', weight: 1, targetMinutes: 8, onTaskMinutes: 30 }] });
  await expect(moveUp({ scenario }, context)).rejects.toThrow('has no sceneMinutes');
});

test('the levers are each set against today, and one that cannot be tried says why', async () => {
  const found = await levers({ scenario: valley({ dispatch: 'nearest' }), moves: 1, effort }, context);
  expect(found.levers.map(({ effect }) => effect?.verdict)).toEqual([
    undefined,
    undefined,
    'better',
    'better',
    'better',
  ]);
  expect(found.levers[1].cost).toBe('You dispatch by position already.');
  const { onTimeCallsPerYear, onTimeShare } = found.levers[4].effect!.priorities.high;
  expectNear(onTimeCallsPerYear, 1.1 * 8760 * (onTimeShare! - found.today.high.onTimeShare!), 1e-6);
});
