/**
 * One writer at a time for a file, across processes and across machines that share a disk. The lock is a hidden file
 * beside it. It is held only while the file is checked and replaced, never during a solve.
 */
import { mkdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { RuncardError } from '@shared/errors';

/** A holder touches its lock this often, so one that is much older has been abandoned. */
const TOUCH_MS = 2000;
const ABANDONED_MS = 30_000;
const PATIENCE_MS = 45_000;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    // Another user's process may not be signalled, but it is there.
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function isOld(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => undefined);
  return found !== undefined && Date.now() - found.mtimeMs > ABANDONED_MS;
}

async function isAbandoned(lock: string): Promise<boolean> {
  const [, pid, host] = /^(\d+) (.*)$/.exec(await readFile(lock, 'utf8').catch(() => '')) ?? [];
  return (host === hostname() && !isRunning(Number(pid))) || isOld(lock);
}

/** False when there is something of that name already. */
async function created(creating: Promise<unknown>): Promise<boolean> {
  try {
    await creating;
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** Those who wait take turns to clear it, or the second would remove the lock that the first has just taken. */
async function clearIfAbandoned(lock: string): Promise<void> {
  if (!(await isAbandoned(lock))) return;
  const turn = `${lock}-clearing`;
  if (await isOld(turn)) await rm(turn, { recursive: true, force: true });
  if (!(await created(mkdir(turn)))) return;
  try {
    if (await isAbandoned(lock)) await rm(lock, { force: true });
  } finally {
    await rm(turn, { recursive: true, force: true });
  }
}

export function lockOf(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 60)}.lock`);
}

/** `path` must have its links resolved, so that every name of a file has the same lock. */
export async function withLock<T>(path: string, work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  const lock = lockOf(path);
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await created(writeFile(lock, `${process.pid} ${hostname()}`, { flag: 'wx' })))) {
    if (signal?.aborted) throw new RuncardError('cancelled', `Cancelled, and ${path} was left as it was.`);
    if (Date.now() > deadline)
      throw new RuncardError(
        'internal',
        `Cannot write ${path}: another Runcard is writing it. Try again; if no other is running, delete ${lock}.`,
      );
    await clearIfAbandoned(lock);
    await pause(10 + 40 * Math.random());
  }
  const touching = setInterval(() => void utimes(lock, new Date(), new Date()).catch(() => undefined), TOUCH_MS);
  try {
    return await work();
  } finally {
    clearInterval(touching);
    await rm(lock, { force: true }).catch(() => undefined);
  }
}
