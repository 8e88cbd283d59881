/** Starts the app: in Electron where its runtime can be had, and otherwise in the user's browser. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { inputError } from '@shared/errors';
import { startBrowserHost } from '@main/hosts/browser/host';
import { Library } from '@main/files/library';
import { loadAssets } from '@main/hosts/gateway/assets';
import { Gateway } from '@main/hosts/gateway/gateway';
import type { Services } from '@main/workers/threads';
import { runDesktop } from './electron-runtime';
import { note, print } from './terminal';

export interface LaunchOptions {
  browser?: boolean;
  open: boolean;
  folder?: string;
  port?: number;
}

/** Where Electron keeps an app's settings, so that both hosts share their recent files. */
function settingsFolder(): string {
  if (process.platform === 'win32') return join(process.env.APPDATA ?? homedir(), 'Runcard');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Runcard');
  return join(process.env.XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'Runcard');
}

function openInBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const [command, ...argv] = openers[process.platform] ?? ['xdg-open'];
  // The address is printed too, so a machine with no opener loses nothing.
  spawn(command, [...argv, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

export async function launch(services: Services, file: string | undefined, options: LaunchOptions): Promise<void> {
  const folder = resolve(options.folder ?? '.');
  const found = (path: string): Promise<Awaited<ReturnType<typeof stat>> | undefined> =>
    stat(path).catch(() => undefined);
  if (!(await found(folder))?.isDirectory()) throw inputError(`--folder ${folder} is not a folder.`);
  if (file && !(await found(file))?.isFile())
    throw inputError(`Cannot read ${file}: there is no such file; check its name.`);
  if (!options.browser) {
    const obstacle = await runDesktop(services.root, file);
    if (!obstacle) return;
    note(`The Electron runtime ${obstacle.reason}, so Runcard opens in your browser instead.`);
    if (obstacle.advice) note(obstacle.advice);
  }

  const library = new Library(settingsFolder(), folder);
  if (file) library.offer(file);
  const host = await startBrowserHost(
    new Gateway(services, library),
    await loadAssets(services.renderer),
    options.port,
  );
  print(`Runcard is at ${host.url}`);
  note(`It opens and saves files in ${folder}. Press Ctrl+C to stop it.`);
  if (options.open) openInBrowser(host.url);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  host.close();
}
