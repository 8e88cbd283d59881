/**
 * Estimates with 95% intervals from independent replications.
 * A ratio R = Σ y / Σ x has the variance of the residuals (y − R x) / x̄, to first order.
 */
import type { Estimate } from '@shared/results/simulation';
import { isCap, type Limit } from '../constraints/limits';
import { STUDENT_T } from './plan';
import { CALLS, COLUMNS, ON_TIME, REWARD, type Tally } from './tally';

/** A numerator and a denominator for each replication. */
export interface Ratio {
  y: number[];
  x: number[];
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Null when the denominator is 0 or the scenario cannot say. */
export function ratioEstimate({ y, x }: Ratio): Estimate | null {
  const n = x.length;
  const meanX = sum(x) / n;
  const value = sum(y) / sum(x);
  const squares = sum(y.map((_, i) => ((y[i] - value * x[i]) / meanX) ** 2));
  return Number.isFinite(value) ? { value, halfWidth: STUDENT_T * Math.sqrt(squares / (n - 1) / n) } : null;
}

/** One column, by replication: of one priority, or of all. */
export function column(tally: Tally, index: number, priority?: number): number[] {
  return tally.replications.map(({ priorities }) => {
    if (priority !== undefined) return priorities[priority * COLUMNS + index];
    return priorities.reduce((total, value, i) => (i % COLUMNS === index ? total + value : total), 0);
  });
}

/** Reward a call times the known call rate, which leaves out the noise in the number of calls. */
export function rewardEstimate(tally: Tally, callsPerHour: number): Estimate {
  const perCall = ratioEstimate({ y: column(tally, REWARD), x: column(tally, CALLS) }) ?? { value: 0, halfWidth: 0 };
  return { value: perCall.value * callsPerHour, halfWidth: perCall.halfWidth * callsPerHour };
}

/** The gain in percent of one policy over another that met the same calls. Null when the other earns nothing. */
export function gainEstimate(tally: Tally, against: Tally): Estimate | null {
  const ratio = ratioEstimate({ y: column(tally, REWARD), x: column(against, REWARD) });
  return ratio && { value: 100 * (ratio.value - 1), halfWidth: 100 * ratio.halfWidth };
}

/** For runs that share a seed. Their errors may then go together, so the widths add. */
export function sumOf(estimates: Estimate[]): Estimate {
  return {
    value: sum(estimates.map(({ value }) => value)),
    halfWidth: sum(estimates.map(({ halfWidth }) => halfWidth)),
  };
}

/** The busy or on-time share that a limit is on, with its standard error. NaN if no call came. */
export function simulatedLimit(limit: Limit, { replications, types }: Tally): { value: number; error: number } {
  if (isCap(limit)) {
    const y = replications.map(({ busyShare }) => busyShare[limit.unit]);
    const { value = NaN, halfWidth = NaN } = ratioEstimate({ y, x: y.map(() => 1) }) ?? {};
    return { value, error: halfWidth / STUDENT_T };
  }
  const [calls, onTime] = [CALLS, ON_TIME].map((index) => sum(limit.types.map((w) => types[w * COLUMNS + index])));
  // The most that a share of independent calls can have; half as much again, since calls close in time fare alike.
  return { value: onTime / calls, error: 0.75 / Math.sqrt(calls) };
}
