/**
 * The shifts of a unit that works the same hours every week, from the hours in which it is ever sent.
 *
 * In an hour of the week in which it was sent n times, and would have been sent E times at its usual share of the fleet's
 * calls, the log-likelihood for being off duty is n ln(ε / ρ) + (ρ − ε) E. On duty it takes at least a share ρ of E,
 * since a second unit at a station is seldom needed at night; off duty it takes ε, for overtime and slips. The shifts are
 * the daily hours, days off and odd days with the least of that on duty, each paying a penalty so that chance earns none.
 */
import { least, range, sum } from 'd3-array';
import { DAYS, type Shift } from '@shared/scenario/schema';
import { timeOfDay } from '@shared/text/format';
import { daysOf, hourOfWeek } from '@main/features/import/log/days';
import type { Trip, Trips } from './trips';

const [ON_DUTY_SHARE, OFF_DUTY_SHARE] = [0.3, 0.005];
const PENALTY = { hours: 4, dayOff: 2 } as const;
/** A fleet is irregular when this many more of its shifts have no call than chance would leave so. */
const MOST_EMPTY_SHARE = 0.2;

/** From an hour of the week, for so many hours. */
export type Stint = [start: number, hours: number];

/** Stints with the same hours share a line. Undefined for a unit that is always on duty. */
export function shiftsOf(stints: Stint[]): Shift[] | undefined {
  if (sum(stints, ([, hours]) => hours) >= 168) return undefined;
  const lines = new Map<string, Required<Shift>>();
  for (const [start, hours] of stints.map(([at, length]) => [(at + 168) % 168, length]).sort(([a], [b]) => a - b)) {
    const [from, to] = [timeOfDay(60 * start), timeOfDay(60 * (start + hours))];
    const line = lines.get(from + to) ?? { days: [], from, to };
    lines.set(from + to, { ...line, days: [...line.days, DAYS[Math.floor(start / 24)]] });
  }
  return [...lines.values()].map(({ days, from, to }) => (days.length === 7 ? { from, to } : { days, from, to }));
}

/** Sums any stint of hourly values in one step. */
function summing(values: number[]): (stint: Stint) => number {
  const before = [0];
  for (let hour = 0; hour < 3 * 168; hour++) before.push(before[hour] + values[hour % 168]);
  return ([start, hours]) => before[168 + start + hours] - before[168 + start];
}

const WINDOWS = range(24, 0, -1).flatMap((hours) => range(24).map((from): Stint => [from, hours]));

function bestStints(offDutyEvidence: number[]): Stint[] {
  const cost = summing(offDutyEvidence);
  const costOn = (day: number, [from, hours]: Stint): number =>
    Math.min(PENALTY.dayOff, cost([24 * day + from, hours]));
  // A tie goes to the longer day, and to midnight.
  const total = (window: Stint): number =>
    Math.round(1e6 * (sum(range(7), (day) => costOn(day, window)) + (window[1] < 24 ? PENALTY.hours : 0)));
  const usual = least(WINDOWS, total) ?? [0, 24];
  // An odd day keeps within the 24 hours around the usual ones, so that no two days overlap.
  const frame = usual[0] - Math.floor((24 - usual[1]) / 2);
  const within = WINDOWS.filter(([from, hours]) => from + hours <= 24);
  return range(7).flatMap((day): Stint[] => {
    const stint: Stint = [24 * day + usual[0], usual[1]];
    const odd = least(
      within.map(([from, hours]): Stint => [24 * day + frame + from, hours]),
      cost,
    );
    if (odd && cost(odd) + PENALTY.hours < costOn(day, usual)) return [odd];
    return cost(stint) < PENALTY.dayOff ? [stint] : [];
  });
}

function sentByHour(trips: Trip[]): number[] {
  const counts = range(168).fill(0);
  for (const { sent } of trips) counts[hourOfWeek(sent)]++;
  return counts;
}

function stintsOf(own: number[], fleet: number[]): Stint[] {
  let stints: Stint[] = [[0, 168]];
  // Its share of the calls is known only once its hours are. The first guess is that it works half of them.
  for (let round = 0; round < 3 && sum(own) > 0; round++) {
    const share = sum(own) / Math.max(1, round === 0 ? sum(fleet) / 2 : sum(stints, summing(fleet)));
    const evidence = own.map(
      (sent, hour) =>
        sent * Math.log(OFF_DUTY_SHARE / ON_DUTY_SHARE) + (ON_DUTY_SHARE - OFF_DUTY_SHARE) * share * fleet[hour],
    );
    stints = bestStints(evidence);
  }
  return stints;
}

/** By the log's unit. Undefined where units work different hours from week to week. */
export function ownShifts({ all, byUnit, period }: Trips): Map<number, Shift[] | undefined> | undefined {
  const fleet = sentByHour(all);
  const days = new Set(daysOf(period));
  const shifts = new Map<number, Shift[] | undefined>();
  let [worked, unexplained] = [0, 0];
  for (const [unit, trips] of byUnit) {
    const stints = stintsOf(sentByHour(trips), fleet);
    shifts.set(unit, stints.length > 0 ? shiftsOf(stints) : undefined);
    const hours = new Set(trips.map(({ sent }) => Math.floor(sent / 60)));
    const turns = [...days].flatMap((day) =>
      stints
        .filter(([start]) => Math.floor(((start + 168) % 168) / 24) === (day + 3) % 7)
        .map(([start, length]) => range(length).some((k) => hours.has(24 * day + ((start + 168) % 24) + k))),
    );
    const callsATurn = trips.length / Math.max(1, turns.length);
    worked += turns.length;
    unexplained += turns.filter((called) => !called).length - turns.length * Math.exp(-callsATurn);
  }
  return byUnit.size > 0 && unexplained <= MOST_EMPTY_SHARE * worked ? shifts : undefined;
}
