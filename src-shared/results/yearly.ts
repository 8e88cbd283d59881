/** Shares of calls, as the calls a year that planners count in. */
import { and, count, UNKNOWN } from '../text/format';
import { own, type ById } from '../records';
import { poolMeasures } from './pooling';
import type { CallMeasures } from './measures';
import { HOURS_A_WEEK } from '../scenario/cases';
import type { Priority, Scenario, Zone } from '../scenario/schema';
import { callsOf, HOURS_A_YEAR } from './wording';

export type Demand = Pick<Scenario, 'zones' | 'priorities' | 'hoursPerWeek'>;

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
  scenario: Omit<Demand, 'priorities'>,
  priorityId: string,
  zones: readonly Zone[] = scenario.zones,
): number {
  return hoursAYear(scenario) * zones.reduce((sum, zone) => sum + (own(zone.callsPerHour, priorityId) ?? 0), 0);
}

/** Over all priorities: the calls a year that go to mutual aid, and the mean response of the others. */
export function overAllCalls(
  scenario: Demand,
  measures: ById<CallMeasures>,
): { lostCalls: number; meanResponseMinutes: number | null } {
  const groups = scenario.priorities.map(({ id }) => ({
    calls: callsAYear(scenario, id),
    measures: own(measures, id),
  }));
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

/** What one set of lists gains over another in calls reached on time, and what it costs. Either may be empty. */
export function gainClauses(
  scenario: Demand,
  ours: ById<CallMeasures>,
  theirs: ById<CallMeasures>,
): { gain: string; cost: string } {
  const moves = scenario.priorities.map((priority) => {
    const [a, b] = [own(ours, priority.id), own(theirs, priority.id)];
    const calls = change(a?.onTimeShare, b?.onTimeShare, callsAYear(scenario, priority.id)) ?? 0;
    return { priority, calls, minutes: change(a?.meanResponseMinutes, b?.meanResponseMinutes) ?? 0 };
  });
  const onTime = (sign: 1 | -1): string[] => {
    const moved = moves.filter(({ calls }) => sign * calls >= FEWEST_CALLS_A_YEAR);
    const verb = moved.length === 1 && roughly(moved[0].calls) === 1 ? 'is' : 'are';
    const calls = and(moved.map((move) => moreOrFewer(move.calls, move.priority)));
    return moved.length > 0 ? [`${calls} a year ${verb} reached on time`] : [];
  };
  const slower = moves.filter(({ minutes }) => minutes >= SAME_MINUTES).sort((a, b) => b.minutes - a.minutes);
  const waits = slower.map(({ priority, minutes }, k) =>
    k === 0
      ? `${callsOf(priority)} wait ${minutes.toFixed(1)} minutes longer on average`
      : `${callsOf(priority)} ${minutes.toFixed(1)}`,
  );
  const lost = overAllCalls(scenario, ours).lostCalls - overAllCalls(scenario, theirs).lostCalls;
  const costs = [
    ...(waits.length > 0 ? [and(waits)] : []),
    ...onTime(-1).map((clause) => `about ${clause}`),
    ...(lost >= FEWEST_CALLS_A_YEAR
      ? [`about ${moreOrFewer(lost)} a year ${roughly(lost) === 1 ? 'goes' : 'go'} to mutual aid`]
      : []),
  ];
  const [gain] = onTime(1);
  return { gain: gain ? `about ${gain}` : '', cost: costs.join('; ') };
}

export function gainedSentence(gain: string): string {
  return gain && `${gain[0].toUpperCase()}${gain.slice(1)}.`;
}

export function costSentence(cost: string, lead = 'The cost:'): string {
  return cost ? `${lead} ${cost}.` : 'No cost is large enough to state.';
}

/** The gain and the cost as sentences. Only the gain may be empty. */
export function gainInCalls(...compared: Parameters<typeof gainClauses>): { gain: string; cost: string } {
  const { gain, cost } = gainClauses(...compared);
  return { gain: gainedSentence(gain), cost: costSentence(cost) };
}
