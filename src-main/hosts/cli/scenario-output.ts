/** A scenario that a command reads and may write back. */
import { inputError, naming } from '@shared/errors';
import { caseFor, findCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { validateDraft } from '@shared/scenario/validate';
import { readBytes } from '@main/files/disk';
import { checksumOf, storeScenario, truePath } from '@main/files/scenario-door';
import { parseDraft, parseScenario } from '@main/files/scenario-file';
import { interrupted } from './output';
import { warn } from './terminal';

export interface OpenFile {
  base: Scenario;
  /** Whether that path is this very file, by whatever name. */
  isAt(path: string): Promise<boolean>;
  /** Writes to `target`, or back to the file unless something else has changed it meanwhile. */
  save(edited: Scenario, target?: string): Promise<string[]>;
}

/** Says its warnings, and returns them for a command's JSON. `expected` is the checksum that the file must still have. */
export async function writeScenario(path: string, scenario: Scenario, expected?: string): Promise<string[]> {
  const stored = await storeScenario(path, scenario, { expected, signal: interrupted });
  if (stored === 'changed')
    throw inputError(`${path} was changed by something else while this ran, so it was left alone. Run this again.`);
  warn(stored.warnings);
  return stored.warnings;
}

/** What only reads revisions, or finishes a region, takes a `draft`, so that it works on one that is half edited. */
export async function openFile(file: string, draft = false, caseId?: string): Promise<OpenFile> {
  const bytes = await readBytes(file);
  const checksum = checksumOf(bytes);
  const { scenario, warnings } = await (draft ? parseDraft : parseScenario)(file, bytes);
  warn(warnings);
  if (caseId !== undefined) await naming(file, () => findCase(scenario, caseId));
  const isAt = async (path: string): Promise<boolean> => (await truePath(path)) === (await truePath(file));
  return {
    base: scenario,
    isAt,
    save: async (edited, target = file) => writeScenario(target, edited, (await isAt(target)) ? checksum : undefined),
  };
}

/**
 * Saves an edit of the base, or of one case applied to it. Another file gets that case as its base. In the file itself
 * the edit goes into the case, and the base, the other cases and the periods stay.
 */
export async function saveEdit(
  opened: OpenFile,
  caseId: string | undefined,
  edited: Scenario,
  target: string,
): Promise<string[]> {
  if (caseId === undefined || !(await opened.isAt(target))) return opened.save(edited, target);
  const { base } = opened;
  const change = caseFor(base, findCase(base, caseId), edited);
  const whole = {
    ...base,
    coordinates: base.coordinates ?? edited.coordinates,
    cases: base.cases?.map((item) => (item.id === caseId ? change : item)),
  };
  return opened.save(validateDraft(whole).scenario, target);
}
