/** The pages of a set of cards, in any layout. */
import type { DrawnPages } from '@shared/cards/cards';
import type { Mark } from '@shared/cards/marks';
import type { Paper, Sheet } from '@main/formats/pdf/sheet';
import type { Page, Pages } from '@main/formats/pdf/write';
import type { Look } from './card-layout';
import type { Card } from './wording';

export interface IndexEntry {
  label: string;
  /** From 1. */
  page: number;
}

export interface BinderPage {
  /** The cards that start on it. */
  cards: Card[];
  /** The card that it carries on from the page before. */
  continues?: Card;
  index?: IndexEntry[];
  /** Its cards are rows of the wall chart. */
  chart?: boolean;
  draw(): Mark[];
}

/** A page before it has its frame and its number. */
export type Body = Omit<BinderPage, 'draw'> & { fill(sheet: Sheet): void };

export interface Binder extends Paper {
  look: Look;
  pages: BinderPage[];
}

const { compare } = new Intl.Collator('en', { numeric: true });

export const labelOf = ({ zone, code }: Card): string => (code ? `${zone} (${code})` : zone);

export function byLabel(cards: Card[]): Card[] {
  return cards.toSorted((a, b) => compare(labelOf(a), labelOf(b)));
}

/** Pages to print, and what to tell whoever prints them. */
export interface Printout extends Pages {
  cards: DrawnPages['cards'];
  warnings: string[];
}

/** Where each card starts, when so many other pages come `before` these. */
export function cardsOn(pages: BinderPage[], before = 0): DrawnPages['cards'] {
  return pages.flatMap(({ cards }, k) => cards.map(({ id, zone }) => ({ id, name: zone, page: before + k })));
}

export function pageOf({ cards, chart, draw }: BinderPage): Page {
  return { bookmarks: (chart ? cards.slice(0, 1) : cards).map((card) => card.zone), draw };
}
