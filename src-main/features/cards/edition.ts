/** A deck with its standing: adopted, a draft, out of date, or simply the cards of a scenario that has no revision. */
import type { CardOptions, CardSource } from '@shared/cards/cards';
import type { Revision } from '@shared/scenario/card-fields';
import { checkLists } from '@main/planning/named-lists';
import { buildCard, instructionFor, oneLine, type CardBook } from './wording';
import { buildDeck } from './deck';
import { unchangedSince, type Dated } from './differences';
import { thaw } from './frozen';

export interface Edition extends Dated {
  /** The revision that it is. */
  revision?: Revision;
  /** For a draft: the revision that it would replace. */
  replaces?: Revision;
  watermark: string;
}

export function editionOf(source: CardSource): Edition {
  if ('revision' in source) return { ...thaw(source.revision), revision: source.revision, watermark: '' };
  checkLists(source.scenario, source.lists);
  const replaces = source.scenario.revisions?.at(-1);
  const watermark = [replaces && 'DRAFT', source.stale && 'OUT OF DATE'].filter(Boolean).join(', ');
  return { deck: buildDeck(source), replaces, watermark };
}

function historiesOf({ deck, replaces }: Edition, depth: number): string[] {
  const since = replaces ? unchangedSince(thaw(replaces), deck, depth) : deck.zones.map((zone) => zone.changedIn);
  const otherwise = replaces ? `changed since revision ${replaces.number}` : '';
  return since.map((number) => (number === undefined ? otherwise : `last changed in revision ${number}`));
}

export function buildBook(edition: Edition, { depth, date }: Pick<CardOptions, 'depth' | 'date'>): CardBook {
  const { deck, revision, watermark } = edition;
  const histories = historiesOf(edition, depth);
  const when = revision ? `Revision ${revision.number}, effective ${revision.effective}` : date;
  return {
    title: oneLine(deck.title) || 'Untitled region',
    subtitle: `${oneLine(deck.caseName)} · ${when}`,
    instruction: instructionFor(deck),
    approval: revision ? `Approved by ${oneLine(revision.approver)}` : '',
    watermark,
    date: revision?.effective ?? date,
    cards: deck.zones.map((zone, z) => buildCard(deck, zone, depth, histories[z])),
  };
}
