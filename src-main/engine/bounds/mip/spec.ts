/** Which model to write, and what both formulations need to know of its states and items. */
import type { Formulation } from '@shared/results/result';
import { isPlain, typesInPlay, type Book } from '../../constraints/book';
import { fallbackLists } from '../../constraints/changes';
import { busyClasses, digitOf, type BusyClasses, type StateSpace } from '../../models/chain/state-space';
import { completeClosestFirst, type Lists } from '../../core/lists';
import { firstResorts } from '../../core/order-rules';
import { eligibleSet, type Problem } from '../../core/problem';
import type { Labels } from './linear-model';

export interface MipSpec {
  problem: Problem;
  formulation: Formulation;
  /** The full model rather than the constant one. */
  full: boolean;
  /** PL or PLI rather than U. */
  lists: boolean;
  /** They bind lists only. */
  rules?: Pick<Book, 'limits' | 'budgets' | 'changes'>;
  /** When to rescale, as `scales.ts` describes. By default, if anything is rare. */
  scaling?: 'never' | 'if-rare' | 'always';
}

/** For a book with one period. */
export function specOf(book: Book, formulation: Formulation, lists: boolean): MipSpec {
  const { problem, parts, limits, budgets, changes } = book;
  const rules = lists && !isPlain(book) ? { limits, budgets, changes } : undefined;
  return { problem, formulation, full: parts[0].choice.model === 'full', lists, rules };
}

/** The paper's full model tells a unit busy in one zone from one busy in another, even for the same time. */
export function classesOf({ problem, formulation, full }: MipSpec): BusyClasses {
  return formulation === 'paper' && full
    ? busyClasses(problem, (w) => Math.floor(w / problem.priorities))
    : busyClasses(problem);
}

/** The call types that have an order in the model. Those with calls come first, so t indexes `active` too. */
export function orderedTypes({ problem, rules }: MipSpec): Int32Array {
  return typesInPlay({ problem, budgets: rules?.budgets ?? [] });
}

/** Fills `into` with the items that call type w may take in state s, and returns how many. Item m is mutual aid. */
export type Offer = (s: number, w: number, into: Int32Array) => number;

/** In a model of lists it is the order that holds a last resort back, since a lock may put one first. */
export function offerOf({ problem, lists }: MipSpec, space: StateSpace): Offer {
  const { units, mayDivert } = problem;
  const eligible = Int32Array.from(problem.callsPerHour, (_, w) => eligibleSet(problem, w));
  const first = lists ? eligible : firstResorts(problem);
  return (s, w, into) => {
    const offered = space.free[s] & first[w] || space.free[s] & eligible[w];
    let items = 0;
    for (let j = 0; j < units; j++) if (offered & (1 << j)) into[items++] = j;
    if (mayDivert[w]) into[items++] = units;
    return items;
  };
}

export function stateLabel(space: StateSpace, s: number): string {
  return Array.from({ length: space.units }, (_, j) => digitOf(space, s, j)).join('.');
}

export function itemLabel(labels: Labels, item: number): string {
  return labels.units[item] ?? 'aid';
}

/** Lists from a rank for each item of each ordered call type. What follows mutual aid is dropped. */
export function listsByRank(spec: MipSpec, rank: (t: number, item: number) => number): Lists {
  const { problem } = spec;
  const { units, mayDivert, eligible } = problem;
  const lists = fallbackLists(problem, spec.rules?.changes ?? null);
  orderedTypes(spec).forEach((w, t) => {
    const items = Array.from({ length: units + mayDivert[w] }, (_, item) => item).sort(
      (a, b) => rank(t, a) - rank(t, b),
    );
    const named = items.slice(0, mayDivert[w] ? items.indexOf(units) : eligible[w]);
    lists.order.set(named, w * units);
    lists.length[w] = named.length;
    completeClosestFirst(problem, lists, w, named.length);
  });
  return lists;
}
