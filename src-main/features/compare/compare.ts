/** The `compare` job: the base and its cases, each answered as the app would answer it. */
import { answerLabel, originOf, resultOf, type Answer } from '@shared/results/answer';
import { comparedIds, headlineOf, measuresOf, settingOf } from '@shared/results/compare/figures';
import type { ComparedCase } from '@shared/results/compare/types';
import { briefLife } from '@shared/results/real-life';
import { RuncardError, toFailure, type Failure } from '@shared/errors';
import { nameOf } from '@shared/records';
import { caseSummary } from '@shared/scenario/case-words';
import { applyCase, BASE_NAME, findCase } from '@shared/scenario/cases';
import { answerKey } from '@shared/scenario/inputs';
import type { Scenario } from '@shared/scenario/schema';
import { resolveSubject, subjectOf } from '@shared/scenario/subject';
import type { Answers, Question } from '@main/features/solve/answers';
import { expendable, throwIfCancelled, type JobContext } from '@main/workers/context';

/** Above this, a solve runs two searches at once. */
const MOST_UNITS_ON_ONE_CORE = 20;

/** A solve's time limit runs from its start, so no more start than there are threads to run them. */
export async function inLanes<Item>(
  { runner }: JobContext,
  base: Scenario,
  items: Item[],
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const lanes = Math.max(1, Math.floor(runner.threads / (base.units.length > MOST_UNITS_ON_ONE_CORE ? 2 : 1)));
  const queue = items.values();
  const lane = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: lanes }, lane));
}

/** One case that has no answer must not cost the others theirs. */
export function asFailure(error: unknown): Failure {
  if (error instanceof RuncardError && (error.kind === 'input' || error.kind === 'rules')) return toFailure(error);
  throw error;
}

function unanswered(base: Scenario, id: string | null): ComparedCase {
  const change = id === null ? undefined : findCase(base, id);
  return {
    id,
    name: change ? nameOf(change) : BASE_NAME,
    description: change ? caseSummary(base, change) : '',
    key: answerKey(base, id),
    ...settingOf(applyCase(base, id)),
    label: null,
    status: null,
    failure: null,
    figures: { best: null, closest: null, current: null, nearest: null },
  };
}

export interface CompareRequest {
  base: Scenario;
  /** The base comes first. Default: all. */
  ids?: (string | null)[];
  options?: Question['options'];
  onAnswer?(index: number, answer: Answer): void;
}

export async function compareCases(
  { base, ids = comparedIds(base), options, onAnswer }: CompareRequest,
  answers: Answers,
  context: JobContext,
): Promise<ComparedCase[]> {
  const cases = ids.map((id) => unanswered(base, id));
  let done = 0;
  const stage = (): { stage: string; done: number } => ({
    stage: `Comparing: ${done} of ${ids.length} cases`,
    done: done / ids.length,
  });
  let start = options?.start;
  const answer = async (index: number): Promise<void> => {
    const caseId = ids[index];
    let found: Answer | undefined;
    try {
      found = await answers.answer({ base, caseId, options: { ...options, start } }, expendable(context));
      throwIfCancelled(context);
      const result = resultOf(found);
      const nearest = measuresOf(result, 'nearest');
      // The cases start from the base's lists, so that the cards which differ do so because of the case.
      if (index === 0) start = found.solved.lists ?? undefined;
      cases[index] = {
        ...cases[index],
        ...settingOf(resolveSubject(subjectOf(base, caseId)).scenario),
        label: answerLabel(found),
        origin: originOf(found),
        status: result.status,
        ...briefLife(result),
        figures: {
          best: headlineOf(result),
          closest: headlineOf(result.closest),
          current: result.current && headlineOf(result.current),
          nearest: nearest && headlineOf(nearest),
        },
      };
      onAnswer?.(index, found);
    } catch (error) {
      throwIfCancelled(context);
      cases[index] = { ...cases[index], failure: asFailure(error) };
    }
    done++;
    context.onProgress?.({ ...stage(), cases, saved: found?.saved });
  };
  context.onProgress?.(stage());
  await answer(0);
  await inLanes(context, base, [...ids.keys()].slice(1), answer);
  return cases;
}
