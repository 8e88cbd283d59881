/** What the first rows of a log's column hold. */
import { MOMENTS } from '@shared/import/options';
import { isBlank, tidy } from '@main/formats/table/cells';
import { clockDigits, DAY_SECONDS, stampReader, type StampReader } from '@main/formats/table/dates';
import { LABELS, rank } from './headings';

/** "M1=08:10:00, M2=08:14:30": a time for each unit, in one cell. */
export function unpack(cell: string): [unit: string, time: string][] | undefined {
  if (!cell.includes('=') || !/^\s*[^=",;]+=\s*\d/.test(cell)) return undefined;
  return cell.split(/[,;|]/).map((part) => {
    const [unit, time = ''] = part.split('=');
    return [unit.trim(), time.trim()];
  });
}

export interface Profile {
  column: number;
  name: string;
  words: string;
  /** By row, and '' for a blank. */
  texts: string[];
  /** Those that are not blank. */
  cells: string[];
  distinct: number;
  /** The seconds since midnight in each row, or NaN. */
  clock: number[];
  /** The same for each unit, in the rows that have a time for each. */
  byUnit: (Map<string, number> | undefined)[];
  /** The day in each row, or NaN: with the day first, and with the month first. */
  days: [number[], number[]];
  hasDates: boolean;
  hasTimes: boolean;
  /** A spreadsheet has saved only the minutes and seconds of its times. */
  lostHours: boolean;
}

export function mostly<T>(cells: readonly T[], test: (cell: T) => boolean, share = 0.7): boolean {
  return cells.filter(test).length >= share * cells.length;
}

/** Excel shows a time with a fraction of a second as 20:48.0, and saves what it shows. */
function lacksHours(cells: string[]): boolean {
  if (cells.length === 0 || !mostly(cells, (cell) => /^[0-5]?\d:[0-5]\d([.,]\d)?$/.test(cell), 0.9)) return false;
  return mostly(cells, (cell) => /[.,]/.test(cell)) || mostly(cells, (cell) => parseInt(cell) >= 32, 0.2);
}

export function profileOf(name: string, words: string, column: number, rows: readonly string[][]): Profile {
  const texts = rows.map((row) => (isBlank(row[column]) ? '' : tidy(row[column])));
  const cells = texts.filter(Boolean);
  const timely = /date|time|\bday|\bdt|\btm|zeit|datum/.test(words);
  const labels = LABELS.test(words) || rank('incident', words) < Infinity;
  // 0810 and 45356 are a time and a date only under a header that speaks of one.
  const numbers = !labels && (timely || MOMENTS.some((role) => rank(role, words) < Infinity));
  const digits = numbers ? clockDigits(cells) : 0;
  const [dayFirst, monthFirst, yearFirst] = (['dmy', 'mdy', 'ymd'] as const).map((order) => stampReader(order, digits));
  const times = texts.map((cell) => {
    const text = unpack(cell)?.[0][1] ?? cell;
    const readable = /\d/.test(text) && (numbers || !/^\d*[.,]?\d*$/.test(text));
    return readable && (!labels || timely || /\d:\d\d/.test(text)) ? text : '';
  });
  const stampOf: StampReader = (text) => dayFirst(text) ?? monthFirst(text) ?? yearFirst(text);
  const stamps = times.map(stampOf);
  const clock = stamps.map((stamp) => stamp?.seconds ?? NaN);
  const most = (found: number): boolean => found > 0 && found >= 0.5 * cells.length;
  const lostHours = lacksHours(cells);
  const days = stamps.map((stamp) => stamp?.day ?? NaN);
  return {
    column,
    name,
    words,
    texts,
    cells,
    distinct: new Set(cells).size,
    clock,
    byUnit: texts
      .map(unpack)
      .map((pairs) => pairs && new Map(pairs.map(([unit, time]) => [unit, stampOf(time)?.seconds ?? NaN]))),
    days: [days, times.map((text, k) => (days[k] > 0 ? (monthFirst(text)?.day ?? days[k]) : NaN))],
    hasDates: most(days.filter((day) => day > 0).length),
    hasTimes:
      !lostHours && most(clock.filter((seconds) => seconds >= 0).length) && clock.some((seconds) => seconds > 0),
    lostHours,
  };
}

/** The seconds from one column to the other, by the clock alone, between -12 and 12 hours. */
export function lags(from: Profile, to: Profile): number[] {
  const half = DAY_SECONDS / 2;
  const lagIn = (k: number): number => {
    const [first, second] = [from.byUnit[k], to.byUnit[k]];
    if (!first || !second) return to.clock[k] - from.clock[k];
    const unit = [...second.keys()].find((name) => first.has(name)) ?? '';
    return (second.get(unit) ?? NaN) - (first.get(unit) ?? NaN);
  };
  return to.clock.map((_, k) => ((lagIn(k) + 7 * half) % DAY_SECONDS) - half).filter((lag) => !Number.isNaN(lag));
}

export function countDays({ days }: Profile): number {
  return new Set(days[0].filter((day) => day > 0)).size;
}

/** A database gives a time of day the date of the export, or some other that is the same in every row. */
export function hasFillerDate(times: Profile, dates: Profile): boolean {
  const own = countDays(times);
  if (own === 0 || own > 2 || countDays(dates) < own) return false;
  if (countDays(dates) === 1 && (rank('date', dates.words) > 1 || /date|\bdt/.test(times.words))) return false;
  const both = [...times.clock.keys()].filter((k) => times.days[0][k] > 0 && dates.days[0][k] > 0);
  const agrees = (k: number): boolean => [0, 1].some((way) => Math.abs(times.days[way][k] - dates.days[way][k]) <= 1);
  return both.length > 0 && (countDays(dates) > own + 2 || !mostly(both, agrees, 0.8));
}
