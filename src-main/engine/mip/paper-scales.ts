/**
 * With a very rare call type, the paper's y for that call, and for every state with a unit on such a call, fall below
 * any solver's tolerance. HiGHS then calls the model infeasible, or cuts off its optimum. So each y, and its balance
 * row, is measured in a unit of about its own size.
 *
 * A unit is busy in class k at most Σ λ_w / μ_k of the time, jointly too, so a scaled y is still at most 1 and the links
 * bar the same actions as before. Models with nothing rare, such as all of the paper's, are left as the paper has them.
 */
import { digitOf, type StateSpace } from '../chain/state-space';
import { totalCallsPerHour, type Problem } from '../problem';

const RARE = 1e-3;
/** Whatever is rarer than this is scaled up to it. */
const COMMON = 0.3;

/** The unit of y for state s and event t. The event after the active call types is the null one. */
export function scalesOfY(
  problem: Problem,
  space: StateSpace,
  gamma: number,
  always = false,
): (s: number, t: number) => number {
  const { units, active, callsPerHour } = problem;
  const { first, classOf } = space.classes;
  const chances = [...Array.from(active, (w) => callsPerHour[w] / gamma), 1 - totalCallsPerHour(problem) / gamma];
  const loads = new Float64Array(space.offset.length);
  for (const w of active) {
    for (const k of classOf.subarray(w * units, (w + 1) * units)) loads[k] += callsPerHour[w] / space.finishRate[k];
  }
  if (active.length === 0 || (!always && [...chances, ...loads].every((share) => share >= RARE))) return () => 1;

  const scale = (share: number): number => Math.min(1, share / COMMON);
  const ofState = Float64Array.from(space.free, (_, s) => {
    let product = 1;
    for (let j = 0; j < units; j++)
      if (digitOf(space, s, j) > 0) product *= scale(loads[first[j] + digitOf(space, s, j) - 1]);
    return product;
  });
  return (s, t) => ofState[s] * scale(chances[t]);
}
