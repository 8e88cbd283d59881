/** Fetches and starts the Electron runtime, and says why when it cannot. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { note } from './terminal';

const DOWNLOAD_MS = 180_000;
/** A runtime that fails sooner than this never showed a window. */
const STARTUP_MS = 10_000;
const NAMESPACE_RESTRICTION = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns';

/** Electron's script prints only "fetch failed", so it is run with a `fetch` that fails with the first cause. */
const DOWNLOAD = `
  const plain = fetch;
  const first = (error) => (error.errors?.[0] ?? error.cause) instanceof Error ? first(error.errors?.[0] ?? error.cause) : error;
  globalThis.fetch = (...request) => plain(...request).catch((error) => Promise.reject(first(error)));
  require(process.argv[1]);`;

interface Obstacle {
  /** It follows "The Electron runtime". */
  reason: string;
  /** The cause and its remedy, in whole sentences. */
  advice?: string;
}

/** Electron's downloader heeds a proxy only when it is told to, and never npm's own setting for one. */
function withProxy(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const names = [
    'https_proxy',
    'HTTPS_PROXY',
    'npm_config_https_proxy',
    'http_proxy',
    'HTTP_PROXY',
    'npm_config_proxy',
  ];
  const proxy = names.map((name) => env[name]).find((value) => value && value !== 'null' && value !== 'false');
  if (!proxy) return env;
  const direct = env.no_proxy ?? env.NO_PROXY ?? env.npm_config_noproxy;
  return { ...env, ELECTRON_GET_USE_PROXY: 'true', https_proxy: proxy, no_proxy: direct };
}

/** Gives the cause of a failure. */
function download(folder: string, env: NodeJS.ProcessEnv): Promise<string> {
  return new Promise((done) => {
    const argv = ['--eval', DOWNLOAD, join(folder, 'install.js')];
    execFile(process.execPath, argv, { env: withProxy(env), timeout: DOWNLOAD_MS }, (error, _stdout, stderr) => {
      const said = /^\w*Error\b.*?: (.+)$/m.exec(stderr)?.[1] ?? stderr.trim().split('\n')[0];
      // The address of a proxy may hold a password.
      const cause = said.replace(/\/\/[^/\s]*@/g, '//').replace(/\.$/, '');
      done(error?.killed ? `it took over ${DOWNLOAD_MS / 60_000} minutes` : cause || 'it gave no reason');
    });
  });
}

/** The package holds only a script that downloads the runtime, the first time that it is needed. */
async function findRuntime(root: string, env: NodeJS.ProcessEnv): Promise<string | Obstacle> {
  let folder: string;
  try {
    folder = dirname(createRequire(join(root, 'package.json')).resolve('electron'));
  } catch {
    return { reason: 'is not part of this package' };
  }
  const marker = join(folder, 'path.txt');
  if (!existsSync(marker)) {
    // With no network it fails at once, and then there is nothing to wait for.
    const slow = setTimeout(note, 3000, 'Downloading the Electron runtime. To go without it, add --browser.');
    const cause = await download(folder, env);
    clearTimeout(slow);
    if (!existsSync(marker))
      return {
        reason: 'could not be downloaded',
        advice: `The download failed: ${cause}. It needs Node 22.12 or later, and behind a proxy it needs HTTPS_PROXY.`,
      };
  }
  return join(folder, 'dist', readFileSync(marker, 'utf8').trim());
}

async function sandboxAdvice(runtime: string, restriction: string): Promise<string | undefined> {
  if ((await readFile(restriction, 'utf8').catch(() => '')).trim() !== '1') return undefined;
  return (
    'This system restricts the user namespaces that Chromium’s sandbox needs, as Ubuntu 24.04 and later do. Install the .deb, ' +
    `or have an administrator make ${join(dirname(runtime), 'chrome-sandbox')} owned by root, with mode 4755.`
  );
}

/** Returns why the window could not be shown, or nothing once it has been closed. */
export async function runDesktop(
  root: string,
  file: string | undefined,
  { env = process.env, restriction = NAMESPACE_RESTRICTION } = {},
): Promise<Obstacle | undefined> {
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY)
    return { reason: 'cannot run without a display' };
  const runtime = await findRuntime(root, env);
  if (typeof runtime !== 'string') return runtime;
  const started = Date.now();
  const options = { stdio: 'inherit', env: { ...env, ELECTRON_RUN_AS_NODE: undefined } } as const;
  const [code] = await once(spawn(runtime, [root, ...(file ? [resolve(file)] : [])], options), 'exit').catch(() => [1]);
  if (code === 0) return undefined;
  if (Date.now() - started < STARTUP_MS)
    return { reason: 'did not start', advice: await sandboxAdvice(runtime, restriction) };
  throw new Error('The Runcard window closed unexpectedly.');
}
