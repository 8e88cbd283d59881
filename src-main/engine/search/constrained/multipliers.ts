/**
 * The method of multipliers (Hestenes 1969; Rockafellar 1973) for the limits and then the budgets, each a row with an
 * excess g that must not pass 0. A search maximises
 *
 *   reward − Σ P(g),     P(g) = (max(0, μ + ρ g)² − μ²) / 2ρ
 *
 * whose slope max(0, μ + ρ g) is the price that goes into the rewards. Between iterations μ moves to that price,
 * and ρ grows for a row that stays broken.
 */
import { rewardPerCall } from '../improve';
import type { Lists } from '../../core/lists';
import { rewardCeiling, totalCallsPerHour } from '../../core/problem';
import type { Book } from '../../constraints/book';
import { fits, spent } from '../../constraints/budgets';
import { isCap, LIMIT_TOLERANCE } from '../../constraints/limits';

/** The first ρ of a limit is this times the reward an hour of the calls that it bears on, which is about the curvature there. */
const FIRST_WEIGHT = 60;
/** ρ grows by this factor each time that a row stays broken. */
const GROWTH = 2.5;
/** Past this many times its first ρ, a penalty outweighs the whole reward, and raising it further only loses digits. */
const MOST_GROWTH = 1e6;
/** At first, passing a budget by one usual weight costs about this share of a list's reward, so good moves are still seen. */
const FIRST_BUDGET_WEIGHT = 1e-3;

/** Where an earlier search left off. */
export interface Resume {
  /** By row. */
  prices: Float64Array;
  /** By limit: how much worse the final figures are than the search's own. */
  allowance: Float64Array;
}

export interface Found extends Resume {
  /** The best that keep the rules, or else the nearest. */
  lists: Lists;
  kept: boolean;
  /** By row, in the search's own figures. */
  excess: Float64Array;
}

export class AugmentedLagrangian {
  readonly rows: number;
  readonly multipliers: Float64Array;
  readonly allowance: Float64Array;
  private readonly penaltyWeight: Float64Array;
  private readonly firstPenaltyWeight: Float64Array;
  /** By row: what is added to its excess, so that a search which closes in from outside ends inside. */
  private readonly aim: Float64Array;
  private readonly lastExcess: Float64Array;

  constructor(
    private readonly book: Book,
    margin: number,
    resume?: Resume,
    /** Divides the first ρ of each limit. */
    softness = 1,
  ) {
    const { problem, parts, limits, budgets } = book;
    const perCall = rewardPerCall(problem);
    const ofLimits = limits.map((limit) => {
      const { problem: period, share } = parts[limit.part];
      const callsAUnit = totalCallsPerHour(period) / period.units || 1;
      const calls = isCap(limit) ? callsAUnit : Math.max(limit.callsPerHour, callsAUnit / 10);
      return (FIRST_WEIGHT * share * perCall * calls) / softness;
    });
    const ofBudgets = budgets.map(({ weights }) => {
      const sizes = [...weights.values()].flat().map(({ weight }) => Math.abs(weight));
      const usual = sizes.reduce((sum, size) => sum + size, 0) / sizes.length || 1;
      return (FIRST_BUDGET_WEIGHT * (rewardCeiling(problem) || 1)) / Math.max(1, problem.active.length) / usual ** 2;
    });
    this.penaltyWeight = Float64Array.from([...ofLimits, ...ofBudgets]);
    this.firstPenaltyWeight = this.penaltyWeight.slice();
    this.rows = this.penaltyWeight.length;
    this.multipliers = resume?.prices.slice() ?? new Float64Array(this.rows);
    this.allowance = resume?.allowance ?? new Float64Array(limits.length);
    this.lastExcess = new Float64Array(this.rows).fill(Infinity);
    this.aim = new Float64Array(this.rows);
    limits.forEach((limit, i) => {
      // A limit that all lists keep needs no margin, and might not be able to have one.
      const loose = isCap(limit) ? limit.bound >= 1 : limit.bound <= 0;
      this.aim[i] = this.allowance[i] + (loose ? 0 : margin);
    });
  }

  /** Returns the excess of every row, given that of the limits. */
  excessOf(ofLimits: Float64Array, lists: Lists): Float64Array {
    const { problem, budgets } = this.book;
    const excess = new Float64Array(this.rows);
    excess.set(ofLimits);
    budgets.forEach(
      (budget, b) => (excess[ofLimits.length + b] = spent(problem.units, budget, lists) - budget.capacity),
    );
    return excess;
  }

  /** `spare` is extra room that a limit must have to count as kept. */
  isBroken(i: number, excess: number, spare = 0): boolean {
    const budget = this.book.budgets[i - this.allowance.length];
    if (budget) return !fits(budget, budget.capacity + excess);
    return excess + Math.min(this.allowance[i] + spare, this.aim[i]) > LIMIT_TOLERANCE;
  }

  keeps(excess: Float64Array, spare = 0): boolean {
    return !excess.some((amount, i) => this.isBroken(i, amount, spare));
  }

  /** How far lists are from keeping the rules, on a scale that does not move during the search. */
  distance(excess: Float64Array): number {
    return excess.reduce(
      (sum, amount, i) => sum + this.firstPenaltyWeight[i] * Math.max(0, amount + this.aim[i]) ** 2,
      0,
    );
  }

  price(i: number, excess: number): number {
    return Math.max(0, this.multipliers[i] + this.penaltyWeight[i] * (excess + this.aim[i]));
  }

  /** By limit. Budgets are not priced into the rewards: what a move does to them is known exactly. */
  prices(excess: Float64Array): Float64Array {
    return this.allowance.map((_, i) => this.price(i, excess[i]));
  }

  penalty(i: number, excess: number): number {
    return (this.price(i, excess) ** 2 - this.multipliers[i] ** 2) / (2 * this.penaltyWeight[i]);
  }

  merit(rewardPerHour: number, excess: Float64Array): number {
    return excess.reduce((sum, amount, i) => sum - this.penalty(i, amount), rewardPerHour);
  }

  /** The reward an hour that the multipliers say could be had by using the room that is left. */
  unused(excess: Float64Array): number {
    return excess.reduce((sum, amount, i) => sum + this.multipliers[i] * Math.max(0, -amount - this.aim[i]), 0);
  }

  /** Moves each μ the share `step` of the way to its price. */
  follow(excess: Float64Array, step = 1): void {
    excess.forEach((amount, i) => (this.multipliers[i] += step * (this.price(i, amount) - this.multipliers[i])));
  }

  /** Raises ρ for each broken row whose excess has not halved since the last time. */
  raisePenalties(excess: Float64Array, spare = 0): void {
    excess.forEach((amount, i) => {
      const broken = this.isBroken(i, amount, spare);
      const short = amount + this.aim[i];
      if (broken && short > this.lastExcess[i] / 2)
        this.penaltyWeight[i] = Math.min(GROWTH * this.penaltyWeight[i], MOST_GROWTH * this.firstPenaltyWeight[i]);
      if (broken) this.lastExcess[i] = short;
    });
  }
}
