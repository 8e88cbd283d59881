/** The calls that draw and export cards. */
import { z } from 'zod';
import type { ServiceCalls } from '@shared/calls/service';
import { CARD_FORMATS, LAYOUTS, PAPERS, SHAPES } from '@shared/cards';
import { LIMITS } from '@shared/scenario/schema';
import { base64, withLists, type CallTable } from './call-table';

const cardOptions = z.object({
  paper: z.enum(PAPERS),
  layout: z.enum(LAYOUTS),
  depth: z.int().min(1).max(LIMITS.units),
  shape: z.enum(SHAPES),
  date: z.iso.date(),
});

export const SERVICE_CALLS: CallTable<keyof ServiceCalls> = {
  drawCards: {
    input: z.object({ ...withLists, options: cardOptions, from: z.int().min(0), count: z.int().min(0) }),
    handle: (input, { runner }) => runner.run('drawCards', input),
  },
  exportCards: {
    input: z.object({ ...withLists, options: cardOptions, format: z.enum(CARD_FORMATS) }),
    async handle(input, { runner }) {
      const { bytes, warnings } = await runner.run('writeCards', input);
      return { base64: base64(bytes), warnings };
    },
  },
};
