/** The jobs that adopt lists and make their papers. Each weighs the change itself, so no paper can carry another's verdict. */
import type { CardOptions, CardSource } from '@shared/cards/cards';
import { NO_REASONS, type ChangeRequest, type PackPart } from '@shared/cards/changes';
import {
  checkEffective,
  keepsBrief,
  predecessorOf,
  withAdoption,
  type Adoption,
  type AdoptRequest,
} from '@shared/cards/revisions';
import { inputError } from '@shared/errors';
import { gainText } from '@shared/results/verdict';
import type { Revision } from '@shared/scenario/card-fields';
import type { JobContext } from '@main/workers/context';
import { roadMapFor } from '@main/features/cards/road-map';
import type { PackRequest } from './pack';
import { explainChanges, explainLargest } from './reasons';
import { weighChanges } from './verdict';

async function briefOf(request: AdoptRequest, adoption: Adoption, context: JobContext): Promise<Revision['brief']> {
  const { scenario, caseId, periods, print, today, realLife = false } = request;
  const subject = { scenario: withAdoption(scenario, adoption, caseId), caseId, periods };
  const change = { ...subject, to: adoption.revision.number, depth: print.depth, layout: print.layout, realLife };
  const options = { ...print, shape: 'long', date: today } as const;
  const contents = await packRequest({ ...change, options, part: 'brief' }, context);
  return { realLife, pages: await context.runner.run('keepBrief', contents) };
}

export async function adoptLists(request: AdoptRequest, context: JobContext): Promise<Adoption> {
  const { scenario, lists, print, approval, realLife } = request;
  checkEffective(approval.effective);
  const change = { ...request, from: predecessorOf(scenario), to: lists, depth: print.depth, layout: print.layout };
  const verdict = realLife ? await weighChanges(change, context) : null;
  const caution =
    verdict?.needsReason && verdict.realLife ? `${verdict.headline} (${gainText(verdict.realLife)}).` : undefined;
  const remedy = request.terms === 'planner' ? 'give the reason in the note' : 'give the reason with --note';
  if (caution && !approval.note?.trim())
    throw inputError(`${caution} To adopt them all the same, ${remedy}. It is printed on the first page.`);
  const roadMap = print.locator ? await roadMapFor(scenario, true, context) : undefined;
  const adoption = await context.runner.run('adopt', { ...request, caution, roadMap });
  const warnings = [...(caution ? [caution] : []), ...adoption.warnings];
  const revision = { ...adoption.revision, brief: await briefOf(request, adoption, context) };
  return { ...adoption, revision, warnings, realLife: verdict?.position ?? verdict?.realLife ?? undefined };
}

export async function packRequest(
  request: ChangeRequest & { part?: PackPart; options: CardOptions },
  context: JobContext,
): Promise<PackRequest & { options: CardOptions }> {
  if (request.part === 'brief' && keepsBrief(request, request.options.paper))
    return { ...request, findings: { ...NO_REASONS, verdict: null } };
  const verdict = await weighChanges(request, context);
  const reasons = await (request.part === 'brief' ? explainLargest : explainChanges)(request, context);
  const roadMap = await roadMapFor(request.scenario, request.options.locator && request.part !== 'brief', context);
  return { ...request, findings: { ...reasons, verdict }, roadMap };
}

export async function withRoadMap<Source extends CardSource & { options: CardOptions }>(
  source: Source,
  context: JobContext,
): Promise<Source> {
  const given: CardSource = source;
  if ('revision' in given || !source.options.locator) return source;
  return { ...source, roadMap: await roadMapFor(given.scenario, true, context) };
}
