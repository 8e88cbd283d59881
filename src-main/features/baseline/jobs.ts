/** The jobs that set the model beside the last log, and that play a log's own calls. */
import type { BaselineReport, Replay } from '@shared/baseline/report';
import type { Asking } from '@shared/import/report';
import { applyCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { atlasOf } from '@main/features/cards/atlas';
import { roadMapFor } from '@main/features/cards/road-map';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';
import { baselinePaper, type PaperOptions } from './paper';
import type { ReplayRequest } from './replay';

interface OfCase {
  scenario: Scenario;
  caseId?: string;
}

export async function baseline(request: OfCase, context: JobContext): Promise<BaselineReport> {
  context.onProgress?.({ stage: 'Simulating today’s service' });
  const report = await context.runner.run('compareWithLog', request, { stop: stopOn(context.signal) });
  throwIfCancelled(context);
  return report;
}

export async function writeBaseline(
  { scenario: base, caseId }: OfCase,
  report: BaselineReport,
  options: PaperOptions,
  context: JobContext,
): Promise<Uint8Array> {
  const scenario = applyCase(base, caseId);
  const atlas = atlasOf(scenario, await roadMapFor(scenario, false, context));
  return context.runner.run('drawReport', baselinePaper(scenario, report, atlas, options));
}

export function replayLog(request: ReplayRequest, { runner, signal, onProgress }: JobContext): Promise<Asking<Replay>> {
  return runner.run('replayLog', request, {
    stop: stopOn(signal),
    onProgress: ({ stage = '', done }) => onProgress?.({ stage, done }),
  });
}
