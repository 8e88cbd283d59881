/** Edits to the rules. Each gives a new scenario, and leaves no empty field behind in the file. */
import { own, type ById } from '@shared/records';
import { tierOf, type Tier } from '@shared/scenario/eligibility';
import type { Scenario } from '@shared/scenario/schema';

type Limits = NonNullable<Scenario['limits']>;

export function unlessEmpty<T extends object>(value: T): T | undefined {
  return Object.values(value).some((item) => item !== undefined) ? value : undefined;
}

/** Undefined once nothing is left in it. */
export function withEntry<T>(
  record: ById<T> | undefined,
  id: string,
  value: NoInfer<T> | undefined,
): ById<T> | undefined {
  const entries = Object.entries({ ...record, [id]: value });
  return unlessEmpty(Object.fromEntries(entries.filter((entry): entry is [string, T] => entry[1] !== undefined)));
}

export function withTier(scenario: Scenario, unitIds: ReadonlySet<string>, priorityId: string, tier: Tier): Scenario {
  const ids = scenario.priorities.map(({ id }) => id);
  const units = scenario.units.map((unit) => {
    if (!unitIds.has(unit.id)) return unit;
    const tierFor = (id: string): Tier => (id === priorityId ? tier : tierOf(unit, id));
    const allowed = ids.filter((id) => tierFor(id) !== 'barred');
    return {
      ...unit,
      priorities: allowed.length < ids.length ? allowed : undefined,
      lastResort: unlessEmpty(ids.filter((id) => tierFor(id) === 'lastResort')),
    };
  });
  return { ...scenario, units };
}

/** With no units, the list is unlocked. A lock takes the place of a hand edit, which would otherwise hide it. */
export function withLock(scenario: Scenario, zone: string, priority: string, first: string[]): Scenario {
  const { locks = [], byHand } = scenario;
  const others = locks.filter((lock) => lock.zone !== zone || lock.priority !== priority);
  if (first.length === 0) return { ...scenario, locks: unlessEmpty(others) };
  const at = locks.findIndex((lock) => lock.zone === zone && lock.priority === priority);
  others.splice(at < 0 ? others.length : at, 0, { zone, priority, first });
  const edits = withEntry(own(byHand, zone), priority, undefined);
  return { ...scenario, locks: others, byHand: withEntry(byHand, zone, edits) };
}

export function withLimits(scenario: Scenario, limits: Limits): Scenario {
  return { ...scenario, limits: unlessEmpty({ ...scenario.limits, ...limits }) };
}

/** For every zone, or for one group as a whole. */
export function withFloor(scenario: Scenario, priority: string, share: number | undefined, group?: string): Scenario {
  const { minOnTimeShare, minGroupOnTimeShare: groups } = scenario.limits ?? {};
  return withLimits(
    scenario,
    group === undefined
      ? { minOnTimeShare: withEntry(minOnTimeShare, priority, share) }
      : { minGroupOnTimeShare: withEntry(groups, group, withEntry(own(groups, group), priority, share)) },
  );
}

export function moved<T>(items: readonly T[], from: number, to: number): T[] {
  const rest = items.filter((_, k) => k !== from);
  rest.splice(to, 0, items[from]);
  return rest;
}
