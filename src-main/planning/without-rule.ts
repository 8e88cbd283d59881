/** The same solve with one rule lifted. */
import type { SolveOptions } from '@shared/results/result';
import type { Rule } from '@shared/rules/rule';
import { liftRule } from '@shared/rules/rules';
import type { Resolved } from '@shared/scenario/subject';

export function withoutRule(
  { scenario, periods }: Resolved,
  options: SolveOptions,
  rule: Rule,
): { subject: Resolved; options: SolveOptions } {
  return {
    subject: {
      scenario: liftRule(scenario, rule),
      periods: periods?.map((period) => ({ ...period, scenario: liftRule(period.scenario, rule) })) ?? null,
    },
    options: rule.kind === 'maxChanges' ? { ...options, maxChanges: undefined } : options,
  };
}
