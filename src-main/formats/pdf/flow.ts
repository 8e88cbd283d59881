/** Running text and tables, dealt onto the pages of a frame. Lengths are points. */
import type { Mark } from '@shared/cards/marks';
import { textWidth } from './fonts';
import type { Frame } from './frame';
import { MARGIN, Sheet } from './sheet';
import { oneLine, widestWord, wrap, wrapped, type Lines } from './text';

const PROSE_LEADING = 1.35;
const CELL = { sizes: [9, 8, 7], across: 4, down: 2.1 } as const;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

interface TextStyle {
  size?: number;
  bold?: boolean;
  colour?: string;
  /** Hangs in the margin of the first line, as a bullet does. */
  marker?: string;
}

/**
 * Shares `room` among columns that each need `least` and would like `wanted`. If even the needs are too much, the
 * widest give way, so that figures are the last to break.
 */
export function columnWidths(least: number[], wanted: number[], room: number): number[] {
  if (sum(wanted) <= room) return wanted.map((width) => (width * room) / sum(wanted));
  const [low, high] = sum(least) <= room ? [least, wanted] : [least.map(() => 0), least];
  const capped = (cap: number): number[] => high.map((width, c) => Math.max(low[c], Math.min(width, cap)));
  let [fits, over] = [0, room];
  while (over - fits > 0.01) {
    const cap = (fits + over) / 2;
    if (sum(capped(cap)) <= room) fits = cap;
    else over = cap;
  }
  return capped(fits);
}

export class Flow {
  private readonly sheets: Sheet[] = [];
  private top = Infinity;
  readonly width: number;

  constructor(private readonly frame: Frame) {
    this.width = frame.paper.width - 2 * MARGIN;
  }

  /** Without their frame. */
  get pages(): Mark[][] {
    return this.sheets.map((sheet) => sheet.marks);
  }

  /** What is left of this page. */
  get room(): number {
    return this.frame.bottom - this.top;
  }

  newPage(): void {
    this.sheets.push(new Sheet(this.frame.paper.width));
    this.top = this.frame.top;
  }

  /** Turns the page unless so much fits on this one. Returns whether it did. */
  keep(height: number): boolean {
    const full = height > this.room + 0.01 && this.top > this.frame.top;
    if (full) this.newPage();
    return full;
  }

  /** Room to draw in. */
  take(height: number): { sheet: Sheet; top: number } {
    this.keep(height);
    const { top } = this;
    this.top += height;
    return { sheet: this.sheets[this.sheets.length - 1], top };
  }

  space(height: number): void {
    if (this.top > this.frame.top) this.top += height;
  }

  heightOf(text: string, size = 10): number {
    return wrap(oneLine(text), size, this.width).length * PROSE_LEADING * size;
  }

  paragraph(text: string, { size = 10, bold = false, colour, marker }: TextStyle = {}): void {
    const indent = marker ? 1.3 * size : 0;
    const lines = wrap(oneLine(text), size, this.width - indent, bold);
    lines.forEach((line, k) => {
      const { sheet, top } = this.take(PROSE_LEADING * size);
      if (marker && k === 0) sheet.text(marker, sheet.left + 1, top + size, { size, bold: true });
      sheet.text(line, sheet.left + indent, top + size, { size, bold, colour });
    });
    if (lines.length > 0) this.space((marker ? 0.25 : 0.4) * size);
  }

  /** Stays on the page of the `following` points. */
  heading(text: string, size = 12, following = 45): void {
    this.space(0.7 * size);
    this.keep((PROSE_LEADING + 0.4) * size + following);
    this.paragraph(text, { size, bold: true });
  }

  /** The first row is the header, which every page repeats. The first `textColumns` are aligned left. */
  table(cells: string[][], textColumns = 1): void {
    const [header, ...rows] = cells.map((row) => row.map(oneLine));
    const measure = (size: number, c: number, width: typeof textWidth, head = width): number =>
      2 * CELL.across +
      rows.reduce((most, row) => Math.max(most, width(row[c] ?? '', size, false)), head(header[c], size, true));
    const leastAt = (size: number): number[] =>
      header.map((_, c) => measure(size, c, c < textColumns ? widestWord : textWidth, widestWord));
    const size = CELL.sizes.find((tried) => sum(leastAt(tried)) <= this.width) ?? CELL.sizes[1];
    const wanted = header.map((_, c) => measure(size, c, textWidth));
    const widths = columnWidths(leastAt(size), wanted, this.width);

    const set = (row: string[], bold: boolean): Lines[] =>
      widths.map((width, c) => wrapped(row[c] ?? '', width - 2 * CELL.across, size, bold));
    const heightOf = (row: Lines[]): number => 2 * CELL.down + Math.max(size, ...row.map((cell) => cell.height));
    const draw = (row: Lines[], isHead: boolean): void => {
      const height = heightOf(row);
      const { sheet, top } = this.take(height);
      let x = sheet.left;
      row.forEach((cell, c) => {
        const right = c >= textColumns;
        const y = isHead ? top + height - CELL.down - cell.height : top + CELL.down;
        sheet.lines(cell, right ? x + widths[c] - CELL.across : x + CELL.across, y, { right });
        x += widths[c];
      });
      sheet.box(sheet.left, top + height, this.width, 0, isHead ? 0.8 : 0.2);
    };
    const [head, body] = [set(header, true), rows.map((row) => set(row, false))];
    this.keep(sum([head, ...body.slice(0, 3)].map(heightOf)));
    draw(head, true);
    for (const row of body) {
      if (this.keep(heightOf(row))) draw(head, true);
      draw(row, false);
    }
    this.space(8);
  }
}
