/** Sizes the cards for their paper and deals them onto pages. Lengths are points. */
import { inputError } from '@shared/errors';
import type { PrintOptions } from '@shared/scenario/card-fields';
import { drawBlocks } from '@main/formats/pdf/blocks';
import { Flow } from '@main/formats/pdf/flow';
import { Frame, type FrameWords } from '@main/formats/pdf/frame';
import { MARGIN, PAPER, Sheet } from '@main/formats/pdf/sheet';
import { wrapped } from '@main/formats/pdf/text';
import { byLabel, labelOf, type Binder, type BinderPage, type Body, type IndexEntry } from './binder';
import { CardSetter, LEAST_SIZE, type Look, type Strip } from './card-layout';
import { firstStyleBinder } from './first-style/draw';
import { wallPages } from './wall';
import type { Card, CardBook } from './wording';

const CARD_GAP = 9;
const INDEX = { columns: 3, size: 9, gutter: 18, heading: 34, number: 28 } as const;
const FULL_SIZE: Record<'page' | 'book', Look> = {
  page: {
    columns: 4,
    title: 46,
    band: 16,
    name: 26,
    small: 10.5,
    closing: 11.5,
    pad: 7,
    gap: 12,
    locator: { width: 200, height: 125 },
  },
  book: {
    columns: 6,
    title: 16,
    band: 9,
    name: 12,
    small: 8,
    closing: 8,
    pad: 3.2,
    gap: 0,
    locator: { width: 110, height: 62 },
  },
};
const SCALES = { page: [1, 0.94, 0.88, 0.82, 0.76, 0.7, 0.62, 0.54, 0.48, 0.42], book: [1, 0.85] };
/** The least that a priority and a line of its cells can take, by which a depth is too great for any page. */
const TIGHTEST = { row: 20, line: 24, columns: 9 } as const;

const heightOf = (strips: Strip[]): number => strips.reduce((sum, { height }) => sum + height, 0);

function scaled(full: Look, scale: number, longest: number): Look {
  const most = Math.floor(full.columns / scale);
  const size = (points: number, by = scale): number => Math.max(LEAST_SIZE, points * by);
  return {
    // As few columns as need no more lines, so that the cells are as wide as they can be.
    columns: Math.max(3, Math.ceil(longest / Math.ceil(longest / most))),
    title: size(full.title, Math.sqrt(scale)),
    band: size(full.band),
    name: size(full.name),
    small: size(full.small, Math.sqrt(scale)),
    closing: size(full.closing, Math.sqrt(scale)),
    pad: full.pad * scale,
    gap: full.gap * scale ** 2,
    locator: { width: full.locator.width * Math.sqrt(scale), height: full.locator.height * Math.sqrt(scale) },
  };
}

/** The largest look in which every card fits a page, of those that fit one at all. The whole book shares it. */
function setterFor(cards: Card[], layout: 'page' | 'book', frame: Frame): CardSetter {
  const room = frame.bottom - frame.top;
  const longest = cards.reduce((most, card) => Math.max(most, ...card.rows.map((row) => row.cells.length)), 1);
  const tightest = ({ rows }: Card): number =>
    rows.reduce((sum, row) => sum + TIGHTEST.row + TIGHTEST.line * Math.ceil(row.cells.length / TIGHTEST.columns), 0);
  if (cards.some((card) => tightest(card) > room))
    throw inputError(
      `A card with ${longest} units in each list does not fit on one page and stay legible; choose a smaller depth.`,
    );
  const width = frame.paper.width - 2 * MARGIN;
  const setters = SCALES[layout].map((scale) => new CardSetter(scaled(FULL_SIZE[layout], scale, longest), width));
  const fits = (setter: CardSetter, card: Card): boolean => heightOf(setter.strips(card)) <= room;
  const hopeless = (card: Card): boolean => !setters.some((setter) => fits(setter, card));
  return (
    setters.find((setter) => cards.every((card) => fits(setter, card) || hopeless(card))) ?? setters[setters.length - 1]
  );
}

