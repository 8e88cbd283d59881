/** Running text and tables, dealt onto pages that leave room for a head and a foot. Lengths are points. */
import type { Mark } from '@shared/cards/cards';
import { oneLine } from '@main/features/cards/wording';
import { textWidth } from './fonts';
import { FOOTER, HEADER } from '@main/features/cards/paginate';
import { MARGIN, Sheet, wrap } from './sheet';

const LEADING = 1.35;
const ROW = { size: 9, height: 15, pad: 4 } as const;

export class Flow {
  private readonly sheets: Sheet[] = [];
  private top = Infinity;
  readonly width: number;

  constructor(private readonly paper: { width: number; height: number }) {
    this.width = paper.width - 2 * MARGIN;
  }

  get pages(): Mark[][] {
    return this.sheets.map((sheet) => sheet.marks);
  }

  newPage(): void {
    this.sheets.push(new Sheet(this.paper.width));
    this.top = MARGIN + HEADER;
  }

  /** Turns the page unless so much fits on this one. Returns whether it did. */
  keep(height: number): boolean {
    const full = this.top + height > this.paper.height - MARGIN - FOOTER;
    if (full) this.newPage();
    return full;
  }

  /** Room to draw in. `page` is from 0. */
  take(height: number): { sheet: Sheet; top: number; page: number } {
    this.keep(height);
    const [top, page] = [this.top, this.sheets.length - 1];
    this.top += height;
    return { sheet: this.sheets[page], top, page };
  }

  space(height: number): void {
    if (this.top > MARGIN + HEADER) this.top += height;
  }

  heightOf(text: string, size = 10): number {
    return wrap(oneLine(text), size, this.width).length * LEADING * size;
  }

  paragraph(text: string, size = 10, bold = false): void {
    if (text === '') return;
    for (const line of wrap(oneLine(text), size, this.width, bold)) {
      const { sheet, top } = this.take(LEADING * size);
      sheet.text(line, sheet.left, top + size, { size, bold, room: this.width });
    }
    this.space(0.4 * size);
  }

  /** Never left alone at the foot of a page. */
  heading(text: string, size = 12): void {
    this.space(0.7 * size);
    this.keep(LEADING * size + 3 * ROW.height);
    this.paragraph(text, size, true);
  }

  /** The first row is the header, which every page repeats. The first `textColumns` are aligned left. */
  table(cells: string[][], textColumns = 1): void {
    const [header, ...rows] = cells.map((row) => row.map(oneLine));
    const wanted = header.map((head, c) => {
      const widths = rows.map((row) => textWidth(row[c], ROW.size, false));
      const widest = widths.reduce((a, b) => Math.max(a, b), textWidth(head, ROW.size, true));
      return Math.min(0.6 * this.width, widest) + 2 * ROW.pad;
    });
    const scale = this.width / wanted.reduce((sum, width) => sum + width);
    const draw = (row: string[], bold: boolean): void => {
      const { sheet, top } = this.take(ROW.height);
      let x = sheet.left;
      row.forEach((text, c) => {
        const [width, right] = [scale * wanted[c], c >= textColumns];
        const style = { size: ROW.size, room: width - 2 * ROW.pad, bold, right };
        sheet.text(text, right ? x + width - ROW.pad : x + ROW.pad, top + 10.7, style);
        x += width;
      });
      sheet.box(sheet.left, top + ROW.height, this.width, 0, bold ? 0.8 : 0.2);
    };
    this.keep(ROW.height * Math.min(cells.length, 4));
    draw(header, true);
    for (const row of rows) {
      if (this.keep(ROW.height)) draw(header, true);
      draw(row, false);
    }
    this.space(8);
  }
}
