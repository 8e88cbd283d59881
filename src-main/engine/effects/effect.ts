/**
 * The effect of a choice: each measure under the lists, less the same measure with that choice undone.
 * All of it is in flows an hour, so the effects of several periods, or of several lists' calls, add.
 */
import type { Lists } from '../core/lists';
import type { Control, Problem } from '../core/problem';
import type { Score } from '../core/score';

/** The columns of a row of flows: reward, calls answered, calls on time, and minutes of response. */
export const REWARD = 0;
export const SERVED = 1;
export const ON_TIME = 2;
export const MINUTES = 3;
export const FLOWS = 4;

export interface Effect {
  /** A row for each priority; then one for all calls, and one for the calls of the lists that were undone. */
  totals: Float64Array;
  /** Of `totals`. All 0 where the model was solved, not simulated. */
  variance: Float64Array;
  /** By call type: reward an hour, and the share on time. 0 where it cannot be told from noise. */
  rewardByType: Float64Array;
  onTimeByType: Float64Array;
  /** By unit, likewise. */
  busyShare: Float64Array;
}

export interface EffectMeter {
  /** Of the lists as they are. */
  readonly score: Score;
  /** `undone` differs from the lists in `types` alone. */
  measure(undone: Lists, types: readonly number[], control: Control): Effect;
  /** For each of `types`: roughly how much it matters that its list is not the `other` one. Far quicker than measuring each. */
  sizes(other: Lists, types: readonly number[]): number[];
}

export const allRow = ({ priorities }: Problem): number => priorities * FLOWS;
export const ownRow = ({ priorities }: Problem): number => (priorities + 1) * FLOWS;

export function noEffect({ priorities, types, units }: Problem): Effect {
  return {
    totals: new Float64Array((priorities + 2) * FLOWS),
    variance: new Float64Array((priorities + 2) * FLOWS),
    rewardByType: new Float64Array(types),
    onTimeByType: new Float64Array(types),
    busyShare: new Float64Array(units),
  };
}

/** By call type: 1 for each of `types`. */
export function marked(problem: Problem, types: readonly number[]): Uint8Array {
  const marks = new Uint8Array(problem.types);
  for (const w of types) marks[w] = 1;
  return marks;
}
