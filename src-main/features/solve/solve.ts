/** The `solve` and `evaluate` jobs, for any subject. */
import type { Given } from '@shared/calls/solve';
import { inputError, RuncardError } from '@shared/errors';
import { quoted } from '@shared/text/format';
import type { Result, SolveOptions } from '@shared/results/result';
import { whatIfOf } from '@shared/scenario/book';
import { spansOf } from '@shared/scenario/spans';
import { resolveSubject, type Resolved, type Subject } from '@shared/scenario/subject';
import { isImpasse } from '@main/planning/impasse';
import { currentLists, stopsShort } from '@main/planning/named-lists';
import type { JobContext } from '@main/workers/context';
import { LifeJob } from '@main/features/real-life/life-job';
import { cutOffWarnings } from '@main/features/roads/route-region';
import { conflictError } from './conflict';
import { jobFor, withRulesInForce } from './job-for';
import { SolveJob } from './solve-job';
import { SeparateBooks } from './separate-books';

function withPeriodWarning({ scenario, caseId, periods }: Subject, result: Result): Result {
  if (!periods || caseId === undefined || whatIfOf(scenario, caseId) !== undefined) return result;
  const warning = `The case ${quoted(caseId)} is one of the periods, so this is the same book as without it.`;
  return { ...result, warnings: [...result.warnings, warning] };
}

async function withRoadWarnings(subject: Resolved, result: Result, context: JobContext): Promise<Result> {
  const found = await Promise.all(spansOf(subject).map(({ scenario }) => cutOffWarnings(scenario, context)));
  return { ...result, warnings: [...result.warnings, ...new Set(found.flat())] };
}

/** A planner who never set a limit on extra minutes must be told where the one in a conflict comes from. */
function withDefaultsNamed({ scenario }: Resolved, error: RuncardError): RuncardError {
  const unset = scenario.priorities.filter(({ maxExtraMinutes }) => maxExtraMinutes === undefined).map(({ id }) => id);
  if (!error.rules?.some(({ kind, priority }) => kind === 'maxExtraMinutes' && unset.includes(priority ?? '')))
    return error;
  const note =
    'Real life sets that limit on extra minutes by default; give the priority a larger one of its own to ease it.';
  return new RuncardError(error.kind, `${error.message}\n${note}`, error.rules);
}

/** In the paper's model, for one book, each period is also solved by itself, to show what a book for each would add. */
async function solveResolved(subject: Resolved, options: SolveOptions, context: JobContext): Promise<Result> {
  const { periods } = subject;
  if (options.realLife) {
    const answer = await new LifeJob(subject, options, context).solve();
    if (isImpasse(answer))
      throw withDefaultsNamed(subject, await conflictError(...withRulesInForce(subject, options), answer, context));
    return answer;
  }
  if (periods && options.solver === 'highs')
    throw inputError("HiGHS solves one period at a time. Leave the solver on auto: Runcard's own proves one book.");
  const started = performance.now();
  const separate = periods && new SeparateBooks({ ...subject, periods }, options, context);
  try {
    const answer = await new SolveJob(subject, options, context).solve((book) => separate?.startBeside(book));
    if (isImpasse(answer)) {
      separate?.drop();
      throw await conflictError(subject, options, answer, context);
    }
    if (!separate || answer.policy !== 'list') return answer;
    return { ...(await separate.addTo(answer)), seconds: (performance.now() - started) / 1000 };
  } finally {
    separate?.drop();
  }
}

export async function solve(input: Subject & { options: SolveOptions }, context: JobContext): Promise<Result> {
  const subject = resolveSubject(input);
  const result = await solveResolved(subject, input.options, context);
  return withRoadWarnings(subject, withPeriodWarning(input, result), context);
}

export async function evaluate(input: Subject & Given, context: JobContext): Promise<Result> {
  const { lists, model, divert, maxChanges, changeDepth, terms, realLife, depths, against } = input;
  const subject = resolveSubject(input);
  const { scenario } = subject;
  // Lists that stop short are bounded by the policies that may divert too.
  const short = lists !== 'closest' && stopsShort(scenario, lists === 'current' ? currentLists(scenario) : lists);
  const options = { model, divert: divert || short, maxChanges, changeDepth, terms, realLife, depths };
  const result = await jobFor(subject, options, context).evaluate(lists, against);
  return withRoadWarnings(subject, withPeriodWarning(input, result), context);
}
