/**
 * In the engine, a book is the whole task of one solve: one set of lists that must serve one or more periods, under
 * the rules that bind several lists together.
 *
 *   max Σ_p share_p g_p(the lists, without the units that are off duty in p)
 *   subject to the limits in every period, the budgets, and the cap on changed lists
 *
 * A plain solve is a book with one period, whose problem is the book's own.
 */
import type { ModelChoice } from '../core/model-choice';
import { completeClosestFirst, type Lists } from '../core/lists';
import { mayTake, type Problem } from '../core/problem';
import type { Arrivals, Score } from '../core/score';
import type { Budget } from './budgets';
import type { ChangeCap } from './changes';
import type { Limit } from './limits';

export interface Part {
  problem: Problem;
  choice: ModelChoice;
  /** The period's share of all the hours. */
  share: number;
  /** For each unit of the book, its index in this period, or −1 while it is off duty. */
  unitOf: Int16Array;
}

export interface Book {
  /** Every unit of every period, the mean demand, and the rules on order. */
  problem: Problem;
  parts: Part[];
  limits: Limit[];
  budgets: Budget[];
  changes: ChangeCap | null;
}

export function hasPeriods({ problem, parts }: Book): boolean {
  return parts[0].problem !== problem;
}

/** No period and no rule ties one list to another, so the searches for a single problem apply. */
export function isPlain(book: Book): boolean {
  return !hasPeriods(book) && book.limits.length + book.budgets.length === 0 && !book.changes;
}

/** The call types whose lists can matter: those with calls, then the others that a budget weighs. */
export function typesInPlay({ problem, budgets }: Pick<Book, 'problem' | 'budgets'>): Int32Array {
  return Int32Array.from(new Set([...problem.active, ...budgets.flatMap(({ weights }) => [...weights.keys()])]));
}

/** The period's index of the book's unit j, or −1 if it cannot take call type w then. */
export function onDuty({ problem, unitOf }: Part, w: number, j: number): number {
  return unitOf[j] >= 0 && mayTake(problem, w, unitOf[j]) ? unitOf[j] : -1;
}

/** The book's lists as one period works them. */
export function listsIn(book: Book, part: Part, lists: Lists): Lists {
  const { problem } = part;
  if (problem === book.problem) return lists;
  const worked: Lists = { order: new Int16Array(problem.closest.length), length: new Int16Array(problem.types) };
  for (let w = 0; w < problem.types; w++) {
    for (let k = 0; k < lists.length[w]; k++) {
      const j = onDuty(part, w, lists.order[w * book.problem.units + k]);
      if (j >= 0) worked.order[w * problem.units + worked.length[w]++] = j;
    }
    completeClosestFirst(problem, worked, w, worked.length[w]);
  }
  return worked;
}

/** The share of call type w that falls in one period; of the hours, if it has no calls. */
export function callShare(book: Book, { problem, share }: Part, w: number): number {
  const mean = book.problem.callsPerHour[w];
  return mean > 0 ? (share * problem.callsPerHour[w]) / mean : share;
}

export function partScores(score: Score): Score[] {
  return score.parts ?? [score];
}

/** The periods' scores as one. A unit's busy share is that of its hours on duty. */
export function poolScores(book: Book, scores: Score[]): Score {
  if (!hasPeriods(book)) return scores[0];
  const { problem, parts } = book;
  const sum = (term: (part: Part, p: number) => number): number =>
    parts.reduce((total, part, p) => total + term(part, p), 0);
  const pool = (each: (Arrivals | null)[]): Arrivals => {
    const mean = (name: keyof Arrivals): Float64Array =>
      problem.callsPerHour.map((_, w) =>
        sum((part, p) => (callShare(book, part, w) > 0 ? callShare(book, part, w) * (each[p]?.[name][w] ?? 0) : 0)),
      );
    return { served: mean('served'), onTime: mean('onTime'), responseMinutes: mean('responseMinutes') };
  };
  return {
    rewardPerHour: sum(({ share }, p) => share * scores[p].rewardPerHour),
    busyShare: Float64Array.from(
      { length: problem.units },
      (_, j) =>
        sum(({ share, unitOf }, p) => (unitOf[j] < 0 ? 0 : share * scores[p].busyShare[unitOf[j]])) /
        (sum(({ share, unitOf }) => (unitOf[j] < 0 ? 0 : share)) || 1),
    ),
    ...pool(scores),
    lastResort: scores.some((score) => score.lastResort) ? pool(scores.map((score) => score.lastResort)) : null,
    parts: scores,
  };
}
