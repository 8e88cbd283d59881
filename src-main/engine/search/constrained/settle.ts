/** Undoes changes that earn nothing, as `search/ties.ts` does, and checks each undoing against the rules. */
import { rewardPerCall } from '../improve';
import { copyList, copyLists, differs, sameLists, type Lists } from '../../core/lists';
import { relabelTwins } from '../ties';
import type { Control } from '../../core/problem';
import { typesInPlay } from '../../constraints/book';
import { fallbackLists } from '../../constraints/changes';
import type { PooledModel, Measured } from './model';
import { keepsListRules } from '../../constraints/standing';

/** At most this many lists are put back one at a time, since each trial costs a solve. */
const MOST_TRIALS = 24;

export interface Ties {
  /** A departure that earns less than this share of a call's reward is doubtful. */
  slight: number;
  tolerance: number;
  /** Whether each doubtful list gets a trial of its own, or only all together. */
  singly: boolean;
  /** Whether lists are as good as those that the settling began with, and keep the limits. */
  accepts(measured: Measured): boolean;
}

export function settleConstrainedTies(model: PooledModel, start: Lists, ties: Ties, control: Control): Lists {
  const { book } = model;
  const { problem, changes, budgets, limits } = book;
  const fallback = fallbackLists(problem, changes);
  let best = start;
  const attempt = (lists: Lists): boolean => {
    if (sameLists(lists, best)) return true;
    if (control.stopped() || !keepsListRules(book, lists) || !ties.accepts(model.measure(lists, ties.tolerance)))
      return false;
    best = lists;
    return true;
  };
  if (sameLists(start, fallback) || control.stopped()) return start;
  if (!changes) attempt(relabelTwins(problem, best));

  const { editor } = model.view(
    best,
    new Float64Array(limits.length),
    Math.max(ties.tolerance, ties.slight / 10, 1e-7),
  );
  const slight = ties.slight * rewardPerCall(problem);
  const worthOver = (w: number): number => editor.worthOf(best, w) - editor.worthOf(fallback, w);
  const departing = typesInPlay(book).filter((w) => differs(problem.units, w, best, fallback));
  // A list that loses reward may be needed by a rule, so those that lose most are tried last.
  const doubtful = departing.filter((w) => worthOver(w) < slight).sort((a, b) => worthOver(b) - worthOver(a));
  const neat = copyLists(best);
  for (const w of departing) {
    if (budgets.some(({ weights }) => weights.has(w))) continue;
    if (Math.abs(worthOver(w)) < slight) copyList(problem.units, w, fallback, neat);
    else if (worthOver(w) > 0 && !changes) editor.tidy(neat, w, slight, limits.length > 0 ? slight : Infinity);
  }
  attempt(neat);
  for (const w of ties.singly ? doubtful.subarray(0, MOST_TRIALS) : []) {
    const lists = copyLists(best);
    copyList(problem.units, w, fallback, lists);
    attempt(lists);
  }
  return best;
}
