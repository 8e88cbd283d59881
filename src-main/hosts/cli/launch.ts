/** Starts the app: in Electron where its runtime can be had, and otherwise in the user's browser. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { inputError } from '@shared/errors';
import { startBrowserHost } from '@main/hosts/browser/host';
import { Library } from '@main/files/library';
import { loadAssets } from '@main/hosts/gateway/assets';
import { Gateway } from '@main/hosts/gateway/gateway';
import type { Services } from '@main/workers/threads';
import { note, print } from './terminal';

export interface LaunchOptions {
  browser?: boolean;
  open: boolean;
  folder?: string;
  port?: number;
}

const DOWNLOAD_MS = 180_000;
/** A runtime that fails sooner than this never showed a window. */
const STARTUP_MS = 10_000;

async function succeeds(command: string, argv: string[], options: Parameters<typeof spawn>[2]): Promise<boolean> {
  const [code] = await once(spawn(command, argv, options), 'exit').catch(() => [1]);
  return code === 0;
}

/** The package holds only a script that downloads the runtime, the first time that it is needed. */
async function electronRuntime(root: string): Promise<string | undefined> {
  let folder: string;
  try {
    folder = dirname(createRequire(join(root, 'package.json')).resolve('electron'));
  } catch {
    return undefined;
  }
  const marker = join(folder, 'path.txt');
  if (!existsSync(marker)) {
    // With no network it fails at once, and then there is nothing to wait for or to say.
    const slow = setTimeout(note, 3000, 'Downloading the Electron runtime. To go without it, add --browser.');
    await succeeds(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_MS });
    clearTimeout(slow);
  }
  return existsSync(marker) ? join(folder, 'dist', readFileSync(marker, 'utf8').trim()) : undefined;
}

/** Returns why the window could not be shown, or nothing once it has been closed. */
async function runDesktop(root: string, file: string | undefined): Promise<string | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'cannot run without a display';
  const runtime = await electronRuntime(root);
  if (!runtime) return 'is not available on this machine';
  const started = Date.now();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  if (await succeeds(runtime, [root, ...(file ? [resolve(file)] : [])], { stdio: 'inherit', env })) return undefined;
  if (Date.now() - started < STARTUP_MS) return 'did not start';
  throw new Error('The Runcard window closed unexpectedly.');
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
    const reason = await runDesktop(services.root, file);
    if (!reason) return;
    note(`The Electron runtime ${reason}, so Runcard opens in your browser instead.`);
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
