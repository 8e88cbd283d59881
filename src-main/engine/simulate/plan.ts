/**
 * A simulation is a fixed number of independent replications, each with its own warm-up and random streams. They are
 * run in fixed parts and added in order, so the result is the same on any number of threads.
 */
import { demandWeightedBusyMinutes, totalCallsPerHour, type Problem } from '../core/problem';
import { AS_MODELLED, type Scatter } from './call-stream';
import { WEEK_MINUTES, type Week } from './week';

export const REPLICATIONS = 32;
export const PARTS = 4;
/** Student's t at 97.5%, with REPLICATIONS − 1 degrees of freedom. */
export const STUDENT_T = 2.0395134;

export interface Assumptions extends Scatter {
  queue: boolean;
  week: Week | null;
}

export const MODEL_ASSUMPTIONS: Assumptions = { ...AS_MODELLED, queue: false, week: null };

export interface SimulationPlan extends Assumptions {
  seed: number;
  /** Of each replication. */
  warmUpMinutes: number;
  minutes: number;
  keep: 'sums' | 'sent' | 'responses';
}

/** Bounds the work for a fleet that is swamped, and the clock's rounding for one that is almost never called. */
const MOST_WARM_UP_CALLS = 200_000;
const MOST_MINUTES = 1e9;
const MOST_WEEKS = 5000;

/** A fleet without a queue forgets its start within a few busy times; a queue remembers for far longer. */
export function warmUpMinutes(problem: Problem, queue: boolean): number {
  const longest = Math.max(...demandWeightedBusyMinutes(problem));
  return Math.min((queue ? 300 : 12) * longest, (60 * MOST_WARM_UP_CALLS) / totalCallsPerHour(problem));
}

export function planSimulation(
  problem: Problem,
  assumptions: Assumptions,
  { calls, seed, keep }: Pick<SimulationPlan, 'seed' | 'keep'> & { calls: number },
): SimulationPlan {
  const wanted = Math.min(MOST_MINUTES, (60 * calls) / REPLICATIONS / totalCallsPerHour(problem));
  // Whole weeks, or some hours would count more than others.
  const weeks = Math.min(MOST_WEEKS, Math.max(1, Math.round(wanted / WEEK_MINUTES)));
  const minutes = assumptions.week ? weeks * WEEK_MINUTES : wanted;
  return { ...assumptions, seed, keep, minutes, warmUpMinutes: warmUpMinutes(problem, assumptions.queue) };
}
