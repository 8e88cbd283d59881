/** The rules name things that exist, and make sense together. */
import { MOST_PROBLEMS } from '../errors';
import { listed, quoted } from '../text/format';
import { nameIn, nameOf, own, type ById } from '../records';
import { tierOf } from '../scenario/eligibility';
import { flawAt, type Flaw, type Path } from '../scenario/places';
import type { Scenario, Unit } from '../scenario/schema';
import { targetMinutes } from '../scenario/times';
import type { RuleKind } from './rule';

/** A rule's place in the file, its kind, and what a planner calls it. */
interface Site {
  path: Path;
  kind: RuleKind | 'periods';
  name: string;
}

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

  /** Both complaints continue a sentence that the site begins: in the file's terms, and in a planner's. */
  private flaw({ path, kind, name }: Site, inFile: string, plain: string): void {
    if (this.flaws.length < MOST_PROBLEMS)
      this.flaws.push({ ...flawAt(this.scenario, path, inFile), rule: { kind, text: `${name} ${plain}` } });
  }

  private exists(site: Site, noun: keyof RuleChecks['known'], id: string): boolean {
    const known = this.known[noun];
    if (known.has(id)) return true;
    if (this.flaws.length >= MOST_PROBLEMS) return false;
    const remedy = known.size > 0 ? `use one of ${listed([...known])}` : 'there are none';
    const complaint = `names the ${noun} ${quoted(id)}, which does not exist`;
    this.flaw(site, `${complaint}; ${remedy}.`, `${complaint}. Change it or remove it.`);
    return false;
  }

  private nameIn(collection: 'zones' | 'priorities', id: string): string {
    return nameIn(this.scenario[collection], id);
  }

  checkUnits(): void {
    this.scenario.units.forEach((unit, index) => {
      for (const kind of ['priorities', 'lastResort'] as const) {
        const site = { path: ['units', index, kind], kind, name: `The rule for ${nameOf(unit)}` };
        for (const id of unit[kind] ?? []) this.exists(site, 'priority', id);
      }
    });
  }

  checkLocks(): void {
    const { locks = [] } = this.scenario;
    const longest = new Map<string, number>();
    locks.forEach(({ zone, priority, first }, index) => {
      const calls = this.nameIn('priorities', priority);
      const name = `The lock on the list for ${this.nameIn('zones', zone)}, ${calls}`;
      const at = (field: string): Site => ({ path: ['locks', index, field], kind: 'locks', name });
      this.exists(at('zone'), 'zone', zone);
      const known = this.exists(at('priority'), 'priority', priority);
      first.forEach((id, place) => {
        const unit = this.exists(at('first'), 'unit', id) && this.units.get(id);
        const called = unit ? nameOf(unit) : id;
        if (first.indexOf(id) < place)
          this.flaw(at('first'), `names ${quoted(id)} twice; name each unit once.`, `names ${called} twice.`);
        else if (unit && known && tierOf(unit, priority) === 'barred')
          this.flaw(
            at('first'),
            `names ${quoted(id)}, whose priorities leave out ${quoted(priority)}; change the lock or the unit.`,
            `names ${called}, which may not take ${calls} calls. Change the lock, or what the unit takes.`,
          );
      });
      const list = JSON.stringify([zone, priority]);
      const rival = longest.get(list) ?? index;
      if (locks[rival].first.some((id, place) => place < first.length && first[place] !== id))
        this.flaw(
          at('first'),
          `conflicts with locks[${rival}], which starts the same list with other units; keep one of them.`,
          'is there twice, with other units. Keep one of the two.',
        );
      if (first.length >= locks[rival].first.length) longest.set(list, index);
    });
  }

  private checkFloors(site: Site, floors: ById<number> | undefined, group?: string): void {
    const { zones, priorities, travel } = this.scenario;
    for (const id of Object.keys(floors ?? {})) {
      const priority = this.exists(site, 'priority', id) && priorities.find((item) => item.id === id);
      if (!priority) continue;
      const floor = { ...site, path: [...site.path, id], name: `${site.name} for ${nameOf(priority)} calls` };
      const untargeted = zones.find(
        (zone) =>
          (group === undefined || zone.group === group) &&
          own(zone.callsPerHour, id) &&
          targetMinutes(zone, priority) === undefined,
      );
      if (!travel)
        this.flaw(
          floor,
          'needs travel times, to say what is on time; add travel, or remove it.',
          'needs travel times, to say what is on time. Add them, or remove the floor.',
        );
      else if (untargeted)
        this.flaw(
          floor,
          `needs a target, and zone ${quoted(untargeted.id)} has none; give the priority targetMinutes, or remove it.`,
          `needs a target, and ${nameOf(untargeted)} has none. Give the priority a target, or remove the floor.`,
        );
    }
  }

  checkLimits(): void {
    const { minOnTimeShare, minGroupOnTimeShare = {} } = this.scenario.limits ?? {};
    const everyZone = 'The floor in every zone';
    this.checkFloors({ path: ['limits', 'minOnTimeShare'], kind: 'minOnTimeShare', name: everyZone }, minOnTimeShare);
    for (const [group, floors] of Object.entries(minGroupOnTimeShare)) {
      const kind = 'minGroupOnTimeShare';
      const site: Site = { path: ['limits', kind], kind, name: `The floor in ${group}` };
      if (this.exists(site, 'zone group', group))
        this.checkFloors({ ...site, path: [...site.path, group] }, floors, group);
    }
  }

  checkBudgets(): void {
    this.scenario.budgets?.forEach(({ name, weights }, index) => {
      const site = { kind: 'budget', name: `Budget ${name ? quoted(name) : index + 1}` } as const;
      weights.forEach((weight, k) => {
        for (const noun of ['zone', 'priority', 'unit'] as const)
          this.exists({ ...site, path: ['budgets', index, 'weights', k, noun] }, noun, weight[noun]);
      });
    });
  }

  checkPeriods(): void {
    const { periods = [] } = this.scenario;
    periods.forEach((period, index) =>
      this.exists({ path: ['periods', index, 'case'], kind: 'periods', name: 'A period' }, 'case', period.case),
    );
    if (periods.length > 0 && periods.every((period) => period.hoursPerWeek === 0))
      this.flaw(
        { path: ['periods', 0, 'hoursPerWeek'], kind: 'periods', name: 'Every period' },
        'is 0, as in every period; at least one must have hours.',
        'has 0 hours a week. Give at least one of them some hours.',
      );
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
