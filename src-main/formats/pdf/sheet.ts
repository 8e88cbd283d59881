/** A page that collects marks. Lengths are points. */
import type { Mark, Rectangle } from '@shared/cards/marks';
import { textWidth } from './fonts';
import { LEADING, type Lines } from './text';

export const PAPER = { a4: { width: 595.28, height: 841.89 }, letter: { width: 612, height: 792 } } as const;
export const MARGIN = 36;
/** Dark enough for a photocopier. */
export const MUTED = '#4a525b';

export interface Paper {
  width: number;
  height: number;
}

interface Ink {
  white?: boolean;
  colour?: string;
  /** The text ends at x. */
  right?: boolean;
}

export class Sheet {
  readonly marks: Mark[] = [];
  readonly left = MARGIN;
  readonly right: number;
  readonly width: number;

  constructor(paperWidth: number) {
    this.right = paperWidth - MARGIN;
    this.width = this.right - this.left;
  }

  /** One line on the baseline y, for text that is known to fit. Returns the width that it took. */
  text(text: string, x: number, y: number, style: Ink & { size: number; bold?: boolean }): number {
    const { size, bold = false, white = false, colour, right } = style;
    if (text === '') return 0;
    const width = textWidth(text, size, bold);
    this.marks.push({ kind: 'text', x: right ? x - width : x, y, text, size, bold, white, ...(colour && { colour }) });
    return width;
  }

  /** Returns the bottom of the last line. */
  lines({ lines, size, bold, height }: Lines, x: number, top: number, ink: Ink = {}): number {
    lines.forEach((line, k) => this.text(line, x, top + (k * LEADING + 0.94) * size, { size, bold, ...ink }));
    return top + height;
  }

  box(x: number, y: number, width: number, height: number, line: number, filled = false): void {
    this.marks.push({ kind: 'box', x, y, width, height, filled, line });
  }

  shade(area: Rectangle, colour: string): void {
    this.marks.push({ kind: 'shade', ...area, colour });
  }
}
