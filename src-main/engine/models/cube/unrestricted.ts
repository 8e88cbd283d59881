/**
 * Policy iteration over all state-dependent policies of the constant model, for cubes too large to hold menus.
 * The bound is the largest Bellman residual, as in `chain/sweeper.ts`.
 */
import type { Unrestricted } from '../chain/chain';
import type { Lists } from '../../core/lists';
import { firstResorts } from '../../core/order-rules';
import { rewardCeiling, type Control } from '../../core/problem';
import { sizeOf, without } from '../../numeric/sets';
import type { Cube } from './cube';

const CLOSED = 1e-10;
const MOST_ROUNDS = 60;

export class CubeOptimum {
  /** For each call type, its first resorts and then its last, each by falling reward, so that a scan can stop early. */
  private readonly byReward: Int16Array;
  /** For the state in hand: h(s) − h(s + j), or Infinity for a busy unit. */
  private readonly cost: Float64Array;
  private readonly firstSet: Int32Array;
  private readonly firstCount: Int32Array;
  private cheapest = 0;

  /** The cube holds the π of some lists, which are the start. The result bounds the `given` lists too. */
  constructor(
    private readonly cube: Cube,
    given?: Lists,
  ) {
    const { units, types, reward, closest, eligible } = cube.problem;
    this.cost = new Float64Array(units);
    this.byReward = new Int16Array(closest);
    this.firstSet = firstResorts(cube.problem, given);
    this.firstCount = this.firstSet.map(sizeOf);
    for (let w = 0, base = 0; w < types; w++, base += units) {
      const first = (j: number): number => (this.firstSet[w] >> j) & 1;
      this.byReward
        .subarray(base, base + eligible[w])
        .sort((a, b) => first(b) - first(a) || reward[base + b] - reward[base + a]);
    }
  }

  /** Leaves the cube with the π of the policy that is greedy for its h. */
  solve(control: Control): Unrestricted {
    const { cube } = this;
    let boundPerHour = rewardCeiling(cube.problem);
    for (let round = 1, tolerance = 1e-6; ; round++) {
      cube.solveBias(tolerance);
      boundPerHour = Math.min(boundPerHour, this.takeBestUnits());
      const rewardPerHour = cube.solveStationary(1e-12);
      const open = boundPerHour / rewardPerHour - 1;
      if (!(open > CLOSED) || round === MOST_ROUNDS || control.stopped())
        return { rewardPerHour, boundPerHour: Math.max(boundPerHour, rewardPerHour) };
      tolerance = Math.min(tolerance, Math.max(1e-14, 1e-3 * open ** 2));
    }
  }

  shares(): Float64Array {
    const { stationary, problem } = this.cube;
    const { units, types } = problem;
    const shares = new Float64Array(types * units);
    for (let s = 0; s < stationary.length - 1; s++) {
      this.priceUnits(s);
      for (let w = 0; w < types; w++) {
        const j = this.bestUnit(s, w);
        if (j >= 0) shares[w * units + j] += stationary[s];
      }
    }
    return shares;
  }

  /** Fills the cube's rates with the greedy policy, and returns the bound that h gives. */
  private takeBestUnits(): number {
    const { arrivals, rewardRate, bias, finishRate, problem } = this.cube;
    const { units, active, callsPerHour, reward } = problem;
    const rate = new Float64Array(units);
    const half = bias.length / 2;
    let bound = -Infinity;
    for (let s = 0; s < bias.length; s++) {
      this.priceUnits(s);
      let earning = 0;
      for (let t = 0; t < active.length; t++) {
        const w = active[t];
        const j = this.bestUnit(s, w);
        if (j < 0) continue;
        rate[j] += callsPerHour[w];
        earning += callsPerHour[w] * reward[w * units + j];
      }
      let residual = (rewardRate[s] = earning);
      for (let j = 0; j < units; j++) {
        const busy = s & (1 << j);
        if (!busy) arrivals[j * half + without(s, j)] = rate[j];
        residual += (busy ? finishRate[j] : rate[j]) * (bias[s ^ (1 << j)] - bias[s]);
        rate[j] = 0;
      }
      bound = Math.max(bound, residual);
    }
    return bound;
  }

  private priceUnits(s: number): void {
    const { bias } = this.cube;
    this.cheapest = Infinity;
    for (let j = 0; j < this.cost.length; j++) {
      this.cost[j] = s & (1 << j) ? Infinity : bias[s] - bias[s | (1 << j)];
      if (this.cost[j] < this.cheapest) this.cheapest = this.cost[j];
    }
  }

  /** −1 to divert, or when nobody is free. */
  private bestUnit(s: number, w: number): number {
    const { units, reward, mayDivert, eligible } = this.cube.problem;
    const { byReward, cost, cheapest } = this;
    let bestUnit = -1;
    let best = mayDivert[w] ? 0 : -Infinity;
    const firstFree = (this.firstSet[w] & ~s) !== 0;
    const end = w * units + (firstFree ? this.firstCount[w] : eligible[w]);
    for (let i = w * units + (firstFree ? 0 : this.firstCount[w]); i < end; i++) {
      const j = byReward[i];
      const earned = reward[w * units + j];
      if (earned - cheapest <= best) break;
      if (earned - cost[j] <= best) continue;
      best = earned - cost[j];
      bestUnit = j;
    }
    return bestUnit;
  }
}
