/** Which units may take a priority. */
import type { Priority, Scenario, Unit } from './schema';

/** A `lastResort` unit is sent only when every `regular` one is busy, and a `barred` one never. */
export type Tier = 'regular' | 'lastResort' | 'barred';

export function tierOf(unit: Unit, priorityId: string): Tier {
  if (unit.lastResort?.includes(priorityId)) return 'lastResort';
  return !unit.priorities || unit.priorities.includes(priorityId) ? 'regular' : 'barred';
}

/** The units that a full list of this priority names, those of last resort included. A shorter list stops short. */
export function eligibleUnits({ units }: Scenario, priority: Pick<Priority, 'id'>): Unit[] {
  return units.filter((unit) => tierOf(unit, priority.id) !== 'barred');
}

/** The ids that one list must start with: its longest lock, without the units that are not in this fleet. */
export function lockedUnits(scenario: Scenario, zoneId: string, priorityId: string): string[] {
  const fleet = new Set(eligibleUnits(scenario, { id: priorityId }).map((unit) => unit.id));
  return (scenario.locks ?? [])
    .filter((lock) => lock.zone === zoneId && lock.priority === priorityId)
    .map((lock) => lock.first.filter((id) => fleet.has(id)))
    .reduce((longest, first) => (first.length > longest.length ? first : longest), []);
}

/**
 * Locks and budgets may name a unit that only some case of `base` adds. Where the fleet lacks it, a lock skips it and
 * it weighs nothing. Every lock and budget keeps its index.
 */
export function withRulesOfFleet(base: Scenario, scenario: Scenario): Scenario {
  const { units, locks, budgets } = scenario;
  const absent = new Set(base.cases?.flatMap(({ addUnits = [] }) => addUnits.map(({ id }) => id)));
  for (const { id } of units) absent.delete(id);
  const present = (id: string): boolean => !absent.has(id);
  let fitted = scenario;
  if (absent.size > 0 && locks?.some(({ first }) => !first.every(present)))
    fitted = { ...fitted, locks: locks.map((lock) => ({ ...lock, first: lock.first.filter(present) })) };
  if (absent.size > 0 && budgets?.some(({ weights }) => weights.some(({ unit }) => !present(unit))))
    fitted = {
      ...fitted,
      budgets: budgets.map((budget) => ({ ...budget, weights: budget.weights.filter(({ unit }) => present(unit)) })),
    };
  return fitted;
}
