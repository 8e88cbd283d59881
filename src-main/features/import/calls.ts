/** The calls that import tables and call logs, and export tables. */
import { z } from 'zod';
import type { ImportCalls } from '@shared/calls/import';
import { logOptions, PIECE_BYTES, TABLE_FORMATS, tableOptions, TABLES, TEMPLATES } from '@shared/import/options';
import type { Observed } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { validateDraft } from '@shared/scenario/validate';
import { Staging } from '@main/files/sources';
import { checkReality, importLog } from './jobs';
import { base64, scenario, type CallTable } from '@main/features/call-table';

export const staging = new Staging();

const file = z.string().max(100);
const format = z.enum(TABLE_FORMATS);
const log = { file, options: logOptions, like: scenario.optional() };
const figure = z.number().nullable();
const observed: z.ZodType<Observed> = z.object({
  from: z.iso.date(),
  to: z.iso.date(),
  heldOut: z.boolean(),
  priorities: z.record(z.string(), z.object({ calls: z.number(), meanResponseMinutes: figure, onTimeShare: figure })),
  busyUnits: figure,
  busyShare: z.record(z.string(), z.number()),
});

/** An import may start from an unfinished scenario. */
function draft(like: Scenario | undefined): Scenario | undefined {
  return like && validateDraft(like).scenario;
}

export const IMPORT_CALLS: CallTable<keyof ImportCalls> = {
  beginFile: {
    input: z.object({ name: z.string().max(300), size: z.number().min(0) }),
    handle: ({ name, size }) => staging.begin(name, size),
  },
  appendFile: {
    input: z.object({ file, base64: z.string().max(1.4 * PIECE_BYTES) }),
    handle: (input) => staging.append(input.file, Buffer.from(input.base64, 'base64')).then(() => null),
  },
  dropFile: {
    input: z.object({ file }),
    async handle(input) {
      staging.drop(input.file);
      return null;
    },
  },
  recogniseFile: {
    input: z.object({ file }),
    handle: (input, { runner }) =>
      staging.use([input.file], (sourceOf) => runner.run('recognise', sourceOf(input.file))),
  },
  previewLog: {
    input: z.object(log),
    handle: ({ file: id, options, like }, { runner }) =>
      staging.use([id], (sourceOf) => runner.run('previewLog', { log: sourceOf(id), options, like: draft(like) })),
  },
  importLog: {
    input: z.object({ ...log, outlines: file.optional() }),
    handle: ({ file: id, outlines, options, like }, context) =>
      staging.use([id, outlines], (sourceOf) =>
        importLog(
          {
            log: sourceOf(id),
            outlines: outlines === undefined ? undefined : sourceOf(outlines),
            options,
            like: draft(like),
            build: true,
            inApp: true,
          },
          context,
        ),
      ),
  },
  checkReality: { input: z.object({ scenario, observed }), handle: checkReality },
  importTables: {
    input: z.object({
      tables: z.partialRecord(z.enum(TABLES), z.object({ file, options: tableOptions })),
      like: scenario.optional(),
    }),
    handle: ({ tables, like }, { runner }) =>
      staging.use(
        Object.values(tables).map((table) => table.file),
        (sourceOf) => {
          const sources = Object.entries(tables).map(([name, table]) => [
            name,
            { ...sourceOf(table.file), options: table.options },
          ]);
          return runner.run('importTables', { tables: Object.fromEntries(sources), like: draft(like), inApp: true });
        },
      ),
  },
  exportTable: {
    input: z.object({ table: z.enum(TABLES), format, draft: scenario }),
    handle: async ({ table, format: as, draft: region }, { runner }) => ({
      base64: base64(await runner.run('writeTable', { table, format: as, scenario: validateDraft(region).scenario })),
    }),
  },
  exportTemplate: {
    input: z.object({ table: z.enum(TEMPLATES), format }),
    handle: async ({ table, format: as }, { runner }) => ({
      base64: base64(await runner.run('writeTable', { table, format: as })),
    }),
  },
};
