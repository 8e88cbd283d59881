/** What each rule costs: the best lists without it, beside the best lists with all. */
import type { Input } from '@shared/calls/api';
import { inputError } from '@shared/errors';
import type { Outcome, Result, RuleCost, RuleCosts, SolveOptions } from '@shared/results/result';
import type { Rule } from '@shared/rules/rule';
import { resolveSubject, type Resolved } from '@shared/scenario/subject';
import { isImpasse } from '@main/planning/impasse';
import { rulesIn } from '@main/planning/rule-reports';
import { withoutRule } from '@main/planning/without-rule';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { jobFor, withRulesInForce } from './job-for';
import { outcomeOf } from './separate-books';

async function solveQuietly(subject: Resolved, options: SolveOptions, context: JobContext): Promise<Result | null> {
  const answer = await jobFor(subject, options, { ...context, onProgress: undefined }).solve();
  throwIfCancelled(context);
  return isImpasse(answer) ? null : answer;
}

/** Dropping these can also take something away: a list must then name more units, or a lock no longer overrides. */
const TWO_SIDED: Rule['kind'][] = ['priorities', 'lastResort', 'locks'];

function costOf(rule: Rule, withAll: Outcome | null, found: Outcome | null): RuleCost {
  // Lists that keep every rule keep all but one, so a search that ends below them has only fallen short.
  const short =
    withAll && !TWO_SIDED.includes(rule.kind) && (found?.rewardPerHour ?? -Infinity) < withAll.rewardPerHour;
  const unproven = withAll?.status === 'estimated' ? 'estimated' : 'bounded';
  const best: Outcome | null = short ? { ...withAll, status: found?.status ?? unproven } : found;
  const without = best && outcomeOf(best);
  if (!withAll || !without) return { ...rule, without, costPercent: null };
  const cost = without.rewardPerHour > 0 ? 100 * (1 - withAll.rewardPerHour / without.rewardPerHour) : 0;
  return { ...rule, without, costPercent: cost };
}

export function checkCostPolicy({ policy = 'list' }: SolveOptions): void {
  if (policy !== 'list')
    throw inputError('The cost of a rule is what it takes from the best lists; leave the policy on list.');
}

/** `solved` is the result under all the rules, where the caller has it already. */
export async function ruleCosts(input: Input<'ruleCosts'>, context: JobContext, solved?: Result): Promise<RuleCosts> {
  checkCostPolicy(input.options);
  const [subject, options] = withRulesInForce(resolveSubject(input), input.options);
  const rules = rulesIn(subject, options.maxChanges);
  context.onProgress?.({ stage: 'Solving under all the rules', done: 0 });
  const withAll = solved ?? (await solveQuietly(subject, options, context));
  const costs: RuleCost[] = [];
  for (const rule of rules) {
    context.onProgress?.({ stage: `Solving without: ${rule.name}`, done: (costs.length + 1) / (rules.length + 1) });
    const freer = withoutRule(subject, options, rule);
    const start = withAll?.lists ?? options.start;
    costs.push(costOf(rule, withAll, await solveQuietly(freer.subject, { ...freer.options, start }, context)));
  }
  return { withAll: withAll && outcomeOf(withAll), costs };
}
