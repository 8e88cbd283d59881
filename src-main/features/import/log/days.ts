/** The days that a log covers, and those that it covers only in part. */
import { extent, median, range, sum } from 'd3-array';
import { count, plural, timeOfDay } from '@shared/text/format';
import type { LogOptions } from '@shared/import/options';
import { DAY_SECONDS, dayOfIso, isoDay } from '@main/formats/table/dates';
import type { Calls } from './incidents';

export interface Period {
  first: number;
  last: number;
  /** Days between them that do not count. */
  left: ReadonlySet<number>;
  /** For a log that covers no whole day: the hours that count, in place of whole days. */
  hours?: number;
}

export function dayOf({ rows }: Calls, head: number): number {
  return Math.floor(rows.start[head] / DAY_SECONDS);
}

export function daysOf({ first, last, left }: Period): number[] {
  return range(first, last + 1).filter((day) => !left.has(day));
}

export function hoursOf(period: Period): number {
  return period.hours ?? 24 * daysOf(period).length;
}

/** 1 January 1970 was a Thursday, and the week starts on Monday. */
export function hourOfWeek(minute: number): number {
  return (Math.floor(minute / 60) + 72) % 168;
}

/** By hour of the week: how often the period has it. */
export function timesSeen(period: Period): number[] {
  const weekdays = range(7).fill(0);
  for (const day of daysOf(period)) weekdays[(day + 3) % 7]++;
  return range(168).map((hour) => weekdays[Math.floor(hour / 24)]);
}

/** The clock hours from the first call to the last, both included, counted from 1970. */
export function hoursCovered({ heads, rows }: Calls): [first: number, last: number] {
  const [first = NaN, last = NaN] = extent(heads, (head) => (rows.timed[head] ? rows.start[head] : undefined));
  return [Math.floor(first / 3600), Math.floor(last / 3600)];
}

export function countByDay(calls: Calls): Map<number, number> {
  const counts = new Map<number, number>();
  for (const head of calls.heads) counts.set(dayOf(calls, head), (counts.get(dayOf(calls, head)) ?? 0) + 1);
  return new Map([...counts].sort(([a], [b]) => a - b));
}

/**
 * The whole days asked for, or else those that the log runs over. A few calls that lie months from all the rest have a
 * slip in their date, and would thin the demand of every other day.
 */
export function periodOf(counts: Map<number, number>, { from, to }: LogOptions): Period {
  const days = [...counts.keys()];
  const total = sum(counts.values());
  const usualGap = median(days.slice(1), (day, k) => day - days[k]) ?? 1;
  const edge = (inward: number[]): number => {
    let [end, passed] = [inward[0], 0];
    for (const [k, day] of inward.entries()) {
      if ((passed += counts.get(day) ?? 0) > Math.max(total < 20 ? 0 : 1, 0.01 * total)) break;
      if (Math.abs(inward[k + 1] - day) > Math.max(60, 20 * usualGap)) end = inward[k + 1];
    }
    return end;
  };
  return {
    first: from ? dayOfIso(from) : edge(days),
    last: to ? dayOfIso(to) : edge(days.toReversed()),
    left: new Set(),
  };
}

export interface Gap {
  days: number[];
  text: string;
}

/** Chance leaves a stretch empty with probability e^-n, where n calls were due in it. */
const DUE_IN_A_GAP = 12;
/** A log of a few days cannot show what is usual at each hour, but no hour has under this share of the mean. */
const [SHORT_LOG_HOURS, QUIETEST_SHARE] = [72, 0.25];

function silentHours(calls: Calls, { first, last }: Period, flagged: Set<number>): Gap[] {
  const { start, timed } = calls.rows;
  const counts = new Uint32Array(24 * (last - first + 1));
  const usual = new Float64Array(24);
  for (const head of calls.heads) {
    if (!timed[head]) continue;
    const hour = Math.floor(start[head] / 3600) - 24 * first;
    counts[hour]++;
    usual[hour % 24] += 24 / counts.length;
  }
  const [opens, closes] = hoursCovered(calls).map((hour) => hour - 24 * first);
  const short = counts.length <= SHORT_LOG_HOURS && sum(counts) >= DUE_IN_A_GAP;
  const least = short ? (QUIETEST_SHARE * sum(counts)) / (closes - opens + 1) : 0;
  const gaps: Gap[] = [];
  let [since, due] = [0, 0];
  for (let hour = 0; hour <= counts.length; hour++) {
    if (counts[hour] === 0 && !flagged.has(first + Math.floor(hour / 24))) {
      due += Math.max(usual[hour % 24], hour < opens || hour > closes ? least : 0);
      continue;
    }
    // One hour is lost each spring, when the clocks go forward.
    if (due > DUE_IN_A_GAP + 3 && hour - since > 1) {
      const days = range(Math.floor(since / 24), Math.ceil(hour / 24)).map((day) => first + day);
      gaps.push({ days, text: `${isoDay(days[0])} has a gap of ${hour - since} hours from ${timeOfDay(60 * since)}` });
    }
    [since, due] = [hour + 1, 0];
  }
  return gaps;
}

/** Stretches with no calls, and days with far fewer than chance allows. */
export function gapsIn(calls: Calls, counts: Map<number, number>, period: Period): Gap[] {
  const days = daysOf(period);
  const present = days.filter((day) => counts.has(day));
  const usual = median(present, (day) => counts.get(day)) ?? 0;
  const rate = usual > 3 ? usual : calls.heads.length / (present[present.length - 1] - present[0] + 1);
  const gaps: Gap[] = [];
  let empty: number[] = [];
  for (const day of [...days, Infinity]) {
    const found = counts.get(day);
    if (found === undefined && day < Infinity) {
      empty.push(day);
      continue;
    }
    if (empty.length * rate > DUE_IN_A_GAP) {
      const until = empty.length > 1 ? ` to ${isoDay(empty[empty.length - 1])} (${count(empty.length)} days)` : '';
      gaps.push({ days: empty, text: `${isoDay(empty[0])}${until} is a gap with no incidents` });
    }
    empty = [];
    if (found !== undefined && found < 0.5 * usual && found < usual - 3.5 * Math.sqrt(usual))
      gaps.push({
        days: [day],
        text: `${isoDay(day)} has only ${plural(found, 'incident')}, against a usual ${count(usual)}`,
      });
  }
  return [...gaps, ...silentHours(calls, period, new Set(gaps.flatMap((gap) => gap.days)))];
}
