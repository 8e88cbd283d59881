/** A page of Runcard 1's cards, on which text that is too long shrinks and is then cut. */
import type { Mark } from '@shared/cards/marks';
import { textWidth } from '@main/formats/pdf/fonts';
import { MARGIN } from '@main/formats/pdf/sheet';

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
