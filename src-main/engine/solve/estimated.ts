/** The searches of the models that are not exact. Their lists are judged afterwards, by simulation. */
import { sampleShares } from '../models/sampled/flows';
import { pricedLists } from '../search/priced';
import { sampleStates } from '../simulate/samples';
import { searchBySampling } from '../search/sampled/search';
import { Cube } from '../models/cube/cube';
import { improveLists } from '../search/improve';
import { ListEditor } from '../search/list-editor';
import { closestLists, copyLists, type Lists } from '../core/lists';
import { relabelTwins, tidied } from '../search/ties';
import type { Problem } from '../core/problem';
import { scoreShares, type Score } from '../core/score';
import type { Observer } from '../core/observer';
import { CALLS, COLUMNS, type Tally } from '../simulate/tally';

/** A thousandth of a point of gain: far inside the calibrated model's own error. */
export const PRECISION = 1e-5;
/** A call type's simulated calls are pooled with sampled states that count as this many calls. */
const SAMPLED_CALLS = 300;

function sampledShares(problem: Problem, lists: Lists, most: number, seed: number): Float64Array {
  const count = Math.ceil(Math.min(most, (2500 * most) / problem.types));
  return sampleShares(problem, lists, sampleStates(problem, lists, count, seed));
}

/** For a preview. */
export function roughScore(problem: Problem, lists: Lists): Score {
  return scoreShares(problem, sampledShares(problem, lists, 4000, 0));
}

/** Scores lists from their simulation. Zones that it seldom or never called are filled in from sampled states. */
export function scoreSimulated(problem: Problem, lists: Lists, { sent, types }: Tally, seed: number): Score {
  const shares = sampledShares(problem, lists, 12_000, seed);
  for (let pair = 0; sent && pair < shares.length; pair++) {
    const calls = types[Math.floor(pair / problem.units) * COLUMNS + CALLS];
    shares[pair] = (sent[pair] + SAMPLED_CALLS * shares[pair]) / (calls + SAMPLED_CALLS);
  }
  const score = scoreShares(problem, shares);
  // Noise can put a swamped unit a little past always busy.
  return { ...score, busyShare: score.busyShare.map((busy) => Math.min(1, busy)) };
}

export interface EstimateRequest {
  problem: Problem;
  start?: Lists;
  /** For a search by sampling. Without it, the calibrated model is searched. */
  inertia?: number;
}

export function searchEstimated({ problem, start, inertia }: EstimateRequest, observer: Observer): Lists {
  let closest: Score | undefined;
  const previewRoughly = (lists: Lists): void =>
    observer.preview(() => ({
      lists: copyLists(lists),
      score: roughScore(problem, lists),
      closest: (closest ??= roughScore(problem, closestLists(problem))),
    }));

  observer.say('Finding a first answer');
  const first = start ?? pricedLists(problem, observer);
  if (!start) previewRoughly(first);
  observer.say('Improving the lists');
  if (observer.stopped() || problem.active.length === 0) return first;

  if (inertia !== undefined) {
    const lists = searchBySampling(
      problem,
      first,
      { inertia, warm: start !== undefined },
      observer,
      (round, rounds, sofar) => {
        observer.say('Improving the lists', round / rounds);
        if (round % Math.ceil(rounds / 4) === 2) previewRoughly(sofar);
      },
    );
    return relabelTwins(problem, lists);
  }

  const cube = new Cube(problem, true);
  const { lists } = improveLists(
    cube,
    first,
    {
      precision: PRECISION,
      patience: 3,
      onBetter: (better) =>
        observer.preview(() => ({ lists: better.lists, score: scoreShares(problem, cube.shares()) })),
    },
    observer,
  );
  if (observer.stopped()) return lists;
  cube.evaluate(lists, 10 * PRECISION);
  return relabelTwins(
    problem,
    tidied(problem, new ListEditor(problem, cube.prefixValues(1e-3)), lists, PRECISION / 10),
  );
}
