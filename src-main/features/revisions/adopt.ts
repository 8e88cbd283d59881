/** Makes the next revision. The caller adds it to the scenario. */
import { inputError } from '@shared/errors';
import { plural } from '@shared/text/format';
import { printOptionsOf, sameLook } from '@shared/cards/cards';
import { checkEffective, type Adoption, type AdoptRequest } from '@shared/cards/revisions';
import type { RoadMap } from '@shared/roads/shapes';
import { harmWarnings } from '@shared/results/harm';
import { fitLists } from '@shared/scenario/fit';
import { listProblems } from '@shared/scenario/lists';
import { fleetOf, kindWarnings, listsOf } from './compare';
import { buildDeck, harmOfDeck } from '@main/features/cards/deck';
import { differences } from '@main/features/cards/differences';
import { buildBook, editionOf } from '@main/features/cards/edition';
import { bookWarnings } from '@main/features/cards/warnings';
import { paginate } from '@main/features/cards/paginate';
import { freeze, isBook, thaw, thawNumber } from '@main/features/cards/frozen';

/** `caution` is the verdict on lists that are adopted although they are worse. */
export function adopt(request: AdoptRequest & { caution?: string; roadMap?: RoadMap }): Adoption {
  const { scenario: base, approval, print, today, caution, roadMap } = request;
  checkEffective(approval.effective);
  const approver = approval.approver.trim();
  if (approver === '') throw inputError('The approver is blank; give the name of whoever signs the cards.');
  const restores = typeof request.lists === 'number' ? request.lists : undefined;
  const restored = restores === undefined ? undefined : thawNumber(base, restores);
  const periods = restored ? isBook(base, restored) : request.periods;
  const fleet = fleetOf({ ...request, periods });
  const lists = listsOf(fleet.scenario, request.lists);
  const deck = { ...editionOf({ ...fleet, lists, roadMap }, print).deck, caution };

  const latest = base.revisions?.at(-1);
  const replaced = !latest && fleet.scenario.currentLists;
  const heading = { approver, effective: approval.effective, note: approval.note?.trim() || undefined };
  const revision = freeze(
    base,
    deck,
    { ...heading, adoptedOn: today, restores, ...printOptionsOf(print) },
    replaced ? buildDeck({ ...fleet, lists: replaced }) : undefined,
  );
  // A revision that cannot be printed must never be adopted.
  const book = buildBook(editionOf({ revision }), { ...print, date: today });
  paginate(book, print);

  const warnings = [...harmWarnings(harmOfDeck(deck), request.terms), ...bookWarnings(book, print)];
  if (latest) warnings.push(...kindWarnings(thaw(latest), `Revision ${latest.number}`, { deck }));
  if (latest && !sameLook(latest, print))
    warnings.push(`The cards are laid out differently from revision ${latest.number}, so print them all again.`);
  else if (latest && revision.changedCards === 0 && thaw(latest).deck.zones.length === deck.zones.length)
    warnings.push(`No card differs from revision ${latest.number}.`);
  if (latest && revision.effective < latest.effective)
    warnings.push(`It takes effect before revision ${latest.number} (${latest.effective}), which it replaces.`);
  const refitted = restored ? differences(restored, { deck }, print.depth).length : 0;
  if (refitted > 0)
    warnings.push(
      `The region has changed since revision ${restores}, so ${plural(refitted, 'card')} had to change too.`,
    );
  const fits = listProblems(base, lists).length === 0;
  if (!fits)
    warnings.push(`These lists are for ${deck.caseName}. As today's lists, they are fitted to the base's fleet.`);
  return { revision, lists: fits ? lists : fitLists(base, lists), warnings };
}
