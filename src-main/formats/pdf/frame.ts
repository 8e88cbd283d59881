/** The head and foot of every page, and its watermark. Their text wraps, and the page's body gets what is left. */
import type { Mark } from '@shared/cards/marks';
import { textWidth } from './fonts';
import { MARGIN, Sheet, type Paper } from './sheet';
import { fitted, wrapped, type Lines } from './text';

const LEAST_SIZE = 8;
const GUTTER = 14;

export interface FrameWords {
  title: string;
  subtitle: string;
  foot: string;
  /** Stands before the page number. */
  approval: string;
  watermark: string;
}

/** Along the page's diagonal, and over all else, so that no band hides it. */
function watermarkOf(text: string, { width, height }: Paper): Mark {
  const angle = Math.atan2(height, width);
  const size = Math.min(170, (0.72 * Math.hypot(width, height)) / textWidth(text, 1, true));
  const [along, across] = [textWidth(text, size, true) / 2, 0.36 * size];
  const x = width / 2 - along * Math.cos(angle) + across * Math.sin(angle);
  const y = height / 2 + along * Math.sin(angle) + across * Math.cos(angle);
  return { kind: 'watermark', x, y, text, size, degrees: (-180 * angle) / Math.PI };
}

/** The room for the right of two texts on one line: all that it wants, unless both want more than half. */
function rightRoom(room: number, left: number, right: number): number {
  return Math.min(right + 1, Math.max(room / 2, room - left));
}

export class Frame {
  /** Where the body starts and ends. */
  readonly top: number;
  readonly bottom: number;
  private readonly stamp: number;
  private readonly head: [Lines, Lines];
  private readonly foot: Lines;
  private readonly numberRoom: number;

  constructor(
    readonly paper: Paper,
    private readonly words: FrameWords,
    /** Stands in for the longest page number, so that every page has the same room. */
    widestNumber = 'page 8,888 of 8,888',
  ) {
    const { title, subtitle, foot, watermark } = words;
    const width = paper.width - 2 * MARGIN - GUTTER;
    this.stamp = watermark ? textWidth(watermark, 10, true) + 18 : 0;
    const room = width - this.stamp;
    const right = rightRoom(room, textWidth(title, 10, true), textWidth(subtitle, 10, false));
    this.head = [fitted(title, room - right, 10, LEAST_SIZE, true), fitted(subtitle, right, 10, LEAST_SIZE)];
    this.top = MARGIN + Math.max(12, ...this.head.map((lines) => lines.height)) + 14;
    this.numberRoom = rightRoom(width, textWidth(foot, 9, false), textWidth(this.closing(widestNumber), 9, false));
    this.foot = wrapped(foot, width - this.numberRoom, 9);
    const closing = wrapped(this.closing(widestNumber), this.numberRoom, 9);
    this.bottom = paper.height - MARGIN - Math.max(this.foot.height, closing.height) - 8;
  }

  private closing(number: string): string {
    return [this.words.approval, number].filter(Boolean).join(' · ');
  }

  /** A photocopier may lose the watermark, so the head says it too. */
  around(body: Mark[], number: string): Mark[] {
    const { paper, words, stamp, head } = this;
    const [above, below] = [new Sheet(paper.width), new Sheet(paper.width)];
    if (words.watermark) {
      above.box(above.left, MARGIN - 1, stamp - 8, 13.5, 0.1, true);
      above.text(words.watermark, above.left + 5, MARGIN + 9.4, { size: 10, bold: true, white: true });
    }
    above.lines(head[0], above.left + stamp, MARGIN);
    above.lines(head[1], above.right, MARGIN, { right: true });
    above.box(above.left, this.top - 9, above.width, 0, 0.8);
    below.lines(this.foot, below.left, this.bottom + 8);
    below.lines(wrapped(this.closing(number), this.numberRoom, 9), below.right, this.bottom + 8, { right: true });
    return [...above.marks, ...body, ...below.marks, ...(words.watermark ? [watermarkOf(words.watermark, paper)] : [])];
  }
}
