/**
 * A dispatch problem as numbers (Albert 2022, section 2).
 *
 *   m       units, j = 0 … m−1
 *   w       a call type: one zone and one priority, w = zone × priorities + priority
 *   λ_w     calls an hour
 *   r_wj    reward for sending j to w; 0 if j may not take it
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
  /** By call type: how many places a lock fixes. */
  locked: Int16Array;
  /** As `closest`, but with the locked units first: the order nearest to it that the rules on order allow. */
  plain: Int16Array;
  /** By call type and unit: its locked place, or m + its tier. A lower band goes first. Null when all are alike. */
  band: Int16Array | null;
  /** For one book: as `responseMinutes` in each period, with NaN for a unit that is off duty. */
  periodResponses: Float64Array[] | null;
  turnoutMinutes: number;
  /** By call type: the weighted reward of any response, for calls that wait or whose travel scatters. */
  curves: Curve[];
  /** By call type and unit: 1 where a table, not the curve, gave the reward. */
  tabled: Uint8Array;
  /** By call type and unit, where travel scatters: the chance of being on time. */
  onTime?: Float32Array;
}

/** Lets the caller end a search. The engine has no clock of its own. */
export interface Control {
  stopped(): boolean;
}

export const UNTIMED: Control = { stopped: () => false };

export function tierOf({ tier, priorities, units }: Problem, w: number, j: number): number {
  return tier[(w % priorities) * units + j];
}

export function mayTake({ band, units }: Problem, w: number, j: number): boolean {
  return band === null || band[w * units + j] < units + BARRED;
}

/** The units that may take call type w, as a set. */
export function eligibleSet(problem: Problem, w: number): number {
  let set = 0;
  for (let j = 0; j < problem.units; j++) if (mayTake(problem, w, j)) set |= 1 << j;
  return set;
}

export function totalCallsPerHour(problem: Problem): number {
  return problem.callsPerHour.reduce((sum, rate) => sum + rate, 0);
}

/** What every call would earn if its best unit were always free: a bound on any policy. */
export function rewardCeiling({ units, active, callsPerHour, reward }: Problem): number {
  let sum = 0;
  for (const w of active) {
    let most = -Infinity;
    for (let pair = w * units; pair < (w + 1) * units; pair++) if (reward[pair] > most) most = reward[pair];
    sum += callsPerHour[w] * most;
  }
  return sum;
}

/** The ceiling with each reward taken by its size, since prices on the limits can make rewards negative. */
export function rewardScale({ units, active, callsPerHour, reward }: Problem): number {
  let sum = 0;
  for (const w of active) {
    let largest = 0;
    for (let pair = w * units; pair < (w + 1) * units; pair++) largest = Math.max(largest, Math.abs(reward[pair]));
    sum += callsPerHour[w] * largest;
  }
  return sum;
}

/** Each unit's busy time over all the calls that it may take: the mean for a unit that is never sent. */
export function demandWeightedBusyMinutes(problem: Problem): Float64Array {
  const { units, active, callsPerHour, busyMinutes } = problem;
  const means = new Float64Array(units);
  const calls = new Float64Array(units);
  for (const w of active) {
    for (let j = 0; j < units; j++) {
      if (!mayTake(problem, w, j)) continue;
      calls[j] += callsPerHour[w];
      means[j] += callsPerHour[w] * busyMinutes[w * units + j];
    }
  }
  return means.map((sum, j) => (calls[j] > 0 ? sum / calls[j] : 60));
}

/** Groups of two or more units that no call can tell apart. */
export function twinGroups({ units, active, reward, busyMinutes, responseMinutes, band }: Problem): number[][] {
  const alike = (a: number, b: number): boolean =>
    active.every(
      (w) =>
        band?.[w * units + a] === band?.[w * units + b] &&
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
