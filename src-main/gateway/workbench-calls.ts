/** The calls that answer a case, and compare it with others. */
import { z } from 'zod';
import type { WorkbenchCalls } from '@shared/calls/workbench';
import { listsSchema } from '@shared/scenario/schema';
import { draft, type CallTable } from './call-table';

const caseId = z.string().nullable();

export const WORKBENCH_CALLS: CallTable<keyof WorkbenchCalls> = {
  answer: {
    input: z.object({ draft, caseId, start: listsSchema.optional() }),
    handle: (input, context, { answers }) =>
      answers.answer({ base: input.draft, caseId: input.caseId, options: { start: input.start } }, context),
  },
};
