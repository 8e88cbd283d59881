/** Shares of calls, as the calls a year that planners count in. */
import { count, UNKNOWN } from './format';
import { own, type ById } from './records';
import type { CallMeasures } from './result';
import type { Scenario, Zone } from './scenario/schema';
import { HOURS_A_YEAR } from './wording';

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

export function callsAYear(zones: readonly Zone[], priorityId: string): number {
  return HOURS_A_YEAR * zones.reduce((sum, zone) => sum + (own(zone.callsPerHour, priorityId) ?? 0), 0);
}

/** Over all priorities: the calls a year that go to mutual aid, and the mean response of the others. */
export function overAllCalls(
  { zones, priorities }: Scenario,
  measures: ById<CallMeasures>,
): { lostCalls: number; meanResponseMinutes: number | null } {
  let [lostCalls, served, minutes] = [0, 0, 0];
  for (const { id } of priorities) {
    const calls = callsAYear(zones, id);
    const lost = calls * (own(measures, id)?.lostShare ?? 0);
    const response = own(measures, id)?.meanResponseMinutes ?? null;
    lostCalls += lost;
    if (response === null) continue;
    served += calls - lost;
    minutes += (calls - lost) * response;
  }
  return { lostCalls, meanResponseMinutes: served > 0 ? minutes / served : null };
}

/** Null where the scenario cannot say. */
export function change(ours: number | null | undefined, theirs: number | null | undefined, scale = 1): number | null {
  return typeof ours === 'number' && typeof theirs === 'number' ? scale * (ours - theirs) : null;
}
