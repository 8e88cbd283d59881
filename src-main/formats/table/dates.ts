/** Dates and times as people and systems write them. They are read as the clock on the wall, with no time zone. */
import type { Answer } from '@shared/import/options';
import { isBlank, tidy } from './cells';

export type DateOrder = Answer<'dateOrder'>;

export const DAY_SECONDS = 86_400;

/** NaN stands for a part that the cell does not have. */
export interface Stamp {
  /** Since 1 January 1970. */
  day: number;
  /** Since midnight. It may run past 24 hours. */
  seconds: number;
  /** Seconds ahead of UTC. */
  offset: number;
}

const EMPTY: Stamp = { day: NaN, seconds: NaN, offset: NaN };
/** A spreadsheet's number for 1 January 1970. */
const SERIAL_1970 = 25_569;
const MONTHS = [
  /^(jan|ene|gen)/,
  /^fe[bv]/,
  /^(mar|mrz|mrt|maa)/,
  /^(apr|avr|abr)/,
  /^(may|mai|mei|mag|maj)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|aou|ago)/,
  /^se[pt]/,
  /^(o[ckt]t|out)/,
  /^nov/,
  /^(de[cz]|dic)/,
];

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const NUMERIC = /^(\d{1,4})([-/. ]) ?(\d{1,2})\2 ?(\d{4}|\d{1,2})(?!\d)\.?/;
const DAY_MONTH = /^(\d{4}|\d{1,2})(?:st|nd|rd|th)?[-/. ]*(\p{L}{3,10})[-/., ]*(\d{4}|\d{1,2})(?!\d)/iu;
const MONTH_DAY = /^(\p{L}{3,10})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d{2})(?!\d)/iu;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?=$|\D|\d{4}(\d\d)?Z?$)/;
const TIME =
  /(\d{1,3})(?:[:.h](\d\d?)(?:[:.](\d\d?)(?:[.,:]\d+)?)?)? ?(?:([ap])\.? ?m?\.?)? ?(?:(z|utc|gmt)? ?(?:([+-]\d\d):?(\d\d)?)?|[a-z]{1,3}[sd]?t|hrs|uhr|h)$/iy;

