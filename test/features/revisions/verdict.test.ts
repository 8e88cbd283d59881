import { expect, test } from 'vitest';
import type { ChangeRequest } from '@shared/cards/changes';
import { removeIds } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { weighChanges } from '@main/features/revisions/verdict';
import { evaluate } from '@main/features/solve/solve';
import { expectNear, useJobs } from '../../support/jobs';
import { twoUnits } from '../../support/scenarios';
import { adopted, listsWith, town } from '../../support/revisions';
import { syntheticCity } from '../../support/synthetic-city';

const jobs = useJobs();
const [NEAR, FAR] = [{ Z: { high: ['A', 'B'] } }, { Z: { high: ['B', 'A'] } }];
const weigh = async (scenario: Scenario, to: ChangeRequest['to'], more = {}) =>
  (await weighChanges({ scenario, to, depth: 8, ...more }, jobs.context))!;

/** The far unit is a little further, and earns a little less. */
function nearTie(): Scenario {
  return { ...twoUnits(), travel: { kind: 'matrix', minutes: { N: { Z: 7 }, F: { Z: 7.01 } } } };
}

test('a clear gain is worthwhile, its reverse is a loss, and the same lists are no change', async () => {
  const scenario = adopted({ ...twoUnits(), mutualAid: [{ id: 'birch', responseMinutes: 20 }] }, FAR);
  const verdict = await weigh(scenario, NEAR);
  expect(verdict).toMatchObject({ outcome: 'gain', worthwhile: true, exact: true, simulationNoisePercent: 0 });
  expectNear(verdict.gainPercent, 100 * (0.575 / 0.425 - 1), 1e-7);
  expectNear(verdict.after!.mutualAid!.birch.callsPerYear, 8760 / 5, 1e-6);
  expect(await weigh(adopted(twoUnits(), NEAR), FAR)).toMatchObject({ outcome: 'loss', worthwhile: false });
  expect(await weigh(scenario, FAR)).toMatchObject({ outcome: 'same', headline: 'No change is worthwhile' });
});

test('the noise is the scatter of the gain from one simulated year to the next', async () => {
  const scenario = adopted(town());
  const lists = listsWith(scenario, { N: { low: ['B', 'A1', 'A2'] } });
  const gains: number[] = [];
  for (let seed = 100; seed < 300; seed++)
    gains.push((await jobs.simulate(scenario, lists, { calls: Math.round(2.3 * 8760), seed }, 'current')).gainPercent!);
  const { gainPercent, noisePercent } = await weigh(scenario, lists);
  const scatter = Math.sqrt(gains.reduce((sum, gain) => sum + (gain - gainPercent) ** 2, 0) / gains.length);
  // Each side is itself an estimate, good to about 6%.
  expectNear(noisePercent / (1.96 * scatter), 1, 0.2);
});

test('a true gain below the noise is not worthwhile', async () => {
  const scenario = town();
  const best = (await jobs.solve(scenario)).lists!;
  for (const zone of scenario.zones)
    zone.callsPerHour = { high: zone.callsPerHour.high / 100, low: zone.callsPerHour.low / 100 };
  const worse = { ...best, N: { ...best.N, high: ['A1', 'B', 'A2'] } };
  const verdict = await weigh(adopted(scenario, worse), best);
  expect(verdict.gainPercent).toBeGreaterThan(0);
  expect(verdict).toMatchObject({ outcome: 'noise', worthwhile: false, headline: 'No change is worthwhile' });
  expect(verdict.sentence).toMatch(/within the noise of ±\d.*The cost/);
});

test('a rule that the lists in force break makes a change needed', async () => {
  const scenario = { ...adopted(nearTie(), NEAR), locks: [{ zone: 'Z', priority: 'high', first: ['B'] }] };
  expect(await weigh(scenario, FAR)).toMatchObject({ worthwhile: true, mends: ['1 locked list'] });
});

test('one book is weighed over its periods, by their hours', async () => {
  const base: Scenario = {
    ...twoUnits(),
    cases: [{ id: 'day' }, { id: 'night', withoutUnits: ['B'] }],
    periods: [
      { case: 'day', hoursPerWeek: 126 },
      { case: 'night', hoursPerWeek: 42 },
    ],
  };
  const { before, after } = await weigh(adopted(base, FAR, { periods: true }), NEAR, { periods: true });
  expectNear(before!.rewardPerHour, 0.75 * 0.425 + 0.25 * 0.5, 1e-9);
  expectNear(after!.rewardPerHour, 0.75 * 0.575 + 0.25 * 0.5, 1e-9);
  expectNear(after!.priorities.high.lostShare, 0.75 * 0.2 + 0.25 * 0.5, 1e-9);
});

test('a large fleet is weighed by simulation, and a region without calls not at all', async () => {
  const city = syntheticCity(30, 20);
  const lists = listsWith(city);
  for (const row of Object.values(lists)) row.high = row.high.toReversed();
  const verdict = await weigh(city, lists);
  expect(verdict).toMatchObject({ outcome: 'loss', exact: false });
  expect(verdict.simulationNoisePercent).toBeGreaterThan(0);
  const shown = await evaluate({ scenario: city, lists }, jobs.context);
  expectNear(verdict.gainPercent, 100 * (shown.rewardPerHour / shown.closestRewardPerHour - 1), 1e-9);
  expect(await weigh({ ...twoUnits(), zones: [{ id: 'Z', callsPerHour: {} }] }, FAR)).toBeNull();
});

test('cards that name a unit which has gone need replacing, whatever the score', async () => {
  const scenario = removeIds(adopted(town()), 'units', ['A2']);
  const verdict = await weigh(scenario, listsWith(scenario));
  expect(verdict).toMatchObject({ outcome: 'same', headline: 'No change of order is worthwhile' });
  expect(verdict.sentence).toContain('its cards need replacing');
  const { changes } = await jobs.runner.run('compareCards', { scenario, to: listsWith(scenario), depth: 8 });
  expect(changes[0].lists[0].reason).toBe('No longer in the fleet: A2.');
});
