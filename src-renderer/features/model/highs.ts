import { useSolve } from '@renderer/features/solve/store';

/** Why HiGHS cannot check the lists in view, or null if it can. */
export function whyNoHighs(): string | null {
  const solve = useSolve();
  if (!solve.plan || solve.stale) return 'HiGHS checks lists once they have been found.';
  if (solve.highs.running) return 'HiGHS is already working.';
  if (solve.result?.realLife) return 'HiGHS proves lists in the paper’s model, so turn real life off first.';
  if (solve.origin !== 'solved') return 'HiGHS checks the lists that Runcard finds, not edited or adopted ones.';
  if (solve.result?.periods) return 'HiGHS takes one period at a time, so it cannot check one book.';
  return solve.exact ? null : 'HiGHS needs an exact model, which only small fleets have.';
}
