/** The exact chain, for the full model and for small constant ones: the value of lists, and the unrestricted optimum. */
import { approach, converge } from '../../numeric/converge';
import { lowestBit, sumOverSupersets, without } from '../../numeric/sets';
import type { Lists } from '../../core/lists';
import { firstResorts } from '../../core/order-rules';
import { sharesFromReach, type ListModel, type PrefixValues } from '../../core/prefix-values';
import { eligibleSet, rewardCeiling, rewardScale, type Control, type Problem } from '../../core/problem';
import { listPrecedence, tierPrecedence } from './precedence';
import type { StateSpace } from './state-space';
import { Sweeper, type Snapshot } from './sweeper';

/** The relative accuracy of a reported figure. */
export const EXACT = 1e-12;

/** Sweeps that choose as they go have failed if they take more than this. */
export const QUICK_SWEEPS = 300;
const MOST_ROUNDS = 40;

function isMet(bound: number, value: number): boolean {
  return bound <= value * (1 + 50 * EXACT);
}

/** The unrestricted optimum lies between these. They meet unless the search was stopped. */
export interface Unrestricted {
  rewardPerHour: number;
  boundPerHour: number;
}

export class Chain implements ListModel {
  readonly sweeper: Sweeper;
  private readonly values: PrefixValues;
  private readonly everyType: Uint8Array;
  private readonly eligible: Int32Array;
  private firstResorts: Int32Array = new Int32Array();
  private lists: Lists | undefined;

  /** Without `choices`, it evaluates lists only. */
  constructor(
    readonly problem: Problem,
    readonly space: StateSpace,
    choices = false,
  ) {
    const half = 1 << (problem.units - 1);
    this.sweeper = new Sweeper(problem, space, choices);
    this.everyType = new Uint8Array(problem.types).fill(1);
    this.eligible = Int32Array.from(problem.callsPerHour, (_, w) => eligibleSet(problem, w));
    this.values = {
      reach: new Float64Array(problem.units * half),
      cost: new Float64Array(space.offset.length * half),
      classOf: space.classes.classOf,
      reward: problem.reward,
    };
  }

  evaluate(lists: Lists, tolerance: number): number {
    const { sweeper } = this;
    this.lists = lists;
    sweeper.restrict(listPrecedence(this.problem, lists), this.everyType);
    this.solveStationary(tolerance);
    const { forcedReward } = sweeper.menus;
    return (sweeper.gain = sweeper.masses().reduce((sum, mass, set) => sum + mass * forcedReward[set], 0));
  }

  reprice(): void {
    if (this.lists) this.evaluate(this.lists, 1e-7);
  }

  prefixValues(tolerance: number): PrefixValues {
    this.solveBias(tolerance);
    return this.currentValues();
  }

  /** Prefix values from the present π and h, converged or not, of lists or of a freer policy. */
  currentValues(): PrefixValues {
    const { units } = this.problem;
    const { first } = this.space.classes;
    const { masses, costs } = this.sweeper.massesAndCosts();
    const { reach, cost } = this.values;
    const half = 1 << (units - 1);
    for (let free = 1, step = 0; free < 2 * half; free++) {
      for (let rest = free; rest; rest &= rest - 1) {
        const j = lowestBit(rest);
        const at = without((2 * half - 1) ^ free, j);
        reach[j * half + at] = masses[free];
        for (let k = first[j]; k < first[j + 1]; k++) cost[k * half + at] = costs[step++];
      }
    }
    sumOverSupersets(reach, half);
    sumOverSupersets(cost, half);
    return this.values;
  }

  shares(): Float64Array {
    const { problem, lists, space } = this;
    const shares = new Float64Array(problem.reward.length);
    if (lists) return sharesFromReach(problem, lists, this.currentValues().reach, shares);
    for (let s = 0; s < space.states; s++) {
      if (space.free[s] === 0) continue;
      for (let w = 0; w < problem.types; w++) {
        const j = this.bestItem(s, w);
        if (j < problem.units) shares[w * problem.units + j] += this.probability(s);
      }
    }
    return shares;
  }

  probability(s: number): number {
    return this.sweeper.stationary[this.sweeper.blocks.slotOf[s]];
  }