/** Years before 1971 are what systems write for "no date". */
function dayOf(year: number, month: number, day: number): number {
  const full = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const date = new Date(Date.UTC(full, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real && full > 1970 && full < 2100 ? date.getTime() / (1000 * DAY_SECONDS) : NaN;
}

/** From 1, or 0 for no month's name. */
export function monthOf(name: string): number {
  const plain = name.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
  return MONTHS.findIndex((month) => month.test(plain)) + 1;
}

function numericDay(parts: RegExpExecArray, order: DateOrder): number {
  const [a, b, c] = [parts[1], parts[3], parts[4]].map(Number);
  if (parts[1].length > 2 || (order === 'ymd' && parts[4].length < 4)) return dayOf(a, b, c);
  if (parts[4].length < 2 || order === 'ymd') return NaN;
  return order === 'dmy' ? dayOf(c, b, a) : dayOf(c, a, b);
}

/** The date that the text begins with, and how many characters it takes. */
function dateAtStart(text: string, order: DateOrder): [day: number, length: number] | undefined {
  let parts = NUMERIC.exec(text);
  if (parts) return [numericDay(parts, order), parts[0].length];
  if ((parts = COMPACT.exec(text))) return [dayOf(+parts[1], +parts[2], +parts[3]), 8];
  if ((parts = MONTH_DAY.exec(text))) return [dayOf(+parts[3], monthOf(parts[1]), +parts[2]), parts[0].length];
  if (!(parts = DAY_MONTH.exec(text))) return undefined;
  const [year, day] = parts[1].length > 2 ? [parts[1], parts[3]] : [parts[3], parts[1]];
  return [dayOf(+year, monthOf(parts[2]), +day), parts[0].length];
}

/** NaN unless both characters are digits. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}

/** Seconds for hh:mm:ss, perhaps with AM or PM; otherwise NaN. The pattern took an eighth of a large log's time. */
function plainTime(text: string, start: number): number {
  const more = text.length - start - 8;
  if (text[start + 2] !== ':' || text[start + 5] !== ':') return NaN;
  let hours = twoDigits(text, start);
  if (more === 3 && hours <= 12 && (text.endsWith(' AM') || text.endsWith(' PM')))
    hours = (hours % 12) + (text.endsWith('PM') ? 12 : 0);
  else if (more !== 0) return NaN;
  const minutes = twoDigits(text, start + 3);
  const seconds = twoDigits(text, start + 6);
  return hours < 24 && minutes < 60 && seconds < 60 ? 3600 * hours + 60 * minutes + seconds : NaN;
}

function timeFrom(text: string, start: number, day: number): Stamp | undefined {
  const plain = plainTime(text, start);
  if (plain >= 0) return { day, seconds: plain, offset: NaN };
  TIME.lastIndex = start;
  const parts = TIME.exec(text);
  if (!parts || (parts[2] === undefined && parts[4] === undefined)) return undefined;
  let hours = +parts[1];
  const minutes = +(parts[2] ?? 0);
  const seconds = +(parts[3] ?? 0);
  if (parts[4] !== undefined) {
    const afternoon = parts[4] === 'P' || parts[4] === 'p';
    if (hours > (afternoon ? 23 : 12)) return undefined;
    hours = (hours % 12) + (afternoon ? 12 : 0);
  }
  if (hours > 71 || minutes > 59 || seconds > 60) return undefined;
  let offset = parts[5] === undefined ? NaN : 0;
  if (parts[6] !== undefined) offset = 3600 * +parts[6] + (parts[6][0] === '-' ? -60 : 60) * +(parts[7] ?? 0);
  return { day, seconds: 3600 * hours + 60 * minutes + seconds, offset };
}

/** A spreadsheet's days since 1900, its fraction of a day, or Unix seconds or milliseconds. */
function fromNumber(text: string): Stamp | undefined {
  const value = Number(text.replace(',', '.'));
  const at = (seconds: number, offset: number): Stamp => {
    const day = Math.floor(seconds / DAY_SECONDS);
    return { day, seconds: seconds - day * DAY_SECONDS, offset };
  };
  if (value < 3 && !/^[12]$/.test(text)) return { ...EMPTY, seconds: Math.round(value * DAY_SECONDS) };
  if (value > 29_000 && value < 73_000)
    return /^\d+$/.test(text)
      ? { ...EMPTY, day: value - SERIAL_1970 }
      : at(Math.round((value - SERIAL_1970) * DAY_SECONDS), NaN);
  const seconds = value > 1e11 ? value / 1000 : value;
  return seconds > 6e8 && seconds < 4e9 ? at(Math.round(seconds), 0) : undefined;
}

function withColons(digits: string): string {
  return digits.replace(/^(\d\d)(\d\d)(\d\d)?(?!\d)/, (_all, h, m, s) => `${h}:${m}:${s ?? '00'}`);
}

function normal(cell: string): string {
  return tidy(cell)
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(/^(\p{L}{3} \d\d?) (\d\d:\d\d:\d\d)(?: [A-Z]{3,5})? (\d{4})$/u, '$1 $3 $2')
    .replace(/^(\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?),? (\d+[-/.]\w+[-/.]\d+)$/i, '$2 $1');
}

function readAny(cell: string, order: DateOrder, digits: number): Stamp | undefined {
  if (isBlank(cell)) return EMPTY;
  if (cell.length > 200) return undefined;
  const text = normal(cell);
  if (digits > 0 && /^[\d.]+$/.test(text))
    return timeFrom(withColons(text.replaceAll('.', '').padStart(digits, '0')), 0, NaN);
  const date = dateAtStart(text, order);
  if (!date) return /^\d*[.,]?\d+(e-\d+)?$/i.test(text) ? fromNumber(text) : timeFrom(text, 0, NaN);
  const rest = withColons(text.slice(date[1]).replace(/^([\s,:_T-]|at)+/i, ''));
  // A database gives a time with no date the first day of its calendar.
  if (Number.isNaN(date[0]))
    return /1899|1900|1970|1753|0001/.test(text.slice(0, date[1])) ? onlyTime(rest) : undefined;
  return rest === '' ? { ...EMPTY, day: date[0] } : timeFrom(rest, 0, date[0]);
}

function onlyTime(text: string): Stamp {
  const stamp = timeFrom(text, 0, NaN);
  return stamp?.seconds ? stamp : EMPTY;
}

export type StampReader = (cell: string) => Stamp | undefined;

/** Undefined for a cell that cannot be read. `digits` is 4 or 6 for a column of times such as 0810 or 081000. */
export function stampReader(order: DateOrder, digits = 0): StampReader {
  // A log has millions of cells and few dates, so the date in front of the time is read once.
  const days = new Map<string, number>();
  return (cell) => {
    if (cell === '') return EMPTY;
    const cut = cell[10] === 'T' ? 10 : cell.indexOf(' ');
    if (cut < 6 || cut > 11) return (cell[2] === ':' && timeFrom(cell, 0, NaN)) || readAny(cell, order, digits);
    const head = cell.slice(0, cut);
    let day = days.get(head);
    if (day === undefined) {
      const date = dateAtStart(head, order);
      day = date?.[1] === cut ? date[0] : NaN;
      if (days.size < 50_000) days.set(head, day);
    }
    return (day > 0 && timeFrom(cell, cut + 1, day)) || readAny(cell, order, digits);
  };
}

/** The day under each order, for a date such as 03/04/24 whose spelling does not say which it is. */
export function openDate(cell: string): Record<DateOrder, number> | undefined {
  const parts = NUMERIC.exec(normal(cell.slice(0, 200)));
  if (!parts || parts[1].length > 2) return undefined;
  return { dmy: numericDay(parts, 'dmy'), mdy: numericDay(parts, 'mdy'), ymd: numericDay(parts, 'ymd') };
}

/** For a column of times of day without colons: how many digits they have in full. Otherwise 0. */
export function clockDigits(cells: readonly string[]): number {
  const texts = cells.filter((cell) => !isBlank(cell)).map(tidy);
  if (texts.length === 0 || !texts.every((text) => /^(\d{1,6}|\d\d?(\.\d\d){1,2})$/.test(text))) return 0;
  if (texts.every((text) => /^0\.\d+$/.test(text))) return 0;
  const plain = texts.map((text) => text.replaceAll('.', ''));
  const digits = plain.some((text) => text.length > 4) ? 6 : 4;
  // Serial dates have five digits each, all much the same.
  if (plain.every((text) => /^[34]\d{4}$/.test(text)) || plain.every((text) => text.length < 3)) return 0;
  return plain.every((text) => /^[0-2]\d([0-5]\d)+$/.test(text.padStart(digits, '0'))) ? digits : 0;
}

export function isoDay(day: number): string {
  return new Date(1000 * DAY_SECONDS * day).toISOString().slice(0, 10);
}

export function dayOfIso(text: string): number {
  return Date.parse(text) / (1000 * DAY_SECONDS);
}
