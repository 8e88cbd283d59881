/** The calls that open and save files. */
import { z } from 'zod';
import type { FileCalls } from '@shared/calls/files';
import { PAPERS } from '@shared/cards/cards';
import { inputError } from '@shared/errors';
import { writeAtomically } from '@main/files/disk';
import { EXAMPLES, openExample } from '@main/files/examples';
import { parseDraft } from '@main/files/scenario-file';
import { draft, nothing, upload, type CallTable, type Dialogs, type Host } from '@main/features/call-table';

function desktop({ dialogs }: Host): Dialogs {
  if (!dialogs) throw inputError('Only the desktop app has file dialogs.');
  return dialogs;
}

const byId = z.object({ id: z.string() });

export const FILE_CALLS: CallTable<keyof FileCalls> = {
  overview: {
    input: nothing,
    handle: async (_input, _context, { library }) => ({
      examples: EXAMPLES,
      recent: await library.recent(),
      folder: library.folder ? { name: library.folder, files: await library.filesInFolder() } : null,
      waiting: library.takeWaiting(),
      unsaved: await library.unsaved.list(),
    }),
  },
  openFile: { input: byId, handle: ({ id }, _context, { library }) => library.open(id) },
  openExample: { input: byId, handle: ({ id }, _context, { resources }) => openExample(resources, id) },
  openUpload: {
    input: upload,
    handle: async ({ name, base64 }) => ({
      ...(await parseDraft(name, Buffer.from(base64, 'base64'))),
      file: null,
      fileName: name,
    }),
  },
  chooseFile: {
    input: nothing,
    async handle(_input, _context, host) {
      const path = await desktop(host).open();
      return path ? host.library.open(host.library.grant(path).id) : null;
    },
  },
  save: {
    input: z.object({ draft, id: z.string(), checksum: z.string(), replace: z.boolean() }),
    handle: (input, _context, { library }) => library.save(input.id, input.draft, input.checksum, input.replace),
  },
  saveAs: {
    input: z.object({ draft, name: z.string().min(1).max(200), replace: z.boolean() }),
    async handle(input, _context, { dialogs, library }) {
      if (!dialogs) return library.saveInFolder(input.name, input.draft, input.replace);
      const path = await dialogs.save(input.name);
      return path ? library.saveAs(path, input.draft, true) : null;
    },
  },
  keepUnsaved: {
    input: z.object({ id: z.uuid(), draft, file: z.object({ id: z.string(), checksum: z.string() }).nullable() }),
    async handle({ id, draft: scenario, file }, _context, { library }) {
      await library.unsaved.keep(id, {
        scenario,
        path: file ? library.pathOf(file.id) : undefined,
        checksum: file?.checksum,
      });
      return null;
    },
  },
  openUnsaved: {
    input: z.object({ id: z.uuid() }),
    handle: ({ id }, _context, { library }) => library.openUnsaved(id),
  },
  dropUnsaved: {
    input: z.object({ id: z.uuid() }),
    handle: ({ id }, _context, { library }) => library.unsaved.drop(id).then(() => null),
  },
  holdUnsaved: {
    input: z.object({ id: z.uuid() }),
    handle: ({ id }, { signal }, { library }) => library.unsaved.hold(id, signal).then(() => null),
  },
  discardUnsaved: {
    input: z.object({ id: z.uuid() }),
    handle: ({ id }, _context, { library }) => library.unsaved.discard(id).then(() => null),
  },
  printPage: {
    input: z.object({ paper: z.enum(PAPERS) }),
    handle: ({ paper }, _context, host) =>
      desktop(host)
        .print(paper)
        .then(() => null),
  },
  saveExport: {
    input: upload,
    async handle({ name, base64 }, _context, host) {
      const path = await desktop(host).save(name);
      if (path) await writeAtomically(path, Buffer.from(base64, 'base64'));
      return path ?? null;
    },
  },
};
