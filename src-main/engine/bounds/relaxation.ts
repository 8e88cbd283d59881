/**
 * The bound at one node of the branch and bound for periods and rules. Each period may follow any state-dependent policy that respects
 * the node's precedences, and for any prices μ ≥ 0 on the limits
 *
 *   L(μ) = max Σ_p share_p g_p − Σ μ × excess
 *
 * is at least the reward of all lists under the node that keep them. L is convex, and each policy met gives a plane
 * below it; the next prices are a point where all those planes are low (Lemaréchal, Nemirovskii and Nesterov 1995).
 * Only Bellman residuals enter the bound: the planes steer and prove nothing.
 */
import { buildChain } from '../models/build-model';
import type { Chain } from '../models/chain/chain';
import type { Precedence } from '../models/chain/precedence';
import type { StateSpace } from '../models/chain/state-space';
import type { Snapshot } from '../models/chain/sweeper';
import { measureLosses } from './branching';
import { STEADY, WORTH_BOUNDING } from './prove';
import type { Editor } from '../search/list-editor';
import { rewardCeiling, type Control } from '../core/problem';
import { scoreShares } from '../core/score';
import type { Book } from '../constraints/book';
import { editorFor, type Projection } from '../search/constrained/editor';
import { keepsLimits, limitExcess, withOwnRewards, priceOffset, priceRewards } from '../constraints/limits';

const MOST_SWEEPS = 200;
/**
 * The root's bound is the one reported, so it gets more price `steps`, is solved to a smaller `residual` (as a share of
 * its distance from the cut-off), and goes on for a smaller `promise` (the share of that distance which a step may close).
 */
const EFFORT = { root: { steps: 40, residual: 1e-3, promise: 1e-3 }, node: { steps: 8, residual: 3, promise: 0.9 } };
/** A projection goes this many times as far as the plane, which leaves a thin wedge between two planes sooner. */
const OVERSHOOT = 1.2;
const MOST_PROJECTIONS = 60;

interface Plane {
  rewardPerHour: number;
  excess: Float64Array;
}

export interface Relaxed {
  bound: number;
  /** About the least L met, and its prices. */
  value: number;
  prices: Float64Array;
  /** The last policy met keeps the limits. */
  keeps: boolean;
}

function heightOf({ rewardPerHour, excess }: Plane, prices: Float64Array): number {
  let height = rewardPerHour;
  for (let i = 0; i < excess.length; i++) height -= prices[i] * excess[i];
  return height;
}

/** Projects onto the highest plane's side, again and again. Returns the lowest point met, which may be above `level`. */
function descend(planes: Plane[], start: Float64Array, level: number): { prices: Float64Array; height: number } {
  const prices = start.slice();
  let lowest = { prices: start, height: Infinity };
  for (let steps = 0; steps < MOST_PROJECTIONS; steps++) {
    const heights = planes.map((plane) => heightOf(plane, prices));
    const height = Math.max(...heights);
    if (height < lowest.height) lowest = { prices: prices.slice(), height };
    const { excess } = planes[heights.indexOf(height)];
    const slope = excess.reduce((sum, amount, i) => (amount > 0 || prices[i] > 0 ? sum + amount ** 2 : sum), 0);
    if (height <= level || slope < 1e-16) break;
    const step = (OVERSHOOT * (height - level)) / slope;
    for (let i = 0; i < prices.length; i++) prices[i] = Math.max(0, prices[i] + step * excess[i]);
  }
  return lowest;
}

export class Relaxation {
  /** As in `measureLosses`, for the book's items and the types in play: summed over periods, and the mean over the prices. */
  readonly loss: Float64Array;
  private readonly chains: Chain[];
  private readonly precedences: Precedence[];
  /** By period: the book's item for each of its own, and the index in play of each of its call types with calls. */
  private readonly itemOf: Int32Array[];
  private readonly typeOf: Int32Array[];
  private readonly scale: number;

  constructor(
    private readonly book: Book,
    private readonly projections: Projection[],
    spaces: StateSpace[],
    types: Int32Array,
    private readonly control: Control,
  ) {
    const { problem, parts } = book;
    this.chains = parts.map((part, p) => buildChain(withOwnRewards(part.problem), 'policies', spaces[p]));
    this.precedences = parts.map(({ problem: { active, units } }) => new Int32Array(active.length * (units + 1)));
    this.itemOf = parts.map(({ problem: { units }, unitOf }) =>
      Int32Array.from({ length: units + 1 }, (_, own) => (own === units ? problem.units : unitOf.indexOf(own))),
    );
    this.typeOf = parts.map((part) => part.problem.active.map((w) => types.indexOf(w)));
    this.loss = new Float64Array(types.length * (problem.units + 1) ** 2);
    this.scale = rewardCeiling(problem) || 1;
  }

  /** After `solve`: no call has a choice left, so all lists under the node act alike. */
  get isDetermined(): boolean {
    return this.chains.every(({ sweeper }) => !sweeper.menus.hasChoices);
  }

  editor(): Editor {
    const values = this.chains.map((chain) => chain.currentValues());
    return editorFor(this.book, this.projections, values);
  }

