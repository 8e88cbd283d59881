/** Shares of calls, as the calls a year that planners count in. */
import { count, UNKNOWN } from '../text/format';
import { own, type ById } from '../records';
import { poolMeasures } from './pooling';
import type { CallMeasures, Demand } from './measures';
import { HOURS_A_WEEK } from '../scenario/cases';
import type { Priority, Scenario, Zone } from '../scenario/schema';
import { callsOf, HOURS_A_YEAR } from './wording';

/** Fewer calls a year than this round to none. */
export const FEWEST_CALLS_A_YEAR = 0.5;

/** A whole number of at most two figures, since a model is no more exact than that. */
export function roughly(calls: number): number {
  return Math.round(Number(Math.abs(calls).toPrecision(2)));
}

export function signedCalls(calls: number | null): string {
  if (calls === null) return UNKNOWN;
  return roughly(calls) === 0 ? '0' : `${calls < 0 ? '−' : '+'}${count(roughly(calls))}`;
}

/** The hours of a year that a scenario stands for: fewer than all for a case such as the night. */
export function hoursAYear({ hoursPerWeek = HOURS_A_WEEK }: Pick<Scenario, 'hoursPerWeek'>): number {
  return (hoursPerWeek / HOURS_A_WEEK) * HOURS_A_YEAR;
}

/** In all the scenario's zones, or in those given. */
export function callsAYear(
  scenario: Pick<Scenario, 'zones' | 'hoursPerWeek'>,
  priorityId: string,
  zones: readonly Zone[] = scenario.zones,
): number {
  return hoursAYear(scenario) * zones.reduce((sum, zone) => sum + (own(zone.callsPerHour, priorityId) ?? 0), 0);
}

export function demandOf(scenario: Scenario): Demand {
  return scenario.priorities.map(({ id, name, weight }) => ({
    id,
    name,
    weight,
    callsPerYear: callsAYear(scenario, id),
  }));
}

/** Over all priorities: the calls a year that go to mutual aid, and the mean response of the others. */
export function overAllCalls(
  demand: Demand,
  measures: ById<CallMeasures>,
): { lostCalls: number; meanResponseMinutes: number | null } {
  const groups = demand.map(({ id, callsPerYear }) => ({ calls: callsPerYear, measures: own(measures, id) }));
  const { lostShare, meanResponseMinutes } = poolMeasures(groups);
  return { lostCalls: (lostShare ?? 0) * groups.reduce((sum, { calls }) => sum + calls, 0), meanResponseMinutes };
}

/** Null where the scenario cannot say. */
export function change(ours: number | null | undefined, theirs: number | null | undefined, scale = 1): number | null {
  return typeof ours === 'number' && typeof theirs === 'number' ? scale * (ours - theirs) : null;
}

/** Responses that differ by less read as equal at one decimal. */
export const SAME_MINUTES = 0.05;

/** Such as "800 more Urgent calls" or "1 fewer call". */
export function moreOrFewer(calls: number, priority?: Priority): string {
  const noun = priority ? callsOf(priority) : 'calls';
  return `${count(roughly(calls))} ${calls > 0 ? 'more' : 'fewer'} ${roughly(calls) === 1 ? noun.slice(0, -1) : noun}`;
}
