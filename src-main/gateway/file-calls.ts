/** The calls that open and save files. */
import { z } from 'zod';
import { inputError } from '@shared/errors';
import { writeAtomically } from '../files/disk';
import { EXAMPLES, openExample } from '../files/examples';
import { parseScenario } from '../intake/scenario-file';
import { nothing, scenario, upload, type CallTable, type Dialogs, type Host } from './call-table';

function desktop({ dialogs }: Host): Dialogs {
  if (!dialogs) throw inputError('Only the desktop app has file dialogs.');
  return dialogs;
}

const byId = z.object({ id: z.string() });

export const FILE_CALLS: CallTable<
  'overview' | 'openFile' | 'openExample' | 'openUpload' | 'chooseFile' | 'saveScenario' | 'saveExport'
> = {
  overview: {
    input: nothing,
    handle: async (_input, _context, { library }) => ({
      examples: EXAMPLES,
      recent: await library.recent(),
      folder: library.folder ? { name: library.folder, files: await library.filesInFolder() } : null,
      waiting: library.takeWaiting(),
    }),
  },
  openFile: { input: byId, handle: ({ id }, _context, { library }) => library.open(id) },
  openExample: { input: byId, handle: ({ id }, _context, { resources }) => openExample(resources, id) },
  openUpload: {
    input: upload,
    handle: async ({ name, base64 }) => ({
      ...(await parseScenario(name, Buffer.from(base64, 'base64'))),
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
  saveScenario: {
    input: z.object({ scenario, name: z.string().min(1).max(200), replace: z.boolean() }),
    async handle({ scenario, name, replace }, _context, { dialogs, library }) {
      if (!dialogs) return library.saveInFolder(name, scenario, replace);
      const path = await dialogs.save(name);
      return path ? { saved: await library.save(path, scenario) } : null;
    },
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
