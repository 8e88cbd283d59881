/**
 * Anderson acceleration (Walker and Ni 2011) of a fixed-point map x → G(x): the next x is the mix of the last few G
 * whose residuals G − x cancel best. Gauss–Seidel on a fleet of m units has about m slow modes, which this removes.
 */
import type { Arena } from './simd/arena';

const DEPTH = 5;
/** Acceleration need not converge, so a solve that drags on alternates spells of this many steps with and without it. */
const SPELL = 60;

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
    private readonly arena: Arena,
    length: number,
  ) {
    this.images = Array.from({ length: DEPTH }, () => arena.float64(length));
    this.residuals = Array.from({ length: DEPTH }, () => arena.float64(length));
    this.input = arena.float64(length);
  }

  /** `x` is the first input. The first `plain` steps are not mixed. */
  start(x: Float64Array, plain: number): void {
    this.steps = -plain;
    this.input.set(x);
  }

  /**
   * `x` holds the image of the last input, and is replaced by the next input. Returns |G − x| / |G|, which is the
   * measure of convergence: a mix can stall, and then its images stop moving too.
   */
  advance(x: Float64Array): number {
    const { arena, images, residuals, gram, weights } = this;
    const step = this.steps++ % (2 * SPELL);
    const mixing = step >= 0 && step < SPELL;
    const slot = mixing ? step % DEPTH : 0;
    const used = mixing ? Math.min(step + 1, DEPTH) : 1;
    arena.addScaled(residuals[slot], x, -1, this.input);
    for (let i = 0; i < used; i++)
      gram[i * DEPTH + slot] = gram[slot * DEPTH + i] = arena.dot(residuals[i], residuals[slot]);
    const size = Math.sqrt(gram[slot * DEPTH + slot] / (arena.dot(x, x) || 1));
    images[slot].set(x);
    if (used > 1 && this.solveWeights(used)) {
      for (let i = 0; i < used; i++) arena.addScaled(x, x, weights[i] - Number(i === slot), images[i]);
    }
    this.input.set(x);
    return size;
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
