// Rules and periods of the kind that an agency would set, for any region.
import type { Scenario } from '@shared/scenario/schema';
import { rulebook } from './enumerate';

/** Two extra minutes for the most urgent calls and five for the rest; and every tenth zone's closest unit locked. */
export function withAgencyRules(region: Scenario, maxBusyShare: number): Scenario {
  const [urgent] = region.priorities;
  const { closest } = rulebook(region, {});
  return {
    ...region,
    priorities: region.priorities.map((priority, p) => ({ ...priority, maxExtraMinutes: p === 0 ? 2 : 5 })),
    locks: region.zones
      .filter((_, z) => z % 10 === 0)
      .map((zone) => ({ zone: zone.id, priority: urgent.id, first: closest(zone, urgent).slice(0, 1) })),
    limits: { maxBusyShare },
  };
}

/** The night has about half the day's calls, and every third unit is off duty. */
export function withDayAndNight(region: Scenario): Scenario {
  const offDuty = region.units.filter((_, j) => j % 3 === 2).map(({ id }) => id);
  return {
    ...region,
    cases: [
      { id: 'day', demandScale: 1.25 },
      { id: 'night', demandScale: 0.65, withoutUnits: offDuty },
    ],
    periods: [
      { case: 'day', hoursPerWeek: 98 },
      { case: 'night', hoursPerWeek: 70 },
    ],
  };
}
