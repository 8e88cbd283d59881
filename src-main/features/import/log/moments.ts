/** The moments of one response, from its cells. */
import { median } from 'd3-array';
import { quoted } from '@shared/text/format';
import { MOMENTS } from '@shared/import/options';
import { Unsettled } from '@main/formats/questions';
import { isBlank, wordsOf } from '@main/formats/table/cells';
import { clockDigits, DAY_SECONDS, stampReader, type DateOrder, type StampReader } from '@main/formats/table/dates';
import { decimalOf, hasOwnUnit, readMinutes, timeUnitIn } from '@main/formats/table/numbers';
import type { Log } from './open';
import { unpack } from './profiles';

export const [RECEIVED, DISPATCHED, ENROUTE, ARRIVED, TRANSPORTED, AT_HOSPITAL, CLEARED] = MOMENTS.keys();

/** For times whose date is filler, which need not be in the same order as the real dates. */
function clockReader(): StampReader {
  const [dayFirst, monthFirst] = [stampReader('dmy'), stampReader('mdy')];
  return (cell) => {
    const stamp = dayFirst(cell) ?? monthFirst(cell);
    return stamp && stamp.day > 0 ? { ...stamp, day: NaN, seconds: stamp.seconds || 0 } : stamp;
  };
}

export class Moments {
  /** Seconds since 1970, in the order of MOMENTS. NaN where there is none. */
  readonly at = new Float64Array(MOMENTS.length);
  /** NaN when the row has no date. */
  start = NaN;
  timed = false;
  unreadable = false;
  /** The last row's times were marked as UTC. */
  utc = false;
  private readonly readers;
  private readonly readDate;
  private readonly clocked;

  constructor({ columns, sample, dateless }: Log, order: DateOrder) {
    this.readDate = stampReader(order);
    const cells = MOMENTS.map((role) => sample.map((row) => row[columns[role] ?? -1] ?? ''));
    this.readers = cells.map((column, k) =>
      dateless.has(columns[MOMENTS[k]] ?? -1) ? clockReader() : stampReader(order, clockDigits(column)),
    );
    this.clocked = cells.map((column, k) => column.some((cell) => (this.readers[k](cell)?.seconds ?? 0) > 0));
  }

  hasDate(cell: string): boolean {
    return (this.readDate(unpack(cell)?.[0][1] ?? cell)?.day ?? NaN) > 0;
  }

  read(date: string, cells: readonly string[]): void {
    const given = this.readDate(date);
    let day = given?.day ?? NaN;
    let offset = NaN;
    let previous = NaN;
    this.start = NaN;
    this.unreadable = false;
    for (let k = 0; k < cells.length; k++) {
      this.at[k] = NaN;
      if (cells[k] === '') continue;
      const stamp = this.readers[k](cells[k]);
      if (!stamp) {
        this.unreadable = true;
        continue;
      }
      if (stamp.day > 0 && Number.isNaN(previous)) day = stamp.day;
      // In a column of dates with times, a spreadsheet writes midnight as the date alone.
      const seconds = stamp.seconds >= 0 ? stamp.seconds : stamp.day > 0 && this.clocked[k] ? 0 : NaN;
      let time = (stamp.day > 0 ? stamp.day : day) * DAY_SECONDS + seconds;
      if (Number.isNaN(time)) continue;
      if (Number.isNaN(previous)) [offset, this.start] = [stamp.offset, time];
      // The clocks may change during a call.
      else time += offset - stamp.offset || 0;
      if (time < previous - DAY_SECONDS / 2 && !(stamp.day > 0 && stamp.day !== day)) time += DAY_SECONDS;
      this.at[k] = time;
      previous = previous > time ? previous : time;
    }
    this.utc = offset === 0;
    this.timed = this.start > 0 || (given?.seconds ?? 0) > 0;
    if (Number.isNaN(this.start)) this.start = day * DAY_SECONDS + (given?.seconds || 0);
  }
}

/** Reads the column of busy times, in seconds, where the log has one. */
export function busyReader({ table, columns, sample, options }: Log): ((cells: string[]) => number) | undefined {
  const at = columns.busy;
  if (at === undefined) return undefined;
  const cells = sample.map((row) => row[at] ?? '').filter((cell) => !isBlank(cell));
  const decimal = decimalOf(cells, { delimiter: table.delimiter, others: () => [] }, options.decimal);
  const named = timeUnitIn(wordsOf(table.names[at]));
  const usual = median(cells, (cell) => readMinutes(cell, decimal, 'minutes')) ?? 0;
  // No call usually takes under 4 minutes, or over 4 hours.
  const likely = usual > 240 ? 'seconds' : usual < 4 ? 'hours' : 'minutes';
  if (
    !options.timeUnit &&
    !cells.some(hasOwnUnit) &&
    cells.length > 0 &&
    (named ?? 'minutes') !== likely &&
    (named || likely === 'hours')
  )
    throw new Unsettled(
      `The busy times in ${quoted(table.names[at])} are about ${usual}, which looks like ${likely}. What are they?`,
      ['Seconds', { timeUnit: 'seconds' }],
      ['Minutes', { timeUnit: 'minutes' }],
      ['Hours', { timeUnit: 'hours' }],
    );
  const unit = options.timeUnit ?? likely;
  return (row) => 60 * (readMinutes(row[at] ?? '', decimal, unit) ?? NaN);
}
