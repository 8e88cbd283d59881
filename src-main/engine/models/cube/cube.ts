/**
 * The hypercube chain (Larson 1974): 2^m states, and one mean busy time for each unit.
 *
 *   a_j(s) = Σ λ_w over the lists in which all that stands before j is busy in s
 *
 * is a sum over subsets, so the cost of a solve does not grow with zones × states. When busy times differ by call, each
 * unit's mean is calibrated to the calls that it takes, b̄_j = Σ π(s) Σ λ_w b_wj / Σ π(s) a_j(s), in step with π.
 *
 * π and h are solved by symmetric Gauss–Seidel, as in `chain/sweeper.ts`. All that one sweep hands to the next is the
 * sums of its downward pass, so those are what is accelerated.
 */
import { Anderson } from '../../numeric/anderson';
import { chargeForBusyTime } from '../calibration';
import { approach, converge } from '../../numeric/converge';
import { closestLists, type Lists } from '../../core/lists';
import { sharesFromReach, type ListModel, type PrefixValues } from '../../core/prefix-values';
import { demandWeightedBusyMinutes, rewardScale, type Problem } from '../../core/problem';
import { without } from '../../numeric/sets';
import { Arena, type Kernels } from '../../numeric/simd/arena';

export function cubeBytes(units: number): number {
  return 8 * 2 ** units * (1.5 * units + 9 + Anderson.ARRAYS) + 8 * units;
}

export class Cube implements ListModel {
  /** a_j(s): one block for each unit, indexed by `without`. */
  readonly arrivals: Float64Array;
  /** By state: reward an hour. */
  readonly rewardRate: Float64Array;
  readonly stationary: Float64Array;
  readonly bias: Float64Array;
  /** By unit: completions an hour. */
  readonly finishRate: Float64Array;
  private readonly upRate: Float64Array;
  /** By state: 1 over the rate out of it. */
  private readonly hold: Float64Array;
  private readonly before: Float64Array;
  /** What an upward pass gathers; and what the downward passes of π and of h keep for the next sweep. */
  private readonly fromBelow: Float64Array;
  private readonly fromAbove: Float64Array;
  private readonly upSum: Float64Array;
  private readonly values: PrefixValues;
  private readonly kernels: Kernels;
  private readonly anderson: Anderson;
  private readonly meanCost: Float64Array;
  private readonly states: number;
  private readonly half: number;
  private lists: Lists;
  private gain = 0;

  constructor(
    readonly problem: Problem,
    private readonly calibrated: boolean,
  ) {
    const { units, reward } = problem;
    const arena = new Arena(cubeBytes(units));
    const states = (this.states = 1 << units);
    this.half = states / 2;
    this.lists = closestLists(problem);
    this.kernels = arena.kernels;
    this.anderson = new Anderson(arena, states);
    this.arrivals = arena.float64(units * this.half);
    this.rewardRate = arena.float64(states);
    this.stationary = arena.float64(states);
    this.bias = arena.float64(states);
    this.upRate = arena.float64(states);
    this.hold = arena.float64(states);
    this.before = arena.float64(states);
    this.fromBelow = arena.float64(states);
    this.fromAbove = arena.float64(states);
    this.upSum = arena.float64(states);
    this.finishRate = arena.float64(units);
    this.meanCost = new Float64Array(units);
    this.values = {
      reach: arena.float64(units * this.half),
      cost: arena.float64(units * this.half),
      classOf: Int32Array.from(reward, (_, pair) => pair % units),
      reward: calibrated ? new Float64Array(reward) : reward,
    };
    this.finishRate.set(demandWeightedBusyMinutes(problem).map((minutes) => 60 / minutes));
  }

