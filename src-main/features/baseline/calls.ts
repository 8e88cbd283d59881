/** The calls that set the model beside the log, print that, and play a log's own calls. */
import { z } from 'zod';
import type { BaselineCalls } from '@shared/calls/baseline';
import { logOptions } from '@shared/import/options';
import { isoDate, printFields } from '@shared/scenario/card-fields';
import { listsSchema } from '@shared/scenario/schema';
import { base64, scenario, type CallTable } from '@main/features/call-table';
import { staging } from '@main/features/import/calls';
import { baseline, replayLog, writeBaseline } from './jobs';

const ofCase = { scenario, caseId: z.string().optional() };

export const BASELINE_CALLS: CallTable<keyof BaselineCalls> = {
  baseline: { input: z.object(ofCase), handle: baseline },
  exportBaseline: {
    input: z.object({ ...ofCase, paper: printFields.paper, date: isoDate }),
    async handle({ paper, date, ...request }, context) {
      const pdf = await writeBaseline(request, await baseline(request, context), { paper, date }, context);
      return { base64: base64(pdf), warnings: [] };
    },
  },
  replayLog: {
    input: z.object({ ...ofCase, file: z.string().max(100), options: logOptions, lists: listsSchema.optional() }),
    handle: ({ file, ...request }, context) =>
      staging.use([file], (sourceOf) => replayLog({ ...request, log: sourceOf(file) }, context)),
  },
};
