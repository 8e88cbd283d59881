/**
 * The bias of a large fleet, as a quadratic in who is busy:
 *
 *   h(s) = Σ_j θ_j x_j + Σ_{j,k neighbours} θ_jk x_j x_k,      x_j = [j busy] − ρ_j
 *
 * The pair terms carry what prices miss: a unit is worth more while its neighbours are out. θ is fitted by
 * least-squares temporal difference (Bradtke and Barto 1996): over the sampled states, the Bellman residual
 *
 *   δ(s) = r(s) − g + Σ_j d_j(s) ∂h/∂x_j,      d_j: the rate at which j turns busy, or minus the rate at which it comes free
 *
 * is made orthogonal to every term. δ takes the expectation over the next event exactly, not from a simulated path,
 * which removes most of the noise. Centred terms are nearly orthogonal, so scaled GMRES needs few steps.
 */
import type { Problem } from '../../core/problem';
import { Arena, type Kernels } from '../../numeric/simd/arena';
import type { Flows } from './flows';
import { gmres } from '../../numeric/gmres';
import type { Samples } from '../../simulate/samples';

/** Samples are taken in runs that stay in the processor's cache while every term passes over them. */
export const RUN = 512;

/** Two units are neighbours by the first `places` of the lists, and each place counts `decay` times the one before. */
const AFFINITY = { places: 10, decay: 0.6 };
/** The samples are noisy and the next round fits again, so a fit stops after few steps, or at this relative residual. */
const FIT = { steps: 12, residual: 0.05 };

/** For each unit, the `each` others that most often stand near it at the head of a list. As j, k, j, k, … */
export function neighbourPairs(problem: Problem, listSets: Int16Array[], each: number): Int32Array {
  const { units, active, callsPerHour } = problem;
  const head = Math.min(units, AFFINITY.places);
  const affinity = new Float64Array(units * units);
  for (const order of listSets) {
    for (const w of active) {
      for (let a = 0; a < head; a++) {
        for (let b = a + 1; b < head; b++) {
          const [j, k] = [order[w * units + a], order[w * units + b]];
          affinity[k * units + j] = affinity[j * units + k] += callsPerHour[w] * AFFINITY.decay ** b;
        }
      }
    }
  }
  const pairs = new Set<number>();
  for (let j = 0; j < units; j++) {
    const row = affinity.subarray(j * units, (j + 1) * units);
    const others = [...row.keys()].filter((k) => row[k] > 0).sort((a, b) => row[b] - row[a] || a - b);
    for (const k of others.slice(0, each)) pairs.add(Math.min(j, k) * units + Math.max(j, k));
  }
  return Int32Array.from([...pairs].sort((a, b) => a - b).flatMap((pair) => [Math.floor(pair / units), pair % units]));
}

export class PairModel {
  /** θ_j for each unit, then θ_jk for each pair. */
  readonly theta: Float64Array;
  private readonly centre: Float64Array;
  /** x and d of the samples last fitted, a run at a time: all units for the first run, then for the second. */
  private readonly x: Float32Array;
  private readonly drift: Float32Array;
  private readonly delta: Float32Array;
  private readonly ones: Float32Array;
  private readonly kernels: Kernels;
  private count = 0;

  /** Numbers of samples are multiples of RUN. */
  constructor(
    private readonly units: number,
    private readonly pairs: Int32Array,
    mostSamples: number,
  ) {
    const arena = new Arena(4 * ((2 * units + 1) * mostSamples + RUN));
    this.kernels = arena.kernels;
    this.x = arena.float32(units * mostSamples);
    this.drift = arena.float32(units * mostSamples);
    this.delta = arena.float32(mostSamples);
    this.ones = arena.float32(RUN).fill(1);
    this.theta = new Float64Array(units + pairs.length / 2);
    this.centre = new Float64Array(units);
  }

  /** Fits θ to the samples, and moves the share `step` of the way there. */
  fit(samples: Samples, flows: Flows, step: number): void {
    this.load(samples, flows);
    const { theta } = this;
    const { scale, ridge } = this.scales(flows);
    const scaled = (v: Float64Array): Float64Array => v.map((value, f) => value * scale[f]);
    const residual = this.project(theta, flows.rewardRate);
    // The ridge holds a term that few samples bear on near its last value.
    const apply = (v: Float64Array): Float64Array => {
      const change = scaled(v);
      return scaled(this.project(change, null).map((value, f) => ridge[f] * change[f] - value));
    };
    scaled(gmres(apply, scaled(residual), FIT.steps, FIT.residual)).forEach((change, f) => (theta[f] += step * change));
  }

