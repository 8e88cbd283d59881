/**
 * Builds lists from sampled costs. At each place, two units are compared on the samples where the order between them
 * matters: all that stands ahead is busy, and both are free. Unit j is worth r̃_wj − cost_j(s) there.
 */
import { rewardPerCall } from '../improve';
import { completeClosestFirst, type Lists } from '../../core/lists';
import { hasOrderRules, mustPrecede } from '../../core/order-rules';
import type { Problem } from '../../core/problem';
import { walkPrefixes } from '../../models/sampled/prefix-walk';
import type { SampleSet } from '../../models/sampled/sample-set';
import { sortByScore } from '../priced';
import { Comparison } from './comparison';
import type { Samples } from '../../simulate/samples';

/** The units that may contest a place: the best few by their mean cost. */
const CONTENDERS = 8;
/** A comparison reads no more samples than this; a place that fewer than `FEWEST_SAMPLES` reach stays closest-first. */
const MOST_SAMPLES = 1500;
const FEWEST_SAMPLES = 10;
/** The farther unit must lead by this share of a call's reward, so that noise alone changes no card. */
const MARGIN = 2e-4;

export interface Prices {
  samples: Samples;
  /** At j × count + i: the cost of making unit j busy in sample i. */
  costs: Float32Array;
  /** By unit: its mean cost while it is busy. */
  meanCost: Float64Array;
  /** By call type and unit, net of the charge for busy time. */
  reward: Float64Array;
}

/** By call type and unit: the unit's place in `order`. */
function placesIn(order: Int16Array, units: number, types: Iterable<number>, into: Int16Array): Int16Array {
  for (const w of types) for (let k = 0; k < units; k++) into[w * units + order[w * units + k]] = k;
  return into;
}

export class SampledLists {
  /** All units of each call type by their score, kept from round to round since it changes little. */
  private readonly ranking: Int16Array;
  private readonly closeness: Int16Array;
  private readonly standing: Int16Array;
  private readonly margin: number;
  /** The mean costs of a and b over a node's samples in which both are free, at a × m + b and b × m + a. */
  private readonly pairCost: Float64Array;
  private readonly pairNode: Int32Array;
  /** Counts the nodes of the walk, so that what was measured at an earlier one is known to be old. */
  protected node = 0;

  constructor(
    private readonly problem: Problem,
    private readonly inertia: number,
  ) {
    const { units, plain, active } = problem;
    this.ranking = new Int16Array(plain);
    this.closeness = placesIn(plain, units, active, new Int16Array(plain.length));
    this.standing = new Int16Array(plain.length);
    this.margin = MARGIN * rewardPerCall(problem);
    this.pairCost = new Float64Array(units * units);
    this.pairNode = new Int32Array(units * units);
  }

  /** Writes the lists of `types` anew, in place. */
  rebuild(lists: Lists, types: readonly number[], prices: Prices): void {
    const { problem } = this;
    const { units, eligible } = problem;
    const { samples, reward } = prices;
    placesIn(lists.order, units, types, this.standing);

    const comparison = new Comparison(samples, prices.costs);
    const moveTo = (reached: SampleSet, most: number): void => {
      this.node++;
      comparison.moveTo(reached, most);
    };
    moveTo(comparison.all, 4 * MOST_SAMPLES);
    const costWhenFree = prices.meanCost.map((_, j) => this.costWhenFree(prices, comparison, j));
    const score = new Float64Array(units);
    for (const w of types) {
      for (let j = 0; j < units; j++) score[j] = reward[w * units + j] - costWhenFree[j];
      sortByScore(problem, this.ranking, w, score);
      lists.order.set(this.ranking.subarray(w * units, (w + 1) * units), w * units);
      lists.length[w] = eligible[w];
    }

    walkPrefixes(units, comparison.all, types, {
      enter: (reached) => moveTo(reached, MOST_SAMPLES),
      next: (w, depth, reached) => {
        const j =
          reached.size < FEWEST_SAMPLES || depth === eligible[w]
            ? -1
            : this.fill(lists, w, depth, prices, comparison, reached.size / samples.count);
        if (j < 0) completeClosestFirst(problem, lists, w, depth);
        return j;
      },
    });
  }

  /** Moves the best contender to place `depth` and returns it, or ends the list there and returns −1. */
  private fill(lists: Lists, w: number, depth: number, prices: Prices, comparison: Comparison, share: number): number {
    const { problem, closeness, standing, margin } = this;
    const { units, busyMinutes, callsPerHour, eligible, locked } = problem;
    const { meanCost } = prices;
    const { order } = lists;
    const base = w * units;
    const first = base + depth;
    const ruled = hasOrderRules(problem, w);
    let best = first;
    for (let place = first + 1, end = base + Math.min(eligible[w], depth + CONTENDERS); place < end; place++) {
      const leader = order[best];
      const rival = order[place];
      let barred = false;
      for (let i = first; ruled && i < place && !barred; i++) barred = mustPrecede(problem, w, order[i], rival);
      if (barred) continue;
      const lead = this.lead(prices, comparison, w, rival, leader);
      // Moving a busy zone's calls raises the cost of the unit that gets them by about the load moved, which a
      // first-order lead ignores. Without this inertia, busy zones swing between units from round to round.
      const weighted =
        busyMinutes[base + rival] * Math.abs(meanCost[rival]) + busyMinutes[base + leader] * Math.abs(meanCost[leader]);
      const inertia = (this.inertia * callsPerHour[w] * share * weighted) / 60;
      const needed =
        (closeness[base + rival] < closeness[base + leader] ? -margin : margin) +
        (standing[base + rival] < standing[base + leader] ? -inertia : inertia);
      if (lead > needed) best = place;
    }
    const j = order[best];
    if (problem.mayDivert[w] && depth >= locked[w] && this.worthAlone(prices, comparison, w, j) < -margin) {
      lists.length[w] = depth;
      return -1;
    }
    order.copyWithin(first + 1, first, best);
    return (order[first] = j);
  }

  /** How much more a call earns with `rival` than with `leader`, where both are free. */
  protected lead(prices: Prices, comparison: Comparison, w: number, rival: number, leader: number): number {
    const { units } = this.problem;
    const rivalWorth = prices.reward[w * units + rival] - this.meanCost(comparison, rival, leader);
    return rivalWorth - (prices.reward[w * units + leader] - this.pairCost[leader * units + rival]);
  }

  /** How much more a call earns with unit j than with mutual aid. */
  protected worthAlone(prices: Prices, comparison: Comparison, w: number, j: number): number {
    return prices.reward[w * this.problem.units + j] - this.meanCost(comparison, j, j);
  }

  protected costWhenFree(_prices: Prices, comparison: Comparison, j: number): number {
    return this.meanCost(comparison, j, j);
  }

  /** The mean cost of a where a and b are both free. Leaves that of b in `pairCost`. */
  private meanCost(comparison: Comparison, a: number, b: number): number {
    const { pairCost, pairNode } = this;
    const ab = a * this.problem.units + b;
    const ba = b * this.problem.units + a;
    if (pairNode[ab] === this.node) return pairCost[ab];
    comparison.measure(a, b);
    pairNode[ab] = pairNode[ba] = this.node;
    pairCost[ba] = comparison.means[1];
    return (pairCost[ab] = comparison.means[0]);
  }
}
