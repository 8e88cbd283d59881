/**
 * The lognormal law with mean 1, as equally likely cells that each hold the mean of their part of it:
 *
 *   X = exp(σ Z − σ²/2),   σ² = ln(1 + cv²),   x_i = N (Φ(z_i+1 − σ) − Φ(z_i − σ)),   Φ(z_i) = i / N
 *
 * The mean stays exactly 1, any probability is right to 1/2N, and a draw is one look-up.
 */
export const CELL_BITS = 12;
export const CELLS = 1 << CELL_BITS;

const density = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** Φ, from its power series: 1/2 + φ(z) (z + z³/3 + z⁵/15 + …). */
export function normalBelow(z: number): number {
  if (Math.abs(z) > 8) return z > 0 ? 1 : 0;
  let sum = 0;
  for (let term = z, k = 3; sum + term !== sum; term *= (z * z) / k, k += 2) sum += term;
  return 0.5 + density(z) * sum;
}

let edges: Float64Array | undefined;

/** Newton's method, outward from the median, where each edge is a close start for the next. */
function cellEdges(): Float64Array {
  if (edges) return edges;
  edges = new Float64Array(CELLS + 1);
  for (let i = CELLS / 2 + 1, z = 0; i < CELLS; i++) {
    for (let step = 1; Math.abs(step) > 1e-9; z += step) step = (i / CELLS - normalBelow(z)) / density(z);
    [edges[i], edges[CELLS - i]] = [z, -z];
  }
  [edges[0], edges[CELLS]] = [-Infinity, Infinity];
  return edges;
}

export class Lognormal {
  private static readonly known = new Map<number, Lognormal>();
  /** In rising order. */
  readonly cells = new Float64Array(CELLS).fill(1);
  /** At i: the sum of the first i cells. */
  private readonly sums = new Float64Array(CELLS + 1);

  static of(cv: number): Lognormal {
    const { known } = Lognormal;
    const law = known.get(cv) ?? new Lognormal(cv);
    // A fit tries many values, and few of them twice.
    if (known.size > 16) known.clear();
    known.set(cv, law);
    return law;
  }

  private constructor(cv: number) {
    const sigma = Math.sqrt(Math.log1p(cv * cv));
    const below = cv > 0 ? cellEdges().map((z) => normalBelow(z - sigma)) : null;
    for (let i = 0; i < CELLS; i++) {
      if (below) this.cells[i] = CELLS * (below[i + 1] - below[i]);
      this.sums[i + 1] = this.sums[i] + this.cells[i];
    }
  }

  /** P(scale × X ≤ bound) */
  within(scale: number, bound: number): number {
    return this.cellsWithin(scale, bound) / CELLS;
  }

  /** E[max(0, bound − scale × X)] */
  shortfall(scale: number, bound: number): number {
    const cells = this.cellsWithin(scale, bound);
    return (cells * bound - scale * this.sums[cells]) / CELLS;
  }

  private cellsWithin(scale: number, bound: number): number {
    const { cells } = this;
    if (scale * cells[0] > bound) return 0;
    let last = 0;
    for (let step = CELLS >> 1; step > 0; step >>= 1) if (scale * cells[last + step] <= bound) last += step;
    return last + 1;
  }
}
