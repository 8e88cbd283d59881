/** The samples on which two units are compared at one place of a list, and the units' mean costs in them. */
import { SampleSet } from '../../models/sampled/sample-set';
import { scratchArena, type Kernels } from '../../numeric/simd/arena';
import type { Samples } from '../../simulate/samples';

/**
 * Each sample in which either unit is busy counts this much, which decides when there are no others. So small a part
 * of the mean is read from only a few of the samples.
 */
const BUSY = { weight: 1e-3, samples: 16 };

export class Comparison {
  readonly all: SampleSet;
  /** The result of `measure`. */
  readonly means: Float64Array;
  private readonly kernels: Kernels;
  private readonly few: Int32Array;
  private readonly at: Record<'costs' | 'listed' | 'few' | 'means', number>;
  private readonly rowBytes: number;
  private reached: SampleSet;
  private reading = 0;
  private fewCount = 0;
  private fewWeight = 0;

  /** It lasts until the next scratch arena is taken. `costs` has a row for each unit. */
  constructor(samples: Samples, costs: Float32Array) {
    const arena = scratchArena(SampleSet.bytes(samples) + costs.byteLength);
    const copy = arena.float32(costs.length);
    copy.set(costs);
    this.kernels = arena.kernels;
    this.all = this.reached = SampleSet.of(samples, arena);
    this.few = arena.int32(BUSY.samples);
    this.means = arena.float64(2);
    this.rowBytes = 4 * samples.count;
    const [listed, few, means] = [this.all.listed, this.few, this.means].map((array) => array.byteOffset);
    this.at = { costs: copy.byteOffset, listed, few, means };
  }

  /** From now on, units are compared on about the first `most` of these samples. */
  moveTo(reached: SampleSet, most: number): void {
    this.reached = reached;
    this.reading = Math.min(most, reached.size);
    this.fewCount = reached.listFirst(this.few);
    this.fewWeight = (BUSY.weight * this.reading) / this.fewCount;
  }

  /** Sets `means` to the mean costs of a and of b. */
  measure(a: number, b: number): void {
    const { kernels, at, means, fewCount, fewWeight } = this;
    const rowA = at.costs + a * this.rowBytes;
    const rowB = at.costs + b * this.rowBytes;
    const free = this.reached.listFree(a, b, this.reading);
    const share = 1 / (free + fewWeight * fewCount);
    means[0] = means[1] = 0;
    kernels.sumAtListed(at.listed, free, rowA, rowB, share, at.means);
    kernels.sumAtListed(at.few, fewCount, rowA, rowB, share * fewWeight, at.means);
  }

  /** Hands over the samples that count in comparing a and b, a run at a time, with the weight of each. */
  forSamples(a: number, b: number, take: (samples: Int32Array, count: number, weight: number) => void): void {
    take(this.reached.listed, this.reached.listFree(a, b, this.reading), 1);
    take(this.few, this.fewCount, this.fewWeight);
  }
}
