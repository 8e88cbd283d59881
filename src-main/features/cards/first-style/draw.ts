/** Draws the revisions that were adopted in Runcard 1 mark for mark as it did. Nothing else uses this folder. */
import type { Mark } from '@shared/cards/marks';
import type { PrintOptions } from '@shared/scenario/card-fields';
import { textWidth } from '@main/formats/pdf/fonts';
import { MARGIN } from '@main/formats/pdf/sheet';
import type { Binder, IndexEntry } from '../binder';
import { inMinutes, type Card, type CardBook, type CardCell, type CardRow } from '../wording';
import { AID_CELL, CARD_GAP, cardHeight, HEADER, INDEX, paginate, type Metrics, type Pagination } from './paginate';
import { Sheet } from './sheet';

function drawBand(sheet: Sheet, heading: string, aside: string, top: number, metrics: Metrics, solid: boolean): void {
  const { band, cell } = metrics;
  const pad = 0.11 * cell;
  const { left, right, width } = sheet;
  sheet.box(left, top, width, band, 0.8, solid);
  const style = { size: 0.42 * band + 2, room: width / 3, white: solid, right: true };
  const taken = sheet.text(aside, right - pad, top + 0.72 * band, style);
  sheet.text(heading, left + pad, top + 0.74 * band, {
    size: 0.58 * band + 1,
    room: width - taken - 4 * pad,
    bold: true,
    white: solid,
  });
}

/** Returns the bottom of the last line of cells. */
function drawCells(sheet: Sheet, cells: CardCell[], top: number, metrics: Metrics, nameShare = 0.38): number {
  const { columns, cell, note: noteHeight } = metrics;
  const pad = 0.11 * cell;
  const [width, height] = [sheet.width / columns, cell + noteHeight];
  const room = width - 2 * pad;
  const small = 0.1 * cell + 3.8;
  cells.forEach(({ name, detail, minutes, note }, k) => {
    const x = sheet.left + (k % columns) * width;
    const y = top + Math.floor(k / columns) * height;
    sheet.box(x, y, width, height, 0.5);
    sheet.text(`${k + 1}.`, x + pad, y + 0.26 * cell, { size: small, room, bold: true });
    sheet.text(inMinutes(minutes), x + width - pad, y + 0.26 * cell, { size: small, room: 0.7 * room, right: true });
    sheet.text(name, x + pad, y + (0.46 + nameShare / 2) * cell, {
      size: nameShare * cell,
      room,
      bold: true,
      shrink: 0.4,
    });
    sheet.text(detail, x + pad, y + 0.9 * cell, { size: small, room, shrink: 0.75 });
    if (!note) return;
    const style = { size: small, bold: true, white: true, room: room - 2, shrink: 0.7 };
    const tag = Math.min(room + pad, textWidth(note, small, true) + pad + 2);
    sheet.box(x + pad / 2, y + cell - 1.5, tag, noteHeight, 0.1, true);
    sheet.text(note, x + pad, y + cell - 1.5 + 0.5 * noteHeight + 0.34 * small, style);
  });
  return top + Math.ceil(cells.length / columns) * height;
}

function drawRow(sheet: Sheet, row: CardRow, top: number, metrics: Metrics): number {
  const { band, cell, then } = metrics;
  const pad = 0.11 * cell;
  drawBand(sheet, row.heading, row.target, top, metrics, true);
  const bottom = drawCells(sheet, row.cells, top + band, metrics) + then;
  sheet.text(row.then, sheet.left + pad, bottom - 0.32 * then, {
    size: 0.3 * then + 3.6,
    room: sheet.width - 2 * pad,
    bold: true,
    shrink: 0.55,
  });
  sheet.box(sheet.left, top, sheet.width, bottom - top, 1);
  return bottom;
}

/** Its band is white, so that it is not taken for a priority. */
function drawAid(sheet: Sheet, aid: CardCell[], top: number, metrics: Metrics): void {
  drawBand(sheet, 'Mutual aid', aid.length > 1 ? 'call in this order' : '', top, metrics, false);
  const bottom = drawCells(
    sheet,
    aid,
    top + metrics.band,
    { ...metrics, cell: AID_CELL * metrics.cell, columns: aid.length, note: 0 },
    0.32,
  );
  sheet.box(sheet.left, top, sheet.width, bottom - top, 1);
}

function drawCard(sheet: Sheet, card: Card, top: number, metrics: Metrics): void {
  const { title, gap } = metrics;
  const baseline = top + 0.78 * title;
  const style = { size: 7 + title / 18, room: 0.4 * sheet.width, right: true };
  const tag = [card.code, `card ${card.fingerprint}`].filter(Boolean).join(' · ');
  const taken = Math.max(
    sheet.text(tag, sheet.right, baseline - (card.history ? 1.15 * style.size : 0), style),
    sheet.text(card.history, sheet.right, baseline, style),
  );
  sheet.text(card.zone, sheet.left, baseline, {
    size: 0.68 * title,
    room: sheet.width - taken - 12,
    bold: true,
    shrink: 0.4,
  });
  const bottom = card.rows.reduce((y, row) => drawRow(sheet, row, y + gap, metrics), top + title);
  if (card.aid.length > 0) drawAid(sheet, card.aid, bottom + gap, metrics);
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

function drawPage(book: CardBook, { width, height, metrics, pages }: Pagination, index: number): Mark[] {
  const sheet = new Sheet(width);
  const head = sheet.text(book.subtitle, sheet.right, MARGIN + 10, { size: 10, room: 0.55 * sheet.width, right: true });
  sheet.text(book.title, sheet.left, MARGIN + 10, { size: 10, room: sheet.right - sheet.left - head - 12, bold: true });
  sheet.box(sheet.left, MARGIN + 17, sheet.width, 0, 0.8);

  const page = pages[index];
  let top = MARGIN + HEADER;
  if (page.index) drawIndex(sheet, page.index, top);
  for (const card of page.cards) {
    drawCard(sheet, card, top, metrics);
    top += cardHeight(card, metrics) + CARD_GAP;
  }

  const foot = `${book.approval} · page ${index + 1} of ${pages.length}`;
  const taken = sheet.text(foot, sheet.right, height - MARGIN, { size: 9, room: sheet.width / 2, right: true });
  sheet.text(book.instruction, sheet.left, height - MARGIN, { size: 9, room: sheet.width - taken - 12 });
  return sheet.marks;
}

export function firstStyleBinder(book: CardBook, options: PrintOptions): Binder {
  const pagination = paginate(book, options);
  const { width, height, metrics, pages } = pagination;
  const { columns, title, band, cell, then, gap } = metrics;
  const sizes = { title: 0.55 * title, band: 0.58 * band + 1, name: 0.34 * cell, small: 0.1 * cell + 3.8 };
  const look = { ...sizes, columns, closing: 0.3 * then + 3, pad: 0.09 * cell, gap, locator: { width: 0, height: 0 } };
  return {
    width,
    height,
    look,
    pages: pages.map((page, k) => ({ ...page, draw: () => drawPage(book, pagination, k) })),
  };
}
