/** The exact chain, for the full model and for small constant ones: the value of lists, and the unrestricted optimum. */
import { Anderson } from '../anderson';
import { converge } from '../converge';
import { lowestBit, sumOverSupersets, without } from '../sets';
import type { Lists } from '../lists/lists';
import { sharesFromReach, type ListModel, type PrefixValues } from '../lists/prefix-values';
import { rewardCeiling, totalCallsPerHour, type Control, type Problem } from '../problem';
import { PLAIN } from '../vectors';
import { listPrecedence, noPrecedence } from './precedence';
import type { StateSpace } from './state-space';
import { Sweeper } from './sweeper';

/** The relative accuracy of a reported figure. */
export const EXACT = 1e-12;

/** The unrestricted optimum lies between these. They meet unless the search was stopped. */
export interface Unrestricted {
  rewardPerHour: number;
  boundPerHour: number;
}

export class Chain implements ListModel {
  readonly sweeper: Sweeper;
  /** The size of the terms in the equations for h, against which residuals are small or large. */
  readonly residualScale: number;
  private readonly values: PrefixValues;
  private readonly everyType: Uint8Array;
  private readonly anderson: Anderson;
  private lists: Lists | undefined;

  /** Without `choices`, it evaluates lists only. */
  constructor(
    readonly problem: Problem,
    readonly space: StateSpace,
    choices = false,
  ) {
    const half = 1 << (problem.units - 1);
    const ceiling = rewardCeiling(problem);
    const fastest = space.downRate.reduce((most, rate) => Math.max(most, rate));
    this.sweeper = new Sweeper(problem, space, choices);
    this.residualScale = ceiling * (1 + Math.min(1e3, totalCallsPerHour(problem) / fastest)) || 1;
    this.anderson = new Anderson(PLAIN, space.states);
    this.everyType = new Uint8Array(problem.types).fill(1);
    this.values = {
      reach: new Float64Array(problem.units * half),
      cost: new Float64Array(space.offset.length * half),
      classOf: space.classes.classOf,
      reward: problem.reward,
    };
  }

  evaluate(lists: Lists, tolerance: number): number {
    const { sweeper, space } = this;
    this.lists = lists;
    sweeper.restrict(listPrecedence(this.problem, lists), this.everyType);
    this.settleLaw(tolerance);
    let gain = 0;
    for (let s = 0; s < space.states; s++) gain += sweeper.law[s] * sweeper.menus.forcedReward[space.free[s]];
    return (sweeper.gain = gain);
  }

  prefixValues(tolerance: number): PrefixValues {
    converge(() => this.sweeper.sweepBias() / this.residualScale, tolerance);
    return this.valuesAsTheyStand();
  }

  /** Prefix values from the present π and h, converged or not, of lists or of a freer policy. */
  valuesAsTheyStand(): PrefixValues {
    const { units } = this.problem;
    const { states, free, offset, classes } = this.space;
    const { law, bias } = this.sweeper;
    const { reach, cost } = this.values;
    const half = 1 << (units - 1);
    reach.fill(0);
    cost.fill(0);
    for (let s = 0; s < states; s++) {
      const busy = (2 * half - 1) ^ free[s];
      for (let rest = free[s]; rest; rest &= rest - 1) {
        const j = lowestBit(rest);
        const at = without(busy, j);
        reach[j * half + at] += law[s];
        for (let k = classes.first[j]; k < classes.first[j + 1]; k++)
          cost[k * half + at] += law[s] * (bias[s] - bias[s + offset[k]]);
      }
    }
    sumOverSupersets(reach, half);
    sumOverSupersets(cost, half);
    return this.values;
  }

  shares(): Float64Array {
    const { problem, lists, space } = this;
    const shares = new Float64Array(problem.reward.length);
    if (lists) return sharesFromReach(problem, lists, this.valuesAsTheyStand().reach, shares);
    for (let s = 0; s < space.states; s++) {
      if (space.free[s] === 0) continue;
      for (let w = 0; w < problem.types; w++) {
        const j = this.bestItem(s, w);
        if (j < problem.units) shares[w * problem.units + j] += this.sweeper.law[s];
      }
    }
    return shares;
  }

  /** Reward plus change in bias for giving call w, in state s, to a free unit or to mutual aid (item m). */
  advantage(s: number, w: number, item: number): number {
    const { units, reward } = this.problem;
    if (item === units) return 0;
    const { bias } = this.sweeper;
    return (
      reward[w * units + item] + bias[s + this.space.offset[this.space.classes.classOf[w * units + item]]] - bias[s]
    );
  }

  /** What the policy that is greedy for the present h does. Item m when it diverts or nobody is free. */
  bestItem(s: number, w: number): number {
    const { units, closest, mayDivert, callsPerHour } = this.problem;
    let bestItem = units;
    let best = -Infinity;
    for (let k = 0; k < units; k++) {
      const j = closest[w * units + k];
      if (!(this.space.free[s] & (1 << j))) continue;
      // A call type without calls has no busy class of its own to be priced by.
      if (callsPerHour[w] === 0) return j;
      const value = this.advantage(s, w, j);
      if (value <= best) continue;
      best = value;
      bestItem = j;
    }
    return mayDivert[w] && best < 0 ? units : bestItem;
  }

  /** Modified policy iteration over all state-dependent policies. Needs `choices`. */
  solveUnrestricted(control: Control): Unrestricted {
    const { sweeper, problem } = this;
    this.lists = undefined;
    sweeper.restrict(noPrecedence(problem), problem.mayDivert);
    for (let k = 0; k < 3; k++) sweeper.sweepLaw();
    let sweeps = 0;
    converge(() => {
      if (control.stopped()) return 0;
      // π only steers the estimate of g, and settles long before h does.
      if (sweeps++ < 8 || sweeps % 8 === 0) sweeper.sweepLaw();
      return sweeper.sweepBias() / this.residualScale;
    }, 10 * EXACT);
    const boundPerHour = Math.min(sweeper.choose(), rewardCeiling(problem));
    return { rewardPerHour: Math.min(sweeper.gain, boundPerHour), boundPerHour };
  }

  /** Solves π for the present choices. All that one sweep hands to the next is the flow from above. */
  settleLaw(tolerance = EXACT): void {
    const { sweeper, anderson } = this;
    let sweeps = 0;
    converge(() => {
      if (sweeps++ <= 1) anderson.start(sweeper.fromAbove);
      else anderson.advance(sweeper.fromAbove);
      return sweeper.sweepLaw();
    }, tolerance);
  }
}