  /** At j × count + i: h(s) − h(s + j), the cost of making j busy for its mean time in sample i. */
  costs(into: Float32Array): Float32Array {
    const { units, pairs, theta, x, count, kernels } = this;
    // The fit is done with d, so its first run is scratch space.
    const sums = this.drift;
    for (let from = 0; from < count; from += RUN) {
      const run = x.byteOffset + 4 * from * units;
      for (let j = 0; j < units; j++) sums.fill(-theta[j], j * RUN, (j + 1) * RUN);
      for (let p = 0; p < pairs.length; p++)
        kernels.addWeighted(
          sums.byteOffset + 4 * RUN * pairs[p],
          -theta[units + (p >> 1)],
          run + 4 * RUN * pairs[p ^ 1],
          RUN,
        );
      for (let j = 0; j < units; j++) into.set(sums.subarray(j * RUN, (j + 1) * RUN), j * count + from);
    }
    return into;
  }

  /** Centres x on the new samples, and changes the θ_j so that h stays the same function. */
  private load({ count, busy }: Samples, flows: Flows): void {
    const { units, pairs, theta, centre, x, drift } = this;
    this.count = count;
    const shift = new Float64Array(units);
    for (let j = 0; j < units; j++) {
      let sum = 0;
      for (let at = j * count; at < (j + 1) * count; at++) sum += busy[at];
      shift[j] = sum / count - centre[j];
      const mean = (centre[j] = sum / count);
      for (let from = 0; from < count; from += RUN) {
        for (let i = 0, to = from * units + j * RUN, at = j * count + from; i < RUN; i++) {
          x[to + i] = busy[at + i] - mean;
          drift[to + i] = flows.drift[at + i];
        }
      }
    }
    for (let p = 0; p < pairs.length; p += 2) {
      theta[pairs[p]] += theta[units + p / 2] * shift[pairs[p + 1]];
      theta[pairs[p + 1]] += theta[units + p / 2] * shift[pairs[p]];
    }
  }

  /** The diagonal that the system would have if units were independent, as 1/√, and the weight of a few samples. */
  private scales({ meanBusyMinutes }: Flows): { scale: Float64Array; ridge: Float64Array } {
    const { units, pairs, centre, count } = this;
    const variance = centre.map((busy) => busy * (1 - busy));
    const flow = centre.map((busy, j) => (busy * 60) / meanBusyMinutes[j]);
    const diagonal = new Float64Array(this.theta.length);
    const ridge = new Float64Array(this.theta.length);
    for (let j = 0; j < units; j++) {
      diagonal[j] = flow[j];
      ridge[j] = 60 / meanBusyMinutes[j] / count;
    }
    for (let p = 0; p < pairs.length; p += 2) {
      const [j, k] = [pairs[p], pairs[p + 1]];
      diagonal[units + p / 2] = flow[j] * variance[k] + flow[k] * variance[j];
      ridge[units + p / 2] = 3 * (ridge[j] + ridge[k]);
    }
    return { scale: diagonal.map((value, f) => 1 / Math.sqrt(value + ridge[f])), ridge };
  }

  /** For each term φ, the mean of φ δ under `theta`. Without `rewardRate`, only the part of δ that is linear in θ. */
  private project(theta: Float64Array, rewardRate: Float64Array | null): Float64Array {
    const { units, pairs, count, delta, kernels } = this;
    const row = 4 * RUN;
    if (rewardRate) delta.set(rewardRate);
    else delta.fill(0);
    for (let from = 0; from < count; from += RUN) {
      const x = this.x.byteOffset + 4 * from * units;
      const d = this.drift.byteOffset + 4 * from * units;
      const to = delta.byteOffset + 4 * from;
      for (let j = 0; j < units; j++) kernels.addWeighted(to, theta[j], d + j * row, RUN);
      for (let p = 0; p < pairs.length; p += 2) {
        const j = pairs[p] * row;
        const k = pairs[p + 1] * row;
        kernels.addTwoProducts(to, theta[units + p / 2], d + j, x + k, d + k, x + j, RUN);
      }
    }
    let gain = 0;
    for (let i = 0; i < count; i++) gain += delta[i] / count;
    for (let i = 0; i < count; i++) delta[i] -= gain;

    const projection = new Float64Array(theta.length);
    for (let from = 0; from < count; from += RUN) {
      const x = this.x.byteOffset + 4 * from * units;
      const residual = delta.byteOffset + 4 * from;
      for (let j = 0; j < units; j++)
        projection[j] += kernels.sumOfProducts(residual, x + j * row, this.ones.byteOffset, RUN);
      for (let p = 0; p < pairs.length; p += 2)
        projection[units + p / 2] += kernels.sumOfProducts(residual, x + pairs[p] * row, x + pairs[p + 1] * row, RUN);
    }
    return projection.map((sum) => sum / count);
  }
}
