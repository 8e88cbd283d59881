/** The list that weighs least in a budget, among those that a partial order allows. By recursion on its first places. */
import { eligibleSet, type Problem } from '../core/problem';
import { lowestBit } from '../numeric/sets';
import type { Weight } from './budgets';

export interface Lightest {
  weight: number;
  /** Its items as far as places have weights. Item m is mutual aid. */
  items: number[];
}

/** `after` is the precedence of call type w alone. */
export function lightestList(problem: Problem, w: number, entries: Weight[], after: Int32Array): Lightest {
  const { units, mayDivert } = problem;
  const aid = 1 << units;
  const everyone = eligibleSet(problem, w) | (mayDivert[w] ? aid : 0);
  const places = Math.max(...entries.map(({ place }) => place)) + 1;
  const weights = new Float64Array(places * units);
  for (const { unit, place, weight } of entries) weights[place * units + unit] = weight;
  const known = new Map<number, Lightest>();

  const from = (left: number, place: number): Lightest => {
    if (place === places) return { weight: 0, items: [] };
    let best = known.get(left);
    if (best) return best;
    let open = left;
    for (let rest = left; rest; rest &= rest - 1) open &= ~after[lowestBit(rest)];
    best = { weight: Infinity, items: [] };
    for (; open; open &= open - 1) {
      const item = lowestBit(open);
      const rest = item === units ? { weight: 0, items: [] } : from(left & ~(1 << item), place + 1);
      const weight = rest.weight + (item === units ? 0 : weights[place * units + item]);
      if (weight < best.weight) best = { weight, items: [item, ...rest.items] };
    }
    known.set(left, best);
    return best;
  };
  return from(everyone, 0);
}
