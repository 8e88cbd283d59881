/** How Runcard 1 sized its cards and dealt them onto pages. Lengths are points. */
import { inputError } from '@shared/errors';
import type { PrintOptions } from '@shared/scenario/card-fields';
import { MARGIN, PAPER } from '@main/formats/pdf/sheet';
import { byLabel, labelOf, type IndexEntry } from '../binder';
import type { Card, CardBook } from '../wording';

export const HEADER = 26;
const FOOTER = 22;
export const CARD_GAP = 10;
/** A neighbouring service's cell, as a share of a unit's. */
export const AID_CELL = 0.82;
export const INDEX = { columns: 3, line: 13, heading: 34 } as const;

export interface Metrics {
  columns: number;
  /** Heights: of the zone's name, a priority's band, a unit's cell and its note, the closing line, and the space between rows. */
  title: number;
  band: number;
  cell: number;
  note: number;
  then: number;
  gap: number;
}

const FULL_SIZE: Record<'page' | 'book', Metrics> = {
  page: { columns: 4, title: 72, band: 26, cell: 70, note: 14, then: 26, gap: 14 },
  book: { columns: 6, title: 24, band: 13, cell: 31, note: 8, then: 13, gap: 0 },
};
/** Below this, the smallest print is under 5 points. */
const SMALLEST = { page: 0.42, book: 0.8 } as const;

type Page = { cards: Card[]; index?: IndexEntry[] };

export interface Pagination {
  width: number;
  height: number;
  metrics: Metrics;
  pages: Page[];
}

export function cardHeight({ rows, aid }: Card, { columns, title, band, cell, note, then, gap }: Metrics): number {
  const lines = rows.reduce((sum, row) => sum + Math.ceil(row.cells.length / columns), 0);
  return (
    title +
    rows.length * (gap + band + then) +
    lines * (cell + note) +
    (aid.length > 0 ? gap + band + AID_CELL * cell : 0)
  );
}

function fitMetrics(cards: Card[], layout: 'page' | 'book', depth: number, room: number): Metrics {
  const full = FULL_SIZE[layout];
  const longest = cards.reduce((most, card) => Math.max(most, ...card.rows.map((row) => row.cells.length)), 1);
  const noted = cards.some((card) => card.rows.some((row) => row.cells.some((cell) => cell.note)));
  for (let scale = 1; scale >= SMALLEST[layout]; scale -= 0.02) {
    const most = Math.floor(full.columns / scale);
    const metrics = {
      // As few columns as need no more lines, so that the cells are as wide as they can be.
      columns: Math.max(3, Math.ceil(longest / Math.ceil(longest / most))),
      title: full.title * Math.sqrt(scale),
      band: full.band * scale,
      cell: full.cell * scale,
      note: noted ? full.note * Math.sqrt(scale) : 0,
      then: full.then * scale,
      gap: full.gap * scale ** 2,
    };
    if (cards.every((card) => cardHeight(card, metrics) <= room)) return metrics;
  }
  throw inputError(
    `A card with ${Math.min(depth, longest)} units in each list does not fit on one page and stay legible; choose a smaller depth.`,
  );
}

export function paginate({ cards }: CardBook, options: PrintOptions): Pagination {
  const paper = PAPER[options.paper];
  const room = paper.height - 2 * MARGIN - HEADER - FOOTER;
  const book = options.layout === 'book';
  const metrics = fitMetrics(cards, book ? 'book' : 'page', options.depth, room);
  const perIndexPage = INDEX.columns * Math.floor((room - INDEX.heading) / INDEX.line);
  const indexPages = book ? Math.ceil(cards.length / perIndexPage) : 0;

  const cardPages: Card[][] = [];
  let used = Infinity;
  const pageOf = new Map<Card, number>();
  for (const card of cards) {
    const height = cardHeight(card, metrics);
    if (!book || used + height > room) {
      cardPages.push([]);
      used = 0;
    }
    cardPages[cardPages.length - 1].push(card);
    used += height + CARD_GAP;
    pageOf.set(card, indexPages + cardPages.length);
  }

  const entries = byLabel(cards).map((card) => ({ label: labelOf(card), page: pageOf.get(card) ?? 0 }));
  const index = Array.from({ length: indexPages }, (_, k) => ({
    cards: [],
    index: entries.slice(k * perIndexPage, (k + 1) * perIndexPage),
  }));
  return { ...paper, metrics, pages: [...index, ...cardPages.map((page) => ({ cards: page }))] };
}
