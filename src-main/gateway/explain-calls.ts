/** The calls that give reasons and curves. */
import { z } from 'zod';
import type { ExplainCalls } from '@shared/calls/explain';
import { CURVES, MOST_POINTS } from '@shared/curves';
import { drawCurve } from '../jobs/explain-curve';
import { explainLists, jointEffect } from '../jobs/explain-reasons';
import { flag, listsSource, scenario, type CallTable } from './call-table';
import { solveOptions } from './solve-calls';

const subject = { scenario, periods: flag, caseId: z.string().optional() };
const comparison = z.object({ ...subject, lists: listsSource, against: listsSource });

export const EXPLAIN_CALLS: CallTable<keyof ExplainCalls> = {
  explainLists: {
    input: comparison.extend({ only: z.array(z.object({ zone: z.string(), priority: z.string() })).optional() }),
    handle: explainLists,
  },
  jointEffect: { input: comparison, handle: jointEffect },
  drawCurve: {
    input: z.object({
      ...subject,
      options: solveOptions,
      vary: z.enum(CURVES),
      priority: z.string().optional(),
      at: z.array(z.number().min(0)).max(MOST_POINTS).optional(),
    }),
    handle: drawCurve,
  },
};
