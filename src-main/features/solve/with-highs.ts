/**
 * Solves with HiGHS, and holds it and our own solver to each other. Only the lists are taken from HiGHS, and the chain
 * scores them again: its own figures are good only to its tolerances, which rare states fall below.
 */
import { HIGHS_AGREEMENT, type Formulation, type HighsReport } from '@shared/results/result';
import type { Book } from '@main/engine/constraints/book';
import { keepsListRules } from '@main/engine/constraints/standing';
import { keepsLimits, limitExcess } from '@main/engine/constraints/limits';
import type { MipRequest, MipState } from '@main/engine/bounds/mip/highs';
import { countModel, refuseIfTooLarge } from '@main/engine/bounds/mip/size';
import { specOf, type MipSpec } from '@main/engine/bounds/mip/spec';
import { rewardCeiling } from '@main/engine/core/problem';
import type { ExactAnswer, ExactRequest } from '@main/engine/solve/exact';
import { HighsFailure } from '@main/workers/highs/protocol';
import type { Findings } from '@main/planning/result';
import type { JobContext } from '@main/workers/context';
import { hasStopped, type Stop } from '@main/workers/runner';

/** HiGHS checks its own clock only now and then. */
const GRACE_MS = 2000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

type Attempt = MipSpec & Pick<MipRequest, 'attempt'>;

interface HighsInput {
  book: Book;
  request: ExactRequest;
  formulation: Formulation;
}

function insist(agreed: boolean, what: string, a: number, b: number): void {
  if (!agreed)
    throw new HighsFailure(
      `HiGHS and Runcard disagree: ${what} (${a} against ${b}). Trust neither until the cause is found.`,
    );
}

async function runHighs(
  spec: Attempt,
  own: ExactAnswer,
  gap: number,
  stop: Stop,
  context: JobContext,
): Promise<MipState | undefined> {
  const left = Math.max(0, stop.deadline - Date.now());
  const overdue = new AbortController();
  const timer = setTimeout(() => overdue.abort(), Math.min(LONGEST_TIMER_MS, left + GRACE_MS));
  try {
    return await context.highs.solve(
      { ...spec, gap, seconds: left / 1000, start: (!own.broken && own.lists) || undefined },
      AbortSignal.any([context.signal, overdue.signal]),
      ({ objective, bound, nodes }) =>
        context.onProgress?.({ stage: 'Solving with HiGHS', mip: { incumbent: objective, bound, nodes } }),
    );
  } finally {
    clearTimeout(timer);
  }
}

async function checkedRun(
  { book, request }: HighsInput,
  spec: Attempt,
  own: ExactAnswer,
  stop: Stop,
  context: JobContext,
): Promise<Findings> {
  const [{ problem, choice }] = book.parts;
  const ownReward = own.broken ? 0 : own.score.rewardPerHour;

  const started = performance.now();
  const state = await runHighs(spec, own, request.gap, stop, context);
  const { variables, rows } = state ?? countModel(spec);
  const { objective = null, bound = null, lists = null, proven = false } = state ?? {};
  const seconds = (performance.now() - started) / 1000;

  if (state?.infeasible) {
    if (!own.broken)
      throw new HighsFailure('HiGHS and Runcard disagree: it calls the rules impossible, and our lists keep them.');
    return { ...own, impossible: true };
  }

  const slack = HIGHS_AGREEMENT * Math.max(ownReward, 1e-3 * rewardCeiling(problem));
  const score = lists && (await context.runner.run('scoreExact', { problem, choice, lists }));
  const reward = score?.rewardPerHour ?? (proven ? objective : null);
  if (score && objective !== null)
    insist(
      Math.abs(score.rewardPerHour - objective) <= slack,
      'the chain values its lists differently',
      score.rewardPerHour,
      objective,
    );
  if (score && !(keepsLimits(limitExcess(book, [score])) && keepsListRules(book, lists)))
    throw new HighsFailure(
      'HiGHS failed: its lists keep a limit only to within its tolerance. Leave the solver on auto.',
    );
  if (reward !== null)
    insist(reward <= own.boundPerHour + slack, 'its policy beats our bound', reward, own.boundPerHour);
  if (bound !== null) insist(ownReward <= bound + slack, 'our policy beats its bound', ownReward, bound);

  const highs: HighsReport = {
    formulation: spec.formulation,
    variables,
    rows,
    proven,
    objectivePerHour: objective,
    boundPerHour: bound,
    rewardPerHour: reward,
    ownRewardPerHour: ownReward,
    seconds,
  };
  // Among lists of equal worth ours change the fewest cards, so HiGHS's replace them only when they are better.
  const best = score && (own.broken || score.rewardPerHour > ownReward * (1 + 1e-10)) ? { ...own, lists, score } : own;
  const boundPerHour = Math.max(best.score.rewardPerHour, Math.min(bound ?? Infinity, own.unrestrictedPerHour));
  const warnings =
    reward === null ? ["HiGHS stopped before it had an answer, so this one is from Runcard's own search."] : [];
  return { ...best, boundPerHour, highs, warnings };
}

export async function solveWithHighs(input: HighsInput, stop: Stop, context: JobContext): Promise<Findings> {
  const { book, request, formulation } = input;
  const spec = specOf(book, formulation, request.policy === 'list');
  refuseIfTooLarge(spec);
  // Our own search gets a quarter of the time, and seldom needs a thousandth.
  const ownStop = { ...stop, deadline: Date.now() + (stop.deadline - Date.now()) / 4 };
  const own = await context.runner.run(
    'solveExact',
    { book, request: { ...request, persist: false } },
    { stop: ownStop },
  );
  try {
    return await checkedRun(input, { ...spec, attempt: 0 }, own, stop, context);
  } catch (error) {
    if (!(error instanceof HighsFailure) || hasStopped(stop)) throw error;
    const findings = await checkedRun(input, { ...spec, attempt: 1 }, own, stop, context);
    const warning = 'HiGHS met numerical trouble at first, and was run again with other settings.';
    return { ...findings, warnings: [warning, ...(findings.warnings ?? [])] };
  }
}
