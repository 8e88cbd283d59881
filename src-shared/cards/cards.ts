/** How cards are asked for, and the marks that they are drawn with. */
import { byId, type ById } from '../records';
import type { RoadMap } from '../roads/shapes';
import type { Terms } from '../rules/rule';
import type { Mark } from './marks';
import type { Period } from '../scenario/book';
import type { NamedLists, Scenario } from '../scenario/schema';
import type { PrintOptions, Revision } from '../scenario/card-fields';
import { TABLE_FORMATS } from '../text/table-formats';

export { TABLE_FORMATS, type TableFormat } from '../text/table-formats';
export { LAYOUTS, PAPERS } from '../scenario/card-fields';
export const CARD_FORMATS = ['pdf', 'html', 'csv', 'xlsx'] as const;
export const PACK_FORMATS = ['pdf', ...TABLE_FORMATS] as const;
export const SHAPES = ['long', 'wide'] as const;
export type CardFormat = (typeof CARD_FORMATS)[number];
export type PackFormat = (typeof PACK_FORMATS)[number];

/** Who works in each period of one book. `posts` is the station of each unit on duty. */
export type Roster = { name: string; posts: ById<string> }[];

export function rosterOf(periods: Period[]): Roster {
  return periods.map(({ name, scenario }) => ({ name, posts: byId(scenario.units, (unit) => unit.station) }));
}

export interface FreshCards {
  /** With its case applied; for one book, the book's scenario. */
  scenario: Scenario;
  lists: NamedLists;
  roster?: Roster;
  /** The scenario has been edited since the lists were found. */
  stale?: boolean;
  /** For locator maps. The main process adds it. */
  roadMap?: RoadMap;
}

/** A revision needs no scenario, so it prints whatever has become of the region. */
export type CardSource = FreshCards | { revision: Revision };

/** `layout` is one zone a page, a compact book with an index, or a wall chart. `depth` is how many units a printed list shows. */
export interface CardOptions extends PrintOptions {
  shape: (typeof SHAPES)[number];
  /** As printed on every page. A revision prints its own. */
  date: string;
  /** Leaves out the zones. */
  only?: typeof MOVE_UP_CARD;
  /** With `only`: sentences for the foot of the page. */
  remarks?: string[];
  /** Of the warnings. */
  terms?: Terms;
}

/** Stands for the move-up table where a card is known by its zone. */
export const MOVE_UP_CARD = 'move-up';

export const DEFAULT_DEPTH = { page: 8, book: 6, wall: 5 } as const;

export function printOptionsOf({ paper, layout, depth, locator, codes }: PrintOptions): PrintOptions {
  return { paper, layout, depth, ...(locator && { locator }), ...(codes && { codes }) };
}

/** Whether pages printed in these two ways can share a binder, at whatever depth. */
export function sameLook(a: PrintOptions, b: PrintOptions): boolean {
  return a.paper === b.paper && a.layout === b.layout && !a.locator === !b.locator && !a.codes === !b.codes;
}

export function today(now = new Date()): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** Pages as the PDF has them, for the preview and the printer. */
export interface DrawnPages {
  width: number;
  height: number;
  pageCount: number;
  /** Each card's zone, and its page from 0. */
  cards: { id: string; name: string; page: number }[];
  pages: Mark[][];
  /** Some list goes on in an order that is not printed. */
  cut?: boolean;
  warnings: string[];
}

/** The depths to which the scenario's lists are printed and exported. */
export function depthsInUse({ revisions, exportMapping }: Scenario): number[] {
  return [revisions?.at(-1)?.depth ?? DEFAULT_DEPTH.page, exportMapping?.depth ?? Infinity];
}