  save(reuse?: Snapshot[]): Snapshot[] {
    return this.chains.map(({ sweeper }, p) => sweeper.save(reuse?.[p]));
  }

  restore(snapshots: Snapshot[]): void {
    this.chains.forEach(({ sweeper }, p) => sweeper.restore(snapshots[p]));
  }

  /** Works until the bound is down to `cutoff`, or plainly will not be. The root goes on to the lowest bound it can find. */
  solve(after: Precedence, start: Float64Array, cutoff: number, root: boolean): Relaxed {
    const best: Relaxed = { bound: Infinity, value: Infinity, prices: start, keeps: true };
    const planes: Plane[] = [];
    const effort = EFFORT[root ? 'root' : 'node'];
    this.project(after);
    this.loss.fill(0);
    let steps = 0;
    for (let prices = start, floor = cutoff; !this.control.stopped();) {
      const { bound, value } = this.settle(prices, cutoff, effort.residual);
      best.bound = Math.min(best.bound, bound);
      if (best.bound <= cutoff) return best;
      if (value < best.value) [best.value, best.prices] = [value, prices];
      const plane = this.measure();
      steps++;
      if (!plane) break;
      planes.push(plane);
      best.keeps = keepsLimits(plane.excess);
      if (steps === effort.steps) break;

      let next = descend(planes, best.prices, floor - 0.1 * (best.value - floor));
      for (let tries = 0; root && next.height > floor && tries < 8; tries++) {
        floor = (floor + Math.min(next.height, best.value)) / 2;
        next = descend(planes, best.prices, floor);
      }
      const promise = (best.value - next.height) / (best.value - cutoff);
      if (!(promise > effort.promise)) break;
      prices = next.prices;
    }
    for (let i = 0; steps > 1 && i < this.loss.length; i++) this.loss[i] /= steps;
    return best;
  }

  private project(after: Precedence): void {
    const { units: all } = this.book.problem;
    this.book.parts.forEach(({ problem: { active, units } }, p) => {
      const projection = this.projections[p];
      active.forEach((w, t) => {
        for (let own = 0; own <= units; own++) {
          const followers = after[this.typeOf[p][t] * (all + 1) + this.itemOf[p][own]];
          // A unit that may not take the call precedes no other.
          const present = own === units || projection.eligible[w] & (1 << own);
          this.precedences[p][t * (units + 1) + own] = present
            ? projection.of(followers & ~(1 << all), w) | (((followers >> all) & 1) << units)
            : 0;
        }
      });
    });
  }

  private weighted(term: (chain: Chain, p: number) => number): number {
    return this.chains.reduce((sum, chain, p) => sum + this.book.parts[p].share * term(chain, p), 0);
  }

  /** Sweeps until the residual is `closeness` times the distance from the cut-off, or the bound is below that. */
  private settle(prices: Float64Array, cutoff: number, closeness: number): { bound: number; value: number } {
    const { book, chains } = this;
    const offset = priceOffset(book, prices);
    const estimate = (): number => offset + this.weighted(({ sweeper }) => sweeper.gain);
    const choose = (): number => offset + this.weighted(({ sweeper }) => sweeper.choose());
    if (book.limits.length > 0) chains.forEach(({ problem }, p) => priceRewards(book, p, prices, problem.reward));
    let bound =
      offset + this.weighted(({ sweeper, problem }, p) => sweeper.restrict(this.precedences[p], problem.mayDivert));
    for (let sweeps = 1; sweeps <= MOST_SWEEPS && bound > cutoff && !this.control.stopped(); sweeps++) {
      const before = estimate();
      const residual = this.weighted(({ sweeper }) => sweeper.sweepBias());
      const margin = estimate() - cutoff;
      const steady = sweeps > 1 && Math.abs(estimate() - before) < STEADY * margin;
      if (residual === 0 || (steady && residual < closeness * Math.min(margin, 0.01 * this.scale))) break;
      if (residual < -WORTH_BOUNDING * margin) bound = Math.min(bound, choose());
      if (sweeps % 4 === 0) for (const { sweeper } of chains) sweeper.sweepStationary();
    }
    if (bound > cutoff) bound = Math.min(bound, choose());
    return { bound, value: Math.min(bound, estimate()) };
  }

  /** Adds the present policy's losses, and gives its plane if there are limits. */
  private measure(): Plane | undefined {
    const { book, chains, loss } = this;
    const size = book.problem.units + 1;
    chains.forEach((chain, p) => {
      if (book.limits.length > 0) chain.solveStationary(1e-6);
      else for (let k = 0; k < 2; k++) chain.sweeper.sweepStationary();
      const own = measureLosses(chain.sweeper);
      const [items, { share }] = [this.itemOf[p], book.parts[p]];
      for (let t = 0, i = 0; t < this.typeOf[p].length; t++) {
        for (const b of items)
          for (const a of items) loss[(this.typeOf[p][t] * size + b) * size + a] += share * own[i++];
      }
    });
    if (book.limits.length === 0) return undefined;
    const scores = chains.map((chain, p) =>
      scoreShares(book.parts[p].problem, chain.sweeper.shares(this.precedences[p])),
    );
    return { rewardPerHour: this.weighted((_, p) => scores[p].rewardPerHour), excess: limitExcess(book, scores) };
  }
}
