/** The terms of the fitted bias over a run of samples, four f32 at a time. Every length is a multiple of 4. */

/** delta += weight × (a × b + c × d) */
export function addTwoProducts(delta: usize, weight: f32, a: usize, b: usize, c: usize, d: usize, length: i32): void {
  const wide = f32x4.splat(weight);
  for (let i: usize = 0, end = (length as usize) << 2; i < end; i += 16) {
    const term = f32x4.add(
      f32x4.mul(v128.load(a + i), v128.load(b + i)),
      f32x4.mul(v128.load(c + i), v128.load(d + i)),
    );
    v128.store(delta + i, f32x4.add(v128.load(delta + i), f32x4.mul(wide, term)));
  }
}

/** to += weight × a */
export function addWeighted(to: usize, weight: f32, a: usize, length: i32): void {
  const wide = f32x4.splat(weight);
  for (let i: usize = 0, end = (length as usize) << 2; i < end; i += 16)
    v128.store(to + i, f32x4.add(v128.load(to + i), f32x4.mul(wide, v128.load(a + i))));
}

/** Σ a × b × c */
export function sumOfProducts(a: usize, b: usize, c: usize, length: i32): f32 {
  let sum = f32x4.splat(0);
  for (let i: usize = 0, end = (length as usize) << 2; i < end; i += 16)
    sum = f32x4.add(sum, f32x4.mul(f32x4.mul(v128.load(a + i), v128.load(b + i)), v128.load(c + i)));
  return (
    f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1) + f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3)
  );
}
