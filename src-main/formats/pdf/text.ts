/** Fits text into a width by wrapping it, and by making it smaller. Nothing is ever left out. Lengths are points. */
import { textWidth } from './fonts';

export const LEADING = 1.2;
/** Sums of widths differ in their last digits. */
const SLACK = 0.01;

export interface Lines {
  lines: string[];
  size: number;
  bold: boolean;
  /** Of the widest line. */
  width: number;
  height: number;
}

/** Line breaks and other control characters in a name would break a layout. */
export function oneLine(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}

/** Cuts a word that no line could hold between its letters, keeping accents with them. */
function piecesOf(word: string, fits: (text: string) => boolean): string[] {
  const pieces = [''];
  for (const [letter] of word.matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    const last = pieces[pieces.length - 1];
    if (last === '' || fits(last + letter)) pieces[pieces.length - 1] += letter;
    else pieces.push(letter);
  }
  return pieces;
}

/** A number stays with the word before it where it can, so "Medic 12" and a telephone number are read whole. */
function phrasesOf(text: string, fits: (text: string) => boolean): string[] {
  const split = (part: string, at: RegExp): string[] => (fits(part) ? [part] : part.split(at));
  return text
    .split(/(?<=[,;:.]) | (?![+(]?\d)/)
    .flatMap((phrase) => split(phrase, /(?<![\d)]) /))
    .flatMap((phrase) => split(phrase, / /));
}

export function wrap(text: string, size: number, room: number, bold = false): string[] {
  const fits = (part: string): boolean => textWidth(part, size, bold) <= room + SLACK;
  const space = textWidth(' ', size, bold);
  const lines: string[] = [];
  let used = Infinity;
  for (const phrase of text === '' ? [] : phrasesOf(text, fits)) {
    const width = textWidth(phrase, size, bold);
    if (used + space + width <= room + SLACK) {
      lines[lines.length - 1] += ` ${phrase}`;
      used += space + width;
    } else {
      lines.push(...(fits(phrase) ? [phrase] : piecesOf(phrase, fits)));
      used = textWidth(lines[lines.length - 1], size, bold);
    }
  }
  return lines;
}

export function widestWord(text: string, size: number, bold = false): number {
  return text.split(' ').reduce((most, word) => Math.max(most, textWidth(word, size, bold)), 0);
}

export function wrapped(text: string, room: number, size: number, bold = false): Lines {
  const lines = wrap(text, size, room, bold);
  const width = lines.reduce((most, line) => Math.max(most, textWidth(line, size, bold)), 0);
  return { lines, size, bold, width, height: lines.length * LEADING * size };
}

/** How small a name may get, as a share of its size, to stay on one line. Below that, two lines read better. */
const ONE_LINE_SHARE = 0.6;

/** A name as large as it can be, from `size` down to `least`: on one line, else on two, else on as many as it needs. */
export function fitted(text: string, room: number, size: number, least: number, bold = false): Lines {
  const smallest = Math.min(size, Math.max(least, ONE_LINE_SHARE * size));
  const whole = room / textWidth(text, 1, bold);
  if (whole >= smallest) {
    const shown = Math.min(size, whole);
    const lines = text === '' ? [] : [text];
    return { lines, size: shown, bold, width: textWidth(text, shown, bold), height: lines.length * LEADING * shown };
  }
  for (let tried = Math.min(smallest, room / widestWord(text, 1, bold)); tried > least; tried *= 0.92) {
    const lines = wrapped(text, room, tried, bold);
    if (lines.lines.length <= 2) return lines;
  }
  return wrapped(text, room, least, bold);
}
