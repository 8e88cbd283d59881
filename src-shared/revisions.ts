/** Finding a scenario's revisions, and adding one. */
import { inputError } from './errors';
import type { NamedLists, Scenario } from './scenario/schema';
import type { Revision } from './scenario/service-fields';

/** What adopting adds to a scenario. */
export interface Adoption {
  revision: Revision;
  /** Its lists, which become `currentLists`. */
  lists: NamedLists;
  warnings: string[];
}

/** Without a number, the latest. */
export function findRevision({ revisions = [] }: Scenario, number?: number): Revision {
  const found = number === undefined ? revisions.at(-1) : revisions.find((revision) => revision.number === number);
  if (found) return found;
  if (revisions.length === 0) throw inputError('This scenario has no revision yet; adopt a set of lists first.');
  throw inputError(`There is no revision ${number}; the scenario has ${revisions.map((r) => r.number).join(', ')}.`);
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
