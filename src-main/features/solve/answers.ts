/** The answer to one case under the file's settings: its saved lists where they still fit, else a solve. */
import type { ListsSource } from '@shared/calls/api';
import type { Answer } from '@shared/calls/compare';
import { problemsError, RuncardError } from '@shared/errors';
import { unpackLists } from '@shared/scenario/packed-lists';
import type { Result, SolveOptions } from '@shared/results/result';
import { applyCase } from '@shared/scenario/cases';
import { answeredCase, digest, figuresOf, handEditsOf, inputsOf, usesBook } from '@shared/scenario/inputs';
import { answeredScenario, hasHandEdits, toSavedResult, withHandEdits } from '@shared/scenario/saved';
import type { NamedLists, SavedResult, Scenario } from '@shared/scenario/schema';
import { flawsOf } from '@shared/scenario/validate';
import type { JobContext } from '@main/workers/context';
import { evaluate, evaluatePeriods, solve, solvePeriods } from './solve';

/** In places of lists, which is what makes a result large. */
const MOST_REMEMBERED = 2e7;
const SAME_REWARD = 1e-6;

export interface Question {
  base: Scenario;
  caseId: string | null;
  options?: Pick<SolveOptions, 'start' | 'timeLimitSeconds' | 'persist' | 'model'>;
}

function settingsOf({ settings }: Scenario, { priorities }: Scenario): SolveOptions {
  const { divert = false, maxChanges, changeDepth } = settings ?? {};
  return { divert: divert && priorities.some((priority) => priority.mayDivert), maxChanges, changeDepth };
}

/** What the search knew holds only if the lists still score as they did then. */
function asSaved(scored: Result, saved: SavedResult): Result {
  const { rewardPerHour } = scored;
  const exact = scored.status !== 'estimated';
  if (Math.abs(rewardPerHour - saved.rewardPerHour) > SAME_REWARD * rewardPerHour) return scored;
  if (saved.status !== 'estimated' && !exact) return scored;
  const bound = saved.upperBoundPerHour === undefined ? null : Math.max(saved.upperBoundPerHour, rewardPerHour);
  return {
    ...scored,
    policy: 'list',
    status: saved.status,
    stopped: saved.stopped ?? null,
    upperBoundPerHour: bound,
    gap: bound === null ? null : rewardPerHour > 0 ? bound / rewardPerHour - 1 : bound === 0 ? 0 : null,
    check: saved.check ?? null,
    seconds: saved.seconds,
  };
}

function readable(scenario: Scenario, saved: SavedResult): NamedLists | undefined {
  try {
    return unpackLists(scenario, saved.lists);
  } catch (error) {
    if (error instanceof RuncardError) return undefined;
    throw error;
  }
}

/** Scores lists that fit `answeredScenario(base, caseId)`. */
export function scoreCase(
  { base, caseId, options }: Question,
  lists: ListsSource,
  context: JobContext,
): Promise<Result> {
  const scenario = applyCase(base, caseId);
  const given = { ...settingsOf(base, scenario), model: options?.model, lists };
  return usesBook(base)
    ? evaluatePeriods({ ...given, scenario: base, caseId: caseId ?? undefined }, context)
    : evaluate({ ...given, scenario }, context);
}

export function solveCase({ base, caseId, options: own }: Question, context: JobContext): Promise<Result> {
  const scenario = applyCase(base, caseId);
  const options = { ...settingsOf(base, scenario), ...own };
  return usesBook(base)
    ? solvePeriods({ scenario: base, caseId: caseId ?? undefined, options }, context)
    : solve({ scenario, options }, context);
}

/** Remembers the figures of lists, so that comparing and reporting do not score them all again. */
export class Answers {
  private readonly known = new Map<string, { result: Result; size: number }>();

  async answer(asked: Question, context: JobContext): Promise<Answer> {
    const [base, caseId] = [asked.base, answeredCase(asked.base, asked.caseId)];
    const question = { ...asked, caseId };
    const shown = applyCase(base, caseId);
    const flaws = flawsOf(shown);
    if (flaws.length > 0) throw problemsError(flaws.map((flaw) => flaw.message));
    const scenario = answeredScenario(base, caseId);
    const inputs = inputsOf(base, caseId, shown);
    const keyOf = (saved: SavedResult): string => figuresOf(base, caseId, shown) + digest(JSON.stringify(saved));
    const quiet = (stage: string): JobContext => {
      context.onProgress?.({ stage });
      return { ...context, onProgress: undefined };
    };

    const found = base.results?.find((result) => result.inputs === inputs);
    const lists = found && readable(scenario, found);
    let saved: SavedResult;
    let solved: Result;
    if (found && lists) {
      saved = { ...found, case: undefined };
      solved = await this.recall(keyOf(saved), scenario, async () =>
        asSaved(await scoreCase(question, lists, quiet('Scoring the lists')), found),
      );
    } else {
      solved = await solveCase(question, context);
      if (found) solved.warnings.push('The lists saved in the file were damaged, so they have been found again.');
      saved = toSavedResult(scenario, inputs, solved);
      this.remember(keyOf(saved), scenario, solved);
    }
    if (!hasHandEdits(scenario)) return { solved, edited: null, saved };
    const edited = await this.recall(keyOf(saved) + handEditsOf(scenario), scenario, () =>
      scoreCase(question, withHandEdits(scenario, solved.lists ?? {}), quiet('Scoring your changes')),
    );
    return { solved, edited, saved };
  }

  private async recall(key: string, scenario: Scenario, work: () => Promise<Result>): Promise<Result> {
    const result = this.known.get(key)?.result ?? (await work());
    this.remember(key, scenario, result);
    return result;
  }

  private remember(key: string, { units, zones, priorities }: Scenario, result: Result): void {
    this.known.delete(key);
    // A zone's figures weigh about as much as fifty places.
    this.known.set(key, { result, size: (units.length + 50) * zones.length * priorities.length });
    let total = [...this.known.values()].reduce((sum, { size }) => sum + size, 0);
    for (const [oldest, { size }] of this.known) {
      if (total <= MOST_REMEMBERED || oldest === key) break;
      this.known.delete(oldest);
      total -= size;
    }
  }
}
