/** The roster is the units' shifts. Who is on duty in each hour follows from it, and so do the periods of the week. */
import type { Period } from './book';
import { applyChanges } from './cases';
import { DAYS, type Case, type Scenario, type Shift, type Unit } from './schema';
import { timeOfDay } from '../text/format';

export const DAY_MINUTES = 24 * 60;
export const WEEK_MINUTES = 7 * DAY_MINUTES;
/** Each period is a model of its own to solve, and a planner must be able to read them all. */
const MOST_PERIODS = 6;

function minuteOfDay(clock: string): number {
  const [hours, minutes] = clock.split(':').map(Number);
  return (60 * hours + minutes) % DAY_MINUTES;
}

/** Each start is a minute of the week. A shift that ends at or before its start runs into the next day. */
export function duties({ days = [...DAYS], from, to }: Shift): [start: number, minutes: number][] {
  const minutes = (minuteOfDay(to) - minuteOfDay(from) + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES;
  return days.map((day) => [
    ((DAYS.indexOf(day) + Number(from === '24:00')) % 7) * DAY_MINUTES + minuteOfDay(from),
    minutes,
  ]);
}

export function hasShifts({ units }: Scenario): boolean {
  return units.some((unit) => unit.shifts);
}

/** By minute of the week: 1 while one of the shifts lasts. With no shifts, always. */
function dutyMinutes(shifts: Shift[] | undefined): Uint8Array {
  const onDuty = new Uint8Array(WEEK_MINUTES).fill(shifts ? 0 : 1);
  for (const [start, length] of shifts?.flatMap(duties) ?? [])
    onDuty.fill(1, start, start + length).fill(1, 0, Math.max(0, start + length - WEEK_MINUTES));
  return onDuty;
}

function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function unitHoursAWeek(units: readonly Unit[]): number {
  return sum(units.map((unit) => sum(dutyMinutes(unit.shifts)))) / 60;
}

/** By hour of the week from Monday: demand as a multiple of its mean. */
export function demandFactors({ demandByHour = [1] }: Scenario): number[] {
  const mean = sum(demandByHour) / demandByHour.length;
  return Array.from({ length: WEEK_MINUTES / 60 }, (_, hour) => demandByHour[hour % demandByHour.length] / mean);
}

/** By hour of the week from Monday: the mean number of units on duty. */
export function unitsByHour({ units }: Scenario): number[] {
  const onDuty = units.map((unit) => dutyMinutes(unit.shifts));
  const inHour = (hour: number): number => sum(onDuty.map((duty) => sum(duty.subarray(60 * hour, 60 * hour + 60))));
  return Array.from({ length: WEEK_MINUTES / 60 }, (_, hour) => inHour(hour) / 60);
}

/** Some minutes of the week. By unit, `onDuty` is the share of them that it works. */
interface Stretch {
  minutes: number[];
  onDuty: number[];
}

/** Demand as the profile has it in those minutes, without the units that are off duty for most of them. */
function caseOver(scenario: Scenario, { minutes, onDuty }: Stretch): Omit<Case, 'id'> {
  const factors = demandFactors(scenario);
  const demand = sum(minutes.map((minute) => factors[Math.floor(minute / 60)])) / minutes.length;
  const off = scenario.units.filter((_, j) => onDuty[j] < 0.5);
  return {
    hoursPerWeek: minutes.length / 60,
    demandScale: Number(demand.toFixed(4)),
    withoutUnits: off.length > 0 ? off.map((unit) => unit.id) : undefined,
  };
}

/** The case that stands for some hours of the week. */
export function caseForHours(scenario: Scenario, hours: Shift): Omit<Case, 'id'> {
  const minutes = [...dutyMinutes([hours]).entries()].flatMap(([minute, within]) => (within ? minute : []));
  const onDuty = scenario.units.map(({ shifts }) => {
    const duty = dutyMinutes(shifts);
    return sum(minutes.map((minute) => duty[minute])) / minutes.length;
  });
  return caseOver(scenario, { minutes, onDuty });
}

/** One stretch for each set of units that is ever on duty together. */
function stretchesOf({ units }: Scenario): Stretch[] {
  const onDuty = units.map((unit) => dutyMinutes(unit.shifts));
  const byFleet = new Map<string, Stretch>();
  let current: Stretch | undefined;
  for (let minute = 0; minute < WEEK_MINUTES; minute++) {
    if (!current || onDuty.some((duty) => duty[minute] !== duty[minute - 1])) {
      const fleet = onDuty.map((duty) => duty[minute]);
      current = byFleet.get(fleet.join('')) ?? { minutes: [], onDuty: fleet };
      byFleet.set(fleet.join(''), current);
    }
    current.minutes.push(minute);
  }
  return [...byFleet.values()];
}

/** Ward's method: joins the two stretches whose union misplaces the fewest unit-minutes, until few enough are left. */
function joinAlike(stretches: Stretch[], most: number): Stretch[] {
  const cost = (a: Stretch, b: Stretch): number => {
    let distance = 0;
    for (let j = 0; j < a.onDuty.length; j++) distance += (a.onDuty[j] - b.onDuty[j]) ** 2;
    return (distance * a.minutes.length * b.minutes.length) / (a.minutes.length + b.minutes.length);
  };
  const left = [...stretches];
  const costs = left.map((a) => left.map((b) => cost(a, b)));
  while (left.length > most) {
    let [first, second] = [0, 1];
    for (let i = 0; i < left.length; i++)
      for (let k = i + 1; k < left.length; k++) if (costs[i][k] < costs[first][second]) [first, second] = [i, k];
    const [a, b] = [left[first], left[second]];
    const minutes = [...a.minutes, ...b.minutes].sort((x, y) => x - y);
    const onDuty = a.onDuty.map(
      (share, j) => (share * a.minutes.length + b.onDuty[j] * b.minutes.length) / minutes.length,
    );
    left[first] = { minutes, onDuty };
    for (const rows of [left, costs, ...costs]) rows.splice(second, 1);
    left.forEach((other, k) => (costs[first][k] = costs[k][first] = cost(left[first], other)));
  }
  return left;
}

/** Such as "08:00–20:00", "Mon–Fri 08:00–20:00" or, where the days differ, "About 20:00–08:00". */
function hoursName({ minutes }: Stretch): string {
  if (minutes.length === WEEK_MINUTES) return 'All week';
  const days = [...new Set(minutes.map((minute) => Math.floor(minute / DAY_MINUTES)))];
  const times = new Array<number>(DAY_MINUTES).fill(0);
  for (const minute of minutes) times[minute % DAY_MINUTES]++;
  const usual = times.map((count) => count > Math.max(...times) / 2);
  const at = (minute: number): boolean => usual[(minute + DAY_MINUTES) % DAY_MINUTES];
  const ranges = usual.flatMap((within, start) => {
    if (!within || at(start - 1)) return [];
    let end = start;
    while (at(end)) end++;
    return `${timeOfDay(start)}–${timeOfDay(end)}`;
  });
  const day = (d: number): string => DAYS[d][0].toUpperCase() + DAYS[d].slice(1);
  const run = days.length > 2 && days[days.length - 1] - days[0] === days.length - 1;
  const when =
    days.length === 7 ? '' : run ? `${day(days[0])}–${day(days[days.length - 1])}` : days.map(day).join(', ');
  const exact = times.every((count) => count === 0 || count === days.length);
  return [exact ? '' : 'About', when, ranges.join(', ') || 'all day'].filter(Boolean).join(' ');
}

/** The periods of the roster as cases, in the order in which they start. A roster with many fleets has like ones joined. */
export function rosterCases(scenario: Scenario, most = MOST_PERIODS): (Case & { hoursPerWeek: number })[] {
  return joinAlike(stretchesOf(scenario), most).map((stretch, index) => ({
    id: `roster-${index + 1}`,
    name: hoursName(stretch),
    ...caseOver(scenario, stretch),
    hoursPerWeek: stretch.minutes.length / 60,
  }));
}

/** The same as scenarios. Hours with no unit on duty have nothing to solve, so the shares may add up to less than 1. */
export function rosterPeriods(scenario: Scenario, most = MOST_PERIODS): Period[] {
  return rosterCases(scenario, most)
    .filter(({ withoutUnits = [] }) => withoutUnits.length < scenario.units.length)
    .map((change) => ({
      case: change.id,
      name: change.name ?? change.id,
      hoursPerWeek: change.hoursPerWeek,
      share: change.hoursPerWeek / (WEEK_MINUTES / 60),
      scenario: applyChanges(scenario, change),
    }));
}
