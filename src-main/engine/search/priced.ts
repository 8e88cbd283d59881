/**
 * Priced lists: each unit has a price c_j for a busy hour, and a list is ordered by r_wj − c_j b_wj.
 * The prices are the adjoint of a hypercube in which units are busy independently:
 *
 *   a_k = λ_w ∏ ρ over the units ahead of place k        calls that reach place k
 *   L_j = Σ a_k b_wj,   ρ_j = L_j / (1 + L_j)            load, and share of time busy
 *   c_j = Σ a_k (r_wj − v_k+1) / (1 + L_j)               v_k+1: net worth of the rest of the list
 *
 * It needs no states, so it is the first answer for every fleet and the start of the better searches.
 */
import { completeClosestFirst, plainLists, type Lists } from '../core/lists';
import { hasOrderRules, mustPrecede } from '../core/order-rules';
import { rewardPerCall } from './improve';
import type { Control, Problem } from '../core/problem';

/** Places that fewer calls than this reach keep their closest-first order. */
const RARE = 1e-5;
/** Prices settle in about 30 rounds. A large region gets as few as 10, within this many rounds × call types × units. */
const ROUNDS = { least: 10, most: 30, work: 1.6e7 };
/** The first rounds keep closest-first, so that the prices start from realistic loads. */
const WARM_UP_ROUNDS = 4;
/** Round n moves the prices `decay / n` of the way to their new values, and never more than `most`. */
const STEP = { most: 0.5, decay: 4 };
/** Each place further down closest-first costs this share of a call's reward, so that a tie goes to the closer unit. */
const NUDGE = 1e-9;

/**
 * Reorders list w by falling score as far as its rules allow. An insertion sort, since the list is nearly in order
 * from the round before.
 */
export function sortByScore(problem: Problem, order: Int16Array, w: number, score: Float64Array): void {
  const base = w * problem.units;
  const ruled = hasOrderRules(problem, w);
  for (let k = 1, end = problem.eligible[w]; k < end; k++) {
    const j = order[base + k];
    const own = score[j];
    let i = base + k;
    for (; i > base; i--) {
      const ahead = order[i - 1];
      if (!(own > score[ahead]) || (ruled && mustPrecede(problem, w, ahead, j))) break;
      order[i] = ahead;
    }
    order[i] = j;
  }
}

export function pricedLists(problem: Problem, control: Control): Lists {
  const { units, active, callsPerHour, reward, busyMinutes, mayDivert, plain, eligible, locked } = problem;
  const lists = plainLists(problem);
  const { order, length } = lists;
  const depth = new Int32Array(problem.types);
  const price = new Float64Array(units);
  const busyShare = new Float64Array(units).fill(0.5);
  const load = new Float64Array(units);
  const worth = new Float64Array(units);
  const reach = new Float64Array(units + 1);
  const score = new Float64Array(units);
  const nudge = NUDGE * rewardPerCall(problem);

  const rounds = Math.max(ROUNDS.least, Math.min(ROUNDS.most, ROUNDS.work / (active.length * units)));

  for (let round = 0; round < rounds && !control.stopped(); round++) {
    load.fill(0);
    worth.fill(0);
    for (const w of active) {
      const base = w * units;
      for (let k = 0; k < units; k++) {
        const j = plain[base + k];
        score[j] = reward[base + j] - (price[j] * busyMinutes[base + j]) / 60 - k * nudge;
      }
      if (round >= WARM_UP_ROUNDS) sortByScore(problem, order, w, score);

      let end = 0;
      for (reach[0] = 1; end < eligible[w] && reach[end] > RARE; end++)
        reach[end + 1] = reach[end] * busyShare[order[base + end]];
      depth[w] = end;
      length[w] = eligible[w];
      for (let k = end - 1, rest = 0; k >= 0; k--) {
        const j = order[base + k];
        const withUnit = (1 - busyShare[j]) * score[j] + busyShare[j] * rest;
        if (mayDivert[w] && k >= locked[w] && round >= WARM_UP_ROUNDS && withUnit < -units * nudge) {
          length[w] = depth[w] = k;
          rest = 0;
        } else rest = withUnit;
      }
      for (let k = depth[w] - 1, rest = 0; k >= 0; k--) {
        const j = order[base + k];
        const calls = callsPerHour[w] * reach[k];
        load[j] += (calls * busyMinutes[base + j]) / 60;
        worth[j] += calls * (reward[base + j] - rest);
        rest = (1 - busyShare[j]) * score[j] + busyShare[j] * rest;
      }
    }
    // Lists respond to prices in jumps, so the step shrinks to let the prices settle.
    const step = Math.min(STEP.most, STEP.decay / (round + 1));
    for (let j = 0; j < units; j++) {
      busyShare[j] += step * (load[j] / (1 + load[j]) - busyShare[j]);
      price[j] += step * (worth[j] / (1 + load[j]) - price[j]);
    }
  }
  for (const w of active) completeClosestFirst(problem, lists, w, depth[w]);
  return lists;
}
