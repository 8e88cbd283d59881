/** Old revisions move to an archive, which is a scenario of its own: it opens and reprints like any other. */
import { inputError } from '../errors';
import type { Revision } from '../scenario/card-fields';
import type { Scenario } from '../scenario/schema';
import { inForceOn } from './revisions';

export const ARCHIVE_REMEDY =
  'Move old revisions to an archive, which still reprints them: use "runcard archive FILE", or Archive old revisions in the app.';

/** Of the revisions that are in the scenario, or in its archives. */
export function heldChecksums({ revisions = [], revisionArchives = [] }: Scenario): Set<string> {
  return new Set([...revisions, ...revisionArchives.flatMap((archive) => archive.revisions)].map((r) => r.checksum));
}

/** The revisions that would be gone for good if `next` took the scenario's place. */
export function revisionsLost(scenario: Scenario, next: Scenario): Revision[] {
  const held = heldChecksums(next);
  return (scenario.revisions ?? []).filter(({ checksum }) => !held.has(checksum));
}

/** Such as "revision 2" or "revisions 1 to 3". */
export function revisionRange(revisions: Pick<Revision, 'number'>[]): string {
  const [first, last] = [revisions[0].number, revisions[revisions.length - 1].number];
  return first === last ? `revision ${first}` : `revisions ${first} to ${last}`;
}

/**
 * All but the last `keep`. By default, those before the one in force. The latest always stays, since the next one is
 * numbered from it and compared with it.
 */
export function oldRevisions(scenario: Scenario, date: string, keep?: number): Revision[] {
  const { revisions = [] } = scenario;
  const inForce = keep === undefined ? inForceOn(scenario, date) : undefined;
  return revisions.slice(0, inForce ? revisions.indexOf(inForce) : -Math.max(1, keep ?? 1));
}

/** The region comes too, so that two archived revisions can still be compared. */
export function archiveOf(scenario: Scenario, moved: Revision[]): Scenario {
  if (moved.length === 0) throw inputError('There is no old revision to move.');
  const name = `${scenario.name?.slice(0, 150) ?? 'Region'}: archive of ${revisionRange(moved)}`;
  return { ...scenario, name, revisions: moved, currentLists: undefined, byHand: undefined, results: undefined };
}

/** `file` is the archive's name, which is kept so that whoever asks for one of them can be told where it is. */
export function withoutArchived(scenario: Scenario, moved: Revision[], file: string): Scenario {
  const revisions = moved.map(({ number, checksum }) => ({ number, checksum }));
  return {
    ...scenario,
    revisions: scenario.revisions?.filter(({ number }) => !revisions.some((gone) => gone.number === number)),
    revisionArchives: [...(scenario.revisionArchives ?? []), { file, revisions }],
  };
}
