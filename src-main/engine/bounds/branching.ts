/**
 * Chooses the pair of items to branch on.
 *
 * If "b before a" is imposed on call type w, the relaxed policy must give up a wherever it sends a while b is free.
 * To first order that costs  loss(b, a) = Σ_s π(s) λ_w (value of a − value of the next best option).
 * A pair that loses both ways is one that the policy orders both ways.
 */
import type { Precedence } from '../models/chain/precedence';
import type { Sweeper } from '../models/chain/sweeper';
import { lowestBit } from '../numeric/sets';
import type { Problem } from '../core/problem';

/**
 * The next best option is often a's twin, which hides the conflict with b. So part of the cost of sending b itself is
 * added. With it, the tree for 7 units in the paper's R5 has about 150 nodes; without it, over 1,300.
 */
const SHARE_OF_DIRECT_LOSS = 0.3;
/** A loss beyond this many times the slack cuts a child off no more surely. */
const DECISIVE = 3;

export interface Branch {
  /** Index among the active call types. */
  t: number;
  /** "first before second" is the cheaper order, and costs about `loss`. */
  first: number;
  second: number;
  loss: number;
}

/** `slack` is how far the node's value lies above its cut-off. There is no branch when every pair that counts is ordered. */
export function choosePair(
  problem: Problem,
  types: Int32Array,
  after: Precedence,
  losses: Float64Array,
  slack: number,
): { branch: Branch | undefined; conflicts: number } {
  const { units, mayDivert } = problem;
  const size = units + 1;
  let branch: Branch | undefined;
  let bestScore = -1;
  let conflicts = 0;
  for (let t = 0; t < types.length; t++) {
    const items = units + mayDivert[types[t]];
    // The units that may not take the call follow mutual aid too.
    const unnamed = after[t * size + units];
    for (let a = 0; a < items; a++) {
      for (let b = a + 1; b < items; b++) {
        if (after[t * size + a] & (1 << b) || after[t * size + b] & (1 << a)) continue;
        if (unnamed & ((1 << a) | (1 << b))) continue;
        const aFirst = losses[(t * size + a) * size + b];
        const bFirst = losses[(t * size + b) * size + a];
        const loss = Math.min(aFirst, bFirst);
        if (loss > 0) conflicts++;
        const score = (Math.min(loss, slack) + 1e-13 * slack) * Math.min(Math.max(aFirst, bFirst), DECISIVE * slack);
        if (score <= bestScore) continue;
        bestScore = score;
        branch = aFirst <= bFirst ? { t, first: a, second: b, loss } : { t, first: b, second: a, loss };
      }
    }
  }
  return { branch, conflicts };
}

export class Brancher {
  /** How many pairs lost both ways at the last node. */
  conflicts = 0;
  private readonly regret: Float64Array;
  private readonly values: Float64Array;
  /** At (t × (m + 1) + b) × (m + 1) + a. */
  private readonly loss: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly sweeper: Sweeper,
  ) {
    this.values = new Float64Array(problem.units + 1);
    this.regret = new Float64Array(problem.units + 1);
    this.loss = new Float64Array(problem.active.length * (problem.units + 1) ** 2);
  }

  choose(after: Precedence, slack: number): Branch | undefined {
    const { branch, conflicts } = choosePair(this.problem, this.problem.active, after, this.measure(), slack);
    this.conflicts = conflicts;
    return branch;
  }

  /** The losses under the sweeper's present π and h. Valid until the next call. */
  measure(): Float64Array {
    const { choiceStart } = this.sweeper.menus;
    this.loss.fill(0);
    for (let set = 1; set < 1 << this.problem.units; set++) {
      for (let c = choiceStart[set]; c < choiceStart[set + 1]; c++) this.addLosses(set, c);
    }
    return this.loss;
  }

  /** Adds the losses of choice c, over the states whose free units are `set`. */
  private addLosses(set: number, c: number): void {
    const { regret, loss, values } = this;
    const { stationary, bias, space, menus } = this.sweeper;
    const { units, memberStart, members } = space;
    const { optionItem, optionOffset, optionReward } = menus;
    const size = units + 1;
    const block = menus.choiceType[c] * size * size;
    const rate = menus.choiceRate[c];
    const first = menus.optionStart[c];
    const options = menus.optionStart[c + 1] - first;

    for (let n = memberStart[set], end = memberStart[set + 1]; n < end; n++) {
      const s = members[n];
      let best = -Infinity;
      let second = -Infinity;
      let bestOption = 0;
      for (let o = 0; o < options; o++) {
        const value = (values[o] = optionReward[first + o] + bias[s + optionOffset[first + o]]);
        if (value > best) {
          second = best;
          best = value;
          bestOption = o;
        } else if (value > second) second = value;
      }
      regret[bestOption] += rate * stationary[s] * (best - second);
      const weight = SHARE_OF_DIRECT_LOSS * rate * stationary[s];
      const column = block + optionItem[first + bestOption];
      for (let o = 0; o < options; o++) loss[column + optionItem[first + o] * size] += weight * (best - values[o]);
    }

    for (let o = 0; o < options; o++) {
      if (regret[o] === 0) continue;
      const column = block + optionItem[first + o];
      for (let rest = set | (1 << units); rest; rest &= rest - 1) loss[column + lowestBit(rest) * size] += regret[o];
      regret[o] = 0;
    }
  }
}
