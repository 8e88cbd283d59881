/** Two sets of cards side by side, whether they are revisions or lists for the region as it is. */
import { rosterOf, type FreshCards } from '@shared/cards';
import type { ChangeRequest, Comparison } from '@shared/changes';
import { findRevision, predecessorOf, type Side, type Subject } from '@shared/revisions';
import { bookScenario, periodsOf } from '@shared/scenario/book';
import { applyCase } from '@shared/scenario/cases';
import { fitLists } from '@shared/scenario/fit';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { buildProblem } from '../planning/build-problem';
import { nameLists, resolveLists } from '../planning/named-lists';
import { buildDeck } from './deck';
import { differences, type Dated } from './differences';
import { editionOf, type Edition } from './edition';
import { listsFitted, thawNumber } from './revisions';

export type Fleet = Pick<FreshCards, 'scenario' | 'roster'>;

export function fleetOf({ scenario, caseId, periods }: Subject): Fleet {
  if (!periods) return { scenario: applyCase(scenario, caseId) };
  const each = periodsOf(scenario, caseId);
  return { scenario: bookScenario(scenario, caseId, each), roster: rosterOf(each) };
}

/** A side's lists, fitted to the fleet of `scenario`. */
export function listsOf(scenario: Scenario, side: Side | NamedLists): NamedLists {
  if (typeof side === 'number') return listsFitted(scenario, thawNumber(scenario, side));
  if (typeof side === 'object') return side;
  return nameLists(scenario, resolveLists(scenario, buildProblem(scenario, true), side));
}

function startOf({ scenario, from, to }: ChangeRequest): Side {
  return from ?? predecessorOf(scenario, typeof to === 'number' ? to : undefined);
}

/** For a forgotten flag or switch, which would otherwise show as a change to every card. */
export function kindWarnings(before: Dated, name: string, after: Dated): string[] {
  const [was, now] = [before.deck, after.deck];
  if (was.periods.length > 0 && now.periods.length === 0)
    return [`${name} is one book for all periods, and these lists are not.`];
  return was.caseName === now.caseName
    ? []
    : [`${name} is for ${was.caseName}, and these lists are for ${now.caseName}.`];
}

export function compareCards(request: ChangeRequest): { comparison: Comparison; edition: Edition } {
  const { scenario, to, depth } = request;
  const from = startOf(request);
  const fleet = fleetOf(request);
  const edition = editionOf(
    typeof to === 'number' ? { revision: findRevision(scenario, to) } : { ...fleet, lists: to },
  );
  const before =
    typeof from === 'number'
      ? thawNumber(scenario, from)
      : { deck: buildDeck({ ...fleet, lists: listsOf(fleet.scenario, from) }) };
  const comparison = {
    from,
    to: typeof to === 'number' ? to : null,
    cardCount: edition.deck.zones.length,
    changes: differences(before, edition, depth),
    warnings:
      typeof from === 'number' && typeof to !== 'number' ? kindWarnings(before, `Revision ${from}`, edition) : [],
  };
  return { comparison, edition };
}

/** Both sides fitted to the region as it is now, so that they can be scored there. Keys are in the region's order. */
export function listsCompared(request: ChangeRequest): { from: Side; lists: [before: NamedLists, after: NamedLists] } {
  const from = startOf(request);
  const { scenario } = fleetOf(request);
  const fitted = (side: Side | NamedLists): NamedLists => fitLists(scenario, listsOf(scenario, side));
  return { from, lists: [fitted(from), fitted(request.to)] };
}
