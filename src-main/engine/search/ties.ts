/** Among lists that are worth the same, prefers those nearest to closest-first, so that no card changes without a gain. */
import { twinGroups, type Control, type Problem } from '../core/problem';
import { rewardPerCall, type Valued } from './improve';
import { ListEditor } from './list-editor';
import {
  differs,
  plainLists,
  completeClosestFirst,
  copyList,
  copyLists,
  countChanged,
  sameLists,
  type Lists,
} from '../core/lists';
import type { ListModel } from '../core/prefix-values';

/** A departure from closest-first that earns less than this share of a call's reward may be a tie. */
const SLIGHT = 1e-6;
/** At most this many lists are put back one at a time, since each trial costs a solve. */
const MOST_TRIALS = 16;

function exchanged(problem: Problem, start: Lists, a: number, b: number): Lists {
  const { units } = problem;
  const lists = copyLists(start);
  for (const w of problem.active) {
    for (let i = w * units; i < (w + 1) * units; i++) {
      if (lists.order[i] === a || lists.order[i] === b) lists.order[i] = a + b - lists.order[i];
    }
    completeClosestFirst(problem, lists, w, lists.length[w]);
  }
  return lists;
}

/** How many more lists would differ from closest-first if a and b were exchanged in all of them. */
function changesByExchange({ units, active, closest, eligible }: Problem, lists: Lists, a: number, b: number): number {
  const { order, length } = lists;
  let more = 0;
  for (const w of active) {
    let sameNow = length[w] === eligible[w];
    let sameThen = sameNow;
    for (let i = w * units, end = i + length[w]; i < end && (sameNow || sameThen); i++) {
      sameNow &&= order[i] === closest[i];
      sameThen &&= (order[i] === a || order[i] === b ? a + b - order[i] : order[i]) === closest[i];
    }
    more += Number(sameNow) - Number(sameThen);
  }
  return more;
}

/** Exchanging twins in every list changes no figure. Does so while that leaves fewer lists changed. */
export function relabelTwins(problem: Problem, start: Lists): Lists {
  let best = start;
  if (countChanged(problem, start) === 0) return best;
  for (const twins of twinGroups(problem)) {
    for (const a of twins) {
      for (const b of twins.filter((j) => j > a)) {
        if (changesByExchange(problem, best, a, b) < 0) best = exchanged(problem, best, a, b);
      }
    }
  }
  return best;
}

/** Undoes every departure from closest-first that earns less than `tie` of a call's reward. */
export function tidied(problem: Problem, editor: ListEditor, start: Lists, tie: number): Lists {
  const lists = copyLists(start);
  const most = tie * rewardPerCall(problem);
  for (const w of problem.active) editor.tidy(lists, w, most);
  return lists;
}

/** Settles ties in an exact model, and gives up at most `tie` of the reward in all. */
export function settleTies(model: ListModel, start: Valued, tie: number, control: Control): Valued {
  const { problem } = model;
  let best: Valued = { ...start, lists: relabelTwins(problem, start.lists) };
  if (countChanged(problem, best.lists) === 0 || control.stopped()) return best;
  const attempt = (lists: Lists): boolean => {
    if (sameLists(lists, best.lists)) return true;
    const rewardPerHour = model.evaluate(lists, tie / 10);
    if (rewardPerHour < start.rewardPerHour * (1 - tie)) return false;
    best = { lists, rewardPerHour };
    return true;
  };
  const editorTo = (tolerance: number): ListEditor => {
    model.evaluate(best.lists, tolerance);
    return new ListEditor(problem, model.prefixValues(tolerance));
  };

  // Almost every departure that earns less than `SLIGHT` is a true tie, so a rough solve usually finds just those.
  const editor = editorTo(SLIGHT / 10);
  const plain = plainLists(problem);
  const neat = tidied(problem, editor, best.lists, SLIGHT);
  // A whole list can tie with closest-first though each single swap toward it loses.
  const slight = SLIGHT * rewardPerCall(problem);
  const doubtful = problem.active.filter((w) => editor.worthOf(best.lists, w) - editor.worthOf(plain, w) < slight);
  if (!attempt(neat)) attempt(tidied(problem, editorTo(tie / 10), best.lists, tie));
  for (const w of doubtful.filter((type) => differs(problem.units, type, best.lists, plain)).subarray(0, MOST_TRIALS)) {
    if (control.stopped()) break;
    const lists = copyLists(best.lists);
    copyList(problem.units, w, plain, lists);
    attempt(lists);
  }
  return best;
}
