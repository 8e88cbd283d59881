/** Whole-vector arithmetic. `simd/arena.ts` has the same for arrays in WebAssembly memory. */

export interface Vectors {
  float64(length: number): Float64Array;
  dot(a: Float64Array, b: Float64Array): number;
  /** to = a + factor × b */
  addScaled(to: Float64Array, a: Float64Array, factor: number, b: Float64Array): void;
}

export const PLAIN: Vectors = {
  float64: (length) => new Float64Array(length),
  dot(a, b) {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  },
  addScaled(to, a, factor, b) {
    for (let i = 0; i < to.length; i++) to[i] = a[i] + factor * b[i];
  },
};
