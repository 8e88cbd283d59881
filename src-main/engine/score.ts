/**
 * The measures of a policy, from x_wj, the share of calls of type w that unit j takes.
 * Reward an hour is Σ λ_w x_wj r_wj, and by Little's law a unit's busy share is Σ_w λ_w x_wj b_wj / 60.
 */
import { TIE_MINUTES } from '@shared/scenario/times';
import type { Problem } from './problem';

export interface Score {
  rewardPerHour: number;
  busyShare: Float64Array;
  /** By call type, as shares of its calls. `onTime` is NaN where the scenario cannot say. */
  served: Float64Array;
  onTime: Float64Array;
  /** By call type: Σ x_wj × response, which is the mean response times `served`. */
  responseMinutes: Float64Array;
}

export function scoreShares(problem: Problem, shares: Float64Array): Score {
  const { units, types, callsPerHour, reward, busyMinutes, responseMinutes, targetMinutes } = problem;
  const score: Score = {
    rewardPerHour: 0,
    busyShare: new Float64Array(units),
    served: new Float64Array(types),
    onTime: new Float64Array(types),
    responseMinutes: new Float64Array(types),
  };
  for (let w = 0; w < types; w++) {
    if (Number.isNaN(targetMinutes[w] + responseMinutes[w * units])) score.onTime[w] = NaN;
    for (let j = 0, pair = w * units; j < units; j++, pair++) {
      const share = shares[pair];
      score.rewardPerHour += callsPerHour[w] * share * reward[pair];
      score.busyShare[j] += (callsPerHour[w] * share * busyMinutes[pair]) / 60;
      score.served[w] += share;
      score.responseMinutes[w] += share * responseMinutes[pair];
      if (responseMinutes[pair] <= targetMinutes[w] + TIE_MINUTES) score.onTime[w] += share;
    }
  }
  return score;
}
