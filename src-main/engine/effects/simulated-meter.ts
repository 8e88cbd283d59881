/**
 * Measures an effect in a fleet of any size. One list moves a city's figures by far less than the noise between two
 * simulations, so only the calls that it decides are followed. By the performance difference formula,
 *
 *   g_A − g_B = Σ_w λ_w Σ_s π_A(s) [ r_wa − r_wb + h_B(s + a) − h_B(s + b) ]
 *
 * where lists A send a and lists B send b in state s. That is exact, for any measure in place of r. Moments are drawn
 * from π_A, and each bracket is one pair of futures under B. The variance comes from batches of consecutive moments.
 */
import type { Lists } from '../core/lists';
import { demandWeightedBusyMinutes, totalCallsPerHour, type Control, type Problem } from '../core/problem';
import { scoreShares, type Score } from '../core/score';
import { SEEDS } from '../core/seeds';
import { REPLICATIONS } from '../simulate/plan';
import { AliasTable } from '../numeric/random';
import { sampleShares } from '../models/sampled/flows';
import { marked, noEffect, type Effect, type EffectMeter } from './effect';
import { Forks } from './fork';
import { sampleMoments } from './moments';

const MOMENTS_A_BATCH = 1024;
const MOMENTS = REPLICATIONS * MOMENTS_A_BATCH;
/** Futures for each call a year that the choice decides: a choice that few calls meet needs few to be placed. */
const FORKS_A_CALL = 1000;
const FORKS = { least: 8 * REPLICATIONS, most: 100_000 };
const SCORING_MOMENTS = 4096;

export class SimulatedMeter implements EffectMeter {
  readonly score: Score;
  private readonly moments: Float32Array;
  private readonly callTypes: AliasTable;
  private readonly mostForks: number;

  /** `calls` is about the most that one measurement may simulate. */
  constructor(
    private readonly problem: Problem,
    private readonly lists: Lists,
    calls: number,
  ) {
    const { units } = problem;
    this.moments = sampleMoments(problem, lists, MOMENTS, SEEDS.reasons);
    this.callTypes = new AliasTable(problem.active, problem.callsPerHour);
    const callsAFork = units + (totalCallsPerHour(problem) * Math.max(...demandWeightedBusyMinutes(problem))) / 20;
    this.mostForks = Math.max(FORKS.least, Math.min(FORKS.most, calls / callsAFork));

    const busy = new Uint8Array(units * SCORING_MOMENTS);
    for (let i = 0, step = (units * MOMENTS) / SCORING_MOMENTS; i < SCORING_MOMENTS; i++)
      for (let j = 0; j < units; j++) busy[j * SCORING_MOMENTS + i] = +(this.moments[i * step + j] > 0);
    this.score = scoreShares(problem, sampleShares(problem, lists, { count: SCORING_MOMENTS, busy }));
  }

  measure(undone: Lists, types: readonly number[], control: Control): Effect {
    const { problem, lists } = this;
    const effect = noEffect(problem);
    const decided = types.map((w) => this.decidedAt(undone, w));
    const ratePerMoment = (w: number): number => problem.callsPerHour[w] / MOMENTS;
    const callsPerHour = types.reduce((sum, w, t) => sum + ratePerMoment(w) * decided[t].flat().length, 0);
    if (callsPerHour === 0) return effect;
    const wanted = Math.max(FORKS.least, Math.min(this.mostForks, FORKS_A_CALL * 8760 * callsPerHour));

    const forks = new Forks(problem, undone, marked(problem, types), this.callTypes, SEEDS.reasons);
    const squares = new Float64Array(effect.totals.length);
    for (let batch = 0; batch < REPLICATIONS && !control.stopped(); batch++) {
      forks.totals.fill(0);
      types.forEach((w, t) => {
        const at = decided[t][batch];
        const rate = ratePerMoment(w) * at.length;
        const count = rate > 0 ? Math.ceil((wanted * rate) / callsPerHour) : 0;
        for (let k = 0; k < count; k++) {
          const i = at[Math.floor(((k + 0.5) * at.length) / count)];
          const moment = this.moments.subarray(i * problem.units, (i + 1) * problem.units);
          forks.follow(moment, w, this.sent(lists, w, i), this.sent(undone, w, i), rate / count);
        }
      });
      forks.totals.forEach((value, flow) => {
        effect.totals[flow] += value;
        squares[flow] += value * value;
      });
    }
    return {
      totals: effect.totals,
      variance: effect.totals.map(
        (sum, flow) => Math.max(0, REPLICATIONS * squares[flow] - sum * sum) / (REPLICATIONS - 1),
      ),
      rewardByType: forks.reward.clear(),
      onTimeByType: forks.onTime.clear(),
      busyShare: forks.busy.clear(),
    };
  }

  /** The calls an hour that get another unit. Units that are equally close count as one. */
  sizes(other: Lists, types: readonly number[]): number[] {
    const { units, callsPerHour, responseMinutes } = this.problem;
    return types.map((w) => {
      let decided = 0;
      for (let i = 0; i < MOMENTS; i += MOMENTS / SCORING_MOMENTS) {
        const [a, b] = [this.sent(this.lists, w, i), this.sent(other, w, i)];
        if (a !== b && (a < 0 || b < 0 || responseMinutes[w * units + a] !== responseMinutes[w * units + b])) decided++;
      }
      return (callsPerHour[w] * decided) / SCORING_MOMENTS;
    });
  }

  /** By batch: the moments at which the two lists for w send different units. */
  private decidedAt(undone: Lists, w: number): number[][] {
    const batches = Array.from({ length: REPLICATIONS }, (): number[] => []);
    for (let i = 0; i < MOMENTS; i++)
      if (this.sent(this.lists, w, i) !== this.sent(undone, w, i)) batches[Math.floor(i / MOMENTS_A_BATCH)].push(i);
    return batches;
  }

  private sent({ order, length }: Lists, w: number, i: number): number {
    const { units } = this.problem;
    for (let place = w * units, end = place + length[w]; place < end; place++)
      if (this.moments[i * units + order[place]] === 0) return order[place];
    return -1;
  }
}
