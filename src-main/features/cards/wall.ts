/**
 * The wall chart: every zone in one table, by name. Where the names are short, a zone's priorities stand side by side on
 * one row; otherwise each has a row. Lengths are points.
 */
import { inputError } from '@shared/errors';
import { columnWidths } from '@main/formats/pdf/flow';
import { textWidth } from '@main/formats/pdf/fonts';
import type { Frame } from '@main/formats/pdf/frame';
import { MARGIN, type Sheet } from '@main/formats/pdf/sheet';
import { widestWord, wrapped, type Lines } from '@main/formats/pdf/text';
import { byLabel, labelOf, type Body } from './binder';
import { LEAST_SIZE } from './card-layout';
import { wallDepth, type Card, type CardRow } from './wording';

const SIZES = [11, 10, 9, LEAST_SIZE];
const PAD = { across: 3, down: 1.3 } as const;
const STRIPE = '#e6e6e6';

/** A list's places, up to `depth`. The chart's foot explains the signs. */
export function wallCells({ cells, stops }: CardRow, depth: number): string[] {
  const names = cells.map(({ name, lastResort }) => (lastResort ? `${name}*` : name));
  if (stops && names.length < depth) names.push('Aid');
  else if (stops) names[depth - 1] += '†';
  return Array.from({ length: depth }, (_, k) => names[k] ?? '');
}

export const wallHeading = ({ heading, codes }: CardRow): string => (codes ? `${heading}. ${codes}` : heading);

interface Shape {
  /** The priorities that head groups of columns. */
  groups: string[];
  head: string[];
  /** By zone: its rows. */
  zones: string[][][];
  /** How many columns come before the first place. */
  leading: number;
}

function shapesOf(cards: Card[], depth: number): [sideBySide: Shape, stacked: Shape] {
  const places = Array.from({ length: depth }, (_, k) => `${k + 1}`);
  // Whom to call has a column only where it is not the same everywhere.
  const aid = new Set(cards.map((card) => card.aid[0]?.name)).size > 1;
  const last = (text = ''): string[] => (aid ? [text] : []);
  const groups = cards[0].rows.map(wallHeading);
  return [
    {
      groups,
      head: ['Zone', ...groups.flatMap(() => places), ...last('Aid')],
      zones: cards.map((card) => [
        [labelOf(card), ...card.rows.flatMap((row) => wallCells(row, depth)), ...last(card.aid[0]?.name)],
      ]),
      leading: 1,
    },
    {
      groups: [],
      head: ['Zone', 'Priority', ...places, ...last('Aid')],
      zones: cards.map((card) =>
        card.rows.map((row, p) => [
          p === 0 ? labelOf(card) : '',
          wallHeading(row),
          ...wallCells(row, depth),
          ...last(p === 0 ? card.aid[0]?.name : ''),
        ]),
      ),
      leading: 2,
    },
  ];
}

export function wallPages(unsorted: Card[], frame: Frame): Body[] {
  if (unsorted.length === 0) return [];
  const [cards, depth, room] = [byLabel(unsorted), wallDepth(unsorted), frame.paper.width - 2 * MARGIN];
  const isPlace = ({ groups, leading }: Shape, c: number): boolean =>
    c >= leading && c < leading + depth * Math.max(1, groups.length);
  const isBold = (shape: Shape, c: number): boolean =>
    c === 0 || (isPlace(shape, c) && (c - shape.leading) % depth === 0);
  /** Every place is as wide as the widest. */
  const measure = (shape: Shape, size: number, width: typeof textWidth): number[] => {
    const rows = [shape.head, ...shape.zones.flat()];
    const each = shape.head.map((_, c) =>
      rows.reduce((most, row) => Math.max(most, width(row[c], size, isBold(shape, c))), 0),
    );
    const place = Math.max(...each.filter((_, c) => isPlace(shape, c)));
    return each.map((widest, c) => 2 * PAD.across + (isPlace(shape, c) ? place : widest));
  };
  const shapes = shapesOf(cards, depth);
  const whole = (shape: Shape, size: number): boolean =>
    measure(shape, size, textWidth).reduce((a, b) => a + b) <= room;
  const choices = shapes.flatMap((shape, k) => SIZES.slice(2 * k).map((size) => ({ shape, size })));
  const { shape, size } = choices.find((choice) => whole(choice.shape, choice.size)) ?? choices[choices.length - 1];
  const widths = columnWidths(measure(shape, size, widestWord), measure(shape, size, textWidth), room);
  const lefts = widths.map((_, c) => widths.slice(0, c).reduce((a, b) => a + b, MARGIN));

  const set = (row: string[], head = false): Lines[] =>
    row.map((text, c) => wrapped(text, widths[c] - 2 * PAD.across, size, head || isBold(shape, c)));
  const heightOf = (row: Lines[]): number => 2 * PAD.down + Math.max(...row.map(({ height }) => height));
  const drawRow = (sheet: Sheet, row: Lines[], top: number, white = false): number => {
    row.forEach((lines, c) => sheet.lines(lines, lefts[c] + PAD.across, top + PAD.down, { white }));
    return top + heightOf(row);
  };
  const groups = shape.groups.map((name) => wrapped(name, depth * widths[1] - 2 * PAD.across, size, true));
  const head = set(shape.head, true);
  const [groupsHeight, headHeight] = [groups.length > 0 ? heightOf(groups) : 0, heightOf(head)];

  const pages: number[][] = [];
  let top = Infinity;
  shape.zones.forEach((rows, z) => {
    const height = rows.reduce((sum, row) => sum + heightOf(set(row)), 0);
    if (top + height > frame.bottom) {
      pages.push([]);
      top = frame.top + groupsHeight + headHeight;
    }
    if (top + height > frame.bottom)
      throw inputError(
        `The row for ${cards[z].zone} is too tall for a page of the wall chart; choose a smaller depth.`,
      );
    pages[pages.length - 1].push(z);
    top += height;
  });
  return pages.map((zones) => ({
    cards: zones.map((z) => cards[z]),
    chart: true,
    fill(sheet) {
      sheet.box(sheet.left, frame.top, room, groupsHeight + headHeight, 0.8, true);
      groups.forEach((lines, p) =>
        sheet.lines(lines, lefts[1 + p * depth] + PAD.across, frame.top + PAD.down, { white: true }),
      );
      const start = drawRow(sheet, head, frame.top + groupsHeight, true);
      let y = start;
      zones.forEach((z, k) => {
        const rows = shape.zones[z].map((row) => set(row));
        const height = rows.reduce((sum, row) => sum + heightOf(row), 0);
        if (k % 2 === 1) sheet.shade({ x: sheet.left, y, width: room, height }, STRIPE);
        y = rows.reduce((rowTop, row) => drawRow(sheet, row, rowTop), y);
      });
      lefts.forEach(
        (x, c) => c > 0 && sheet.box(x, start, 0, y - start, isBold(shape, c) || !isPlace(shape, c) ? 0.8 : 0.2),
      );
      sheet.box(sheet.left, start, room, y - start, 0.8);
    },
  }));
}
