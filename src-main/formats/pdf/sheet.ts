/** A page that collects marks. Black on white only, since cards are photocopied. */
import type { Mark } from '@shared/cards/cards';
import { textWidth } from './fonts';

export const MARGIN = 36;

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

export class Sheet {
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

/** Breaks at spaces. A word wider than the room gets a line of its own, where `Sheet.text` fits it. */
export function wrap(text: string, size: number, room: number, bold = false): string[] {
  const space = textWidth(' ', size, bold);
  const lines: string[] = [];
  let used = Infinity;
  for (const word of text.split(' ')) {
    const width = textWidth(word, size, bold);
    if (used + space + width > room) {
      lines.push(word);
      used = width;
    } else {
      lines[lines.length - 1] += ` ${word}`;
      used += space + width;
    }
  }
  return lines;
}
