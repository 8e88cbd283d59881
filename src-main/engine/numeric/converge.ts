/** When to stop an iteration that converges geometrically. */

/** Below this, a step is rounding noise and says nothing about the rate. */
const NOISE = 4e-15;

/**
 * Repeats `step`, which returns its relative size, until all the steps still to come add up to less than `tolerance`.
 * A small step alone proves nothing: a chain with one very slow unit takes many of them. False if it ran out of steps.
 */
function iterate(step: () => number, tolerance: number, most: number): boolean {
  for (let steps = 0, before = NaN; steps < most; steps++) {
    const size = step();
    const ratio = Math.min(size / before, 0.999);
    if (size <= NOISE || size * Math.max(1, ratio / (1 - ratio)) <= tolerance) return true;
    if (Number.isNaN(size)) break;
    before = size;
  }
  return false;
}

/** For π, on which every figure rests. */
export function converge(step: () => number, tolerance: number): void {
  if (!iterate(step, tolerance, 200_000))
    throw new Error(
      'The chain did not converge. Check for busy times or call rates that are many thousands of times apart.',
    );
}

/** For h, which only steers a search or feeds a bound that holds for any h. So it may stop short of the tolerance. */
export function approach(step: () => number, tolerance: number): void {
  iterate(step, tolerance, 1000);
}
