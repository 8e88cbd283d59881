/** The reasons that a brief and a change pack give. */
import { NO_REASONS, type ChangeRequest, type ListReason, type Reasons } from '@shared/cards/changes';
import { METHOD_NOTES } from '@shared/results/reasons';
import { applyCase } from '@shared/scenario/cases';
import type { JobContext } from '@main/workers/context';
import { explainLists } from '@main/features/reasons/reasons';
import { Remembered } from './remembered';

/** A brief has room for five. A rough ranking picks these, and measuring them puts them in order. */
const MEASURED_FOR_A_BRIEF = 8;

const explained = new Remembered<Reasons>();

/** From the greatest gain. A list that changes only because a unit came or went has no reason here. */
async function explain(request: ChangeRequest, context: JobContext, largest?: number): Promise<Reasons> {
  const { scenario, caseId, periods, realLife } = request;
  const [against, lists] = (await context.runner.run('listsCompared', request)).lists;
  if (JSON.stringify(against) === JSON.stringify(lists)) return NO_REASONS;
  return explained.recall(request, [against, lists], [realLife === true, largest], async () => {
    const subject = periods ? { scenario, caseId, periods } : { scenario: applyCase(scenario, caseId) };
    const { method, reasons } = await explainLists({ ...subject, lists, against, realLife, largest }, context);
    return {
      reasons: reasons.map(({ zone, priority, text }) => ({ zone, priority, text })),
      note: METHOD_NOTES[method],
    };
  });
}

export function explainLargest(request: ChangeRequest, context: JobContext): Promise<Reasons> {
  return explain(request, context, MEASURED_FOR_A_BRIEF);
}

/** A reason for every changed list. Those of the brief come first, with the figures that it gives. */
export async function explainChanges(request: ChangeRequest, context: JobContext): Promise<Reasons> {
  const largest = await explainLargest(request, context);
  if (largest.reasons.length < MEASURED_FOR_A_BRIEF) return largest;
  const { reasons, note } = await explain(request, context);
  const isNew = ({ zone, priority }: ListReason): boolean =>
    !largest.reasons.some((given) => given.zone === zone && given.priority === priority);
  return { reasons: [...largest.reasons, ...reasons.filter(isNew)], note };
}
