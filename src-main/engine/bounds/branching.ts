/**
 * Chooses the pair of items to branch on.
 *
 * If "b before a" is imposed on call type w, the relaxed policy must give up a wherever it sends a while b is free.
 * To first order that costs  loss(b, a) = Σ_s π(s) λ_w (value of a − value of the next best option).
 * A pair that loses both ways is one that the policy orders both ways.
 */
import { addPrecedence, type Precedence } from '../models/chain/precedence';
import type { Sweeper } from '../models/chain/sweeper';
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
        const aFirst = losses[(t * size + b) * size + a];
        const bFirst = losses[(t * size + a) * size + b];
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

/** The losses under the sweeper's present π and h, at (t × (m + 1) + a) × (m + 1) + b. Valid until the next call. */
export function measureLosses(sweeper: Sweeper): Float64Array {
  return sweeper.losses(SHARE_OF_DIRECT_LOSS);
}

/** The orders that a node allows, and the groups of twins that they do not yet tell apart. */
export interface Orders {
  after: Precedence;
  twins: number[][];
}

/**
 * The children of a branch, the cheaper first. Twins that nothing tells apart can be exchanged in all lists at once, so
 * a twin in the branch may be taken to be the first of its group in that list (orbital branching: Ostrowski, Linderoth,
 * Rossi and Smriglio 2011). Fixing their order in advance, in the busiest list, leaves half as many nodes again.
 */
export function split(node: Orders, units: number, { t, first, second }: Branch): Orders[] {
  const base = node.after.slice();
  const twins = node.twins.map((group) => {
    const leader = [first, second].find((item) => group.includes(item));
    const others = group.filter((j) => j !== leader);
    if (leader !== undefined) for (const j of others) addPrecedence(base, units, t, leader, j);
    return others;
  });
  if (base[t * (units + 1) + first] & (1 << second)) return [{ after: base, twins }];
  const swapped = base.slice();
  addPrecedence(base, units, t, first, second);
  addPrecedence(swapped, units, t, second, first);
  return [base, swapped].map((after) => ({ after, twins }));
}
