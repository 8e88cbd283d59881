/** When to stop an iteration that converges geometrically. */

const MOST_SWEEPS = 200_000;
/** Below this, a step is rounding noise and says nothing about the rate. */
const NOISE = 2e-15;

/**
 * Repeats `step`, which returns its relative size, until all the steps still to come add up to less than `tolerance`.
 * A small step alone proves nothing: a chain with one very slow unit takes many of them.
 */
export function converge(step: () => number, tolerance: number): void {
  for (let sweeps = 0, before = NaN; sweeps < MOST_SWEEPS; sweeps++) {
    const size = step();
    const ratio = Math.min(size / before, 0.999);
    if (size <= NOISE || size * Math.max(1, ratio / (1 - ratio)) <= tolerance) return;
    if (Number.isNaN(size)) break;
    before = size;
  }
  throw new Error(
    'The chain did not converge. Check for busy times or call rates that are many thousands of times apart.',
  );
}
