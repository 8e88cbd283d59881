/** The reasons that a change pack gives. */
import type { ChangeRequest, Reasons } from '@shared/cards/changes';
import { METHOD_NOTES } from '@shared/results/reasons';
import { applyCase } from '@shared/scenario/cases';
import type { JobContext } from '@main/workers/context';
import { explainLists } from '@main/features/reasons/reasons';
import { Remembered } from './remembered';

const explained = new Remembered<Reasons>();

/** From the greatest gain. A list that changes only because a unit came or went has no reason here. */
export async function explainChanges(request: ChangeRequest, context: JobContext): Promise<Reasons> {
  const { scenario, caseId, periods, realLife } = request;
  const [against, lists] = (await context.runner.run('listsCompared', request)).lists;
  if (JSON.stringify(against) === JSON.stringify(lists)) return { reasons: [], note: '' };
  return explained.recall(request, [against, lists], realLife === true, async () => {
    const subject = periods ? { scenario, caseId, periods } : { scenario: applyCase(scenario, caseId) };
    const { method, reasons } = await explainLists({ ...subject, lists, against, realLife }, context);
    return {
      reasons: reasons.map(({ zone, priority, text }) => ({ zone, priority, text })),
      note: METHOD_NOTES[method],
    };
  });
}
