/** Numbers as people write them. Blank is undefined, and what cannot be read is NaN. */
import { quoted } from '@shared/text/format';
import type { Answer } from '@shared/import/options';
import { Unsettled } from '../questions';
import { isBlank, tidy } from './cells';

export type Decimal = Answer<'decimal'>;
export type TimeUnit = Answer<'timeUnit'>;

export const MINUTES_IN: Record<TimeUnit, number> = {
  minutes: 1,
  seconds: 1 / 60,
  hours: 60,
  milliseconds: 1 / 60_000,
};

const SPELLINGS: Record<Decimal, RegExp> = {
  point: /^[+-]?((\d+|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+)(e[+-]?\d+)?$/i,
};

/** Most cells are such, and mean the same whatever marks the decimals. */
const PLAIN = /^\d{1,15}(\.\d\d?)?$/;

function bare(cell: string): string {
  return tidy(cell)
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(/^(?:\(([\d.,]+)\)|([\d.,]+)-)$/, '-$1$2')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
}

function spelled(text: string, decimal: Decimal): number {
  if (text.length > 40 || !SPELLINGS[decimal].test(text)) return NaN;
  const value = Number(decimal === 'point' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.'));
  return Math.abs(value) < 1e100 ? value : NaN;
}

/** `decimal` decides only for a cell such as 1,234, which both spellings allow. */
export function readNumber(cell: string, decimal: Decimal): number | undefined {
  if (PLAIN.test(cell)) return Number(cell);
  if (isBlank(cell)) return undefined;
  const text = bare(cell);
  const value = spelled(text, decimal);
  return Number.isNaN(value) ? spelled(text, decimal === 'point' ? 'comma' : 'point') : value;
}

const UNIT_AFTER = /(?<=[\d.\s])(min(ute)?s?|sec(ond)?s?|s|h(ou)?rs?|h)\.?$/i;

function evidence(cells: readonly string[]): { marks: Set<Decimal>; open?: string } {
  const marks = new Set<Decimal>();
  let open: string | undefined;
  for (const cell of cells) {
    if (!/[.,]/.test(cell) || (marks.has('point') && PLAIN.test(cell))) continue;
    const text = bare(cell)
      .replace(UNIT_AFTER, '')
      .replace(/(km|mi|miles?|m|ft)$/i, '')
      .trim();
    const [point, comma] = [spelled(text, 'point'), spelled(text, 'comma')];
    if (Number.isNaN(point) !== Number.isNaN(comma)) marks.add(Number.isNaN(point) ? 'comma' : 'point');
    else if (!Number.isNaN(point)) open ??= text;
  }
  return { marks, open };
}

/** The decimal mark of some cells: from themselves, else from the table's other numbers, else from its separator. */
export function decimalOf(
  cells: readonly string[],
  table: { delimiter?: string; others(): string[] },
  answer?: Decimal,
): Decimal {
  const { marks, open } = evidence(cells);
  if (marks.size === 1) return [...marks][0];
  if (answer || open === undefined) return answer ?? 'point';
  const around = marks.size > 0 ? marks : evidence(table.others()).marks;
  if (around.size === 1) return [...around][0];
  if (marks.size === 0 && open.includes('.') && table.delimiter !== ';') return 'point';
  // In a comma-separated column that also has 876, 1,752 is a count and not under two.
  if (marks.size === 0 && table.delimiter === ',' && cells.some((cell) => /^[1-9]\d\d$/.test(tidy(cell))))
    return 'point';
  const [point, comma] = [spelled(open, 'point'), spelled(open, 'comma')];
  throw new Unsettled(
    `${quoted(open)} may be ${point} or ${comma}, and no other number says which. What marks the decimals?`,
    [`A point: it is ${point}`, { decimal: 'point' }],
    [`A comma: it is ${comma}`, { decimal: 'comma' }],
  );
}

/** The unit of time that some words name. */
export function timeUnitIn(words: string): TimeUnit | undefined {
  if (/\bmilli(s|secs?|seconds?)\b| ms(ec)?$/.test(words)) return 'milliseconds';
  if (/\b(sec(ond)?s?|sekunden|secondes)\b| s$/.test(words)) return 'seconds';
  if (/\b(min(ute)?s?|minuten|minutos)\b/.test(words)) return 'minutes';
  return /\b(h(ou)?rs?)\b| h$/.test(words) ? 'hours' : undefined;
}

/** Whether a cell says its own unit, as "0:05:30" and "5 min" do. */
export function hasOwnUnit(cell: string): boolean {
  return !PLAIN.test(cell) && (cell.includes(':') || UNIT_AFTER.test(tidy(cell)));
}

/** `unit` is that of a bare number. With hours, 5:30 is hours and minutes; otherwise it is minutes and seconds. */
export function readMinutes(cell: string, decimal: Decimal, unit: TimeUnit): number | undefined {
  const text = tidy(cell);
  const clock = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(text);
  if (clock) {
    const [first, second] = [Number(clock[1]), Number(clock[2])];
    return clock[3] || unit === 'hours' ? 60 * first + second + Number(clock[3] ?? 0) / 60 : first + second / 60;
  }
  const named = UNIT_AFTER.exec(text);
  const value = readNumber(named ? text.slice(0, named.index) : text, decimal);
  const own = named ? timeUnitIn(` ${named[1].toLowerCase()}`) : undefined;
  return value === undefined ? undefined : value * MINUTES_IN[own ?? unit];
}

const DEGREES = /^([NSEW])? ?([+-]?[\d.]+) ?(?:[°º] ?(?:([\d.]+) ?['′’] ?(?:([\d.]+) ?(?:"|″|”|'') ?)?)?)?([NSEW])?$/i;

/** Decimal degrees, or degrees, minutes and seconds, with a sign or a compass letter; or a plain distance. */
export function readCoordinate(cell: string, decimal?: Decimal): number | undefined {
  const quick = decimal === 'comma' || /[xob]/i.test(cell) ? NaN : Number(cell);
  if (quick && Number.isFinite(quick)) return quick;
  const plain = readNumber(cell, decimal ?? (/[.．]/.test(cell) ? 'point' : 'comma'));
  const parts = Number.isNaN(plain) && DEGREES.exec(bare(cell).replaceAll(',', '.'));
  if (!parts) return plain;
  const size = Math.abs(Number(parts[2])) + Number(parts[3] ?? 0) / 60 + Number(parts[4] ?? 0) / 3600;
  return /[SW-]/i.test(`${parts[1] ?? ''}${parts[2][0]}${parts[5] ?? ''}`) ? -size : size;
}

/** A whole number is a coordinate only where the cell cannot be one number, as "12,5" can. */
const PAIRS = [
  /(?:^|[([])\s*([+-]?\d+[.,]\d+)(?:\s*[,;/]\s*|\s+)([+-]?\d+[.,]\d+)\s*[)\]]?\s*$/,
  /(?:point\s*\(|^\s*\[)\s*([+-]?\d+(?:\.\d+)?)[\s,]+([+-]?\d+(?:\.\d+)?)\s*[)\]]\s*$/i,
  /^(?=.*\.)\s*\(?([+-]?\d+(?:\.\d+)?)(?:,\s+|;\s*|,(?=-))([+-]?\d+(?:\.\d+)?)\)?\s*$/,
];

/** Two coordinates in one cell, in the order written: "(37.7, -122.4)" or "POINT (-122.4 37.7)". */
export function readPair(cell: string): [number, number] | undefined {
  for (const pattern of PAIRS) {
    const parts = pattern.exec(cell);
    if (parts) return [Number(parts[1].replace(',', '.')), Number(parts[2].replace(',', '.'))];
  }
  return undefined;
}

export const hundredths = (value: number): number => Number(value.toFixed(2));

/** Without the tail that binary fractions leave. */
export function rounded(value: number, digits = 12): number {
  return Number(value.toPrecision(digits));
}
