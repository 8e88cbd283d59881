/**
 * With a very rare call type, the variables of every state with a unit on such a call fall below any solver's
 * tolerance. HiGHS then calls the model infeasible, or cuts off its optimum. So each variable, and its balance row, is
 * measured in a unit of about its own size.
 *
 * A unit is busy in class k at most Σ λ_w / μ_k of the time, jointly too, so a scaled share is still at most 1.
 * Models with nothing rare, such as all of the paper's, are left as they are written.
 */
import { digitOf, type StateSpace } from '../../models/chain/state-space';
import { mayTake } from '../../core/problem';
import type { MipSpec } from './spec';

const RARE = 1e-3;
/** Whatever is rarer than this is scaled up to it. */
const COMMON = 0.3;

/** The unit for each state, and for each of the events whose `chances` are given. */
export function scalesFor(
  { problem, scaling = 'if-rare' }: MipSpec,
  space: StateSpace,
  chances: number[] = [],
): { ofState: Float64Array; ofEvent: number[] } {
  const { units, active, callsPerHour } = problem;
  const { first, classOf } = space.classes;
  const loads = new Float64Array(space.offset.length);
  for (const w of active) {
    classOf.subarray(w * units, (w + 1) * units).forEach((k, j) => {
      if (mayTake(problem, w, j)) loads[k] += callsPerHour[w] / space.finishRate[k];
    });
  }
  // A unit that may take no call is never busy, whatever the unit of those states.
  loads.forEach((load, k) => load === 0 && (loads[k] = 1));
  const rare = [...chances, ...loads].some((share) => share < RARE);
  const needed = active.length > 0 && (scaling === 'always' || (scaling === 'if-rare' && rare));
  const scale = (share: number): number => (needed ? Math.min(1, share / COMMON) : 1);
  const ofState = Float64Array.from(space.free, (_, s) => {
    let product = 1;
    for (let j = 0; j < units; j++)
      if (digitOf(space, s, j) > 0) product *= scale(loads[first[j] + digitOf(space, s, j) - 1]);
    return product;
  });
  return { ofState, ofEvent: chances.map(scale) };
}
