/**
 * The one way that a scenario reaches the disk, from any host. Under a lock, it checks that the file is as it was read,
 * keeps the old file if adopted revisions would otherwise be lost, and replaces it in one step.
 */
import { createHash } from 'node:crypto';
import { constants } from 'node:fs';
import { copyFile, realpath, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { heldChecksums } from '@shared/cards/archive';
import { RuncardError } from '@shared/errors';
import { isRecord } from '@shared/scenario/places';
import type { Scenario } from '@shared/scenario/schema';
import { parseJson } from '@main/formats/json';
import { decodeText } from '@main/formats/text';
import { explained, readBytes, writeAtomically } from './disk';
import { withLock } from './lock';
import { exists } from './presence';
import { serialiseScenario } from './scenario-file';

interface Conditions {
  /** The checksum that the file had when it was read, or null if there must be no file yet. Without it, any is replaced. */
  expected?: string | null;
  signal?: AbortSignal;
}

interface Stored {
  checksum: string;
  warnings: string[];
}

export function checksumOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** The same for every name of a file, whether or not it exists yet. */
export function truePath(path: string): Promise<string> {
  return realpath(path)
    .catch(async () => join(await realpath(dirname(path)), basename(path)))
    .catch(() => resolve(path));
}

/** Results can be found again, so they give way when the file would be too large to open. */
function serialise(scenario: Scenario): { bytes: Uint8Array; warnings: string[] } {
  try {
    return { bytes: serialiseScenario(scenario), warnings: [] };
  } catch (error) {
    if (!(error instanceof RuncardError) || !scenario.results) throw error;
    const warnings = ['The results were left out, since the file would be too large to open with them.'];
    return { bytes: serialiseScenario({ ...scenario, results: undefined }), warnings };
  }
}

/** A file that cannot be read is taken to have revisions, since it may only need mending. */
function losesRevisions(old: Uint8Array | 'unreadable', scenario: Scenario): boolean {
  if (old === 'unreadable') return true;
  try {
    const text = decodeText(old);
    const value = text.includes('"revisions"') ? parseJson(text) : undefined;
    const revisions: unknown[] = isRecord(value) && Array.isArray(value.revisions) ? value.revisions : [];
    const held = heldChecksums(scenario);
    return revisions.some((revision) => !isRecord(revision) || !held.has(String(revision.checksum)));
  } catch {
    return true;
  }
}

async function copyBeside(path: string): Promise<string> {
  for (let number = 1; ; number++) {
    const copy = `${path}.replaced-${number}.runcard`;
    if (await exists(copy)) continue;
    await copyFile(path, copy, constants.COPYFILE_EXCL);
    return copy;
  }
}

/** Answers `changed`, and writes nothing, when the file is not as expected. One that has been deleted is written anew. */
export async function storeScenario(
  path: string,
  scenario: Scenario,
  { expected, signal }: Conditions = {},
): Promise<Stored | 'changed'> {
  const { bytes, warnings } = serialise(scenario);
  const target = await truePath(path);
  const replace = async (): Promise<Stored | 'changed'> => {
    const old = (await exists(target)) ? await readBytes(target).catch(() => 'unreadable' as const) : undefined;
    if (old && expected !== undefined && (old === 'unreadable' || checksumOf(old) !== expected)) return 'changed';
    const copy = old && losesRevisions(old, scenario) ? await copyBeside(target) : undefined;
    try {
      await writeAtomically(path, bytes, signal);
    } catch (error) {
      if (copy) await rm(copy, { force: true });
      throw error;
    }
    if (copy)
      warnings.push(
        `The old ${basename(path)} had adopted revisions that the new one lacks, so it was kept as ${basename(copy)}.`,
      );
    return { checksum: checksumOf(bytes), warnings };
  };
  return withLock(target, replace, signal).catch((error: unknown) => {
    throw explained(error, 'write', path, 'its folder does not exist');
  });
}
