/** The system's file dialogs. */
import { basename, extname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { Dialogs } from '../gateway/call-table';

export function systemDialogs(window: () => BrowserWindow): Dialogs {
  return {
    async open() {
      const filters = [{ name: 'Runcard scenarios', extensions: ['runcard', 'json'] }];
      const { canceled, filePaths } = await dialog.showOpenDialog(window(), { properties: ['openFile'], filters });
      return canceled ? undefined : filePaths[0];
    },
    async save(suggestedName) {
      const extension = extname(suggestedName).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window(), {
        defaultPath: basename(suggestedName),
        filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? undefined : filePath;
    },
  };
}
