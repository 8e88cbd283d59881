/** What given lists do in sampled states. */
import type { Lists } from '../../core/lists';
import { demandWeightedBusyMinutes, type Problem } from '../../core/problem';
import { scratchArena } from '../../numeric/simd/arena';
import { walkPrefixes, type PrefixVisitor } from './prefix-walk';
import { SampleSet } from './sample-set';
import type { Samples } from '../../simulate/samples';

export interface Flows {
  /** At j × count + i: the rate at which unit j turns busy (positive) or free (negative) in sample i. */
  drift: Float32Array;
  /** By sample: reward an hour. */
  rewardRate: Float64Array;
  /** By unit: the mean over the calls that it takes. */
  meanBusyMinutes: Float64Array;
}

function follow({ units }: Problem, lists: Lists): PrefixVisitor['next'] {
  return (w, depth, reached) => (reached.size > 0 && depth < lists.length[w] ? lists.order[w * units + depth] : -1);
}

export function sampleFlows(problem: Problem, lists: Lists, samples: Samples, reward: Float64Array): Flows {
  const { units, callsPerHour, busyMinutes } = problem;
  const { count, busy } = samples;
  const arena = scratchArena(SampleSet.bytes(samples) + (4 * units + 8) * count);
  const all = SampleSet.of(samples, arena);
  const sent = arena.float32(units * count).fill(0);
  const earned = arena.float64(count).fill(0);
  const [listedAt, sentAt, earnedAt] = [all.listed, sent, earned].map((array) => array.byteOffset);
  const calls = new Float64Array(units);
  const minutes = new Float64Array(units);
  walkPrefixes(problem.units, all, Array.from(problem.active), {
    next: follow(problem, lists),
    send(types, j, reached, times) {
      let rate = 0;
      let earning = 0;
      for (const w of types) {
        rate += callsPerHour[w];
        earning += callsPerHour[w] * reward[w * units + j];
        minutes[j] += times * callsPerHour[w] * busyMinutes[w * units + j];
      }
      calls[j] += times * rate;
      arena.kernels.addAtListed(listedAt, reached.listFree(j, j), sentAt + 4 * j * count, rate, earnedAt, earning);
    },
  });
  let unsent: Float64Array | undefined;
  const meanBusyMinutes = calls.map((taken, j) =>
    taken > 0 ? minutes[j] / taken : (unsent ??= demandWeightedBusyMinutes(problem))[j],
  );
  const drift = new Float32Array(units * count);
  for (let j = 0; j < units; j++) {
    for (let at = j * count, rate = 60 / meanBusyMinutes[j]; at < (j + 1) * count; at++)
      drift[at] = sent[at] - rate * busy[at];
  }
  return { drift, rewardRate: earned.slice(), meanBusyMinutes };
}

/** The share of each call type that each unit takes, for call types without calls too. */
export function sampleShares(problem: Problem, lists: Lists, samples: Samples): Float64Array {
  const shares = new Float64Array(problem.reward.length);
  walkPrefixes(problem.units, SampleSet.of(samples), Array.from(problem.callsPerHour.keys()), {
    next: follow(problem, lists),
    send(types, j, _reached, times) {
      for (const w of types) shares[w * problem.units + j] = times / samples.count;
    },
  });
  return shares;
}
