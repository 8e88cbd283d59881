/**
 * Policy iteration among lists. With π and h fixed, every list is improved alone; then the chain is solved again.
 * Changing many lists at once can overshoot, since each assumed that the others stay. When the value falls, fewer change.
 */
import { rewardCeiling, totalCallsPerHour, type Control, type Problem } from '../core/problem';
import { ListEditor } from './list-editor';
import { copyList, copyLists, type Lists } from '../core/lists';
import type { ListModel } from '../core/prefix-values';

export interface Valued {
  lists: Lists;
  rewardPerHour: number;
}

export interface ImproveSettings {
  /** Gains below this share of the reward are not worth another round. */
  precision: number;
  /** Rounds in a row that may fail before the search ends. */
  patience: number;
  /** Called while the model still holds the better lists. */
  onBetter?(better: Valued): void;
}

/** The size of a call's reward, so that thresholds do not depend on the scale of the weights. */
export function rewardPerCall(problem: Problem): number {
  return rewardCeiling(problem) / totalCallsPerHour(problem) || 1;
}

export function improveLists(model: ListModel, start: Lists, settings: ImproveSettings, control: Control): Valued {
  const { problem } = model;
  const { precision, patience } = settings;
  const least = precision * rewardPerCall(problem);
  const gains = new Float64Array(problem.types);
  // A round needs only enough digits to see the gain that it expects.
  let tolerance = precision / 2;
  let best: Valued = { lists: start, rewardPerHour: model.evaluate(start, tolerance) };
  let share = 1;

  while (!control.stopped()) {
    const editor = new ListEditor(problem, model.prefixValues(Math.max(Math.sqrt(precision) / 10, tolerance)));
    const proposal = copyLists(best.lists);
    for (const w of problem.active) gains[w] = editor.improve(proposal, w, least);
    // By gain a call, not an hour: a busy zone's slight preference is the first to be wrong once others have moved.
    const movers = problem.active.filter((w) => gains[w] > 0).sort((a, b) => gains[b] - gains[a] || a - b);

    let better: Valued | undefined;
    for (let failures = 0; !better && failures < patience && !control.stopped(); failures++) {
      const moving = movers.subarray(0, Math.ceil(share * movers.length));
      const expected = moving.reduce((sum, w) => sum + gains[w] * problem.callsPerHour[w], 0);
      if (expected <= precision * best.rewardPerHour) break;
      const lists = copyLists(best.lists);
      for (const w of moving) copyList(problem.units, w, proposal, lists);
      tolerance = Math.max(precision / 2, Math.min(1e3 * precision, (0.02 * expected) / best.rewardPerHour));
      const rewardPerHour = model.evaluate(lists, tolerance);
      const gained = rewardPerHour - best.rewardPerHour;
      if (gained > precision * best.rewardPerHour) better = { lists, rewardPerHour };
      else if (moving.length === 1) break;
      share = gained > 0.5 * expected ? Math.min(1, 1.5 * share) : share / (better ? 1.5 : 2.5);
    }
    if (!better) break;
    best = better;
    settings.onBetter?.(best);
  }
  return best;
}
