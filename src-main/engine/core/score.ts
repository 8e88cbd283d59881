/**
 * The measures of a policy, from x_wj, the share of calls of type w that unit j takes.
 * Reward an hour is Σ λ_w x_wj r_wj, and by Little's law a unit's busy share is Σ_w λ_w x_wj b_wj / 60.
 */
import { TIE_MINUTES } from '@shared/scenario/times';
import { LAST_RESORT, tierOf, type Problem } from './problem';

export interface Arrivals {
  /** By call type, as shares of its calls. `onTime` is NaN where the scenario cannot say. */
  served: Float64Array;
  onTime: Float64Array;
  /** By call type: Σ x_wj × response, which is the mean response times `served`. */
  responseMinutes: Float64Array;
}

export interface Score extends Arrivals {
  rewardPerHour: number;
  busyShare: Float64Array;
  /** The part that units of last resort make up. Null when there are none. */
  lastResort: Arrivals | null;
  /** For one book: the periods' own scores, of which this is the mean. */
  parts?: Score[];
}

export function isOnTime({ units, responseMinutes, targetMinutes }: Problem, w: number, j: number): boolean {
  return responseMinutes[w * units + j] <= targetMinutes[w] + TIE_MINUTES;
}

export function onTimeChance(problem: Problem, w: number, j: number): number {
  return problem.onTime ? problem.onTime[w * problem.units + j] : Number(isOnTime(problem, w, j));
}

export function scoreShares(problem: Problem, shares: Float64Array): Score {
  const { units, types, callsPerHour, reward, busyMinutes, responseMinutes, targetMinutes } = problem;
  const none = (): Arrivals => ({
    served: new Float64Array(types),
    onTime: targetMinutes.map((target, w) => (Number.isNaN(target + responseMinutes[w * units]) ? NaN : 0)),
    responseMinutes: new Float64Array(types),
  });
  const lastResort = problem.tier.includes(LAST_RESORT) ? none() : null;
  const score: Score = { rewardPerHour: 0, busyShare: new Float64Array(units), ...none(), lastResort };
  const count = (into: Arrivals, w: number, j: number, share: number): void => {
    into.served[w] += share;
    into.responseMinutes[w] += share * responseMinutes[w * units + j];
    into.onTime[w] += share * onTimeChance(problem, w, j);
  };
  for (let w = 0; w < types; w++) {
    for (let j = 0, pair = w * units; j < units; j++, pair++) {
      const share = shares[pair];
      if (share === 0) continue;
      score.rewardPerHour += callsPerHour[w] * share * reward[pair];
      score.busyShare[j] += (callsPerHour[w] * share * busyMinutes[pair]) / 60;
      count(score, w, j, share);
      if (lastResort && tierOf(problem, w, j) === LAST_RESORT) count(lastResort, w, j, share);
    }
  }
  return score;
}
