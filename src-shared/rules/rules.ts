/** The rules in force in a scenario, one by one: to report each, to price it, and to name those that conflict. */
import { percent, plural, quoted } from '../text/format';
import { nameOf, own, type ById } from '../records';
import { tierOf } from '../scenario/eligibility';
import type { Scenario } from '../scenario/schema';

export type RuleKind =
  | 'priorities'
  | 'lastResort'
  | 'locks'
  | 'maxExtraMinutes'
  | 'maxBusyShare'
  | 'minOnTimeShare'
  | 'minGroupOnTimeShare'
  | 'budget'
  | 'maxChanges';

/** Whom a message about rules is for: someone who edits the file, or a planner who never sees it. */
export type Terms = 'file' | 'planner';

export interface Rule {
  /** Where it is set, such as `limits.minOnTimeShare.high`. No two rules share it. */
  id: string;
  kind: RuleKind;
  /** In a planner's words. */
  name: string;
  limit: number | null;
  priority?: string;
  group?: string;
  /** Its index in `budgets`. */
  budget?: number;
}

/** With the decimals that were typed, and no more. */
export function typedPercent(share: number): string {
  return percent(share, 4).replace(/\.?0+%$/, '%');
}

export function rulesOf(scenario: Scenario, maxChanges?: number): Rule[] {
  const { units, priorities, locks = [], limits = {}, budgets = [] } = scenario;
  const rules: Rule[] = [];
  const add = (kind: RuleKind, id: string, name: string, limit: number | null, scope: Partial<Rule> = {}): void =>
    void rules.push({ id, kind, name, limit, ...scope });
  const tiers = new Set(units.flatMap((unit) => priorities.map(({ id }) => tierOf(unit, id))));

  if (tiers.has('barred')) add('priorities', 'units.priorities', 'Units limited to some priorities', null);
  if (tiers.has('lastResort')) add('lastResort', 'units.lastResort', 'Units of last resort go last', null);
  const locked = locks.filter((lock) => lock.first.length > 0).length;
  if (locked > 0) add('locks', 'locks', plural(locked, 'locked list'), null);
  for (const priority of priorities) {
    const { id, maxExtraMinutes: most } = priority;
    if (most === undefined) continue;
    const name = `${nameOf(priority)}: at most ${plural(most, 'extra minute').replace(/^\S+/, String(most))}`;
    add('maxExtraMinutes', `priorities.${id}.maxExtraMinutes`, name, most, { priority: id });
  }
  if (limits.maxBusyShare !== undefined) {
    const name = `No unit busy more than ${typedPercent(limits.maxBusyShare)} of the time`;
    add('maxBusyShare', 'limits.maxBusyShare', name, limits.maxBusyShare);
  }
  const floors = (kind: RuleKind, path: string, place: string, shares?: ById<number>, group?: string): void => {
    for (const priority of priorities) {
      const least = own(shares, priority.id);
      if (least === undefined) continue;
      const name = `${nameOf(priority)}: at least ${typedPercent(least)} on time in ${place}`;
      add(kind, `${path}.${priority.id}`, name, least, { priority: priority.id, ...(group && { group }) });
    }
  };
  floors('minOnTimeShare', 'limits.minOnTimeShare', 'every zone', limits.minOnTimeShare);
  for (const [group, shares] of Object.entries(limits.minGroupOnTimeShare ?? {}))
    floors('minGroupOnTimeShare', `limits.minGroupOnTimeShare[${JSON.stringify(group)}]`, group, shares, group);
  budgets.forEach(({ name, capacity }, budget) =>
    add('budget', `budgets[${budget}]`, `Budget ${name ? quoted(name) : budget + 1}`, capacity, { budget }),
  );
  if (maxChanges !== undefined)
    add('maxChanges', 'maxChanges', `At most ${plural(maxChanges, 'changed list')}`, maxChanges);
  return rules;
}
