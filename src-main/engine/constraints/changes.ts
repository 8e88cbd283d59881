/** The cap on how many lists may differ from today's within their first `depth` places. */
import { completeClosestFirst, copyList, copyLists, countChanged, plainLists, type Lists } from '../core/lists';
import { keepsOrderRules } from '../core/order-rules';
import type { Problem } from '../core/problem';

export interface ChangeCap {
  from: Lists;
  /** At most the number of units. */
  depth: number;
  most: number;
}

/** How many of today's places an unchanged list w has, and whether it must end there too. */
export function keptPlaces({ from, depth }: ChangeCap, w: number): { places: number; ends: boolean } {
  return { places: Math.min(depth, from.length[w]), ends: from.length[w] < depth };
}

/**
 * The lists that a search starts from and falls back on. They keep every rule on order, and with a cap on changes they
 * are today's wherever those rules allow: so no lists that keep the rules change fewer.
 */
export function fallbackLists(problem: Problem, changes: ChangeCap | null): Lists {
  const plain = plainLists(problem);
  if (!changes) return plain;
  const lists = copyLists(changes.from);
  for (let w = 0; w < problem.types; w++) {
    if (!problem.mayDivert[w]) lists.length[w] = problem.eligible[w];
    if (keepsOrderRules(problem, lists, w)) continue;
    const { places, ends } = keptPlaces(changes, w);
    completeClosestFirst(problem, lists, w, places);
    if (!ends) lists.length[w] = problem.eligible[w];
    if (!keepsOrderRules(problem, lists, w)) copyList(problem.units, w, plain, lists);
  }
  return lists;
}

export function keepsChangeCap(problem: Problem, changes: ChangeCap | null, lists: Lists): boolean {
  return !changes || countChanged(problem, lists, changes.from, changes.depth) <= changes.most;
}
