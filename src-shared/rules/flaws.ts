/** The rules name things that exist, and make sense together. */
import { MOST_PROBLEMS } from '../errors';
import { listed, quoted } from '../text/format';
import { own, type ById } from '../records';
import { tierOf } from '../scenario/eligibility';
import { flawAt, type Flaw, type Path } from '../scenario/places';
import type { Scenario, Unit } from '../scenario/schema';
import { targetMinutes } from '../scenario/times';

class RuleChecks {
  readonly flaws: Flaw[] = [];
  /** Locks and budgets may name a unit that only a case adds, for the one book of all periods. */
  private readonly units: Map<string, Unit>;
  private readonly known: Record<'unit' | 'zone' | 'priority' | 'case' | 'zone group', Set<string>>;

  constructor(private readonly scenario: Scenario) {
    const { units, zones, priorities, cases = [] } = scenario;
    const ids = (items: { id: string }[]): Set<string> => new Set(items.map(({ id }) => id));
    const all = [...units, ...cases.flatMap(({ addUnits = [] }) => addUnits)];
    this.units = new Map([...all, ...units].map((unit) => [unit.id, unit]));
    this.known = {
      unit: ids(all),
      zone: ids(zones),
      priority: ids(priorities),
      case: ids(cases),
      'zone group': new Set(zones.flatMap((zone) => zone.group ?? [])),
    };
  }

  private flaw(path: Path, complaint: string): void {
    if (this.flaws.length < MOST_PROBLEMS) this.flaws.push(flawAt(this.scenario, path, complaint));
  }

  private exists(path: Path, noun: keyof RuleChecks['known'], id: string): boolean {
    const known = this.known[noun];
    if (known.has(id)) return true;
    if (this.flaws.length >= MOST_PROBLEMS) return false;
    const remedy = known.size > 0 ? `use one of ${listed([...known])}` : 'there are none';
    this.flaw(path, `names the ${noun} ${quoted(id)}, which does not exist; ${remedy}.`);
    return false;
  }

  checkUnits(): void {
    this.scenario.units.forEach((unit, index) => {
      for (const field of ['priorities', 'lastResort'] as const)
        for (const id of unit[field] ?? []) this.exists(['units', index, field], 'priority', id);
    });
  }

  checkLocks(): void {
    const { locks = [] } = this.scenario;
    const longest = new Map<string, number>();
    locks.forEach(({ zone, priority, first }, index) => {
      this.exists(['locks', index, 'zone'], 'zone', zone);
      const known = this.exists(['locks', index, 'priority'], 'priority', priority);
      const path = ['locks', index, 'first'];
      first.forEach((id, place) => {
        const unit = this.exists(path, 'unit', id) && this.units.get(id);
        if (first.indexOf(id) < place) this.flaw(path, `names ${quoted(id)} twice; name each unit once.`);
        else if (unit && known && tierOf(unit, priority) === 'barred')
          this.flaw(
            path,
            `names ${quoted(id)}, whose priorities leave out ${quoted(priority)}; change the lock or the unit.`,
          );
      });
      const list = JSON.stringify([zone, priority]);
      const rival = longest.get(list) ?? index;
      if (locks[rival].first.some((id, place) => place < first.length && first[place] !== id))
        this.flaw(
          path,
          `conflicts with locks[${rival}], which starts the same list with other units; keep one of them.`,
        );
      if (first.length >= locks[rival].first.length) longest.set(list, index);
    });
  }

  private checkFloors(path: Path, floors: ById<number> | undefined, group?: string): void {
    const { zones, priorities, travel } = this.scenario;
    for (const id of Object.keys(floors ?? {})) {
      const priority = this.exists(path, 'priority', id) && priorities.find((item) => item.id === id);
      if (!priority) continue;
      const untargeted = zones.find(
        (zone) =>
          (group === undefined || zone.group === group) &&
          own(zone.callsPerHour, id) &&
          targetMinutes(zone, priority) === undefined,
      );
      if (!travel) this.flaw([...path, id], 'needs travel times, to say what is on time; add travel, or remove it.');
      else if (untargeted)
        this.flaw(
          [...path, id],
          `needs a target, and zone ${quoted(untargeted.id)} has none; give the priority targetMinutes, or remove it.`,
        );
    }
  }

  checkLimits(): void {
    const { minOnTimeShare, minGroupOnTimeShare = {} } = this.scenario.limits ?? {};
    this.checkFloors(['limits', 'minOnTimeShare'], minOnTimeShare);
    for (const [group, floors] of Object.entries(minGroupOnTimeShare)) {
      const path = ['limits', 'minGroupOnTimeShare'];
      if (this.exists(path, 'zone group', group)) this.checkFloors([...path, group], floors, group);
    }
  }

  checkBudgets(): void {
    this.scenario.budgets?.forEach(({ weights }, index) =>
      weights.forEach((weight, k) => {
        for (const noun of ['zone', 'priority', 'unit'] as const)
          this.exists(['budgets', index, 'weights', k, noun], noun, weight[noun]);
      }),
    );
  }

  checkPeriods(): void {
    const { periods = [] } = this.scenario;
    periods.forEach((period, index) => {
      this.exists(['periods', index, 'case'], 'case', period.case);
    });
    if (periods.length > 0 && periods.every((period) => period.hoursPerWeek === 0))
      this.flaw(['periods', 0, 'hoursPerWeek'], 'is 0, as in every period; at least one must have hours.');
  }
}

export function ruleFlaws(scenario: Scenario): Flaw[] {
  const checks = new RuleChecks(scenario);
  checks.checkUnits();
  checks.checkLocks();
  checks.checkLimits();
  checks.checkBudgets();
  checks.checkPeriods();
  return checks.flaws;
}
