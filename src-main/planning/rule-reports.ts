/** How lists stand against each rule, in a planner's words. */
import { plural, quoted } from '@shared/text/format';
import { nameOf } from '@shared/records';
import type { Changes, RuleReport } from '@shared/results/result';
import type { Rule, RuleKind, Standing, Terms } from '@shared/rules/rule';
import { placeInFile, rulesOf, standingClause } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import { TIE_MINUTES } from '@shared/scenario/times';
import { partScores, type Book } from '@main/engine/constraints/book';
import { fits, spent } from '@main/engine/constraints/budgets';
import { isCap, LIMIT_TOLERANCE, limitExcess, limitValue, type Limit } from '@main/engine/constraints/limits';
import { countChanged, differs, plainLists, type Lists } from '@main/engine/core/lists';
import { extraMinutes, keepsTiers, placesAsLocked } from '@main/engine/core/order-rules';
import type { Problem } from '@main/engine/core/problem';
import type { Score } from '@main/engine/core/score';
import { spansOf } from '@shared/scenario/spans';
import type { Resolved } from '@shared/scenario/subject';

const NEAR_SHARE = 0.005;
const NEAR_MINUTES = 0.5;

const MOOT: Standing = { value: null, where: null, kept: true, binding: null };

/** `Harbour, Urgent` */
export function listName({ zones, priorities }: Scenario, w: number): string {
  return `${nameOf(zones[Math.floor(w / priorities.length)])}, ${nameOf(priorities[w % priorities.length])}`;
}

/** The unit, zone or group that a limit is on, and its period. */
export function limitPlace(subject: Resolved, limit: Limit): string {
  const { scenario } = spansOf(subject)[limit.part];
  const zone = scenario.zones[Math.floor(limit.types[0] / scenario.priorities.length)];
  const group = rulesOf(scenario).find(({ id }) => id === limit.rule)?.group;
  const place = isCap(limit) ? nameOf(scenario.units[limit.unit]) : (group ?? nameOf(zone));
  return subject.periods ? `${place} (${subject.periods[limit.part].name})` : place;
}

/** The book's rules, and the limits that only a period sets. */
export function rulesIn(subject: Resolved, maxChanges?: number): Rule[] {
  const rules = rulesOf(subject.scenario, maxChanges);
  for (const rule of subject.periods?.flatMap((period) => rulesOf(period.scenario)) ?? [])
    if (!rules.some(({ id }) => id === rule.id)) rules.push(rule);
  return rules;
}

/** Lists, and as much as is known of them. A check says nothing if what it needs is missing. */
interface Checked extends Pick<Book, 'problem'>, Partial<Pick<Book, 'budgets' | 'changes'>> {
  scenario: Scenario;
  lists: Lists | null;
  /** How the worst place stands against a limit on workload or on being on time. */
  limit?(rule: Rule): RuleReport | undefined;
}

type Check = (checked: Checked, rule: Rule) => Standing | RuleReport | null | undefined;

function inEveryList(keeps: (problem: Problem, lists: Lists, w: number) => boolean): Check {
  return ({ scenario, problem, lists }) => {
    if (!lists) return null;
    const broken = [...problem.callsPerHour.keys()].filter((w) => !keeps(problem, lists, w));
    const where = broken.length > 0 ? listName(scenario, broken[0]) : null;
    return { value: broken.length, where, kept: broken.length === 0, binding: null };
  };
}

const byLimit: Check = ({ limit }, rule) => limit?.(rule);

const CHECKS: Record<RuleKind, Check> = {
  // Lists that name a unit which may not take the call are refused when they are read.
  priorities: inEveryList(() => true),
  lastResort: inEveryList((problem, lists, w) => keepsTiers(problem, lists, w, placesAsLocked(problem, lists, w))),
  locks: inEveryList((problem, lists, w) => placesAsLocked(problem, lists, w) === problem.locked[w]),
  maxExtraMinutes({ scenario, problem, lists }, { priority, limit }) {
    if (!lists || limit === null) return null;
    let [value, worst] = [0, -1];
    for (
      let w = scenario.priorities.findIndex(({ id }) => id === priority);
      w < problem.types;
      w += problem.priorities
    ) {
      const extra = extraMinutes(problem, lists, w, placesAsLocked(problem, lists, w));
      if (extra > value + TIE_MINUTES) [value, worst] = [extra, w];
    }
    const where = worst < 0 ? null : listName(scenario, worst);
    return { value, where, kept: value <= limit + TIE_MINUTES, binding: value >= limit - NEAR_MINUTES };
  },
  maxBusyShare: byLimit,
  minOnTimeShare: byLimit,
  minGroupOnTimeShare: byLimit,
  budget({ problem, budgets, lists }, rule) {
    const budget = budgets?.find((candidate) => candidate.rule === rule.id);
    if (!budget || !lists) return null;
    const value = spent(problem.units, budget, lists);
    const weights = [...budget.weights.values()].flat();
    const lightest = weights.reduce((least, { weight }) => Math.min(least, Math.abs(weight)), Infinity);
    const binding = weights.length > 0 && !fits(budget, value + lightest);
    return { value, where: null, kept: fits(budget, value), binding };
  },
  maxChanges({ problem, changes, lists }) {
    if (!changes || !lists) return null;
    const value = countChanged(problem, lists, changes.from, changes.depth);
    return { value, where: null, kept: value <= changes.most, binding: value >= changes.most };
  },
};

