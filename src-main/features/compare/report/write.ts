/** Gathers the report's evidence, and has a worker draw it. */
import type { ReportOptions } from '@shared/results/compare/types';
import { REPORT_DEPTH, reportOf } from './content';
import { roadMapFor } from '@main/features/cards/road-map';
import type { Answers } from '@main/features/solve/answers';
import { compareCases, type CompareRequest } from '../compare';
import type { JobContext } from '@main/workers/context';
import { answerSide, contrastOf } from '../contrast';

export async function writeReport(
  request: CompareRequest,
  options: ReportOptions,
  answers: Answers,
  context: JobContext,
): Promise<Uint8Array> {
  // The two sides must be the very lists of the table, so they are handed on as saved ones.
  const results = [...(request.base.results ?? [])];
  const cases = await compareCases(
    { ...request, onAnswer: (_, { saved }) => results.unshift(saved) },
    answers,
    context,
  );
  const base = { ...request.base, results };
  const from = await answerSide(base, options.from, answers, context);
  const to = await answerSide(base, options.to, answers, context);
  const roadMap = await roadMapFor(base, false, context);
  return context.runner.run(
    'drawReport',
    reportOf({ base, cases, from, to, contrast: contrastOf(from, to, REPORT_DEPTH), options, roadMap }),
  );
}
