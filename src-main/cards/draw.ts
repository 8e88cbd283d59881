/** Turns a page of cards into marks. Black on white only, since cards are photocopied. */
import type { Card, CardBook, CardRow, Mark } from '@shared/cards';
import { textWidth } from './fonts';
import {
  CARD_GAP,
  cardHeight,
  HEADER,
  INDEX,
  MARGIN,
  type IndexEntry,
  type Metrics,
  type Pagination,
} from './paginate';

interface TextStyle {
  size: number;
  /** The width that it must fit. */
  room: number;
  bold?: boolean;
  white?: boolean;
  right?: boolean;
  /** The share of its size that it may shrink to before it is cut short. */
  shrink?: number;
}

class Sheet {
  readonly marks: Mark[] = [];
  readonly left = MARGIN;
  readonly right: number;
  readonly width: number;

  constructor(paperWidth: number) {
    this.right = paperWidth - MARGIN;
    this.width = this.right - this.left;
  }

  /** Returns the width that it took. */
  text(
    whole: string,
    x: number,
    y: number,
    { room, bold = false, white = false, right = false, shrink = 0.7, ...style }: TextStyle,
  ): number {
    if (whole === '') return 0;
    const size = Math.max(shrink * style.size, Math.min(style.size, room / textWidth(whole, 1, bold)));
    let text = whole;
    // Cut in the middle: names that differ often differ only in a number at the end.
    const characters = [...whole];
    for (
      let keep = Math.min(characters.length - 1, Math.ceil((4 * room) / size));
      keep > 1 && textWidth(text, size, bold) > room + 0.01;
      keep--
    )
      text = `${characters.slice(0, Math.ceil(0.6 * keep)).join('')}…${characters.slice(characters.length - Math.floor(0.4 * keep)).join('')}`;
    const width = textWidth(text, size, bold);
    this.marks.push({ kind: 'text', x: right ? x - width : x, y, text, size, bold, white });
    return width;
  }

  box(x: number, y: number, width: number, height: number, line: number, filled = false): void {
    this.marks.push({ kind: 'box', x, y, width, height, filled, line });
  }
}

function drawRow(sheet: Sheet, row: CardRow, top: number, { columns, band, cell, then }: Metrics): number {
  const pad = 0.11 * cell;
  const { left, right, width } = sheet;
  sheet.box(left, top, width, band, 0.8, true);
  const target = sheet.text(row.target, right - pad, top + 0.72 * band, {
    size: 0.42 * band + 2,
    room: width / 3,
    white: true,
    right: true,
  });
  sheet.text(row.priority, left + pad, top + 0.74 * band, {
    size: 0.58 * band + 1,
    room: width - target - 4 * pad,
    bold: true,
    white: true,
  });

  const cellWidth = width / columns;
  const small = 0.1 * cell + 3.8;
  row.units.forEach(({ unit, station, minutes }, k) => {
    const x = left + (k % columns) * cellWidth;
    const y = top + band + Math.floor(k / columns) * cell;
    const room = cellWidth - 2 * pad;
    sheet.box(x, y, cellWidth, cell, 0.5);
    sheet.text(`${k + 1}.`, x + pad, y + 0.26 * cell, { size: small, room, bold: true });
    sheet.text(minutes, x + cellWidth - pad, y + 0.26 * cell, { size: small, room: 0.7 * room, right: true });
    sheet.text(unit, x + pad, y + 0.65 * cell, { size: 0.38 * cell, room, bold: true, shrink: 0.4 });
    sheet.text(station, x + pad, y + 0.9 * cell, { size: small, room, shrink: 0.75 });
  });

  const bottom = top + band + Math.ceil(row.units.length / columns) * cell + then;
  sheet.text(row.then, left + pad, bottom - 0.32 * then, {
    size: 0.3 * then + 3.6,
    room: width - 2 * pad,
    bold: true,
    shrink: 0.55,
  });
  sheet.box(left, top, width, bottom - top, 1);
  return bottom;
}

function drawCard(sheet: Sheet, card: Card, top: number, metrics: Metrics): void {
  const { title } = metrics;
  const baseline = top + 0.78 * title;
  const tag = [card.code, `card ${card.fingerprint}`].filter(Boolean).join(' · ');
  const taken = sheet.text(tag, sheet.right, baseline, { size: 7 + title / 18, room: 0.4 * sheet.width, right: true });
  sheet.text(card.zone, sheet.left, baseline, {
    size: 0.68 * title,
    room: sheet.width - taken - 12,
    bold: true,
    shrink: 0.4,
  });
  card.rows.reduce((y, row) => drawRow(sheet, row, y + metrics.gap, metrics), top + title);
}

function drawIndex(sheet: Sheet, entries: IndexEntry[], top: number): void {
  sheet.text('Index of zones', sheet.left, top + 20, { size: 17, room: sheet.width, bold: true });
  const gutter = 18;
  const width = (sheet.width - gutter * (INDEX.columns - 1)) / INDEX.columns;
  const lines = Math.ceil(entries.length / INDEX.columns);
  entries.forEach(({ label, page }, k) => {
    const x = sheet.left + Math.floor(k / lines) * (width + gutter);
    const y = top + INDEX.heading + ((k % lines) + 0.75) * INDEX.line;
    sheet.text(label, x, y, { size: 9, room: width - 28 });
    sheet.text(`${page}`, x + width, y, { size: 9, room: 26, bold: true, right: true });
    sheet.box(x, y + 3, width, 0, 0.2);
  });
}

export function drawPage(book: CardBook, { width, height, metrics, pages }: Pagination, index: number): Mark[] {
  const sheet = new Sheet(width);
  const taken = sheet.text(book.subtitle, sheet.right, MARGIN + 10, { size: 10, room: sheet.width / 2, right: true });
  sheet.text(book.title, sheet.left, MARGIN + 10, { size: 10, room: sheet.width - taken - 12, bold: true });
  sheet.box(sheet.left, MARGIN + 17, sheet.width, 0, 0.8);

  const page = pages[index];
  let top = MARGIN + HEADER;
  if ('index' in page) drawIndex(sheet, page.index, top);
  for (const card of 'cards' in page ? page.cards : []) {
    drawCard(sheet, card, top, metrics);
    top += cardHeight(card, metrics) + CARD_GAP;
  }

  sheet.text('Send the first unit that is free.', sheet.left, height - MARGIN, { size: 9, room: sheet.width / 2 });
  sheet.text(`page ${index + 1} of ${pages.length}`, sheet.right, height - MARGIN, {
    size: 9,
    room: sheet.width / 2,
    right: true,
  });
  return sheet.marks;
}
