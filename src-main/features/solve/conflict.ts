/**
 * Names the rules that conflict. Each in turn is lifted, and stays lifted if the others are still proven to admit no
 * lists; so those that are left conflict among themselves (Chinneck's deletion filter).
 */
import { RuncardError } from '@shared/errors';
import type { SolveOptions } from '@shared/results/result';
import type { Rule } from '@shared/rules/rule';
import { isExact } from '@main/engine/models/choose-model';
import type { Resolved } from '@shared/scenario/subject';
import { impossibleMessage, isImpasse, notFoundMessage, type Impasse } from '@main/planning/impasse';
import { rulesIn } from '@main/planning/rule-reports';
import { withoutRule } from '@main/planning/without-rule';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { jobFor } from './job-for';
import { secondsFor } from './solve-job';

/** Of the solve's own time limit, for all the trials together. */
const SHARE_OF_TIME = 0.25;

async function provenImpasse(subject: Resolved, options: SolveOptions, context: JobContext): Promise<Impasse | null> {
  const job = jobFor(subject, options, context);
  const { setting, impasse } = await job.prepare('list');
  const answer =
    impasse ?? (!options.realLife && isExact(setting.book.parts[0].choice.model) ? await job.solve() : null);
  return answer && isImpasse(answer) && answer.proven ? answer : null;
}

export async function conflictError(
  subject: Resolved,
  options: SolveOptions,
  impasse: Impasse,
  context: JobContext,
): Promise<RuncardError> {
  const rules = rulesIn(subject, options.maxChanges);
  if (!impasse.proven) {
    throwIfCancelled(context);
    return new RuncardError(
      'rules',
      notFoundMessage(rules, impasse, options.terms),
      impasse.broken.length > 0 ? impasse.broken : rules,
    );
  }
  context.onProgress?.({ stage: 'Finding the rules that conflict' });
  const timeLimitSeconds = (SHARE_OF_TIME * secondsFor(subject.scenario, options)) / rules.length;
  // Any lists at all settle a trial, so it asks for the widest gap.
  const trial: SolveOptions = { ...options, solver: 'auto', gap: 1, timeLimitSeconds };
  let left = { subject, options: trial, impasse };
  const needed: Rule[] = [];
  for (const [k, rule] of rules.entries()) {
    const freer = withoutRule(left.subject, left.options, rule);
    const alone = needed.length === 0 && k === rules.length - 1;
    const still =
      !alone && !context.signal.aborted
        ? await provenImpasse(freer.subject, freer.options, { ...context, onProgress: undefined })
        : null;
    if (still) left = { ...freer, impasse: still };
    else needed.push(rule);
  }
  return new RuncardError('rules', impossibleMessage(needed, left.impasse, options.terms), needed);
}
