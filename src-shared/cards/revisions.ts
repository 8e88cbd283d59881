/** Finding a scenario's revisions, and adding one. */
import { inputError } from '../errors';
import type { NamedLists, Scenario } from '../scenario/schema';
import type { Approval, PrintOptions, Revision } from '../scenario/card-fields';
import type { RealLifeResult } from '../results/real-life';
import type { Terms } from '../rules/rule';
import { inputsOf } from '../scenario/inputs';
import { subjectOf, type Subject } from '../scenario/subject';

/** A revision's number, today's lists or closest-first. Revision 0 is the lists that the first revision replaced. */
export type Side = number | 'current' | 'closest';

export interface AdoptRequest extends Subject {
  /** The lists, or the number of a revision to restore. */
  lists: NamedLists | number;
  approval: Approval;
  print: PrintOptions;
  today: string;
  /** Lists that are worse in real life then need a note. */
  realLife?: boolean;
  terms?: Terms;
}

/** A year outside these is a slip, such as 0026 for 2026. */
export const EFFECTIVE_YEARS = { first: 1990, last: 2100 } as const;

export function checkEffective(date: string): void {
  const { first, last } = EFFECTIVE_YEARS;
  const year = date.slice(0, 4);
  if (Number(year) < first || Number(year) > last)
    throw inputError(
      `The cards would take effect in the year ${year}; give a year from ${first} to ${last}, in four digits.`,
    );
}

/** What adopting adds to a scenario. */
export interface Adoption {
  revision: Revision;
  /** Its lists, which become `currentLists`. */
  lists: NamedLists;
  warnings: string[];
  /** In real life: these lists against how the agency dispatched until now. */
  realLife?: RealLifeResult;
}

export function withAdoption(base: Scenario, { revision, lists }: Adoption, caseId?: string | null): Scenario {
  const adopted = { ...base, currentLists: lists };
  const inputs = inputsOf(adopted, subjectOf(adopted, caseId).caseId ?? null);
  return { ...adopted, revisions: [...(base.revisions ?? []), { ...revision, inputs }] };
}

/** Without a number, the latest. */
export function findRevision({ revisions = [], revisionArchives = [] }: Scenario, number?: number): Revision {
  const found = number === undefined ? revisions.at(-1) : revisions.find((revision) => revision.number === number);
  if (found) return found;
  // Revision 0 is kept inside revision 1.
  const archive = revisionArchives.find((item) => item.revisions.some((r) => r.number === (number === 0 ? 1 : number)));
  if (archive) throw inputError(`Revision ${number} was moved to the archive ${archive.file}; open that file for it.`);
  if (revisions.length === 0) throw inputError('This scenario has no revision yet; adopt a set of lists first.');
  throw inputError(`There is no revision ${number}; the scenario has ${revisions.map((r) => r.number).join(', ')}.`);
}

/** What a revision, or with no number a draft, follows: the one before, or failing that today's lists or closest-first. */
export function predecessorOf({ revisions = [], revisionArchives, currentLists }: Scenario, number = Infinity): Side {
  const before = revisions.findLast((revision) => revision.number < number);
  if (before) return before.number;
  if (revisionArchives && revisions[0]?.number > 1) return revisions[0].number - 1;
  if (revisions.length > 0) return revisions[0].replaced ? 0 : 'closest';
  return currentLists ? 'current' : 'closest';
}

/** The revision whose kept brief answers this request: one for the same change and paper, and in real life if that is asked. */
export function keepsBrief(
  { scenario, from, to, realLife }: { scenario: Scenario; from?: Side; to: NamedLists | number; realLife?: boolean },
  paper: string,
): Revision | undefined {
  const revision = scenario.revisions?.find(({ number }) => number === to);
  if (!revision?.brief || revision.paper !== paper || (realLife && !revision.brief.realLife)) return undefined;
  return from === undefined || from === predecessorOf(scenario, revision.number) ? revision : undefined;
}

/** The latest whose date has come. */
export function inForceOn({ revisions = [] }: Scenario, date: string): Revision | undefined {
  return revisions.findLast((revision) => revision.effective <= date);
}

export function standingOf(scenario: Scenario, revision: Revision, date: string): 'In force' | 'Upcoming' | 'Replaced' {
  const inForce = inForceOn(scenario, date)?.number ?? 0;
  if (revision.number === inForce) return 'In force';
  return revision.number > inForce ? 'Upcoming' : 'Replaced';
}
