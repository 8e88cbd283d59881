/** Two sets of cards side by side, whether they are revisions or lists for the region as it is. */
import { rosterOf, type FreshCards } from '@shared/cards/cards';
import type { ChangeRequest, Comparison } from '@shared/cards/changes';
import { findRevision, predecessorOf, type Side } from '@shared/cards/revisions';
import { resolveSubject, type Subject } from '@shared/scenario/subject';
import type { PrintOptions } from '@shared/scenario/card-fields';
import { cell, indexById } from '@shared/records';
import { fitLists } from '@shared/scenario/fit';
import { listProblems } from '@shared/scenario/lists';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { buildProblem } from '@main/planning/build-problem';
import { nameLists, resolveLists } from '@main/planning/named-lists';
import { buildDeck } from '@main/features/cards/deck';
import { laterUnits } from '@main/features/cards/wording';
import { differences, type Dated } from '@main/features/cards/differences';
import { editionOf, type Edition } from '@main/features/cards/edition';
import { listsFitted, listsNow, thawNumber } from '@main/features/cards/frozen';

type Fleet = Pick<FreshCards, 'scenario' | 'roster'>;

export function fleetOf(subject: Subject): Fleet {
  const { scenario, periods } = resolveSubject(subject);
  return periods ? { scenario, roster: rosterOf(periods) } : { scenario };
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

export function compareCards(
  request: ChangeRequest & Pick<FreshCards, 'roadMap'>,
  print?: PrintOptions,
): { comparison: Comparison; edition: Edition } {
  const { scenario, to, depth } = request;
  const from = startOf(request);
  const fleet = fleetOf(request);
  const edition = editionOf(
    typeof to === 'number'
      ? { revision: findRevision(scenario, to) }
      : { ...fleet, lists: to, roadMap: request.roadMap },
    print,
  );
  const before =
    typeof from === 'number'
      ? thawNumber(scenario, from)
      : { deck: buildDeck({ ...fleet, lists: listsOf(fleet.scenario, from) }) };
  const comparison = {
    from,
    to: typeof to === 'number' ? to : null,
    cardCount: edition.deck.zones.length + (edition.deck.moveUp ? 1 : 0),
    changes: differences(before, edition, depth),
    warnings:
      typeof from === 'number' && typeof to !== 'number' ? kindWarnings(before, `Revision ${from}`, edition) : [],
  };
  return { comparison, edition };
}

export interface Compared {
  from: Side;
  /** Keys are in the region's order. */
  lists: [before: NamedLists, after: NamedLists];
  /** The earlier side is a revision that no longer fits the region's units, zones or priorities. */
  outgrown: boolean;
  /** The depths at which the printed cards, or the export, leave the later lists to go on closest-first. */
  cuts: number[];
}

function cutsOf({ depth, layout }: ChangeRequest, scenario: Scenario, lists: NamedLists): number[] {
  // The words on a card need only the fleet.
  const [deck, index] = [buildDeck({ scenario: { ...scenario, zones: [] }, lists }), indexById(scenario.units)];
  const some = (holds: (list: string[], p: number) => boolean): boolean =>
    scenario.zones.some((zone) => scenario.priorities.some(({ id }, p) => holds(cell(lists, zone.id, id) ?? [], p)));
  const isCut = (list: string[], p: number): boolean =>
    layout === 'wall'
      ? list.length > depth
      : !laterUnits(deck, { units: list.flatMap((id) => index.get(id) ?? []) }, p, depth);
  const exported = scenario.exportMapping?.depth ?? Infinity;
  return [...new Set([...(some(isCut) ? [depth] : []), ...(some((list) => list.length > exported) ? [exported] : [])])];
}

/** Both sides fitted to the region as it is now, so that they can be scored there. */
export function listsCompared(request: ChangeRequest): Compared {
  const from = startOf(request);
  const { scenario } = fleetOf(request);
  const earlier = typeof from === 'number' ? listsNow(thawNumber(scenario, from)) : listsOf(scenario, from);
  const lists: Compared['lists'] = [fitLists(scenario, earlier), fitLists(scenario, listsOf(scenario, request.to))];
  return {
    from,
    lists,
    outgrown: listProblems(scenario, earlier).length > 0,
    cuts: cutsOf(request, scenario, lists[1]),
  };
}
