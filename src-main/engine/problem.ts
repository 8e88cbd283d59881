/**
 * A dispatch problem as numbers (Albert 2022, section 2).
 *
 *   m       units, j = 0 … m−1
 *   w       a call type: one zone and one priority, w = zone × priorities + priority
 *   λ_w     calls an hour
 *   r_wj    reward for sending j to w
 *   b_wj    mean minutes that this keeps j busy
 *
 * Arrays by call type and unit are indexed w × m + j.
 */
import type { Curve } from '@shared/scenario/times';

export const REGULAR = 0;
export const LAST_RESORT = 1;
export const BARRED = 2;

export interface Problem {
  units: number;
  priorities: number;
  types: number;
  callsPerHour: Float64Array;
  /** The call types that have calls. The others cannot change any figure. */
  active: Int32Array;
  reward: Float64Array;
  busyMinutes: Float64Array;
  /** NaN when the scenario has no travel times. */
  responseMinutes: Float64Array;
  /** By call type; NaN where there is none. */
  targetMinutes: Float64Array;
  /** By call type; Infinity where there is no limit. */
  maxExtraMinutes: Float64Array;
  /** By call type: 1 where this solve may stop the list short. */
  mayDivert: Uint8Array;
  /** For each call type, its units from the closest: those meant for it, those of last resort, then the barred. */
  closest: Int16Array;
  /** By priority and unit: REGULAR, LAST_RESORT or BARRED. */
  tier: Uint8Array;
  /** By call type: how many units may take it, which is the length of a full list. */
  eligible: Int16Array;
  turnoutMinutes: number;
  /** By call type: the weighted reward of any response, for calls that wait or whose travel scatters. */
  curves: Curve[];
  /** By call type and unit: 1 where a table, not the curve, gave the reward. */
  tabled: Uint8Array;
}

/** Lets the caller end a search. The engine has no clock of its own. */
export interface Control {
  stopped(): boolean;
}

export const UNTIMED: Control = { stopped: () => false };

export function tierOf({ tier, priorities, units }: Problem, w: number, j: number): number {
  return tier[(w % priorities) * units + j];
}

export function totalCallsPerHour(problem: Problem): number {
  return problem.callsPerHour.reduce((sum, rate) => sum + rate, 0);
}

/** What every call would earn if its best unit were always free: a bound on any policy. */
export function rewardCeiling({ units, active, callsPerHour, reward }: Problem): number {
  let sum = 0;
  for (const w of active) sum += callsPerHour[w] * Math.max(...reward.subarray(w * units, (w + 1) * units));
  return sum;
}

/** Each unit's busy time over all calls, whoever takes them: the mean for a unit that is never sent. */
export function demandWeightedBusyMinutes(problem: Problem): Float64Array {
  const { units, active, callsPerHour, busyMinutes } = problem;
  const means = new Float64Array(units);
  if (active.length === 0) return means.fill(60);
  const total = totalCallsPerHour(problem);
  for (const w of active) {
    for (let j = 0; j < units; j++) means[j] += (callsPerHour[w] / total) * busyMinutes[w * units + j];
  }
  return means;
}

/** Groups of two or more units that no call can tell apart. */
export function twinGroups({ units, active, reward, busyMinutes, responseMinutes }: Problem): number[][] {
  const alike = (a: number, b: number): boolean =>
    active.every(
      (w) =>
        reward[w * units + a] === reward[w * units + b] &&
        busyMinutes[w * units + a] === busyMinutes[w * units + b] &&
        Object.is(responseMinutes[w * units + a], responseMinutes[w * units + b]),
    );
  const groups: number[][] = [];
  for (let j = 0; j < units; j++) {
    const group = groups.find((members) => alike(members[0], j));
    if (group) group.push(j);
    else groups.push([j]);
  }
  return groups.filter((members) => members.length > 1);
}
