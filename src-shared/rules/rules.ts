/**
 * Every kind of rule: how to list those in force, lift one, and word how lists stand against it. The table is
 * exhaustive, as is that of their checks in `planning/rule-reports.ts`.
 */
import { byId, cell, nameOf, own, type ById } from '../records';
import { eligibleUnits, tierOf, type Tier } from '../scenario/eligibility';
import { fitToFleet } from '../scenario/fit';
import type { Scenario } from '../scenario/schema';
import { fixed, percent, plural, quoted, typedPercent } from '../text/format';
import type { Rule, RuleKind, RuleReport, Terms } from './rule';

type Measured = RuleReport & { value: number };

interface Kind {
  /** `maxChanges` is a setting of the solve, and no field of the scenario. */
  list(scenario: Scenario, maxChanges?: number): Omit<Rule, 'kind'>[];
  /** The same scenario without this one rule. */
  lift(scenario: Scenario, rule: Rule): Scenario;
  /** What its value says, such as `M3 is busy 71.2% of the time`. */
  clause(report: Measured): string;
}

/** Enough decimals to tell the value from its limit. */
function decimals({ value, limit }: Measured, scale: number): number {
  return [1, 2, 3, 4, 5, 6].find((n) => (scale * value).toFixed(n) !== (scale * (limit ?? NaN)).toFixed(n)) ?? 1;
}

function inEveryList({ value, where }: Measured): string {
  return value === 0 ? 'in every list' : `not in ${plural(value, 'list')}, such as that for ${where}`;
}

function onTimeClause(report: Measured): string {
  return `${report.where} has ${percent(report.value, decimals(report, 100))} on time`;
}

function hasTier({ units, priorities }: Scenario, tier: Tier): boolean {
  return units.some((unit) => priorities.some(({ id }) => tierOf(unit, id) === tier));
}

function floors({ priorities }: Scenario, path: string, place: string, shares?: ById<number>): Omit<Rule, 'kind'>[] {
  return priorities.flatMap((priority) => {
    const limit = own(shares, priority.id);
    if (limit === undefined) return [];
    const name = `${nameOf(priority)}: at least ${typedPercent(limit)} on time in ${place}`;
    return { id: `${path}.${priority.id}`, name, limit, priority: priority.id };
  });
}

function omit<T>(record: ById<T> | undefined, id: string | undefined): ById<T> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => key !== id));
}

function withLimits(scenario: Scenario, limits: Scenario['limits']): Scenario {
  return { ...scenario, limits: { ...scenario.limits, ...limits } };
}

/** Today's lists gain the freed units, unless they stop short already; else a whole list would seem to stop short. */
function withEveryUnitEligible(scenario: Scenario): Scenario {
  const { units, zones, priorities, currentLists } = scenario;
  const freed = { ...scenario, units: units.map((unit) => ({ ...unit, priorities: undefined })) };
  const fitted = fitToFleet(freed);
  if (!currentLists) return fitted;
  const whole = fitToFleet({ ...freed, priorities: priorities.map((item) => ({ ...item, mayDivert: false })) });
  return {
    ...fitted,
    currentLists: byId(zones, (zone) =>
      byId(priorities, (priority) => {
        const today = cell(currentLists, zone.id, priority.id) ?? [];
        const wasWhole = eligibleUnits(scenario, priority).every(({ id }) => today.includes(id));
        return cell((wasWhole ? whole : fitted).currentLists, zone.id, priority.id) ?? today;
      }),
    ),
  };
}

