/** A deck with its standing: an adopted revision, or a draft, which may be out of date. */
import { sameLook, type CardOptions, type CardSource } from '@shared/cards/cards';
import type { Revision } from '@shared/scenario/card-fields';
import type { Block } from '@main/formats/pdf/blocks';
import { oneLine } from '@main/formats/pdf/text';
import { checkLists } from '@main/planning/named-lists';
import { atlasOf } from './atlas';
import { buildCard, instructionFor, moveUpCard, type CardBook } from './wording';
import { buildDeck } from './deck';
import { unchangedSince, type Dated } from './differences';
import { thaw } from './frozen';

export interface Edition extends Dated {
  /** The revision that it is. */
  revision?: Revision;
  /** For a draft: the revision that it would replace. */
  replaces?: Revision;
  watermark: string;
  /** For a table's last column. A first draft has none, since programs read those tables by their columns. */
  status: string;
}

export function editionOf(source: CardSource, { locator }: Pick<CardOptions, 'locator'> = {}): Edition {
  if ('revision' in source) return { ...thaw(source.revision), revision: source.revision, watermark: '', status: '' };
  const { scenario, stale } = source;
  checkLists(scenario, source.lists);
  const replaces = scenario.revisions?.at(-1);
  const deck = { ...buildDeck(source), atlas: locator ? atlasOf(scenario, source.roadMap) : undefined };
  const watermark = stale ? 'DRAFT, OUT OF DATE' : 'DRAFT';
  return { deck, replaces, watermark, status: replaces ? watermark : stale ? 'OUT OF DATE' : '' };
}

/** By card: the zones, then the move-up table. */
function historiesOf({ deck, replaces }: Edition, depth: number): string[] {
  const since = replaces
    ? unchangedSince(thaw(replaces), deck, depth)
    : [...deck.zones, deck.moveUp].map((card) => card?.changedIn);
  const otherwise = replaces ? `changed since revision ${replaces.number}` : '';
  return since.map((number) => (number === undefined ? otherwise : `last changed in revision ${number}`));
}

function coverOf({ deck: { caution }, revision }: Edition): Block[] {
  if (!caution || !revision) return [];
  return [
    { title: `Dispatch cards, revision ${revision.number}` },
    { callout: caution, tone: 'bad' },
    { text: `The reason for adopting them: ${revision.note ?? ''}`, bold: true },
  ];
}

export function headingOf({ deck, revision }: Edition, today: string): Pick<CardBook, 'title' | 'date'> {
  return { title: oneLine(deck.title) || 'Untitled region', date: revision?.effective ?? today };
}

export function buildBook(edition: Edition, options: Omit<CardOptions, 'shape'>): CardBook {
  const { deck, revision, watermark } = edition;
  const { depth, date, only } = options;
  const histories = historiesOf(edition, depth);
  const firstStyle = revision !== undefined && !deck.style && depth === revision.depth && sameLook(options, revision);
  const zones = only ? [] : deck.zones.map((_, z) => buildCard(deck, z, { ...options, firstStyle }, histories[z]));
  const cards = [...zones, ...(deck.moveUp ? [moveUpCard(deck.moveUp, histories[deck.zones.length])] : [])];
  const when = revision ? `Revision ${revision.number}, effective ${revision.effective}` : date;
  return {
    ...headingOf(edition, date),
    subtitle: `${oneLine(deck.caseName)} · ${when}`,
    instruction: only ? oneLine(options.remarks?.join(' ') ?? '') : instructionFor(deck, options, zones),
    approval: revision ? `Approved by ${oneLine(revision.approver)}` : '',
    watermark,
    firstStyle,
    cover: only ? [] : coverOf(edition),
    cards,
  };
}
