/** Measures an effect in a model with states, by solving it again with the choice undone. Nothing is linearised. */
import type { Lists } from '../core/lists';
import { placeWorth, type ListModel } from '../core/prefix-values';
import { scoreShares, type Score } from '../core/score';
import { allRow, FLOWS, marked, noEffect, ownRow, type Effect, type EffectMeter } from './effect';

/** A hundredth of a call a year, in a region of a million. */
const TOLERANCE = 1e-8;

interface Solution {
  score: Score;
  /** By call type: the reward of one call. */
  reward: Float64Array;
}

export class SolvedMeter implements EffectMeter {
  readonly score: Score;
  private readonly reward: Float64Array;

  constructor(
    private readonly model: ListModel,
    private readonly lists: Lists,
  ) {
    ({ score: this.score, reward: this.reward } = this.solve(lists));
  }

  measure(undone: Lists, types: readonly number[]): Effect {
    const { problem } = this.model;
    const { score } = this;
    const other = this.solve(undone);
    const effect = noEffect(problem);
    const own = marked(problem, types);
    for (const w of problem.active) {
      const rate = problem.callsPerHour[w];
      const changes = [
        this.reward[w] - other.reward[w],
        score.served[w] - other.score.served[w],
        score.onTime[w] - other.score.onTime[w] || 0,
        score.responseMinutes[w] - other.score.responseMinutes[w] || 0,
      ];
      changes.forEach((change, flow) => {
        effect.totals[(w % problem.priorities) * FLOWS + flow] += rate * change;
        effect.totals[allRow(problem) + flow] += rate * change;
        effect.totals[ownRow(problem) + flow] += own[w] * rate * change;
      });
      effect.rewardByType[w] = rate * changes[0];
      effect.onTimeByType[w] = changes[2];
    }
    effect.busyShare.set(score.busyShare.map((busy, j) => busy - other.score.busyShare[j]));
    return effect;
  }

  /** The gain to first order, with the states' probabilities and values as they are. */
  sizes(other: Lists, types: readonly number[]): number[] {
    const { units, callsPerHour } = this.model.problem;
    this.model.evaluate(this.lists, TOLERANCE);
    const values = this.model.prefixValues(TOLERANCE);
    const worth = ({ order, length }: Lists, w: number): number => {
      let [sum, prefix] = [0, 0];
      for (const j of order.subarray(w * units, w * units + length[w])) {
        sum += placeWorth(values, units, w, j, prefix);
        prefix |= 1 << j;
      }
      return sum;
    };
    return types.map((w) => callsPerHour[w] && callsPerHour[w] * Math.abs(worth(this.lists, w) - worth(other, w)));
  }

  private solve(lists: Lists): Solution {
    const { problem } = this.model;
    this.model.evaluate(lists, TOLERANCE);
    const shares = this.model.shares();
    const reward = new Float64Array(problem.types);
    for (let pair = 0; pair < shares.length; pair++)
      reward[Math.floor(pair / problem.units)] += shares[pair] * problem.reward[pair];
    return { score: scoreShares(problem, shares), reward };
  }
}
