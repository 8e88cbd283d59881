/** The hours that a new period takes. */
import { HOURS_A_WEEK } from '@shared/scenario/cases';
import type { Case, Scenario } from '@shared/scenario/schema';

export type Periods = NonNullable<Scenario['periods']>;

export function hoursOf(periods: Periods): number {
  return Number(periods.reduce((sum, period) => sum + period.hoursPerWeek, 0).toFixed(6));
}

/**
 * A case that states its hours keeps them, and the last period that states none makes room for it. Any other case takes
 * the hours that the week has left, or half of that period's.
 */
export function withPeriod({ periods = [], cases = [] }: Scenario, added: Case): Periods {
  const left = Math.max(0, HOURS_A_WEEK - hoursOf(periods));
  const k = periods.findLastIndex((period) => cases.find(({ id }) => id === period.case)?.hoursPerWeek === undefined);
  const spare = periods[k]?.hoursPerWeek ?? 0;
  const hoursPerWeek = added.hoursPerWeek ?? (left || spare / 2);
  const taken = Math.max(0, hoursPerWeek - left);
  const before = taken > 0 && taken < spare ? periods.with(k, { ...periods[k], hoursPerWeek: spare - taken }) : periods;
  return [...before, { case: added.id, hoursPerWeek }];
}
