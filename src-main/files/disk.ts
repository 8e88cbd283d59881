/** All reading and writing of users' files, for the desktop, the browser host and the command line alike. */
import { randomBytes } from 'node:crypto';
import { constants, createReadStream } from 'node:fs';
import { access, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { inputError, RuncardError } from '@shared/errors';
import { LIMITS } from '@shared/scenario/size-limits';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open; close it there',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of its path is not a folder',
  ENAMETOOLONG: 'its name is too long',
  EROFS: 'the disk is read-only; choose another place',
  ENOSPC: 'the disk is full; free some space or choose another place',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than this system allows a file to be',
};

export function explained(error: unknown, doing: string, path: string, absent: string): Error {
  if (error instanceof RuncardError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  const cause = code === 'ENOENT' ? absent : CAUSES[code];
  const machine = cause === undefined || ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code);
  return new RuncardError(machine ? 'internal' : 'input', `Cannot ${doing} ${path}: ${cause ?? message}.`);
}

export async function readBytes(path: string, mostBytes: number = LIMITS.fileBytes): Promise<Uint8Array> {
  const tooLarge = inputError(`${path} is over ${mostBytes / 1e6} MB, which is the most that Runcard opens.`);
  try {
    if ((await stat(path)).size > mostBytes) throw tooLarge;
    // A pipe has no size until it is read.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > mostBytes) throw tooLarge;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw explained(error, 'read', path, 'there is no such file; check its name');
  }
}

/** About five seconds in all. */
const RENAME_PAUSES_MS = [20, 50, 100, 200, 400, 800, 1200, 2000];

/** On Windows a virus scanner or the search indexer opens each new file for a moment, and it cannot be renamed meanwhile. */
async function renameWhenFree(from: string, to: string, beforeEach: () => void): Promise<void> {
  for (let tries = 0; ; tries++) {
    beforeEach();
    try {
      return await rename(from, to);
    } catch (error) {
      const isHeld = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (process.platform !== 'win32' || !isHeld || tries === RENAME_PAUSES_MS.length) throw error;
      await pause(RENAME_PAUSES_MS[tries]);
    }
  }
}

/** Writes beside the file and renames, so that a failure or a cancel at any point leaves the old file whole. */
export async function writeAtomically(path: string, bytes: Uint8Array, signal?: AbortSignal): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${randomBytes(6).toString('hex')}.tmp`);
  try {
    const before = await stat(target).catch(() => undefined);
    // A rename would replace a file that is marked read-only.
    if (before) await access(target, constants.W_OK);
    const file = await open(temporary, 'wx', before?.mode);
    try {
      // The umask has trimmed the mode, which would lock a group out of its shared file. Some disks have no modes.
      if (before) await file.chmod(before.mode).catch(() => undefined);
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await renameWhenFree(temporary, target, () => {
      if (signal?.aborted) throw new RuncardError('cancelled', `Cancelled, and ${path} was left as it was.`);
    });
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw explained(error, 'write', path, 'its folder does not exist');
  }
}
