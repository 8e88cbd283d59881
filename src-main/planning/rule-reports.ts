/** How lists stand against each rule, in a planner's words. */
import { plural, quoted } from '@shared/text/format';
import { nameOf } from '@shared/records';
import type { Changes, RuleReport } from '@shared/results/result';
import { standingClause } from '@shared/rules/words';
import { rulesOf, type Rule } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import { TIE_MINUTES } from '@shared/scenario/times';
import { partScores, type Book } from '@main/engine/constraints/book';
import { fits, spent } from '@main/engine/constraints/budgets';
import { isCap, LIMIT_TOLERANCE, limitExcess, limitValue, type Limit } from '@main/engine/constraints/limits';
import { countChanged, differs, plainLists, type Lists } from '@main/engine/core/lists';
import { extraMinutes, keepsTiers, placesAsLocked } from '@main/engine/core/order-rules';
import type { Problem } from '@main/engine/core/problem';
import type { Score } from '@main/engine/core/score';
import { spansOf, type Resolved } from '@shared/scenario/subject';

const NEAR_SHARE = 0.005;
const NEAR_MINUTES = 0.5;

type Standing = Omit<RuleReport, keyof Rule>;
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

function orderStanding(scenario: Scenario, problem: Problem, lists: Lists, rule: Rule): Standing | undefined {
  const types = [...problem.callsPerHour.keys()];
  const breaches = (keeps: (w: number) => boolean): Standing => {
    const broken = types.filter((w) => !keeps(w));
    const where = broken.length > 0 ? listName(scenario, broken[0]) : null;
    return { value: broken.length, where, kept: broken.length === 0, binding: null };
  };
  // Lists that name a unit which may not take the call are refused when they are read.
  if (rule.kind === 'priorities') return { ...MOOT, value: 0 };
  if (rule.kind === 'locks') return breaches((w) => placesAsLocked(problem, lists, w) === problem.locked[w]);
  if (rule.kind === 'lastResort')
    return breaches((w) => keepsTiers(problem, lists, w, placesAsLocked(problem, lists, w)));
  if (rule.kind !== 'maxExtraMinutes' || rule.limit === null) return undefined;
  let [value, worst] = [0, -1];
  for (const w of types.filter((type) => scenario.priorities[type % problem.priorities].id === rule.priority)) {
    const extra = extraMinutes(problem, lists, w, placesAsLocked(problem, lists, w));
    if (extra > value + TIE_MINUTES) [value, worst] = [extra, w];
  }
  const where = worst < 0 ? null : listName(scenario, worst);
  return { value, where, kept: value <= rule.limit + TIE_MINUTES, binding: value >= rule.limit - NEAR_MINUTES };
}

function listStanding({ problem, budgets, changes }: Book, lists: Lists, rule: Rule): Standing {
  if (rule.kind === 'maxChanges' && changes) {
    const value = countChanged(problem, lists, changes.from, changes.depth);
    return { value, where: null, kept: value <= changes.most, binding: value >= changes.most };
  }
  const budget = budgets.find((candidate) => candidate.rule === rule.id);
  if (!budget) return MOOT;
  const value = spent(problem.units, budget, lists);
  const lightest = [...budget.weights.values()]
    .flat()
    .reduce((least, { weight }) => Math.min(least, Math.abs(weight)), Infinity);
  const binding = budget.weights.size > 0 && !fits(budget, value + lightest);
  return { value, where: null, kept: fits(budget, value), binding };
}

/** The unrestricted policy has no lists, so only the limits say anything of it. */
export function reportRules(subject: Resolved, book: Book, lists: Lists | null, score: Score): RuleReport[] {
  const scores = partScores(score);
  const excess = limitExcess(book, scores);
  return rulesIn(subject, book.changes?.most).map((rule): RuleReport => {
    const worst = book.limits.reduce(
      (most, limit, i) => (limit.rule === rule.id && (most < 0 || excess[i] > excess[most]) ? i : most),
      -1,
    );
    if (worst < 0) {
      const standing =
        lists && (orderStanding(subject.scenario, book.problem, lists, rule) ?? listStanding(book, lists, rule));
      return { ...rule, ...(standing ?? MOOT) };
    }
    const limit = book.limits[worst];
    return {
      // A period may set a limit of its own.
      ...(rulesOf(spansOf(subject)[limit.part].scenario).find(({ id }) => id === rule.id) ?? rule),
      value: Math.max(0, limitValue(limit, book.parts[limit.part].problem, scores[limit.part])),
      where: limitPlace(subject, limit),
      kept: excess[worst] <= LIMIT_TOLERANCE,
      binding: excess[worst] >= -NEAR_SHARE,
    };
  });
}

/** For a policy that was scored as it is, and not searched for. */
export function brokenRuleWarnings(reports: RuleReport[]): string[] {
  return reports
    .filter(({ kept }) => !kept)
    .map((report) => `The rule "${report.name}" (${report.id}) is not kept: ${standingClause(report)}.`);
}

/** The same for the rules on order alone, which need no figures. */
export function ruleWarnings(scenario: Scenario, problem: Problem, lists: Lists): string[] {
  return brokenRuleWarnings(
    rulesOf(scenario).map((rule) => ({ ...rule, ...(orderStanding(scenario, problem, lists, rule) ?? MOOT) })),
  );
}

/** A lock is the planner's explicit word, so it wins over the other rules on order, and says so. */
export function lockWarnings(scenario: Scenario, problem: Problem): string[] {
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
      'overrides maxExtraMinutes',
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
