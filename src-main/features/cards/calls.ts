/** The calls that print cards, adopt them, and load them into a dispatch system. */
import { z } from 'zod';
import type { Exported, CardCalls } from '@shared/calls/cards';
import { CARD_FORMATS, MOVE_UP_CARD, PACK_FORMATS, SHAPES, TABLE_FORMATS, type CardOptions } from '@shared/cards/cards';
import { PACK_PARTS } from '@shared/cards/changes';
import { listsSchema } from '@shared/scenario/schema';
import { approvalFields, isoDate, mappingSchema, printFields, revisionSchema } from '@shared/scenario/card-fields';
import type { Written } from './write';
import { explainChanges } from '@main/features/revisions/reasons';
import { adoptLists, packRequest, withRoadMap } from '@main/features/revisions/publish';
import { weighChanges } from '@main/features/revisions/verdict';
import { base64, flag, scenario, upload, withLists, type CallTable } from '@main/features/call-table';

const text = z.string();
const whole = z.int().min(0);
const options = z.object({
  ...printFields,
  shape: z.enum(SHAPES),
  date: isoDate,
  only: z.literal(MOVE_UP_CARD).optional(),
  remarks: z.array(text).optional(),
});
const roster = z.array(z.object({ name: text, posts: z.record(text, text) })).optional();
const source = z.union([z.object({ revision: revisionSchema }), z.object({ ...withLists, roster, stale: flag })]);

const subject = { scenario, caseId: text.optional(), periods: flag };
const listsOrRevision = z.union([whole, listsSchema]);
const from = z.union([whole, z.enum(['current', 'closest'])]).optional();
const change = z.object({
  ...subject,
  from,
  to: listsOrRevision,
  depth: printFields.depth,
  layout: printFields.layout.optional(),
  realLife: flag,
});
const pack = change.extend({ options, part: z.enum(PACK_PARTS).optional() });
const mapped = z.object({ revision: revisionSchema, mapping: mappingSchema });

/** In the window, warnings do not name the fields of the file. */
function forPlanner<Input extends { options: CardOptions }>(input: Input): Input {
  return { ...input, options: { ...input.options, terms: 'planner' } };
}

function exported({ bytes, warnings }: Written): Exported {
  return { base64: base64(bytes), warnings };
}

export const CARD_CALLS: CallTable<keyof CardCalls> = {
  drawCards: {
    input: source.and(z.object({ options, from: whole, count: whole })),
    handle: async (input, context) => context.runner.run('drawCards', await withRoadMap(forPlanner(input), context)),
  },
  exportCards: {
    input: source.and(z.object({ options, format: z.enum(CARD_FORMATS) })),
    handle: async (input, context) =>
      exported(await context.runner.run('writeCards', await withRoadMap(forPlanner(input), context))),
  },
  adopt: {
    input: z.object({
      ...subject,
      lists: listsOrRevision,
      approval: z.object(approvalFields),
      print: z.object(printFields),
      today: isoDate,
      realLife: flag,
    }),
    handle: (input, context) => adoptLists({ ...input, terms: 'planner' }, context),
  },
  compareCards: { input: change, handle: (input, { runner }) => runner.run('compareCards', input) },
  weighChanges: { input: change, handle: async (input, context) => ({ verdict: await weighChanges(input, context) }) },
  explainChanges: { input: change, handle: explainChanges },
  drawPack: {
    input: pack,
    handle: async (input, context) => context.runner.run('drawPack', await packRequest(forPlanner(input), context)),
  },
  exportPack: {
    input: pack.extend({ format: z.enum(PACK_FORMATS) }),
    handle: async ({ format, ...input }, context) =>
      exported(await context.runner.run('writePack', { ...(await packRequest(forPlanner(input), context)), format })),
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
