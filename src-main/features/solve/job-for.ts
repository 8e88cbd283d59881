/** The job that solves or scores a subject: in real life, or in the paper's model. */
import type { SolveOptions } from '@shared/results/result';
import type { Resolved } from '@shared/scenario/subject';
import { LifeJob } from '@main/features/real-life/life-job';
import { withDefaultRules } from '@main/planning/life/prepare';
import type { JobContext } from '@main/workers/context';
import { SolveJob } from './solve-job';

export function jobFor(subject: Resolved, options: SolveOptions, context: JobContext): SolveJob | LifeJob {
  return options.realLife ? new LifeJob(subject, options, context) : new SolveJob(subject, options, context);
}

/** With real life's default rules written out, so that one which is lifted stays lifted. */
export function withRulesInForce(subject: Resolved, options: SolveOptions): [Resolved, SolveOptions] {
  return options.realLife ? [withDefaultRules(subject), { ...options, rulesAsGiven: true }] : [subject, options];
}