/** A card goes on to a second page only when no size of type lets it fit on one. Strips are set again to be drawn. */
function deal(cards: Card[], setter: CardSetter, frame: Frame, shared: boolean): Body[] {
  const pages: (Omit<Body, 'fill'> & { parts: { card: Card; from: number; to: number; top: number }[] })[] = [];
  let top = Infinity;
  for (const card of cards) {
    const strips = setter.strips(card);
    for (let from = 0; from < strips.length;) {
      if (from > 0 || !shared || top + heightOf(strips) > frame.bottom) {
        pages.push({ cards: [], continues: from > 0 ? card : undefined, parts: [] });
        top = frame.top;
      }
      const page = pages[pages.length - 1];
      let [to, bottom] = [from, top + (from > 0 ? setter.continuation(card).height : 0)];
      while (to < strips.length && bottom + strips[to].height <= frame.bottom + 0.01) bottom += strips[to++].height;
      if (to === from)
        throw inputError(`The names on the card for ${card.zone} are too long for a page; shorten them.`);
      while (to < strips.length && to > from + 1 && strips[to - 1].leads) to--;
      if (from === 0) page.cards.push(card);
      page.parts.push({ card, from, to, top });
      [from, top] = [to, bottom + CARD_GAP];
    }
  }
  return pages.map(({ parts, ...page }) => ({
    ...page,
    fill(sheet) {
      for (const { card, from, to, top: start } of parts) {
        let y = start;
        for (const strip of [
          ...(from > 0 ? [setter.continuation(card)] : []),
          ...setter.strips(card).slice(from, to),
        ]) {
          strip.draw(sheet, y);
          y += strip.height;
        }
      }
    },
  }));
}

/** The index comes first, so the pages that it gives count its own. */
function indexPages(bodies: Body[], before: number, frame: Frame): Body[] {
  const width = (frame.paper.width - 2 * MARGIN - INDEX.gutter * (INDEX.columns - 1)) / INDEX.columns;
  const pageOf = new Map(bodies.flatMap(({ cards }, k) => cards.map((card) => [card, k] as const)));
  const entries = byLabel([...pageOf.keys()]).map((card) => {
    const lines = wrapped(labelOf(card), width - INDEX.number, INDEX.size);
    return { card, lines, height: lines.height + 2.2 };
  });
  const start = frame.top + INDEX.heading;
  const total = entries.reduce((sum, { height }) => sum + height, 0);
  // A short index has even columns.
  const end = Math.min(frame.bottom, start + total / INDEX.columns + Math.max(...entries.map(({ height }) => height)));
  let [column, y] = [0, start];
  const placed = entries.map((entry) => {
    if (y + entry.height > end && y > start) [column, y] = [column + 1, start];
    y += entry.height;
    return { ...entry, column, bottom: y };
  });
  const count = Math.floor(column / INDEX.columns) + 1;
  const entryOf = ({ card }: { card: Card }): IndexEntry => ({
    label: labelOf(card),
    page: before + count + (pageOf.get(card) ?? 0) + 1,
  });
  return Array.from({ length: count }, (_, k) => {
    const own = placed.filter((entry) => Math.floor(entry.column / INDEX.columns) === k);
    return {
      cards: [],
      index: own.map(entryOf),
      fill(sheet) {
        sheet.text('Index of zones', sheet.left, frame.top + 20, { size: 17, bold: true });
        for (const entry of own) {
          const x = sheet.left + (entry.column % INDEX.columns) * (width + INDEX.gutter);
          sheet.lines(entry.lines, x, entry.bottom - entry.height + 1);
          sheet.text(`${entryOf(entry).page}`, x + width, entry.bottom - 3.5, {
            size: INDEX.size,
            bold: true,
            right: true,
          });
          sheet.box(x, entry.bottom, width, 0, 0.2);
        }
      },
    };
  });
}

export function frameWords({ title, subtitle, instruction, approval, watermark }: CardBook): FrameWords {
  return { title, subtitle, foot: instruction, approval, watermark };
}

export function paginate(book: CardBook, options: PrintOptions): Binder {
  if (book.firstStyle) return firstStyleBinder(book, options);
  const { layout, paper } = options;
  const frame = new Frame(PAPER[paper], frameWords(book));
  const [zones, table] = [book.cards.filter((card) => !card.moveUp), book.cards.filter((card) => card.moveUp)];
  const setter = setterFor(layout === 'wall' ? [] : zones, layout === 'book' ? 'book' : 'page', frame);
  const postSetter = new CardSetter(scaled(FULL_SIZE.page, 0.8, 5), frame.paper.width - 2 * MARGIN);
  const cards = [
    ...(layout === 'wall' ? wallPages(zones, frame) : deal(zones, setter, frame, layout === 'book')),
    ...deal(table, postSetter, frame, false),
  ];
  const flow = new Flow(frame);
  drawBlocks(flow, book.cover);
  const cover = flow.pages.map((marks): Body => ({ cards: [], fill: (sheet) => sheet.marks.push(...marks) }));
  const index = layout === 'book' && zones.length > 0 ? indexPages(cards, cover.length, frame) : [];
  const bodies = [...cover, ...index, ...cards];
  const pages = bodies.map(({ fill, ...page }, k): BinderPage => ({
    ...page,
    draw() {
      const sheet = new Sheet(frame.paper.width);
      fill(sheet);
      return frame.around(sheet.marks, `page ${k + 1} of ${bodies.length}`);
    },
  }));
  return { ...frame.paper, look: setter.look, pages };
}
