/**
 * One card as strips that lie one under another. Names and contacts wrap, and no type is under 8 points, so a strip is
 * as tall as its words need. Black on white only, since cards are photocopied. Lengths are points.
 */
import { drawMap } from '@main/formats/pdf/map';
import type { Sheet } from '@main/formats/pdf/sheet';
import { textWidth } from '@main/formats/pdf/fonts';
import { fitted, LEADING, wrapped, type Lines } from '@main/formats/pdf/text';
import { inMinutes, type Card, type CardCell, type CardRow } from './wording';

export const LEAST_SIZE = 8;

export interface Look {
  columns: number;
  /** Type sizes: of the zone's name, a priority's band, a unit's name, the small print, and the closing line. */
  title: number;
  band: number;
  name: number;
  small: number;
  closing: number;
  pad: number;
  /** Between priorities. */
  gap: number;
  locator: { width: number; height: number };
}

export interface Strip {
  height: number;
  /** It must not end a page. */
  leads?: boolean;
  draw(sheet: Sheet, top: number): void;
}

interface SetCell {
  name: Lines;
  detail: Lines;
  note: Lines;
}

const tallest = (all: Lines[]): number => all.reduce((most, { height }) => Math.max(most, height), 0);

/** Sets cards in one look. A book repeats the same few hundred names, so it remembers how each was fitted. */
export class CardSetter {
  private readonly cells = new Map<string, SetCell>();

  constructor(
    readonly look: Look,
    private readonly width: number,
  ) {}

  strips(card: Card): Strip[] {
    const { columns, name } = this.look;
    const aid = card.aid.length > 0 && [
      // Its band is white, so that it is not taken for a priority.
      this.band('Mutual aid', card.aid.length > 1 ? 'call in this order' : '', false),
      this.line(card.aid, 0, card.aid.length, Math.max(LEAST_SIZE, 0.7 * name)),
    ];
    const row = ({ heading, target, codes, cells, then }: CardRow): Strip[] => [
      this.band(heading, target, true),
      ...(codes ? [{ ...this.sentence(codes, false), leads: true }] : []),
      ...Array.from({ length: Math.ceil(cells.length / columns) }, (_, k) =>
        this.line(cells.slice(k * columns, (k + 1) * columns), k * columns, columns, name),
      ),
      this.sentence(then, true),
    ];
    return [this.title(card), ...card.rows.flatMap(row), ...(aid || [])];
  }

  /** For a card whose words are too long for one page. */
  continuation(card: Card): Strip {
    const lines = fitted(`${card.zone}, continued`, this.width, this.look.band, LEAST_SIZE, true);
    return { height: lines.height + 4, leads: true, draw: (sheet, top) => sheet.lines(lines, sheet.left, top) };
  }

  private title({ zone, tag, history, locator }: Card): Strip {
    const { title, small, locator: map } = this.look;
    const room = this.width - (locator ? map.width + 10 : 0);
    // Beside a map the notes go under the name. Two lines are always kept, so that a draft is paged like its revision.
    const notes = [tag, history].map((text) => wrapped(text, locator ? room : 0.4 * room, small));
    const notesHeight = Math.max(2 * LEADING * small, notes[0].height + notes[1].height);
    const beside = locator ? 0 : Math.max(textWidth('last changed in revision 88', small, false), notes[0].width) + 12;
    const name = fitted(zone, room - beside, title, LEAST_SIZE, true);
    const height = locator ? Math.max(map.height, name.height + notesHeight) : Math.max(name.height, notesHeight);
    return {
      height: height + 2,
      leads: true,
      draw(sheet, top) {
        const notesTop = top + height - notes[0].height - notes[1].height;
        sheet.lines(name, sheet.left, (locator ? notesTop : top + height) - name.height);
        notes.reduce(
          (y, lines) => sheet.lines(lines, locator ? sheet.left : sheet.right, y, { right: !locator }),
          notesTop,
        );
        const shown = locator?.();
        if (shown) drawMap(sheet, shown, { x: sheet.right - map.width, y: top + height - map.height, ...map });
      },
    };
  }

  private band(heading: string, aside: string, solid: boolean): Strip {
    const { band, small, pad, gap } = this.look;
    const right = wrapped(aside, this.width / 3, Math.max(small, 0.8 * band));
    const left = fitted(heading, this.width - right.width - 4 * pad, band, LEAST_SIZE, true);
    const height = Math.max(LEADING * band, left.height, right.height) + 0.7 * pad;
    return {
      height: gap + height,
      leads: true,
      draw(sheet, top) {
        sheet.box(sheet.left, top + gap, sheet.width, height, 0.8, solid);
        sheet.lines(left, sheet.left + pad, top + gap + (height - left.height) / 2, { white: solid });
        sheet.lines(right, sheet.right - pad, top + gap + (height - right.height) / 2, { white: solid, right: true });
      },
    };
  }

  private sentence(text: string, bold: boolean): Strip {
    const { closing, pad } = this.look;
    const lines = wrapped(text, this.width - 2 * pad, closing, bold);
    const height = lines.height + pad;
    return {
      height,
      draw(sheet, top) {
        sheet.box(sheet.left, top, sheet.width, height, 0.8);
        sheet.lines(lines, sheet.left + pad, top + pad / 2);
      },
    };
  }

  private set({ name, detail, note }: CardCell, room: number, size: number): SetCell {
    const key = [name, detail, note, room, size].join('\n');
    let cell = this.cells.get(key);
    if (!cell) {
      const { small } = this.look;
      cell = {
        name: fitted(name, room, size, LEAST_SIZE, true),
        detail: fitted(detail, room, small, Math.max(LEAST_SIZE, 0.85 * small)),
        note: wrapped(note, room, Math.max(LEAST_SIZE, 0.9 * small), true),
      };
      this.cells.set(key, cell);
    }
    return cell;
  }

  /** One line of cells. `before` is how many places come before it. */
  private line(cells: CardCell[], before: number, columns: number, size: number): Strip {
    const { small, pad } = this.look;
    const width = this.width / columns;
    const set = cells.map((cell) => this.set(cell, width - 2 * pad, size));
    const names = Math.max(LEADING * size, tallest(set.map((cell) => cell.name)));
    const [details, notes] = [tallest(set.map((cell) => cell.detail)), tallest(set.map((cell) => cell.note))];
    const height = 1.2 * pad + LEADING * small + names + details + (notes && notes + 2);
    return {
      height,
      draw(sheet, top) {
        set.forEach(({ name, detail, note }, k) => {
          const [x, y] = [sheet.left + k * width, top + 0.6 * pad];
          sheet.box(x, top, width, height, 0.5);
          const rank = sheet.text(`${before + k + 1}.`, x + pad, y + 0.94 * small, { size: small, bold: true });
          const { minutes } = cells[k];
          const fits = textWidth(inMinutes(minutes), small, false) <= width - 2 * pad - rank - 1;
          const time = inMinutes(minutes, fits ? ' min' : '′');
          sheet.text(time, x + width - pad, y + 0.94 * small, { size: small, right: true });
          sheet.lines(name, x + pad, y + LEADING * small + (names - name.height) / 2);
          const below = sheet.lines(detail, x + pad, y + LEADING * small + names);
          if (note.height === 0) return;
          sheet.box(x + pad - 1.5, below + 1, note.width + 3, note.height, 0.1, true);
          sheet.lines(note, x + pad, below + 1, { white: true });
        });
        sheet.box(sheet.left, top, sheet.width, height, 0.8);
      },
    };
  }
}
