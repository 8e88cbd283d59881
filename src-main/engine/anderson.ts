/**
 * Anderson acceleration (Walker and Ni 2011) of a fixed-point map x → G(x): the next x is the mix of the last few G
 * whose residuals G − x cancel best. Gauss–Seidel on a fleet of m units has about m slow modes, which this removes.
 */
import type { Vectors } from './vectors';

const DEPTH = 5;
/** Acceleration need not converge, so a solve that drags on goes on without it. */
const MOST_STEPS = 150;

export class Anderson {
  static readonly ARRAYS = 2 * DEPTH + 1;
  private readonly images: Float64Array[];
  private readonly residuals: Float64Array[];
  private readonly input: Float64Array;
  private readonly gram = new Float64Array(DEPTH * DEPTH);
  private readonly system = new Float64Array(DEPTH * DEPTH);
  private readonly weights = new Float64Array(DEPTH);
  private steps = 0;

  constructor(
    private readonly vectors: Vectors,
    length: number,
  ) {
    this.images = Array.from({ length: DEPTH }, () => vectors.float64(length));
    this.residuals = Array.from({ length: DEPTH }, () => vectors.float64(length));
    this.input = vectors.float64(length);
  }

  start(x: Float64Array): void {
    this.steps = 0;
    this.input.set(x);
  }

  /** `x` holds the image of the last input, and is replaced by the next input. */
  advance(x: Float64Array): void {
    if (this.steps >= MOST_STEPS) return;
    const { vectors, images, residuals, gram, weights } = this;
    const slot = this.steps++ % DEPTH;
    const used = Math.min(this.steps, DEPTH);
    images[slot].set(x);
    vectors.addScaled(residuals[slot], x, -1, this.input);
    for (let i = 0; i < used; i++)
      gram[i * DEPTH + slot] = gram[slot * DEPTH + i] = vectors.dot(residuals[i], residuals[slot]);
    if (used > 1 && this.solveWeights(used)) {
      for (let i = 0; i < used; i++) vectors.addScaled(x, x, weights[i] - Number(i === slot), images[i]);
    }
    this.input.set(x);
  }

  /** The weights that sum to 1 and minimise |Σ weight × residual|: gram⁻¹ 1, scaled. */
  private solveWeights(n: number): boolean {
    const { system, weights } = this;
    system.set(this.gram);
    weights.fill(1);
    for (let i = 0; i < n; i++) system[i * DEPTH + i] *= 1 + 1e-9;
    for (let pivot = 0; pivot < n; pivot++) {
      for (let row = 0; row < n; row++) {
        if (row === pivot) continue;
        const factor = system[row * DEPTH + pivot] / system[pivot * DEPTH + pivot];
        for (let k = pivot; k < n; k++) system[row * DEPTH + k] -= factor * system[pivot * DEPTH + k];
        weights[row] -= factor * weights[pivot];
      }
    }
    let total = 0;
    for (let i = 0; i < n; i++) total += weights[i] /= system[i * DEPTH + i];
    for (let i = 0; i < n; i++) weights[i] /= total;
    return Number.isFinite(total) && total > 0;
  }
}
