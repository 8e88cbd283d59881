/** The `solve` and `evaluate` jobs, for one scenario and for the one book of all its periods. */
import type { Given, PeriodsInput } from '@shared/calls/solve';
import { inputError } from '@shared/errors';
import { quoted } from '@shared/text/format';
import type { Result, SolveOptions } from '@shared/results/result';
import { whatIfOf } from '@shared/scenario/book';
import type { Scenario } from '@shared/scenario/schema';
import type { Subject } from '@main/planning/build-book';
import { isImpasse } from '@main/planning/impasse';
import { currentLists, stopsShort } from '@main/planning/named-lists';
import { bookSubject } from '@main/planning/periods';
import type { JobContext } from '@main/workers/context';
import { conflictError } from './conflict';
import { SolveJob } from './solve-job';
import { SeparateBooks } from './separate-books';

function evaluateFor(
  subject: Subject,
  { lists, model, divert, changeDepth }: Given,
  context: JobContext,
): Promise<Result> {
  const { scenario } = subject;
  // Lists that stop short are bounded by the policies that may divert too.
  const short = lists !== 'closest' && stopsShort(scenario, lists === 'current' ? currentLists(scenario) : lists);
  return new SolveJob(subject, { model, divert: divert || short, changeDepth }, context).evaluate(lists);
}

function withPeriodWarning({ scenario, caseId }: PeriodsInput, result: Result): Result {
  if (caseId === undefined || whatIfOf(scenario, caseId) !== undefined) return result;
  const warning = `The case ${quoted(caseId)} is one of the periods, so this is the same book as without it.`;
  return { ...result, warnings: [...result.warnings, warning] };
}

export async function solve(
  { scenario, options }: { scenario: Scenario; options: SolveOptions },
  context: JobContext,
): Promise<Result> {
  const subject = { scenario, periods: null };
  const answer = await new SolveJob(subject, options, context).solve();
  if (isImpasse(answer)) throw await conflictError(subject, options, answer, context);
  return answer;
}

export async function evaluate(input: Given & { scenario: Scenario }, context: JobContext): Promise<Result> {
  return evaluateFor({ scenario: input.scenario, periods: null }, input, context);
}

export async function solvePeriods(
  input: PeriodsInput & { options: SolveOptions },
  context: JobContext,
): Promise<Result> {
  const { options } = input;
  if (options.solver === 'highs')
    throw inputError("HiGHS solves one period at a time. Leave the solver on auto: Runcard's own proves one book.");
  const started = performance.now();
  const subject = bookSubject(input);
  const separate = new SeparateBooks(subject, options, context);
  try {
    const answer = await new SolveJob(subject, options, context).solve((book) => separate.startBeside(book));
    if (isImpasse(answer)) {
      separate.drop();
      throw await conflictError(subject, options, answer, context);
    }
    const result = answer.policy === 'list' ? await separate.addTo(answer) : answer;
    return withPeriodWarning(input, { ...result, seconds: (performance.now() - started) / 1000 });
  } finally {
    separate.drop();
  }
}

export async function evaluatePeriods(input: PeriodsInput & Given, context: JobContext): Promise<Result> {
  return withPeriodWarning(input, await evaluateFor(bookSubject(input), input, context));
}
