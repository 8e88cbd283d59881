/**
 * The calls of one replication. What a call brings (its gap, its type, how long it will take relative to the mean) is
 * drawn before any list is consulted, so two policies on one seed meet the very same calls.
 */
import { Random, type AliasTable } from '../numeric/random';

export const BATCH = 1024;

export interface Scatter {
  /** Of lognormal busy times; null for exponential ones. */
  busyCv: number | null;
  /** Of lognormal travel times; 0 for the mean every time. */
  travelCv: number;
}

export const AS_MODELLED: Scatter = { busyCv: null, travelCv: 0 };

export class CallStream {
  /** Exponential with mean 1: the expected number of calls between one and the next. */
  readonly gap = new Float64Array(BATCH);
  readonly type = new Int32Array(BATCH);
  readonly busyFactor = new Float64Array(BATCH);
  readonly travelFactor = new Float64Array(BATCH).fill(1);
  private readonly streams: Random[];

  constructor(
    private readonly types: AliasTable,
    private readonly scatter: Scatter,
    seed: number,
    replication: number,
  ) {
    this.streams = [0, 1, 2, 3].map((purpose) => new Random(seed, replication, purpose));
  }

  refill(): void {
    const [gaps, types, busy, travel] = this.streams;
    const { busyCv, travelCv } = this.scatter;
    gaps.fillExponential(this.gap);
    this.types.fill(this.type, types);
    if (busyCv === null) busy.fillExponential(this.busyFactor);
    else busy.fillLognormal(this.busyFactor, busyCv);
    if (travelCv > 0) travel.fillLognormal(this.travelFactor, travelCv);
  }
}
