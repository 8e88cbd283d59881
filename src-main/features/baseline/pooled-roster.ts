/** How many units are on duty in each hour of the week, and a roster that has so many, for a fleet whose names come and go. */
import { max, mean, median, range, sum } from 'd3-array';
import type { Shift } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { daysOf, hourOfWeek, timesSeen } from '@main/features/import/log/days';
import { unitsFor } from '@main/features/import/log/fleet';
import { shiftsOf, type Stint } from './own-shifts';
import type { Trips } from './trips';

/** A weekday has hours of its own when it was seen this often, and differs from the others by this share. */
const OWN_DAY = { seen: 2, share: 0.1 } as const;

/** The mean number of spans that cover each hour of the week, and NaN for an hour that the days lack. */
function covering(spans: [from: number, to: number][], { period }: Trips): number[] {
  const days = new Set(daysOf(period));
  const minutes = range(168).fill(0);
  for (const [from, to] of spans)
    for (let hour = Math.floor(from / 60); 60 * hour < to; hour++)
      if (days.has(Math.floor(hour / 24)))
        minutes[hourOfWeek(60 * hour)] += Math.min(to, 60 * hour + 60) - Math.max(from, 60 * hour);
  return timesSeen(period).map((seen, hour) => minutes[hour] / 60 / seen);
}

/** Each weekday takes the usual day's figures, unless it clearly has its own. */
function steadied(byHour: number[], trips: Trips): number[] {
  const seen = timesSeen(trips.period);
  const usual = range(24).map((hour) => {
    const same = range(hour, 168, 24).filter((at) => seen[at] > 0);
    return sum(same, (at) => seen[at] * byHour[at]) / sum(same, (at) => seen[at]);
  });
  return range(7).flatMap((day) => {
    const own = byHour.slice(24 * day, 24 * day + 24);
    const gap = mean(own, (value, hour) => Math.abs(value - usual[hour])) ?? 0;
    return seen[24 * day] >= OWN_DAY.seen && gap > Math.max(0.5, OWN_DAY.share * (mean(usual) ?? 0)) ? own : usual;
  });
}

/**
 * A unit is on duty from call to call until it has a long rest. It came on duty one of its usual waits before its first call.
 * Its last wait, and the overtime of a last call, about cancel in a busy fleet. A quiet one is undercounted.
 */
export function onDutyByHour(trips: Trips): number[] {
  const { byUnit, offDuty } = trips;
  const spans = [...byUnit.values()].flatMap((own) => {
    const usualIdle = median(own, ({ idleBefore }) => (idleBefore < offDuty ? idleBefore : undefined)) ?? offDuty / 2;
    return own.map(({ sent, cleared, idleBefore }): [number, number] => [
      sent - (idleBefore < offDuty ? idleBefore : usualIdle),
      cleared,
    ]);
  });
  return steadied(covering(spans, trips), trips);
}

/** For a log that names no units: as many as would seldom all be busy. Each hour's load is that of the three around it. */
export function neededByHour(trips: Trips): number[] {
  const spans = trips.all.map(({ sent, cleared }): [number, number] => [sent, cleared]);
  const busy = steadied(covering(spans, trips), trips);
  return busy.map((_, hour) => unitsFor(mean([167, 0, 1], (step) => busy[(hour + step) % 168]) ?? 0));
}

/** Runs of true, around the week. One of over a day is cut into days. */
function stintsIn(onDuty: boolean[]): Stint[] {
  if (!onDuty.includes(false)) return [[0, 168]];
  return range(168)
    .filter((hour) => onDuty[hour] && !onDuty[(hour + 167) % 168])
    .flatMap((start) => {
      let hours = 1;
      while (onDuty[(start + hours) % 168]) hours++;
      return range(0, hours, 24).map((from): Stint => [start + from, Math.min(24, hours - from)]);
    });
}

/** The k-th unit works whenever k or more are on duty, so the first ones never rest. `size` is the most on duty at once. */
export function layeredShifts(byHour: number[], size?: number): (Shift[] | undefined)[] {
  // A median of three drops any shift or break of a single hour.
  const smooth = byHour.map((_, hour) => median([167, 0, 1], (step) => byHour[(hour + step) % 168]) ?? 0);
  const peak = max(smooth) || 1;
  const scale = (size ?? Math.min(peak, LIMITS.units)) / peak;
  const counts = smooth.map((units) => Math.max(1, Math.round(scale * units)));
  return range(size ?? max(counts) ?? 1).map((k) => shiftsOf(stintsIn(counts.map((units) => units > k))));
}
