/** What is being solved, and the one function that turns it into scenarios. */
import { inputError, problemsError } from '../errors';
import { own } from '../records';
import { quoted } from '../text/format';
import { bookScenario, periodsOf, whatIfOf, type Period } from './book';
import { applyCase, findCase } from './cases';
import { completenessFlaws } from './completeness';
import { tierOf } from './eligibility';
import type { Scenario, Settings } from './schema';

export interface Subject {
  /** The base, with its cases, periods and revisions. */
  scenario: Scenario;
  /** A case of the base. With one book, it applies on top of each period. */
  caseId?: string;
  /** One book of lists for all the periods. */
  periods?: boolean;
}

export interface Resolved {
  /** What the lists must fit, and the cards are printed from. For one book it has every unit and the mean demand. */
  scenario: Scenario;
  /** For one book: the periods that have hours. */
  periods: Period[] | null;
}

/** Whether the file is set to have one book for all its periods. Real life always has one, since it has every period. */
export function usesBook({ settings, periods = [] }: Scenario): boolean {
  return (settings?.periods === true || settings?.realLife === true) && periods.length > 0;
}

/** The subject that the file's own settings ask for. With one book, a case that is a period is the book itself. */
export function subjectOf(base: Scenario, caseId?: string | null): Subject {
  const periods = usesBook(base);
  return { scenario: base, caseId: periods ? whatIfOf(base, caseId) : (caseId ?? undefined), periods };
}

/** The subject in real life, whatever the file's settings say. */
export function realLifeSubject(base: Scenario, caseId?: string): Subject {
  return { ...subjectOf({ ...base, settings: { realLife: true } }, caseId), scenario: base };
}

type SolveSettings = Omit<Settings, 'periods'>;

/** The file's settings as options of a solve. `shown` is the case applied, whose priorities say if any may divert. */
export function settingsOf(base: Scenario, shown = base): SolveSettings {
  const { divert = false, maxChanges, changeDepth, realLife, allChanges } = base.settings ?? {};
  return {
    divert: divert && shown.priorities.some((priority) => priority.mayDivert),
    maxChanges,
    changeDepth,
    realLife: realLife || undefined,
    allChanges: (realLife && allChanges) || undefined,
  };
}

/** A period may have other demand, units, stations, times and limits, and may bar a unit from a priority. */
function orderRuleOfItsOwn(base: Scenario, book: Scenario, { case: id, scenario }: Period): string | undefined {
  const field = (['locks', 'budgets'] as const).find((name) => own(findCase(base, id).changes, name) !== undefined);
  if (field) return field;
  const inBook = new Map(book.units.map((unit) => [unit.id, unit]));
  for (const [p, priority] of scenario.priorities.entries()) {
    const [usual, name] = [book.priorities[p], quoted(priority.name ?? priority.id)];
    if (priority.maxExtraMinutes !== usual.maxExtraMinutes) return `limit on extra minutes for the priority ${name}`;
    if (!priority.mayDivert !== !usual.mayDivert) return `rule on mutual aid for the priority ${name}`;
    const promoted = scenario.units.find((unit) => {
      const tier = tierOf(unit, priority.id);
      return tier !== 'barred' && tier !== tierOf(inBook.get(unit.id) ?? unit, priority.id);
    });
    if (promoted) return `rule on whether ${quoted(promoted.name ?? promoted.id)} takes the priority ${name}`;
  }
  return undefined;
}

/** Throws if the case does not exist, or the periods cannot share one book. */
export function resolveSubject({ scenario: base, caseId, periods: oneBook }: Subject): Resolved {
  if (!oneBook) return { scenario: applyCase(base, caseId), periods: null };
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
