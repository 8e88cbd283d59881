/** Electron's entry point. */
import { app, dialog } from 'electron';
import { toFailure } from '@shared/errors';
import { Services } from '@main/workers/threads';
import { runShell } from './shell';
import { startUtilityChild } from './utility-child';

runShell(new Services(__dirname, undefined, startUtilityChild), __dirname).catch((error: unknown) => {
  dialog.showErrorBox('Runcard could not start', toFailure(error).message);
  app.exit(1);
});
