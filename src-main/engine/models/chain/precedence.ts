/**
 * A partial order on the units of each call type that has calls: "a goes before b". Item m is mutual aid.
 * The empty order is the unrestricted policy's freedom, and a total order is a list.
 */
import type { Lists } from '../../core/lists';
import { itemMustPrecede } from '../../core/order-rules';
import { eligibleSet, type Problem } from '../../core/problem';

/** At t × (m + 1) + a, for the t-th active call type: the set of items that follow a. Always transitively closed. */
export type Precedence = Int32Array;

function noPrecedence({ active, units }: Problem): Precedence {
  return new Int32Array(active.length * (units + 1));
}

export function addPrecedence(after: Precedence, units: number, t: number, a: number, b: number): void {
  const base = t * (units + 1);
  const followers = after[base + b] | (1 << b);
  for (let x = 0; x <= units; x++) if (x === a || after[base + x] & (1 << a)) after[base + x] |= followers;
}

/** For the call types `types`, which by default are those with calls. */
export function rulePrecedence(problem: Problem, types = problem.active): Precedence {
  const { units } = problem;
  const after = new Int32Array(types.length * (units + 1));
  types.forEach((w, t) => {
    for (let a = 0; a <= units; a++) {
      for (let b = 0; b <= units; b++) if (itemMustPrecede(problem, w, a, b)) addPrecedence(after, units, t, a, b);
    }
  });
  return after;
}

/** All that binds the unrestricted policy. `first` is by call type, from `firstResorts`. */
export function tierPrecedence(problem: Problem, first: Int32Array): Precedence {
  const after = noPrecedence(problem);
  problem.active.forEach((w, t) => {
    for (let j = 0; j < problem.units; j++)
      if (first[w] & (1 << j)) after[t * (problem.units + 1) + j] = eligibleSet(problem, w) & ~first[w];
  });
  return after;
}

export function listPrecedence(problem: Problem, lists: Lists, types = problem.active): Precedence {
  const { units } = problem;
  const after = new Int32Array(types.length * (units + 1));
  types.forEach((w, t) => {
    let followers = 0;
    for (let k = units; k >= 0; k--) {
      if (k < units) {
        const j = lists.order[w * units + k];
        after[t * (units + 1) + j] = followers;
        followers |= 1 << j;
      }
      if (k === lists.length[w]) {
        after[t * (units + 1) + units] = followers;
        followers |= 1 << units;
      }
    }
  });
  return after;
}
