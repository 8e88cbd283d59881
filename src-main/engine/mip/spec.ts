/** Which model to write, and what both formulations need to know of its states and items. */
import type { Formulation } from '@shared/result';
import { busyClasses, digitOf, type BusyClasses, type StateSpace } from '../chain/state-space';
import { closestLists, completeClosestFirst, type Lists } from '../lists/lists';
import type { Problem } from '../problem';
import type { Labels } from './linear-model';

export interface MipSpec {
  problem: Problem;
  formulation: Formulation;
  /** The full model rather than the constant one. */
  full: boolean;
  /** PL or PLI rather than U. */
  lists: boolean;
  /** When to rescale, as `scales.ts` describes. By default, if anything is rare. */
  scaling?: 'never' | 'if-rare' | 'always';
}

/** The paper's full model tells a unit busy in one zone from one busy in another, even for the same time. */
export function classesOf({ problem, formulation, full }: MipSpec): BusyClasses {
  return formulation === 'paper' && full
    ? busyClasses(problem, (w) => Math.floor(w / problem.priorities))
    : busyClasses(problem);
}

/** Fills `into` with the items that call type w may take in state s, and returns how many. Item m is mutual aid. */
export function itemsFor(
  { units, mayDivert }: Problem,
  space: StateSpace,
  s: number,
  w: number,
  into: Int32Array,
): number {
  let items = 0;
  for (let j = 0; j < units; j++) if (space.free[s] & (1 << j)) into[items++] = j;
  if (mayDivert[w]) into[items++] = units;
  return items;
}

export function stateLabel(space: StateSpace, s: number): string {
  return Array.from({ length: space.units }, (_, j) => digitOf(space, s, j)).join('.');
}

export function itemLabel(labels: Labels, item: number): string {
  return labels.units[item] ?? 'aid';
}

/** Lists from a rank for each item of each active call type. What follows mutual aid is dropped. */
export function listsByRank(problem: Problem, rank: (t: number, item: number) => number): Lists {
  const { units, active, mayDivert } = problem;
  const lists = closestLists(problem);
  active.forEach((w, t) => {
    const items = Array.from({ length: units + mayDivert[w] }, (_, item) => item).sort(
      (a, b) => rank(t, a) - rank(t, b),
    );
    const named = mayDivert[w] ? items.slice(0, items.indexOf(units)) : items;
    lists.order.set(named, w * units);
    lists.length[w] = named.length;
    completeClosestFirst(problem, lists, w, named.length);
  });
  return lists;
}