  evaluate(lists: Lists, tolerance: number): number {
    const { units, active, callsPerHour, reward, busyMinutes } = this.problem;
    const { arrivals, half, kernels } = this;
    // G is not needed until π is known, so its table holds the busy minutes an hour meanwhile.
    const work = this.values.cost;
    this.lists = lists;
    arrivals.fill(0);
    if (this.calibrated) work.fill(0);
    for (const w of active) {
      for (let k = 0, prefix = 0; k < lists.length[w]; k++) {
        const j = lists.order[w * units + k];
        const at = j * half + without(prefix, j);
        arrivals[at] += callsPerHour[w];
        if (this.calibrated) work[at] += callsPerHour[w] * busyMinutes[w * units + j];
        prefix |= 1 << j;
      }
    }
    for (let j = 0; j < units; j++) {
      kernels.zeta(this.block(arrivals, j), half, false);
      if (this.calibrated) kernels.zeta(this.block(work, j), half, false);
    }
    this.setRewardRate(reward);
    return this.solveStationary(tolerance);
  }

  reprice(): void {
    this.setRewardRate(this.problem.reward);
    this.gain = this.kernels.dot(this.stationary.byteOffset, this.rewardRate.byteOffset, this.states);
  }

  /** Solves π for whatever `arrivals` and `rewardRate` hold, and returns the reward an hour. */
  solveStationary(tolerance: number): number {
    const { arrivals, upRate, stationary, before, fromBelow, fromAbove, finishRate, kernels, states } = this;
    upRate.fill(0);
    for (let j = 0; j < this.problem.units; j++)
      kernels.addOverFree(this.block(arrivals, j), j, upRate.byteOffset, states);
    this.setHold();
    if (upRate[0] === 0) {
      stationary.fill(0)[0] = 1;
      return (this.gain = 0);
    }
    if (!(fromAbove[0] > 0)) fromAbove.fill(1);
    // The first sweeps set the scale and the means, which a mix of them would undo.
    this.anderson.start(fromAbove, 2);
    converge(() => {
      before.set(stationary);
      this.pass(stationary, fromBelow.fill(0), fromAbove, arrivals, true);
      this.pass(stationary, fromAbove.fill(0), fromBelow, finishRate, false);
      const scale = 1 / kernels.sum(stationary.byteOffset, states);
      kernels.rescale(stationary.byteOffset, scale, 0, states);
      kernels.rescale(fromAbove.byteOffset, scale, 0, states);
      if (this.calibrated) this.calibrate();
      return Math.max(
        kernels.distance(stationary.byteOffset, before.byteOffset, states),
        this.anderson.advance(fromAbove),
      );
    }, tolerance);
    return (this.gain = kernels.dot(stationary.byteOffset, this.rewardRate.byteOffset, states));
  }

  /** Solves h, with Σ π h = 0, for the chain whose π was solved last. */
  solveBias(tolerance: number): void {
    const { bias, stationary, before, fromBelow, upSum, upRate, kernels, states } = this;
    const scale = (states * rewardScale(this.problem)) / Math.min(...this.finishRate) || 1;
    this.anderson.start(upSum, 1);
    approach(() => {
      before.set(bias);
      this.pass(bias, fromBelow.fill(0), upSum, this.finishRate, true);
      upSum.set(this.rewardRate);
      kernels.rescale(upSum.byteOffset, 1, -this.gain, states);
      this.pass(bias, upSum, fromBelow, this.arrivals, false);
      const mean = kernels.dot(stationary.byteOffset, bias.byteOffset, states);
      kernels.rescale(bias.byteOffset, 1, -mean, states);
      kernels.addScaled(upSum.byteOffset, upSum.byteOffset, -mean, upRate.byteOffset, states);
      return Math.max(
        kernels.distance(bias.byteOffset, before.byteOffset, states) / scale,
        this.anderson.advance(upSum) / 10,
      );
    }, tolerance);
  }

  prefixValues(tolerance: number): PrefixValues {
    const { stationary, bias, half } = this;
    const { cost } = this.values;
    // The charges and h depend on each other, but weakly: they are carried from one round to the next.
    if (this.calibrated && this.meanCost.every((mean) => mean === 0)) this.solveChargedBias(tolerance);
    if (this.calibrated) this.solveChargedBias(tolerance / 10);
    else this.solveBias(tolerance / 10);
    this.sumReach();
    for (let j = 0; j < this.problem.units; j++) {
      for (let i = 0, bit = 1 << j; i < half; i++) {
        const s = i + (i & -bit);
        cost[j * half + i] = stationary[s] * (bias[s] - bias[s + bit]);
      }
      this.kernels.zeta(this.block(cost, j), half, true);
    }
    return this.values;
  }

