/** GMRES (Saad and Schultz 1986) without restarts, for a few steps from a good start. */

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(to: Float64Array, factor: number, a: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * a[i];
}

/** The x that brings `apply(x)` nearest to b, in at most `steps` products, or fewer if the residual falls by `reduction`. */
export function gmres(
  apply: (x: Float64Array) => Float64Array,
  b: Float64Array,
  steps: number,
  reduction: number,
): Float64Array {
  const x = new Float64Array(b.length);
  const start = Math.sqrt(dot(b, b));
  if (!(start > 0)) return x;
  const basis: Float64Array[] = [b.map((value) => value / start)];
  const triangle: number[][] = [];
  const rotations: [cos: number, sin: number][] = [];
  const residual = [start];

  for (let k = 0; k < steps && Math.abs(residual[k]) > reduction * start; k++) {
    const v = apply(basis[k]);
    const entries = basis.map((direction) => {
      const overlap = dot(v, direction);
      addScaled(v, -overlap, direction);
      return overlap;
    });
    const norm = Math.sqrt(dot(v, v));
    rotations.forEach(([cos, sin], i) => {
      [entries[i], entries[i + 1]] = [cos * entries[i] + sin * entries[i + 1], cos * entries[i + 1] - sin * entries[i]];
    });
    const pivot = Math.hypot(entries[k], norm);
    if (!(pivot > 1e-9)) break;
    const [cos, sin] = [entries[k] / pivot, norm / pivot];
    rotations.push([cos, sin]);
    entries[k] = pivot;
    triangle.push(entries);
    residual.push(-sin * residual[k]);
    residual[k] *= cos;
    basis.push(v.map((value) => value / norm));
  }

  for (let k = triangle.length - 1; k >= 0; k--) {
    const weight = residual[k] / triangle[k][k];
    for (let i = 0; i < k; i++) residual[i] -= weight * triangle[k][i];
    addScaled(x, weight, basis[k]);
  }
  return x;
}
