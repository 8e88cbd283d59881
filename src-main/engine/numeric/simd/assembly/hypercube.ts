/**
 * Loops over the 2^m states of the hypercube, where bit j of a state says that unit j is busy.
 * A table has one block of 2^(m−1) values for each unit j, over the states in which j is free, in their order.
 */
import { addScaled, dot } from './vectors';

/** to += a × b */
function addProduct(to: usize, a: usize, b: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16)
    v128.store(to + i, f64x2.add(v128.load(to + i), f64x2.mul(v128.load(a + i), v128.load(b + i))));
}

/**
 * One Gauss–Seidel pass, x(s) = (fresh(s) + kept(s)) × hold(s), up or down the states. `fresh` gathers from the states
 * that the pass has finished, by `weights`: a table, or one number for each unit.
 *
 * A finished block of 2^j states is handed to its neighbours across bit j in one contiguous loop. So memory is read
 * in order, where a loop over each state's m neighbours would stride.
 */
export function pass(
  x: usize,
  fresh: usize,
  kept: usize,
  hold: usize,
  weights: usize,
  tabled: bool,
  up: bool,
  states: i32,
): void {
  const bytes = (states as usize) << 3;
  const first: usize = up ? 0 : 8;
  for (let done: usize = 0; ;) {
    const pair = up ? done : bytes - 16 - done;
    const a = pair + first;
    const b = a ^ 8;
    const value = (load<f64>(fresh + a) + load<f64>(kept + a)) * load<f64>(hold + a);
    const gathered = load<f64>(fresh + b) + value * load<f64>(tabled ? weights + (pair >> 1) : weights);
    store<f64>(x + a, value);
    store<f64>(fresh + b, gathered);
    store<f64>(x + b, (gathered + load<f64>(kept + b)) * load<f64>(hold + b));
    done += 16;
    if (done === bytes) return;

    const j = ctz(done) - 3;
    const size = (8 as usize) << j;
    const lower = (up ? done : bytes - done) - size;
    const from = up ? lower : lower + size;
    const to = up ? lower + size : lower;
    if (tabled) addProduct(fresh + to, weights + j * (bytes >> 1) + (lower >> 1), x + from, size);
    else addScaled(fresh + to, fresh + to, load<f64>(weights + (j << 3)), x + from, (size >> 3) as i32);
  }
}

/** Σ block(s) x(s) over the states in which j is free. */
export function dotOverFree(block: usize, j: i32, x: usize, states: i32): f64 {
  const size = (8 as usize) << (j as usize);
  let total: f64 = 0;
  for (let i: usize = 0, end = (states as usize) << 2; i < end; i += size)
    total += j === 0 ? load<f64>(block + i) * load<f64>(x + 2 * i) : dot(block + i, x + 2 * i, 1 << j);
  return total;
}

/** x(s) += block(s) over the states in which j is free. */
export function addOverFree(block: usize, j: i32, x: usize, states: i32): void {
  const size = (8 as usize) << (j as usize);
  for (let i: usize = 0, end = (states as usize) << 2; i < end; i += size) {
    if (j === 0) store<f64>(x + 2 * i, load<f64>(x + 2 * i) + load<f64>(block + i));
    else addScaled(x + 2 * i, x + 2 * i, 1, block + i, 1 << j);
  }
}

/**
 * x(S) ← Σ x(P) over P ⊆ S, or with `supersets` over P ⊇ S, in place, for 2^n values (Yates's method).
 * By halves, so that most of the work is done on blocks that fit the cache.
 */
export function zeta(x: usize, length: i32, supersets: bool): void {
  if (length <= 2) {
    if (length === 2) store<f64>(supersets ? x : x + 8, load<f64>(x) + load<f64>(x, 8));
    return;
  }
  if (length === 4) {
    const low = load<f64>(x, 8);
    const high = load<f64>(x, 16);
    const source = load<f64>(supersets ? x + 24 : x);
    const sink = supersets ? x : x + 24;
    store<f64>(x, low + source, 8);
    store<f64>(x, high + source, 16);
    store<f64>(sink, load<f64>(sink) + low + high + source);
    return;
  }
  const upper = x + ((length as usize) << 2);
  zeta(x, length >> 1, supersets);
  zeta(upper, length >> 1, supersets);
  const to = supersets ? x : upper;
  for (let i: usize = 0, end = upper - x; i < end; i += 16)
    v128.store(to + i, f64x2.add(v128.load(x + i), v128.load(upper + i)));
}
