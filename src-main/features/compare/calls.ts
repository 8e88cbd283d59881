/** The calls that answer a case, and compare it with others. */
import { z } from 'zod';
import type { CompareCalls } from '@shared/calls/compare';
import { COMPARED_POLICIES, SWEEP_KINDS } from '@shared/results/compare/types';
import { listsSchema } from '@shared/scenario/schema';
import { isoDate, PAPERS } from '@shared/scenario/card-fields';
import { compareCases } from './compare';
import { expendable } from '@main/workers/context';
import { answerSide, contrastOf } from './contrast';
import { writeReport } from './report/write';
import { sweepCase } from './sweep';
import { base64, draft, type CallTable } from '@main/features/call-table';

const caseId = z.string().nullable();
const side = z.object({ case: caseId, policy: z.enum(COMPARED_POLICIES) });
const table = z.object({
  title: z.string(),
  note: z.string(),
  rows: z.array(z.array(z.string())).min(1),
  textColumns: z.int(),
});
const reportOptions = z.object({
  question: z.string(),
  from: side,
  to: side,
  priority: z.string().optional(),
  paper: z.enum(PAPERS),
  date: isoDate,
  tables: z.array(table),
});

let latest = 0;

export const COMPARE_CALLS: CallTable<keyof CompareCalls> = {
  answer: {
    input: z.object({ draft, caseId, start: listsSchema.optional(), search: z.boolean().optional() }),
    handle(input, context, { answers }) {
      const mine = ++latest;
      // A Cancel keeps the best so far. An edit cancels too, but then asks again, and the new solve needs the workers.
      const { runner } = expendable(context, () => mine !== latest);
      return answers.answer(
        {
          base: input.draft,
          caseId: input.caseId,
          options: { start: input.start, terms: 'planner' },
          search: input.search,
        },
        { ...context, runner },
      );
    },
  },
  compare: {
    input: z.object({ draft }),
    handle: (input, context, { answers }) =>
      compareCases({ base: input.draft, options: { terms: 'planner' } }, answers, context),
  },
  contrast: {
    input: z.object({ draft, from: side, to: side, depth: z.int().min(1) }),
    async handle(input, context, { answers }) {
      const from = await answerSide(input.draft, input.from, answers, context);
      return contrastOf(from, await answerSide(input.draft, input.to, answers, context), input.depth);
    },
  },
  sweep: {
    input: z.object({ draft, caseId, kind: z.enum(SWEEP_KINDS) }),
    handle: (input, context, { answers }) =>
      sweepCase(
        { base: input.draft, caseId: input.caseId, kind: input.kind, options: { terms: 'planner' } },
        answers,
        context,
      ),
  },
  report: {
    input: z.object({ draft, options: reportOptions }),
    handle: async (input, context, { answers }) => ({
      base64: base64(await writeReport({ base: input.draft }, input.options, answers, context)),
    }),
  },
};
