/**
 * What a place in a list is worth while the stationary distribution π and the bias h stay as they are.
 *
 *   F_j(P) = Σ π(s)                       over the states in which all of P is busy and j is free
 *   G_k(P) = Σ π(s) (h(s) − h(s + k))     over the same states; k is the busy class that the call puts j in
 *
 * Unit j, placed after the set P, earns r_wj F_j(P) − G_k(P) for each call of type w.
 */
import { without } from '../numeric/sets';
import type { Problem } from './problem';
import type { Lists } from './lists';

export interface PrefixValues {
  /** F: one block of 2^(m−1) for each unit. */
  reach: Float64Array;
  /** G: one block of 2^(m−1) for each busy class. */
  cost: Float64Array;
  /** By call type and unit. */
  classOf: Int32Array;
  /** By call type and unit. In the calibrated model, net of the charge in `calibration.ts`. */
  reward: Float64Array;
}

export function placeWorth(values: PrefixValues, units: number, w: number, j: number, prefix: number): number {
  const { reach, cost, classOf, reward } = values;
  const at = without(prefix, j);
  const pair = w * units + j;
  return reward[pair] * reach[(j << (units - 1)) + at] - cost[(classOf[pair] << (units - 1)) + at];
}

/** A model with states, as the list search sees it. */
export interface ListModel {
  readonly problem: Problem;
  /** Reward an hour, starting from the last solution. */
  evaluate(lists: Lists, tolerance: number): number;
  /** After the problem's rewards have been overwritten. */
  reprice(): void;
  /** For the lists last evaluated. Valid until the next call to the model. */
  prefixValues(tolerance: number): PrefixValues;
  /** The share of each call type that each unit takes, under the lists last evaluated. */
  shares(): Float64Array;
}

/** Reads from F the share of each call type that each unit takes. */
export function sharesFromReach(
  problem: Problem,
  lists: Lists,
  reach: Float64Array,
  shares: Float64Array,
): Float64Array {
  const { units, types } = problem;
  shares.fill(0);
  for (let w = 0; w < types; w++) {
    for (let k = 0, prefix = 0; k < lists.length[w]; k++) {
      const j = lists.order[w * units + k];
      shares[w * units + j] = reach[(j << (units - 1)) + without(prefix, j)];
      prefix |= 1 << j;
    }
  }
  return shares;
}
