import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const BUILT = resolve('out/main');
export const RUNCARD = join(BUILT, 'runcard.js');

/** A folder that is removed after the file's tests. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'runcard-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, contents: unknown) => {
    writeFileSync(
      path(name),
      typeof contents === 'string' || contents instanceof Uint8Array ? contents : JSON.stringify(contents),
    );
    return path(name);
  };
  return { folder, path, write };
}

export function runcard(args: string[], options: { cwd?: string; env?: object; program?: string } = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((done) => {
    const settings = { cwd: options.cwd, env: { ...process.env, ...options.env }, maxBuffer: 1e9 };
    execFile(process.execPath, [options.program ?? RUNCARD, ...args], settings, (error, stdout, stderr) =>
      done({ code: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

export async function runcardJson(...args: string[]) {
  const { code, stdout, stderr } = await runcard([...args, '--json']);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Starts `runcard app` on a folder, with settings of its own, and waits for its address. */
export async function startApp(folder: string, args: string[] = ['--browser'], program = RUNCARD) {
  const env = {
    ...process.env,
    HOME: folder,
    APPDATA: folder,
    XDG_CONFIG_HOME: join(folder, '.config'),
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
  };
  const child = spawn(process.execPath, [program, 'app', '--no-open', '--folder', folder, ...args], { env });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exited.then(() => Promise.reject(new Error(stderr)))]);
  const stop = async (signal?: NodeJS.Signals) => {
    child.kill(signal);
    await exited;
  };
  return { url: /http\S+/.exec(String(line))![0], stop, stderr: () => stderr };
}
