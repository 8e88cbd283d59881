/** The periods of a scenario, checked for what one book needs of them. */
import type { PeriodsInput } from '@shared/calls/solve';
import { inputError, problemsError } from '@shared/errors';
import { quoted } from '@shared/text/format';
import { own } from '@shared/records';
import { bookScenario, periodsOf, type Period } from '@shared/scenario/book';
import { findCase } from '@shared/scenario/cases';
import { completenessFlaws } from '@shared/scenario/completeness';
import { tierOf } from '@shared/scenario/eligibility';
import type { Scenario } from '@shared/scenario/schema';
import type { Subject } from './build-book';

/** A period may have other demand, units, stations, times and limits, and may bar a unit from a priority. */
function orderRuleOfItsOwn(base: Scenario, book: Scenario, { case: id, scenario }: Period): string | undefined {
  const field = (['locks', 'budgets'] as const).find((name) => own(findCase(base, id).changes, name) !== undefined);
  if (field) return field;
  const inBook = new Map(book.units.map((unit) => [unit.id, unit]));
  for (const [p, priority] of scenario.priorities.entries()) {
    const [usual, name] = [book.priorities[p], quoted(priority.id)];
    if (priority.maxExtraMinutes !== usual.maxExtraMinutes) return `maxExtraMinutes for the priority ${name}`;
    if (!priority.mayDivert !== !usual.mayDivert) return `mayDivert for the priority ${name}`;
    const promoted = scenario.units.find((unit) => {
      const tier = tierOf(unit, priority.id);
      return tier !== 'barred' && tier !== tierOf(inBook.get(unit.id) ?? unit, priority.id);
    });
    if (promoted) return `rule on whether ${quoted(promoted.id)} takes the priority ${name}`;
  }
  return undefined;
}

/** Periods without hours weigh nothing, and are left out. */
export function bookSubject({ scenario: base, caseId }: PeriodsInput): Subject & { periods: Period[] } {
  const all = periodsOf(base, caseId);
  const scenario = bookScenario(base, caseId, all);
  const periods = all.filter(({ share }) => share > 0);
  for (const period of periods) {
    const flaws = completenessFlaws(period.scenario);
    if (flaws.length > 0)
      throw problemsError(flaws.map(({ message }) => `In the period ${quoted(period.name)}: ${message}`));
    const rule = orderRuleOfItsOwn(base, scenario, period);
    if (rule)
      throw inputError(
        `The period ${quoted(period.name)} has its own ${rule}, and one book has one order for all periods. ` +
          'Set that rule in the base, or solve the period as a case.',
      );
  }
  return { scenario, periods };
}
