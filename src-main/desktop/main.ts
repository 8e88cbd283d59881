/** Electron's entry point. */
import { app, dialog } from 'electron';
import { toFailure } from '@shared/errors';
import { Services } from '../jobs/services';
import { runShell } from './shell';

runShell(new Services(__dirname), __dirname).catch((error: unknown) => {
  dialog.showErrorBox('Runcard could not start', toFailure(error).message);
  app.exit(1);
});
