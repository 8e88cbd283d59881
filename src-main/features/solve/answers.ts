/** The answer to one case under the file's settings: its saved lists where they still fit, else a solve. */
import type { ListsSource } from '@shared/calls/api';
import { problemsError, RuncardError } from '@shared/errors';
import { unpackLists } from '@shared/scenario/packed-lists';
import type { Answer } from '@shared/results/answer';
import type { Result, SolveOptions } from '@shared/results/result';
import { applyCase } from '@shared/scenario/cases';
import { valueDigest } from '@shared/scenario/digest';
import { figuresOf, inputsOf } from '@shared/scenario/inputs';
import { hasHandEdits, savedResults, toSavedResult, withHandEdits } from '@shared/scenario/saved';
import type { NamedLists, SavedResult, Scenario } from '@shared/scenario/schema';
import { resolveSubject, settingsOf, subjectOf } from '@shared/scenario/subject';
import { flawsOf } from '@shared/scenario/validate';
import type { JobContext } from '@main/workers/context';
import { evaluate, solve } from './solve';

/** The most that is kept, counted in places of lists, since a result's size grows with those. */
const MOST_REMEMBERED = 2e7;
const SAME_REWARD = 1e-6;

export interface Question {
  base: Scenario;
  caseId: string | null;
  /** Besides the file's own settings. */
  options?: SolveOptions;
  /** Look for better lists even if those of the file were just adopted. */
  search?: boolean;
}

function optionsFor({ base, caseId, options }: Question): SolveOptions {
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  return { ...settingsOf(base, applyCase(base, caseId)), ...Object.fromEntries(given) };
}

/** What the search knew holds only if the lists still score as they did then. In real life it claims nothing of the score. */
function asSaved(scored: Result, saved: SavedResult): Result {
  const { rewardPerHour } = scored;
  const exact = scored.status !== 'estimated';
  if (saved.revision !== undefined) return scored;
  if (!scored.realLife && Math.abs(rewardPerHour - saved.rewardPerHour) > SAME_REWARD * rewardPerHour) return scored;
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

/** Scores lists that fit the case, or the one book if the file is set to have one. */
export function scoreCase(question: Question, lists: ListsSource, context: JobContext): Promise<Result> {
  return evaluate({ ...subjectOf(question.base, question.caseId), ...optionsFor(question), lists }, context);
}

export function solveCase(question: Question, context: JobContext): Promise<Result> {
  return solve({ ...subjectOf(question.base, question.caseId), options: optionsFor(question) }, context);
}

/** Remembers the figures of lists, so that comparing and reporting do not score them all again. */
export class Answers {
  private readonly known = new Map<string, { result: Result; size: number }>();

  async answer(asked: Question, context: JobContext): Promise<Answer> {
    const subject = subjectOf(asked.base, asked.caseId);
    const [base, caseId] = [asked.base, subject.caseId ?? null];
    const question = { ...asked, caseId };
    const shown = applyCase(base, caseId);
    const flaws = flawsOf(shown);
    if (flaws.length > 0) throw problemsError(flaws.map((flaw) => flaw.message));
    const { scenario } = resolveSubject(subject);
    const inputs = inputsOf(base, caseId, shown);
    const keyOf = (saved: SavedResult): string =>
      valueDigest([figuresOf(base, caseId, shown), saved, asked.options?.terms]);
    const quiet = (stage: string): JobContext => {
      context.onProgress?.({ stage });
      return { ...context, onProgress: undefined };
    };

    const found = savedResults(base).find((result) => result.inputs === inputs);
    const latest = base.revisions?.at(-1);
    const lists = found && readable(scenario, found);
    let saved: SavedResult;
    let solved: Result;
    if (found && lists) {
      saved = { ...found, case: undefined };
      solved = await this.recall(keyOf(saved), scenario, async () =>
        asSaved(await scoreCase(question, lists, quiet('Scoring the lists')), found),
      );
    } else if (latest?.inputs === inputs && scenario.currentLists && !asked.search) {
      solved = await scoreCase(question, scenario.currentLists, quiet('Scoring the adopted lists'));
      saved = { ...toSavedResult(scenario, inputs, solved), revision: latest.number };
      this.remember(keyOf(saved), scenario, solved);
    } else {
      solved = await solveCase(question, context);
      if (found) solved.warnings.push('The lists saved in the file were damaged, so they have been found again.');
      saved = toSavedResult(scenario, inputs, solved);
      if (context.signal.aborted && (solved.realLife || hasHandEdits(scenario)))
        return { solved, edited: null, saved, provisional: true };
      this.remember(keyOf(saved), scenario, solved);
    }
    if (!hasHandEdits(scenario)) return { solved, edited: null, saved };
    const edited = await this.recall(keyOf(saved) + valueDigest(scenario.byHand), scenario, () =>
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