  /** Reward plus change in bias for giving call w, in state s, to a free unit or to mutual aid (item m). */
  advantage(s: number, w: number, item: number): number {
    const { units, reward } = this.problem;
    if (item === units) return 0;
    const { bias, blocks } = this.sweeper;
    const next = s + this.space.offset[this.space.classes.classOf[w * units + item]];
    return reward[w * units + item] + bias[blocks.slotOf[next]] - bias[blocks.slotOf[s]];
  }

  /** The set of units that the unrestricted policy may send to call w in state s. */
  offered(s: number, w: number): number {
    const free = this.space.free[s];
    return free & this.firstResorts[w] || free & this.eligible[w];
  }

  /** What the policy that is greedy for the present h does. Item m when it diverts or nobody is free. */
  bestItem(s: number, w: number): number {
    const { units, closest, mayDivert, callsPerHour } = this.problem;
    let bestItem = units;
    let best = -Infinity;
    const offered = this.offered(s, w);
    for (let k = 0; k < units; k++) {
      const j = closest[w * units + k];
      if (!(offered & (1 << j))) continue;
      // A call type without calls has no busy class of its own to be priced by.
      if (callsPerHour[w] === 0) return j;
      const value = this.advantage(s, w, j);
      if (value <= best) continue;
      best = value;
      bestItem = j;
    }
    return mayDivert[w] && best < 0 ? units : bestItem;
  }

  /** The best of all state-dependent policies, which bounds the `given` lists too. Needs `choices`. */
  solveUnrestricted(control: Control, given?: Lists): Unrestricted {
    const { sweeper, problem } = this;
    this.lists = undefined;
    this.firstResorts = firstResorts(problem, given);
    sweeper.restrict(tierPrecedence(problem, this.firstResorts), problem.mayDivert);
    for (let k = 0; k < 3; k++) sweeper.sweepStationary();
    let bound: number | undefined;
    for (let sweeps = 0; bound === undefined && sweeps < QUICK_SWEEPS && !control.stopped(); sweeps++) {
      // π only steers the estimate of g, and settles long before h does.
      if (sweeps < 8 || sweeps % 8 === 0) sweeper.sweepStationary();
      if (sweeper.sweepBias() > 10 * EXACT * sweeper.gain) continue;
      const next = sweeper.choose();
      if (isMet(next, sweeper.lowerBound)) bound = next;
    }
    bound ??= control.stopped() ? sweeper.choose() : this.iteratePolicies(-Infinity, control);
    const boundPerHour = Math.min(bound, rewardCeiling(problem));
    return { rewardPerHour: Math.min(sweeper.gain, boundPerHour), boundPerHour };
  }

  /** Takes up the unrestricted optimum that another chain of this problem has found. */
  restoreUnrestricted(optimum: Snapshot): void {
    this.lists = undefined;
    this.firstResorts = firstResorts(this.problem);
    this.sweeper.restore(optimum);
  }

  /**
   * Howard's policy iteration within the present menus, until its bound is down to `enough` or meets the policy's value.
   * Choosing during the sweeps takes fewer of them, but can cycle under extreme loads; this cannot.
   */
  iteratePolicies(enough: number, control: Control): number {
    const { sweeper } = this;
    sweeper.restart();
    let bound = sweeper.choose();
    for (let round = 0; round < MOST_ROUNDS && bound > enough && !control.stopped(); round++) {
      this.solveStationary();
      const gain = sweeper.measureGain();
      this.solveBias(round < 4 ? EXACT : 0);
      const next = sweeper.choose();
      bound = Math.min(bound, next);
      if (isMet(next, gain)) break;
    }
    this.solveStationary();
    sweeper.measureGain();
    return bound;
  }

  /** Solves h for the present choices, whose π is known. */
  private solveBias(tolerance: number): void {
    const { sweeper } = this;
    const { anderson } = sweeper;
    const scale = sweeper.gain > 0 ? sweeper.gain : rewardScale(this.problem) || 1;
    anderson.start(sweeper.upSum, 1);
    approach(() => {
      const residual = sweeper.sweepBias(true);
      sweeper.anchor();
      anderson.advance(sweeper.upSum);
      return residual / scale;
    }, tolerance);
  }

  /** Solves π for the present choices. All that one sweep hands to the next is the flow from above. */
  solveStationary(tolerance = EXACT): void {
    const { sweeper } = this;
    const { anderson } = sweeper;
    anderson.start(sweeper.fromAbove, 1);
    converge(() => Math.max(sweeper.sweepStationary(), anderson.advance(sweeper.fromAbove)), tolerance);
  }
}
