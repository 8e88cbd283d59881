/** Scores lists for fleets that have no state space, from sampled states and from simulated calls. */
import type { Lists } from '../../core/lists';
import type { Problem } from '../../core/problem';
import { scoreShares, type Score } from '../../core/score';
import { sampleStates } from '../../simulate/samples';
import { CALLS, COLUMNS, type Tally } from '../../simulate/tally';
import { sampleShares } from './flows';

const SAMPLES = { preview: 4000, final: 12_000 };
/** Regions with more call types than this get fewer samples, so that scoring them takes no longer. */
const TYPES_IN_FULL = 2500;
/** A call type's simulated calls are pooled with sampled states that count as this many calls. */
const SAMPLED_CALLS = 300;

function sampledShares(problem: Problem, lists: Lists, most: number, seed: number): Float64Array {
  const count = Math.ceil(Math.min(most, (TYPES_IN_FULL * most) / problem.types));
  return sampleShares(problem, lists, sampleStates(problem, lists, count, seed));
}

/** A quick score that is good enough for a preview. */
export function roughScore(problem: Problem, lists: Lists): Score {
  return scoreShares(problem, sampledShares(problem, lists, SAMPLES.preview, 0));
}

/** Scores lists from their simulation. Zones that it seldom or never called are filled in from sampled states. */
export function scoreSimulated(problem: Problem, lists: Lists, { sent, types }: Tally, seed: number): Score {
  const shares = sampledShares(problem, lists, SAMPLES.final, seed);
  for (let pair = 0; sent && pair < shares.length; pair++) {
    const calls = types[Math.floor(pair / problem.units) * COLUMNS + CALLS];
    shares[pair] = (sent[pair] + SAMPLED_CALLS * shares[pair]) / (calls + SAMPLED_CALLS);
  }
  const score = scoreShares(problem, shares);
  // Noise can put an overloaded unit's busy share a little above 1.
  return { ...score, busyShare: score.busyShare.map((busy) => Math.min(1, busy)) };
}
