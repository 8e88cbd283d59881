/** What lists earn in real life as they are printed or exported, which may be only to a depth. */
import { depthLines, type ChangeRequest } from '@shared/cards/changes';
import { gainText } from '@shared/results/verdict';
import type { JobContext } from '@main/workers/context';
import { weighChanges } from '@main/features/revisions/verdict';
import { print, warn } from './terminal';

/** Lists that were `judged` already, by the solve that found them, are weighed again only if they are cut. */
export async function sayPrintedGain(asked: ChangeRequest, judged: boolean, context: JobContext): Promise<void> {
  const request = { ...asked, realLife: true };
  if (judged && !(await context.runner.run('listsCompared', request)).cuts.includes(request.depth)) return;
  const verdict = await weighChanges(request, context);
  if (!verdict?.realLife) return;
  const headline = `${verdict.headline}: ${gainText(verdict.realLife)}.`;
  if (verdict.needsReason) warn([headline]);
  else if (!judged) print(headline);
  for (const { text } of depthLines(request, verdict)) print(text);
}
