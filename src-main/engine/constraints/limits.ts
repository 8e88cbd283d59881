/**
 * Caps on workload and floors on being on time. Each is linear in x_wj, the share of calls of type w that j takes:
 *
 *   cap     Σ_w λ_w x_wj b_wj / 60 ≤ bound
 *   floor   Σ_{w in the zones} λ_w Σ_{j on time} x_wj / Σ λ_w ≥ bound
 *
 * So a price μ on a limit is a change of the rewards, and every search and bound for rewards serves limits too.
 */
import type { Problem } from '../core/problem';
import { onTimeChance, type Score } from '../core/score';

/** A limit is kept if it is missed by no more than this share, which is rounding. */
export const LIMIT_TOLERANCE = 1e-9;

export interface Limit {
  /** The id of its rule. */
  rule: string;
  /** The period in which it holds. */
  part: number;
  bound: number;
  /** For a cap, the unit, by its index in that period. −1 for a floor. */
  unit: number;
  /** For a floor, its call types, and their calls an hour in all. */
  types: number[];
  callsPerHour: number;
}

/** The limits, and the periods in which they hold, each with its share of the hours. */
interface Limited {
  limits: Limit[];
  parts: { problem: Problem; share: number }[];
}

export function isCap({ unit }: Limit): boolean {
  return unit >= 0;
}

export function limitValue(limit: Limit, { callsPerHour }: Problem, score: Score): number {
  if (isCap(limit)) return score.busyShare[limit.unit];
  return limit.types.reduce((sum, w) => sum + callsPerHour[w] * score.onTime[w], 0) / limit.callsPerHour;
}

/** By limit: how far it is broken, or below 0 how much room is left. `scores` are by period. */
export function limitExcess({ limits, parts }: Limited, scores: Score[]): Float64Array {
  return Float64Array.from(limits, (limit) => {
    const value = limitValue(limit, parts[limit.part].problem, scores[limit.part]);
    return isCap(limit) ? value - limit.bound : limit.bound - value;
  });
}

export function keepsLimits(excess: Float64Array): boolean {
  return excess.every((amount) => amount <= LIMIT_TOLERANCE);
}

/** A copy of the problem, whose rewards `priceRewards` may overwrite. */
export function withOwnRewards(problem: Problem): Problem {
  return { ...problem, reward: new Float64Array(problem.reward) };
}

/** Writes period p's rewards net of the prices. Then Σ_p share_p g_p + `priceOffset` is reward − Σ μ × excess. */
export function priceRewards({ limits, parts }: Limited, p: number, prices: Float64Array, into: Float64Array): void {
  const { problem, share } = parts[p];
  const { units, active, busyMinutes } = problem;
  into.set(problem.reward);
  limits.forEach((limit, i) => {
    if (limit.part !== p || prices[i] === 0) return;
    const price = prices[i] / share;
    if (isCap(limit)) {
      for (const w of active) into[w * units + limit.unit] -= (price * busyMinutes[w * units + limit.unit]) / 60;
      return;
    }
    for (const w of limit.types)
      for (let j = 0; j < units; j++) into[w * units + j] += (onTimeChance(problem, w, j) * price) / limit.callsPerHour;
  });
}

export function priceOffset({ limits }: Limited, prices: Float64Array): number {
  return limits.reduce(
    (sum, limit, i) => sum + prices[i] * ((isCap(limit) ? limit.bound : -limit.bound) + LIMIT_TOLERANCE),
    0,
  );
}
