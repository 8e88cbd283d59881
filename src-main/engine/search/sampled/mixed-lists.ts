/**
 * Builds the book's lists from the sampled costs of all periods. Their samples are dealt into one set, in which a unit
 * that is off duty is always busy, and so always skipped. Two units are compared in the periods that have both.
 */
import { SampledLists, type Prices } from './sampled-lists';
import type { Comparison } from './comparison';
import { callShare, onDuty, type Book } from '../../constraints/book';

export class MixedLists extends SampledLists {
  private periods: Prices[] = [];
  /** At (a × m + b) × periods + p: over a node's samples of period p in which both are free, their weight and a's cost. */
  private readonly weights: Float64Array;
  private readonly costSums: Float64Array;
  private readonly measuredAt: Int32Array;

  constructor(
    private readonly book: Book,
    inertia: number,
  ) {
    super(book.problem, inertia);
    const pairs = book.problem.units ** 2;
    this.weights = new Float64Array(pairs * book.parts.length);
    this.costSums = this.weights.slice();
    this.measuredAt = new Int32Array(pairs);
  }

  /** Sample i of what it returns is from period i mod P. Its rewards and mean costs only rank the contenders. */
  mix(periods: Prices[]): Prices {
    const { book } = this;
    const { problem, parts } = book;
    const { units, active } = problem;
    const each = Math.floor(Math.min(1, 2 / parts.length) * Math.min(...periods.map(({ samples }) => samples.count)));
    const count = each * parts.length;
    const mixed: Prices = {
      samples: { count, busy: new Uint8Array(units * count).fill(1) },
      costs: new Float32Array(units * count),
      meanCost: new Float64Array(units),
      reward: new Float64Array(problem.reward.length),
    };
    this.periods = periods;
    for (let j = 0; j < units; j++) {
      const present = [...parts.keys()].filter((p) => parts[p].unitOf[j] >= 0);
      const hours = present.reduce((sum, p) => sum + parts[p].share, 0);
      for (const p of present) {
        const { samples, costs, meanCost, reward } = periods[p];
        const { unitOf, share, problem: period } = parts[p];
        for (let i = 0, from = unitOf[j] * samples.count, to = j * count + p; i < each; i++, to += parts.length) {
          mixed.samples.busy[to] = samples.busy[from + i];
          mixed.costs[to] = costs[from + i];
        }
        mixed.meanCost[j] += (share / hours) * meanCost[unitOf[j]];
        for (const w of active) mixed.reward[w * units + j] += (share / hours) * reward[w * period.units + unitOf[j]];
      }
    }
    return mixed;
  }

  protected override lead(prices: Prices, comparison: Comparison, w: number, rival: number, leader: number): number {
    const { book, weights, costSums } = this;
    const { parts } = book;
    const [ab, ba] = this.measure(prices, comparison, rival, leader);
    let [total, sum] = [0, 0];
    for (let p = 0; p < parts.length; p++) {
      const [a, b] = [onDuty(parts[p], w, rival), onDuty(parts[p], w, leader)];
      if (a < 0 || b < 0) continue;
      const { reward } = this.periods[p];
      const base = w * parts[p].problem.units;
      const share = callShare(book, parts[p], w);
      total += share * weights[ab + p];
      sum += share * weights[ab + p] * (reward[base + a] - (a === b ? 0 : reward[base + b]));
      sum -= share * (costSums[ab + p] - (a === b ? 0 : costSums[ba + p]));
    }
    return total > 0 ? sum / total : 0;
  }

  protected override worthAlone(prices: Prices, comparison: Comparison, w: number, j: number): number {
    return this.lead(prices, comparison, w, j, j);
  }

  protected override costWhenFree(prices: Prices, comparison: Comparison, j: number): number {
    const [at] = this.measure(prices, comparison, j, j);
    const mean = (sums: Float64Array): number =>
      this.book.parts.reduce((sum, { share, unitOf }, p) => (unitOf[j] < 0 ? sum : sum + share * sums[at + p]), 0);
    return mean(this.costSums) / (mean(this.weights) || 1);
  }

  /** Returns where the sums of (a, b) and of (b, a) start. */
  private measure({ samples, costs }: Prices, comparison: Comparison, a: number, b: number): [number, number] {
    const { weights, costSums, measuredAt } = this;
    const { units } = this.book.problem;
    const { count } = samples;
    const periods = this.periods.length;
    const [ab, ba] = [(a * units + b) * periods, (b * units + a) * periods];
    if (measuredAt[a * units + b] === this.node) return [ab, ba];
    measuredAt[a * units + b] = measuredAt[b * units + a] = this.node;
    for (let p = 0; p < periods; p++) weights[ab + p] = costSums[ab + p] = costSums[ba + p] = 0;
    comparison.forSamples(a, b, (listed, length, weight) => {
      for (let i = 0, rowA = a * count, rowB = b * count; i < length; i++) {
        const sample = listed[i];
        const p = sample % periods;
        weights[ab + p] += weight;
        costSums[ab + p] += weight * costs[rowA + sample];
        if (a !== b) costSums[ba + p] += weight * costs[rowB + sample];
      }
    });
    weights.copyWithin(ba, ab, ab + periods);
    return [ab, ba];
  }
}