const KINDS: Record<RuleKind, Kind> = {
  priorities: {
    list: (scenario) =>
      hasTier(scenario, 'barred')
        ? [{ id: 'units.priorities', name: 'Units limited to some priorities', limit: null }]
        : [],
    lift: withEveryUnitEligible,
    clause: inEveryList,
  },
  lastResort: {
    list: (scenario) =>
      hasTier(scenario, 'lastResort')
        ? [{ id: 'units.lastResort', name: 'Units of last resort go last', limit: null }]
        : [],
    // Such a unit still takes those calls, now in any place.
    lift: (scenario) => ({
      ...scenario,
      units: scenario.units.map(({ lastResort = [], ...unit }) => ({
        ...unit,
        priorities: unit.priorities && [...unit.priorities, ...lastResort],
      })),
    }),
    clause: inEveryList,
  },
  locks: {
    list({ locks = [] }) {
      const locked = locks.filter((lock) => lock.first.length > 0).length;
      return locked > 0 ? [{ id: 'locks', name: plural(locked, 'locked list'), limit: null }] : [];
    },
    lift: (scenario) => ({ ...scenario, locks: undefined }),
    clause: inEveryList,
  },
  maxExtraMinutes: {
    list: ({ priorities }) =>
      priorities.flatMap((priority) => {
        const { id, maxExtraMinutes: limit } = priority;
        if (limit === undefined) return [];
        const name = `${nameOf(priority)}: at most ${limit} extra ${limit === 1 ? 'minute' : 'minutes'}`;
        return { id: `priorities.${id}.maxExtraMinutes`, name, limit, priority: id };
      }),
    lift: (scenario, { priority }) => ({
      ...scenario,
      priorities: scenario.priorities.map((item) =>
        item.id === priority ? { ...item, maxExtraMinutes: undefined } : item,
      ),
    }),
    clause: (report) =>
      report.where
        ? `${fixed(report.value, decimals(report, 1))} extra minutes in the list for ${report.where}`
        : 'no list passes a closer unit',
  },
  maxBusyShare: {
    list: ({ limits: { maxBusyShare: limit } = {} }) =>
      limit === undefined
        ? []
        : [{ id: 'limits.maxBusyShare', name: `No unit busy more than ${typedPercent(limit)} of the time`, limit }],
    lift: (scenario) => withLimits(scenario, { maxBusyShare: undefined }),
    clause: (report) => `${report.where} is busy ${percent(report.value, decimals(report, 100))} of the time`,
  },
  minOnTimeShare: {
    list: (scenario) => floors(scenario, 'limits.minOnTimeShare', 'every zone', scenario.limits?.minOnTimeShare),
    lift: (scenario, { priority }) =>
      withLimits(scenario, { minOnTimeShare: omit(scenario.limits?.minOnTimeShare, priority) }),
    clause: onTimeClause,
  },
  minGroupOnTimeShare: {
    list: (scenario) =>
      Object.entries(scenario.limits?.minGroupOnTimeShare ?? {}).flatMap(([group, shares]) =>
        floors(scenario, `limits.minGroupOnTimeShare[${JSON.stringify(group)}]`, group, shares).map((rule) => ({
          ...rule,
          group,
        })),
      ),
    lift(scenario, { group, priority }) {
      const groups = Object.entries(scenario.limits?.minGroupOnTimeShare ?? {});
      const rest = groups.map(([id, shares]) => [id, id === group ? omit(shares, priority) : shares]);
      return withLimits(scenario, { minGroupOnTimeShare: Object.fromEntries(rest) });
    },
    clause: onTimeClause,
  },
  budget: {
    list: ({ budgets = [] }) =>
      budgets.map(({ name, capacity }, budget) => ({
        id: `budgets[${budget}]`,
        name: `Budget ${name ? quoted(name) : budget + 1}`,
        limit: capacity,
        budget,
      })),
    // It is emptied and not removed, so that the others keep their ids.
    lift: (scenario, { budget }) => ({
      ...scenario,
      budgets: scenario.budgets?.map((item, k) => (k === budget ? { capacity: 0, weights: [] } : item)),
    }),
    clause: ({ value, limit }) => `the lists weigh ${Number(value.toPrecision(10))} against ${limit}`,
  },
  maxChanges: {
    list: (_scenario, limit) =>
      limit === undefined ? [] : [{ id: 'maxChanges', name: `At most ${plural(limit, 'changed list')}`, limit }],
    lift: (scenario) => scenario,
    clause: ({ value }) => `${plural(value, 'list')} changed`,
  },
};

export function rulesOf(scenario: Scenario, maxChanges?: number): Rule[] {
  return (Object.keys(KINDS) as RuleKind[]).flatMap((kind) =>
    KINDS[kind].list(scenario, maxChanges).map(({ id, ...rule }) => ({ id, kind, ...rule })),
  );
}

export function liftRule(scenario: Scenario, rule: Rule): Scenario {
  return KINDS[rule.kind].lift(scenario, rule);
}

export function standingClause(report: RuleReport): string {
  const { value } = report;
  return value === null ? 'it does not apply' : KINDS[report.kind].clause({ ...report, value });
}

/** What follows a rule's name in a message: for someone who edits the file, where it is set. */
export function placeInFile({ id }: Rule, terms: Terms = 'file'): string {
  return terms === 'file' ? ` (${id})` : '';
}
