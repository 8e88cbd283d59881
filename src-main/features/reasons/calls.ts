/** The calls that give reasons and curves. */
import { z } from 'zod';
import type { ReasonCalls } from '@shared/calls/reasons';
import { CURVES, MOST_POINTS } from '@shared/results/curves';
import type { Comparison } from '@shared/results/reasons';
import { drawCurve } from '@main/features/tradeoffs/curve';
import { explainLists, jointEffect } from './reasons';
import { flag, listsSource, subject, type CallTable } from '@main/features/call-table';
import { solveOptions } from '@main/features/solve/calls';

const comparison = z.object({ ...subject, lists: listsSource, against: listsSource, realLife: flag });

/** The window follows the file's setting. */
const asSet = <Asked extends Comparison>(input: Asked): Asked => ({
  ...input,
  realLife: input.realLife ?? input.scenario.settings?.realLife,
});

export const REASON_CALLS: CallTable<keyof ReasonCalls> = {
  explainLists: {
    input: comparison.extend({ only: z.array(z.object({ zone: z.string(), priority: z.string() })).optional() }),
    handle: (input, context) => explainLists(asSet(input), context),
  },
  jointEffect: { input: comparison, handle: (input, context) => jointEffect(asSet(input), context) },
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
