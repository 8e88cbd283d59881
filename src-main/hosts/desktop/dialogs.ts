/** The system's dialogs. */
import { homedir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import type { Dialogs } from '@main/features/call-table';
import { exists } from '@main/files/presence';
import { printPage } from './printing';

/** It throws where the folder is on a network drive that cannot be reached. */
function documents(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}

export function fileDialogs(window: () => BrowserWindow): Dialogs {
  // Left to itself, Electron starts every dialog in Downloads.
  let folder: string | undefined;
  const start = (): string => folder ?? documents();
  const chosen = (path: string): string => {
    folder = dirname(path);
    return path;
  };
  return {
    print: (paper) => printPage(window(), paper),
    async open() {
      const { canceled, filePaths } = await dialog.showOpenDialog(window(), {
        defaultPath: start(),
        filters: [{ name: 'Runcard scenarios', extensions: ['runcard', 'json'] }],
        properties: ['openFile'],
      });
      return canceled ? undefined : chosen(filePaths[0]);
    },
    async save(suggestedName) {
      const ending = extname(suggestedName);
      const { canceled, filePath } = await dialog.showSaveDialog(window(), {
        defaultPath: join(start(), basename(suggestedName)),
        filters: ending ? [{ name: ending.slice(1).toUpperCase(), extensions: [ending.slice(1)] }] : [],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled) return undefined;
      // Linux adds no ending. Ours must not lead to a file that the dialog never asked about replacing.
      return chosen(extname(filePath) || (await exists(filePath + ending)) ? filePath : filePath + ending);
    },
  };
}

export async function askAboutUnsaved(window: BrowserWindow): Promise<'save' | 'discard' | 'stay'> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Save your changes before closing?',
    detail: 'They will be lost if you do not save them.',
    buttons: ['Save', 'Don’t Save', 'Cancel'],
    defaultId: 0,
    cancelId: 2,
    noLink: true,
  });
  return (['save', 'discard', 'stay'] as const)[response];
}

export async function askToReopen(window: BrowserWindow, reason: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: reason === 'oom' ? 'The window ran out of memory.' : 'The window stopped working.',
    detail: 'Your files are as you last saved them, and Runcard will offer back the edits that it had kept since.',
    buttons: ['Reopen', 'Close'],
    defaultId: 0,
    cancelId: 1,
    noLink: true,
  });
  return response === 0;
}