function report(checked: Checked, rule: Rule): RuleReport {
  return { ...rule, ...(CHECKS[rule.kind](checked, rule) ?? MOOT) };
}

/** The unrestricted policy has no lists, so only the limits say anything of it. */
export function reportRules(subject: Resolved, book: Book, lists: Lists | null, score: Score): RuleReport[] {
  const scores = partScores(score);
  const excess = limitExcess(book, scores);
  const worstLimit = (rule: Rule): RuleReport | undefined => {
    const worst = book.limits.reduce(
      (most, limit, i) => (limit.rule === rule.id && (most < 0 || excess[i] > excess[most]) ? i : most),
      -1,
    );
    if (worst < 0) return undefined;
    const limit = book.limits[worst];
    return {
      // A period may set a limit of its own.
      ...(rulesOf(spansOf(subject)[limit.part].scenario).find(({ id }) => id === rule.id) ?? rule),
      value: Math.max(0, limitValue(limit, book.parts[limit.part].problem, scores[limit.part])),
      where: limitPlace(subject, limit),
      kept: excess[worst] <= LIMIT_TOLERANCE,
      binding: excess[worst] >= -NEAR_SHARE,
    };
  };
  const checked = { ...book, scenario: subject.scenario, lists, limit: worstLimit };
  return rulesIn(subject, book.changes?.most).map((rule) => report(checked, rule));
}

/** For a policy that was scored as it is, and not searched for. */
export function brokenRuleWarnings(reports: RuleReport[], terms?: Terms): string[] {
  return reports
    .filter(({ kept }) => !kept)
    .map((rule) => `The rule "${rule.name}"${placeInFile(rule, terms)} is not kept: ${standingClause(rule)}.`);
}

/** The same for the rules on order alone, which need no figures. */
export function ruleWarnings(scenario: Scenario, problem: Problem, lists: Lists, terms?: Terms): string[] {
  return brokenRuleWarnings(
    rulesOf(scenario).map((rule) => report({ scenario, problem, lists }, rule)),
    terms,
  );
}

/** A lock is the planner's explicit word, so it wins over the other rules on order, and says so. */
export function lockWarnings(scenario: Scenario, problem: Problem, terms: Terms = 'file'): string[] {
  const plain = plainLists(problem);
  const locked = [...problem.locked.keys()].filter((w) => problem.locked[w] > 0);
  const warn = (types: number[], what: string): string[] => {
    if (types.length === 0) return [];
    const more = types.length > 1 ? `, as do ${plural(types.length - 1, 'other lock')}` : '';
    return [`The lock on the list for ${quoted(listName(scenario, types[0]))} ${what}${more}. The lock holds.`];
  };
  return [
    ...warn(
      locked.filter((w) => extraMinutes(problem, plain, w, 0) > problem.maxExtraMinutes[w] + TIE_MINUTES),
      terms === 'file' ? 'overrides maxExtraMinutes' : 'overrides the limit on extra minutes',
    ),
    ...warn(
      locked.filter((w) => !keepsTiers(problem, plain, w, 0)),
      'puts a unit of last resort ahead of one that is meant for the call',
    ),
  ];
}

/** A priority with calls that no unit may take is allowed, as one that another service answers, but is seldom meant. */
export function untakenWarnings({ book, ...subject }: Resolved & { book: Book }): string[] {
  return book.parts.flatMap(({ problem }, p) => {
    const when = subject.periods ? ` in the period ${quoted(subject.periods[p].name)}` : '';
    return subject.scenario.priorities
      .filter((_, k) => problem.eligible[k] === 0 && problem.active.some((w) => w % problem.priorities === k))
      .map(({ id }) => `No unit may take the priority ${quoted(id)}${when}, so all its calls go to mutual aid.`);
  });
}

export function describeChanges(scenario: Scenario, lists: Lists, today: Lists, depth: number | undefined): Changes {
  const { zones, priorities, units } = scenario;
  const changed = [...lists.length.keys()].filter((w) => differs(units.length, w, lists, today, depth));
  return {
    from: scenario.currentLists ? 'current' : 'closest',
    depth: depth ?? null,
    count: changed.length,
    lists: changed.map((w) => ({
      zone: zones[Math.floor(w / priorities.length)].id,
      priority: priorities[w % priorities.length].id,
    })),
  };
}
