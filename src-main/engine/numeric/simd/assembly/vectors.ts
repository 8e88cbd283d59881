/** Whole-vector arithmetic on f64. Arrays are byte addresses; every length is even. */

export function dot(a: usize, b: usize, length: i32): f64 {
  let sum = f64x2.splat(0);
  for (let i: usize = 0, end = (length as usize) << 3; i < end; i += 16)
    sum = f64x2.add(sum, f64x2.mul(v128.load(a + i), v128.load(b + i)));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** to = a + factor × b */
export function addScaled(to: usize, a: usize, factor: f64, b: usize, length: i32): void {
  const wide = f64x2.splat(factor);
  for (let i: usize = 0, end = (length as usize) << 3; i < end; i += 16)
    v128.store(to + i, f64x2.add(v128.load(a + i), f64x2.mul(wide, v128.load(b + i))));
}

/** x = factor × x + shift */
export function rescale(x: usize, factor: f64, shift: f64, length: i32): void {
  const wideFactor = f64x2.splat(factor);
  const wideShift = f64x2.splat(shift);
  for (let i: usize = 0, end = (length as usize) << 3; i < end; i += 16)
    v128.store(x + i, f64x2.add(f64x2.mul(wideFactor, v128.load(x + i)), wideShift));
}

export function sum(x: usize, length: i32): f64 {
  let total = f64x2.splat(0);
  for (let i: usize = 0, end = (length as usize) << 3; i < end; i += 16) total = f64x2.add(total, v128.load(x + i));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

/** Σ |a − b| */
export function distance(a: usize, b: usize, length: i32): f64 {
  let total = f64x2.splat(0);
  for (let i: usize = 0, end = (length as usize) << 3; i < end; i += 16)
    total = f64x2.add(total, f64x2.abs(f64x2.sub(v128.load(a + i), v128.load(b + i))));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}
