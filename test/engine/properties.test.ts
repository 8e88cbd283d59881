import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { buildProblem } from '@main/planning/build-problem';
import { expectNear, indexed, useJobs } from '../support/jobs';
import { LONG, sized } from '../support/long';
import { allowedLists, bestByEnumeration, denseReward, erlangLoss } from '../support/reference';
import { QUIRKS, tinyScenario, twoUnits } from '../support/scenarios';

const jobs = useJobs();
const forSeeds = (numRuns: number, check: (seed: number) => Promise<void>) =>
  fc.assert(fc.asyncProperty(fc.noShrink(fc.nat(1e6)), check), { seed: 2022, numRuns });

/** Three call types at most, so that every set of lists can be tried. */
function enumerable(scenario: Scenario): Scenario {
  delete scenario.zones[0].callsPerHour.low;
  return scenario;
}

describe.each(QUIRKS)('%s', (quirk) => {
  test('branch and bound equals enumeration, with and without mutual aid', () =>
    forSeeds(sized(4, 8), async (seed) => {
      for (const scenario of [enumerable(tinyScenario(seed, quirk)), tinyScenario(seed, quirk, 2, 2)]) {
        for (const divert of [false, true]) {
          const problem = buildProblem(scenario, divert);
          const result = await jobs.solve(scenario, { divert });
          const best = bestByEnumeration(problem);
          expect(result.status).toBe('optimal');
          expectNear(result.rewardPerHour, best, 1e-9 * best + 1e-13);
          expectNear(denseReward(problem, indexed(scenario, result)), result.rewardPerHour, 1e-10);
          expect(result.upperBoundPerHour).toBeGreaterThanOrEqual(best * (1 - 1e-11));
        }
      }
    }));

  test('closest ≤ PL ≤ U, and PL ≤ PLI ≤ U with mutual aid', () =>
    forSeeds(sized(4, 8), async (seed) => {
      const scenario = tinyScenario(seed, quirk, 4, 2);
      const [plain, aided, free] = await Promise.all(
        [{}, { divert: true }, { policy: 'unrestricted' as const }].map((options) => jobs.solve(scenario, options)),
      );
      const chain = [
        plain.closestRewardPerHour,
        plain.rewardPerHour,
        aided.rewardPerHour,
        aided.unrestrictedRewardPerHour!,
      ];
      chain.slice(1).forEach((value, i) => expect(value).toBeGreaterThanOrEqual(chain[i] * (1 - 1e-9)));
      expect(free).toMatchObject({ status: 'optimal', lists: null });
      expect(free.rewardPerHour).toBeGreaterThanOrEqual(plain.rewardPerHour * (1 - 1e-10));
      expectNear(free.rewardPerHour, plain.unrestrictedRewardPerHour!, 1e-9);
    }));

  test('renaming and reordering zones changes nothing', () =>
    forSeeds(4, async (seed) => {
      const scenario = tinyScenario(seed, quirk, 3, 3);
      const renamed = {
        ...scenario,
        zones: scenario.zones.map((zone) => ({ ...zone, id: `other ${zone.id}` })).reverse(),
      };
      const [a, b] = await Promise.all([scenario, renamed].map((one) => jobs.solve(one, { divert: true })));
      expectNear(b.rewardPerHour, a.rewardPerHour, 2e-9 * a.rewardPerHour);
      expectNear(b.closestRewardPerHour, a.closestRewardPerHour, 1e-10);
      const again = await jobs.evaluate(
        renamed,
        Object.fromEntries(Object.entries(a.lists!).map(([id, lists]) => [`other ${id}`, lists])),
      );
      expectNear(again.rewardPerHour, a.rewardPerHour, 1e-10);
    }));

  // A search by sampling takes seconds however small the fleet.
  const sampled = LONG || ['one unit', 'weight 0', 'max extra'].includes(quirk);
  test.each(sampled ? (['calibrated', 'approximate'] as const) : (['calibrated'] as const))(
    'the %s model keeps the rules, and is within one percent of the truth',
    async (model) => {
      const scenario = tinyScenario(7, quirk, 4, 3);
      const problem = buildProblem(scenario, true);
      const result = await jobs.solve(scenario, { model, divert: true });
      expect(result).toMatchObject({ status: 'estimated', upperBoundPerHour: null, unrestrictedRewardPerHour: null });
      indexed(scenario, result).forEach((list, w) => expect(allowedLists(problem, w)).toContainEqual(list));
      const truth = await jobs.evaluate(scenario, result.lists!);
      expectNear(result.rewardPerHour, truth.rewardPerHour, 0.01 * truth.rewardPerHour);
      expect(truth.rewardPerHour).toBeGreaterThanOrEqual(truth.closestRewardPerHour);
    },
  );
});

