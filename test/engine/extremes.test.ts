import { expect, test } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { Random } from '@main/engine/numeric/random';
import { buildProblem } from '@main/planning/build-problem';
import { expectNear, indexed, useJobs } from '../support/jobs';
import { bestByEnumeration, denseReward } from '../support/reference';
import { QUIRKS, tinyScenario } from '../support/scenarios';

const jobs = useJobs();

/** Loads, weights and busy times that are orders of magnitude apart, with many ties and every call free to divert. */
function extremeScenario(seed: number, load: number): Scenario {
  const random = new Random(seed, 1, 0);
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random.uniform() * choices.length)];
  const scenario = tinyScenario(
    seed,
    pick(QUIRKS.filter((quirk) => quirk !== 'overload' && quirk !== 'rare calls')),
    2,
    2,
  );
  const [high, low] = scenario.priorities;
  for (const { callsPerHour } of scenario.zones)
    for (const id in callsPerHour) callsPerHour[id] *= load * pick([1, 1, 1, 0, 1e-4]);
  high.mayDivert = pick([true, false]);
  high.weight = pick([1, 1, 0, 1e-3, 1e4]);
  low.onTaskMinutes = pick([30, 30, 0.5, 2000]);
  if (pick([true, false]))
    for (const place of [...scenario.zones, ...scenario.stations])
      Object.assign(place, { x: 4 * Math.round(place.x! / 4), y: 0 });
  return scenario;
}

test.each([1e-6, 1e-2, 1, 1e2, 1e4])(
  'at %d times the usual load, lists equal enumeration and the bounds meet',
  async (load) => {
    for (let seed = 0; seed < 60; seed++) {
      const scenario = extremeScenario(seed, load);
      const divert = seed % 3 > 0;
      const problem = buildProblem(scenario, divert);
      const best = bestByEnumeration(problem);
      const [lists, free] = await Promise.all([
        jobs.solve(scenario, { divert }),
        jobs.solve(scenario, { divert, policy: 'unrestricted' }),
      ]);
      expect(lists.status).toBe('optimal');
      expectNear(lists.rewardPerHour, best, 1e-9 * best);
      expectNear(denseReward(problem, indexed(scenario, lists)), best, 1e-9 * best);
      expect(free.rewardPerHour).toBeGreaterThanOrEqual(best * (1 - 1e-9));
      expectNear(free.upperBoundPerHour, free.rewardPerHour, 1e-7 * free.rewardPerHour);
    }
  },
);
