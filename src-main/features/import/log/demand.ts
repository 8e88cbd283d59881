/** Calls an hour: by zone and priority, by hour of the week, and by day, night and weekend. */
import { range, sum } from 'd3-array';
import { byId, type ById } from '@shared/records';
import type { Case, Scenario } from '@shared/scenario/schema';
import { rounded } from '@main/formats/table/numbers';
import { hourOfWeek, hoursOf, timesSeen, type Period } from './days';
import type { Calls } from './incidents';

/** A count is worth as much as the pattern that it is pulled toward when it is this large. */
const PULL_CALLS = 30;

function countCells(
  { zones, priorities }: Scenario,
  { heads, rows }: Calls,
  keep: (head: number) => boolean,
): Float64Array {
  const counts = new Float64Array(zones.length * priorities.length);
  for (const head of heads) if (keep(head)) counts[rows.zone[head] * priorities.length + rows.code[head]]++;
  return counts;
}

function rateTable({ zones, priorities }: Scenario, rate: (cell: number) => number): ById<ById<number>> {
  return byId(zones, (_zone, z) => byId(priorities, (_priority, p) => rounded(rate(z * priorities.length + p), 10)));
}

export function callRates(region: Scenario, calls: Calls, period: Period): ById<ById<number>> {
  const counts = countCells(region, calls, () => true);
  const hours = hoursOf(period);
  return rateTable(region, (cell) => counts[cell] / hours);
}

/**
 * Weights with a mean of 1: for the hours of a week, or of a day when the log lacks a weekday. An hour with few calls is
 * pulled toward the same hour on all days.
 */
export function profileOf({ heads, rows }: Calls, period: Period): number[] | undefined {
  const counts = range(168).fill(0);
  for (const head of heads) if (rows.timed[head]) counts[hourOfWeek(rows.start[head] / 60)]++;
  const total = sum(counts);
  if (total === 0 || total < heads.length / 2 || period.hours) return undefined;
  const seen = timesSeen(period);
  const usual = total / sum(seen);
  const daily = range(24).map((hour) => (sum(range(hour, 168, 24), (at) => counts[at]) + 2) / (total / 24 + 2));
  const weights = seen.includes(0)
    ? daily
    : counts.map(
        (found, hour) =>
          (daily[hour % 24] * (found + PULL_CALLS)) / (usual * seen[hour] * daily[hour % 24] + PULL_CALLS),
      );
  const scale = weights.length / sum(weights);
  return weights.map((weight) => Number((weight * scale).toFixed(3)));
}

const isDaytime = (hour: number): boolean => hour % 24 >= 7 && hour % 24 < 19;
const TIME_CASES = [
  { id: 'day', name: 'Weekdays, 07:00 to 19:00', has: (hour: number) => hour < 120 && isDaytime(hour) },
  { id: 'night', name: 'Weeknights, 19:00 to 07:00', has: (hour: number) => hour < 120 && !isDaytime(hour) },
  { id: 'weekend', name: 'Saturday and Sunday', has: (hour: number) => hour >= 120 },
];

/** Each keeps its own total. Within it, a zone with few calls is pulled toward its share of the whole week. */
export function timeCases(region: Scenario, calls: Calls, period: Period): { change: Case; hoursPerWeek: number }[] {
  const { timed, start } = calls.rows;
  const all = countCells(region, calls, () => true);
  const known = calls.heads.filter((head) => timed[head] === 1).length;
  const seen = timesSeen(period);
  return TIME_CASES.flatMap(({ id, name, has }) => {
    const hours = sum(seen, (times, hour) => (has(hour) ? times : 0));
    const counts = countCells(region, calls, (head) => timed[head] === 1 && has(hourOfWeek(start[head] / 60)));
    const total = sum(counts);
    if (total === 0 || period.hours) return [];
    const share = total / known;
    const pulled = counts.map(
      (found, cell) => (all[cell] * share * (found + PULL_CALLS)) / (all[cell] * share + PULL_CALLS),
    );
    const scale = (share * calls.heads.length) / sum(pulled) / hours;
    const callsPerHour = rateTable(region, (cell) => pulled[cell] * scale);
    return [{ change: { id, name, callsPerHour }, hoursPerWeek: range(168).filter(has).length }];
  });
}
