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

/** A round solves the model only to this share of the gain that it expects, which is enough to see that gain. */
const SHARE_OF_GAIN = 0.02;
/** However large the expected gain, a round's tolerance is at most this many times the search's precision. */
const LOOSEST = 1e3;
/** The step grows after a round that earned half of what it expected, and shrinks otherwise, as in a trust region. */
const STEP = { trusted: 0.5, growth: 1.5, cutAfterLoss: 2.5 };

/** The tolerance for a round that expects to gain `expected` on a reward of `scale`. */
export function roundTolerance(precision: number, expected: number, scale: number, loosest = LOOSEST): number {
  return Math.max(precision / 2, Math.min(loosest * precision, (SHARE_OF_GAIN * expected) / scale));
}

/** An error in the values of places changes a choice only where little is at stake, so it enters the reward squared. */
export function valueTolerance(precision: number, tolerance: number): number {
  return Math.max(Math.sqrt(precision) / 10, tolerance);
}

/** The share of the proposed changes to take in the next round. */
export function nextStep(share: number, gained: number, expected: number, accepted: boolean): number {
  if (gained > STEP.trusted * expected) return Math.min(1, STEP.growth * share);
  return share / (accepted ? STEP.growth : STEP.cutAfterLoss);
}

export function improveLists(model: ListModel, start: Lists, settings: ImproveSettings, control: Control): Valued {
  const { problem } = model;
  const { precision, patience } = settings;
  const least = precision * rewardPerCall(problem);
  const gains = new Float64Array(problem.types);
  let tolerance = precision / 2;
  let best: Valued = { lists: start, rewardPerHour: model.evaluate(start, tolerance) };
  let share = 1;

  while (!control.stopped()) {
    const editor = new ListEditor(problem, model.prefixValues(valueTolerance(precision, tolerance)));
    const proposal = copyLists(best.lists);
    for (const w of problem.active) gains[w] = editor.improve(proposal, w, least);
    // Lists are ranked by gain per call, since a busy zone's slight preference is soon reversed by other changes.
    const movers = problem.active.filter((w) => gains[w] > 0).sort((a, b) => gains[b] - gains[a] || a - b);

    let better: Valued | undefined;
    for (let failures = 0; !better && failures < patience && !control.stopped(); failures++) {
      const moving = movers.subarray(0, Math.ceil(share * movers.length));
      const expected = moving.reduce((sum, w) => sum + gains[w] * problem.callsPerHour[w], 0);
      if (expected <= precision * best.rewardPerHour) break;
      const lists = copyLists(best.lists);
      for (const w of moving) copyList(problem.units, w, proposal, lists);
      tolerance = roundTolerance(precision, expected, best.rewardPerHour);
      const rewardPerHour = model.evaluate(lists, tolerance);
      const gained = rewardPerHour - best.rewardPerHour;
      if (gained > precision * best.rewardPerHour) better = { lists, rewardPerHour };
      else if (moving.length === 1) break;
      share = nextStep(share, gained, expected, better !== undefined);
    }
    if (!better) break;
    best = better;
    settings.onBetter?.(best);
  }
  return best;
}
