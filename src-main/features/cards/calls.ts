/** The calls that print cards, adopt them, and load them into a dispatch system. */
import { z } from 'zod';
import type { Exported, ServiceCalls } from '@shared/calls/cards';
import { CARD_FORMATS, PACK_FORMATS, SHAPES, TABLE_FORMATS } from '@shared/cards/cards';
import { listsSchema } from '@shared/scenario/schema';
import { approvalFields, isoDate, mappingSchema, printFields, revisionSchema } from '@shared/scenario/card-fields';
import type { Written } from './write';
import { explainChanges } from '@main/features/revisions/reasons';
import { weighChanges } from '@main/features/revisions/verdict';
import { base64, flag, scenario, upload, withLists, type CallTable } from '@main/features/call-table';

const text = z.string();
const whole = z.int().min(0);
const options = z.object({ ...printFields, shape: z.enum(SHAPES), date: isoDate });
const roster = z.array(z.object({ name: text, posts: z.record(text, text) })).optional();
const source = z.union([z.object({ revision: revisionSchema }), z.object({ ...withLists, roster, stale: flag })]);

const subject = { scenario, caseId: text.optional(), periods: flag };
const listsOrRevision = z.union([whole, listsSchema]);
const from = z.union([whole, z.enum(['current', 'closest'])]).optional();
const change = z.object({ ...subject, from, to: listsOrRevision, depth: printFields.depth });
const findings = z.object({
  verdict: z
    .object({ headline: text, paragraphs: z.array(text).min(1), table: z.array(z.array(text).length(4)) })
    .nullable(),
  reasons: z.array(z.object({ zone: text, priority: text, text })),
  note: text,
});
const pack = change.extend({ findings, options });
const mapped = z.object({ revision: revisionSchema, mapping: mappingSchema });

function exported({ bytes, warnings }: Written): Exported {
  return { base64: base64(bytes), warnings };
}

export const SERVICE_CALLS: CallTable<keyof ServiceCalls> = {
  drawCards: {
    input: source.and(z.object({ options, from: whole, count: whole })),
    handle: (input, { runner }) => runner.run('drawCards', input),
  },
  exportCards: {
    input: source.and(z.object({ options, format: z.enum(CARD_FORMATS) })),
    handle: (input, { runner }) => runner.run('writeCards', input).then(exported),
  },
  adopt: {
    input: z.object({
      ...subject,
      lists: listsOrRevision,
      approval: z.object(approvalFields),
      print: z.object(printFields),
      today: isoDate,
    }),
    handle: (input, { runner }) => runner.run('adopt', input),
  },
  compareCards: { input: change, handle: (input, { runner }) => runner.run('compareCards', input) },
  weighChanges: { input: change, handle: async (input, context) => ({ verdict: await weighChanges(input, context) }) },
  explainChanges: { input: change, handle: explainChanges },
  drawPack: { input: pack, handle: (input, { runner }) => runner.run('drawPack', input) },
  exportPack: {
    input: pack.extend({ format: z.enum(PACK_FORMATS) }),
    handle: (input, { runner }) => runner.run('writePack', input).then(exported),
  },
  previewExport: { input: mapped, handle: (input, { runner }) => runner.run('previewExport', input) },
  exportLists: {
    input: mapped.extend({ format: z.enum(TABLE_FORMATS) }),
    handle: (input, { runner }) => runner.run('writeExport', input).then(exported),
  },
  readBack: {
    input: mapped.extend({ file: upload }),
    handle: ({ file, ...input }, { runner }) =>
      runner.run('readBack', { ...input, name: file.name, bytes: Buffer.from(file.base64, 'base64') }),
  },
};