test.each(['full', 'constant', 'calibrated'] as const)(
  "equal busy times give Erlang's loss formula in the %s model",
  (model) =>
    forSeeds(6, async (seed) => {
      const scenario = tinyScenario(seed, seed % 3 ? 'plain' : 'overload', 1 + (seed % 7), 2);
      for (const unit of scenario.units) unit.busyMinutes = 45;
      const load =
        0.75 * scenario.zones.reduce((sum, { callsPerHour }) => sum + callsPerHour.high + callsPerHour.low, 0);
      const result = await jobs.solve(scenario, { model, policy: 'closest' });
      expectNear(
        result.priorities.high.lostShare,
        erlangLoss(scenario.units.length, load),
        model === 'calibrated' ? 1e-7 : 1e-10,
      );
    }),
);

describe('no card changes for nothing', () => {
  test('a zone with no calls keeps closest-first, and still has figures', async () => {
    const scenario = tinyScenario(3, 'no calls', 4, 3);
    const [best, closest] = await Promise.all([
      jobs.solve(scenario, { divert: true }),
      jobs.evaluate(scenario, 'closest'),
    ]);
    expect(best.changedLists).toBeGreaterThan(0);
    expect(best.lists!.Z0).toEqual(closest.lists!.Z0);
    expect(best.zones.Z0.high.meanResponseMinutes).toBeGreaterThan(1);
  });

  test.each((['auto', 'calibrated', 'approximate'] as const).slice(0, sized(2, 3)))(
    'units that are all alike stay in order in the %s model',
    async (model) => {
      const scenario = tinyScenario(5, 'plain', 4, 2);
      for (const unit of scenario.units) unit.station = 'S0';
      expect((await jobs.solve(scenario, { model })).changedLists).toBe(0);
    },
  );

  test.each(['auto', 'calibrated', 'approximate'] as const)(
    'with no calls or no reward at all, in the %s model',
    async (model) => {
      const [silent, worthless] = [twoUnits(), twoUnits()];
      silent.zones[0].callsPerHour = {};
      worthless.priorities[0].weight = 0;
      for (const scenario of [silent, worthless])
        expect(await jobs.solve(scenario, { model })).toMatchObject({ rewardPerHour: 0, changedLists: 0 });
    },
  );

  test('maxExtraMinutes 0 is closest-first, and leaves the unrestricted bound alone', async () => {
    const scenario = tinyScenario(4, 'plain', 4, 3);
    const free = await jobs.solve(scenario);
    for (const priority of scenario.priorities) priority.maxExtraMinutes = 0;
    const bound = await jobs.solve(scenario);
    expect(free.changedLists).toBeGreaterThan(0);
    expect(bound).toMatchObject({ status: 'optimal', changedLists: 0 });
    expectNear(bound.unrestrictedRewardPerHour, free.unrestrictedRewardPerHour!, 1e-10);
  });
});

test('busy times a thousand times apart', async () => {
  const scenario = enumerable(tinyScenario(9, 'constant'));
  scenario.units.forEach((unit, j) => (unit.busyMinutes = [1, 30, 1000][j]));
  expectNear((await jobs.solve(scenario)).rewardPerHour, bestByEnumeration(buildProblem(scenario, false)), 1e-8);
});

test('lists that send every call to mutual aid earn nothing', async () => {
  const scenario = twoUnits();
  scenario.priorities[0].mayDivert = true;
  for (const model of ['auto', 'calibrated', 'approximate'] as const) {
    const result = await jobs.evaluate(scenario, { Z: { high: [] } }, model);
    expect(result).toMatchObject({
      rewardPerHour: 0,
      priorities: { high: { lostShare: 1, onTimeShare: 0, meanResponseMinutes: null } },
    });
  }
});
