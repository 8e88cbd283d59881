/** Tables and logs, which may be far too large to hold: each stays on disk, and a worker reads it by its descriptor. */
import { randomUUID } from 'node:crypto';
import { close, fstat, open } from 'node:fs';
import { open as openHandle, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inputError } from '@shared/errors';
import { INTAKE_LIMITS } from '@shared/import/options';
import type { NamedSource } from '@main/formats/table/source';
import { explained, readBytes } from './disk';

const MOST_PIPED_BYTES = 1e9;
/** A log, its outlines and four tables, with room for some that are being replaced. */
const MOST_STAGED = 12;

function checkSize(name: string, size: number): void {
  if (size > INTAKE_LIMITS.logBytes)
    throw inputError(`${name} is over ${INTAKE_LIMITS.logBytes / 1e9} GB, which is the most that Runcard reads.`);
}

/** For a command: the file stays open until the process ends. */
export async function openSource(path: string): Promise<NamedSource> {
  try {
    const descriptor = await promisify(open)(path, 'r');
    const stats = await promisify(fstat)(descriptor);
    checkSize(path, stats.size);
    if (stats.isFile()) return { name: path, source: { descriptor, size: stats.size } };
    const source = await readBytes(path, MOST_PIPED_BYTES);
    await promisify(close)(descriptor);
    return { name: path, source };
  } catch (error) {
    throw explained(error, 'read', path, 'there is no such file; check its name');
  }
}

interface Staged {
  name: string;
  handle: FileHandle;
  size: number;
  /** Settles when all that has been asked of it is done. */
  work: Promise<unknown>;
}

/**
 * Files that the window sends in pieces. A log holds patients' details, so its copy loses its name as soon as it is
 * open: nothing else can read it, and nothing is left behind, even by a crash.
 */
export class Staging {
  private readonly files = new Map<string, Staged>();

  async begin(name: string, size: number): Promise<string> {
    checkSize(name, size);
    const id = randomUUID();
    const path = join(tmpdir(), `runcard-${id}`);
    try {
      this.files.set(id, { name, handle: await openHandle(path, 'wx+', 0o600), size: 0, work: Promise.resolve() });
      await rm(path);
    } catch (error) {
      throw explained(error, 'write', path, 'the folder for temporary files does not exist');
    }
    for (const oldest of [...this.files.keys()].slice(0, -MOST_STAGED)) this.drop(oldest);
    return id;
  }

  append(id: string, bytes: Uint8Array): Promise<void> {
    const file = this.find(id);
    return this.use([id], async () => {
      checkSize(file.name, file.size + bytes.length);
      await file.handle.appendFile(bytes).catch((error: unknown) => {
        throw explained(error, 'write', `a working copy of ${file.name}`, 'it has gone');
      });
      file.size += bytes.length;
    });
  }

  /** The files stay open until `work` is done, even if they are dropped meanwhile. */
  use<T>(ids: (string | undefined)[], work: (sourceOf: (id: string) => NamedSource) => Promise<T>): Promise<T> {
    const files = ids.flatMap((id) => (id === undefined ? [] : this.find(id)));
    const result = work((id) => {
      const { name, handle, size } = this.find(id);
      return { name, source: { descriptor: handle.fd, size } };
    });
    for (const file of files) file.work = Promise.allSettled([file.work, result]).then(() => undefined);
    return result;
  }

  drop(id: string): void {
    const file = this.files.get(id);
    this.files.delete(id);
    void file?.work.then(() => file.handle.close()).catch(() => undefined);
  }

  private find(id: string): Staged {
    const file = this.files.get(id);
    if (!file) throw inputError('That file is no longer open; choose it again.');
    // The one used last is the last to go.
    this.files.delete(id);
    this.files.set(id, file);
    return file;
  }
}
