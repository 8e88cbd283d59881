/** Sizes the cards for their paper and deals them onto pages. A card is never split. Lengths are points. */
import type { Card, CardBook, CardOptions } from '@shared/cards';
import { inputError } from '@shared/errors';

const PAPER = { a4: { width: 595.28, height: 841.89 }, letter: { width: 612, height: 792 } } as const;
export const MARGIN = 36;
export const HEADER = 26;
export const FOOTER = 22;
export const CARD_GAP = 10;
export const INDEX = { columns: 3, line: 13, heading: 34 } as const;

export interface Metrics {
  columns: number;
  /** Heights: of the zone's name, a priority's band, a unit's cell, the closing line, and the space between rows. */
  title: number;
  band: number;
  cell: number;
  then: number;
  gap: number;
}

const FULL_SIZE: Record<CardOptions['layout'], Metrics> = {
  page: { columns: 4, title: 72, band: 26, cell: 70, then: 26, gap: 14 },
  book: { columns: 6, title: 24, band: 13, cell: 31, then: 13, gap: 0 },
};
/** Below this, the smallest print is under 5 points. */
const SMALLEST = { page: 0.42, book: 0.8 } as const;

export interface IndexEntry {
  label: string;
  /** From 1. */
  page: number;
}

export type Page = { cards: Card[] } | { index: IndexEntry[] };

export interface Pagination {
  width: number;
  height: number;
  metrics: Metrics;
  pages: Page[];
  pageOfZone: number[];
}

export function cardHeight({ rows }: Card, { columns, title, band, cell, then, gap }: Metrics): number {
  return rows.reduce((sum, row) => sum + gap + band + Math.ceil(row.units.length / columns) * cell + then, title);
}

function fitMetrics(cards: Card[], { layout, depth }: CardOptions, room: number): Metrics {
  const full = FULL_SIZE[layout];
  const longest = cards.reduce((most, card) => Math.max(most, ...card.rows.map((row) => row.units.length)), 1);
  for (let scale = 1; scale >= SMALLEST[layout]; scale -= 0.02) {
    const most = Math.floor(full.columns / scale);
    const metrics = {
      // As few columns as need no more lines, so that the cells are as wide as they can be.
      columns: Math.max(3, Math.ceil(longest / Math.ceil(longest / most))),
      title: full.title * Math.sqrt(scale),
      band: full.band * scale,
      cell: full.cell * scale,
      then: full.then * scale,
      gap: full.gap * scale ** 2,
    };
    if (cards.every((card) => cardHeight(card, metrics) <= room)) return metrics;
  }
  throw inputError(
    `A card with ${Math.min(depth, longest)} units in each list does not fit on one page and stay legible; choose a smaller depth.`,
  );
}

export function paginate({ cards }: CardBook, options: CardOptions): Pagination {
  const paper = PAPER[options.paper];
  const room = paper.height - 2 * MARGIN - HEADER - FOOTER;
  const metrics = fitMetrics(cards, options, room);
  const book = options.layout === 'book';
  const perIndexPage = INDEX.columns * Math.floor((room - INDEX.heading) / INDEX.line);
  const indexPages = book ? Math.ceil(cards.length / perIndexPage) : 0;

  const cardPages: Card[][] = [];
  let used = Infinity;
  const pageOfZone = cards.map((card) => {
    const height = cardHeight(card, metrics);
    if (!book || used + height > room) {
      cardPages.push([]);
      used = 0;
    }
    cardPages[cardPages.length - 1].push(card);
    used += height + CARD_GAP;
    return indexPages + cardPages.length - 1;
  });

  const { compare } = new Intl.Collator('en', { numeric: true });
  const entries = cards
    .map(({ zone, code }, z) => ({ label: code ? `${zone} (${code})` : zone, page: pageOfZone[z] + 1 }))
    .sort((a, b) => compare(a.label, b.label));
  const index = Array.from({ length: indexPages }, (_, k) => ({
    index: entries.slice(k * perIndexPage, (k + 1) * perIndexPage),
  }));
  return { ...paper, metrics, pageOfZone, pages: [...index, ...cardPages.map((page) => ({ cards: page }))] };
}