  shares(): Float64Array {
    this.sumReach();
    return sharesFromReach(this.problem, this.lists, this.values.reach, new Float64Array(this.problem.reward.length));
  }

  private setRewardRate(reward: Float64Array): void {
    const { units, active, callsPerHour } = this.problem;
    const { rewardRate, lists } = this;
    rewardRate.fill(0);
    // A place earns where its prefix is busy, less where its own unit is busy too.
    for (const w of active) {
      for (let k = 0, prefix = 0; k < lists.length[w]; k++) {
        const j = lists.order[w * units + k];
        rewardRate[prefix] += callsPerHour[w] * reward[w * units + j];
        prefix |= 1 << j;
        rewardRate[prefix] -= callsPerHour[w] * reward[w * units + j];
      }
    }
    this.kernels.zeta(rewardRate.byteOffset, this.states, false);
  }

  private solveChargedBias(tolerance: number): void {
    const { problem, stationary, bias, half, meanCost } = this;
    const meanBusyMinutes = this.finishRate.map((rate) => 60 / rate);
    this.setRewardRate(chargeForBusyTime(problem, meanBusyMinutes, meanCost, this.values.reward));
    this.solveBias(tolerance);
    for (let j = 0; j < problem.units; j++) {
      let busy = 0;
      let sum = 0;
      for (let i = 0, bit = 1 << j; i < half; i++) {
        const s = i + (i & -bit);
        // Free states get a little weight too, so that a unit which is never sent still has a cost.
        const weight = Math.abs(stationary[s + bit]) + 1e-9 * Math.abs(stationary[s]);
        busy += weight;
        sum += weight * (bias[s] - bias[s + bit]);
      }
      meanCost[j] = sum / busy;
    }
    chargeForBusyTime(problem, meanBusyMinutes, meanCost, this.values.reward);
  }

  private block(table: Float64Array, j: number): number {
    return table.byteOffset + 8 * j * this.half;
  }

  private pass(x: Float64Array, fresh: Float64Array, kept: Float64Array, weights: Float64Array, up: boolean): void {
    const { hold, arrivals, states } = this;
    this.kernels.pass(
      x.byteOffset,
      fresh.byteOffset,
      kept.byteOffset,
      hold.byteOffset,
      weights.byteOffset,
      weights === arrivals,
      up,
      states,
    );
  }

  private sumReach(): void {
    const { stationary, half } = this;
    const { reach } = this.values;
    for (let j = 0; j < this.problem.units; j++) {
      for (let i = 0, bit = 1 << j; i < half; i++) reach[j * half + i] = stationary[i + (i & -bit)];
      this.kernels.zeta(this.block(reach, j), half, true);
    }
  }

  private calibrate(): void {
    const { kernels, stationary, states } = this;
    for (let j = 0; j < this.problem.units; j++) {
      const calls = kernels.dotOverFree(this.block(this.arrivals, j), j, stationary.byteOffset, states);
      const minutes = kernels.dotOverFree(this.block(this.values.cost, j), j, stationary.byteOffset, states);
      if (calls > 1e-200 && minutes > 0) this.finishRate[j] = (60 * calls) / minutes;
    }
    this.setHold();
  }

  private setHold(): void {
    const { hold, upRate, finishRate } = this;
    hold[0] = 0;
    for (let j = 0; j < finishRate.length; j++) {
      for (let s = 0, bit = 1 << j; s < bit; s++) hold[bit + s] = hold[s] + finishRate[j];
    }
    for (let s = 0; s < hold.length; s++) hold[s] = 1 / (hold[s] + upRate[s]);
    if (upRate[0] === 0) hold[0] = 0;
  }
}
