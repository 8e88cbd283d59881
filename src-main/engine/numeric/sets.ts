/** Sets of units, as the bits of an integer. */

export function lowestBit(set: number): number {
  return 31 - Math.clz32(set & -set);
}

export function sizeOf(set: number): number {
  let size = 0;
  for (let rest = set; rest; rest &= rest - 1) size++;
  return size;
}

/** The index of a set among those without unit j: its bits, with bit j taken out. */
export function without(set: number, j: number): number {
  const below = (1 << j) - 1;
  return (set & below) | ((set >> 1) & ~below);
}

/** x(P) ← Σ x(S) over S ⊇ P, in place, for each run of `size` values. The hypercube has its own, in SIMD. */
export function sumOverSupersets(x: Float64Array, size: number): void {
  for (let step = 1; step < size; step *= 2) {
    for (let block = 0; block < x.length; block += 2 * step) {
      for (let i = block; i < block + step; i++) x[i] += x[i + step];
    }
  }
}
