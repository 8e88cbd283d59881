/** The files that a command names: a scenario, lists, and where its output goes. */
import { stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { ListsSource } from '@shared/calls/api';
import { inputError, naming } from '@shared/errors';
import { applyCase } from '@shared/scenario/cases';
import { fitLists } from '@shared/scenario/fit';
import { savedLists } from '@shared/scenario/saved';
import type { Scenario } from '@shared/scenario/schema';
import { listsFitted, thawNumber } from '@main/features/cards/frozen';
import { readBytes } from '@main/files/disk';
import { parseScenario } from '@main/files/scenario-file';
import { readListsFor } from './given-lists';
import { warn } from './terminal';

/** The lists of the largest region are far larger than its scenario. */
export const MOST_LIST_BYTES = 500e6;

export async function loadBase(file: string): Promise<Scenario> {
  const { scenario, warnings } = await parseScenario(file, await readBytes(file));
  warn(warnings);
  return scenario;
}

export async function loadCase(
  file: string,
  caseId: string | undefined,
): Promise<{ base: Scenario; scenario: Scenario }> {
  const base = await loadBase(file);
  return { base, scenario: await naming(file, () => applyCase(base, caseId)) };
}

export function revisionIn(source: string): number | undefined {
  return /^revision:\d+$/.test(source) ? Number(source.split(':')[1]) : undefined;
}

/** `scenario` is what the lists must fit: `base` with the case applied, or its one book. */
export async function loadLists(
  source: string,
  scenario: Scenario,
  base: Scenario,
  caseId?: string,
): Promise<ListsSource> {
  if (source === 'closest' || source === 'current') return source;
  if (source === 'saved') return fitLists(scenario, savedLists(base, caseId));
  const revision = revisionIn(source);
  if (revision !== undefined) return listsFitted(scenario, thawNumber(base, revision));
  return readListsFor(source, await readBytes(source, MOST_LIST_BYTES), scenario, base);
}

/** The format that an output file's name asks for. Checked first, so that no solve is wasted on a slip. */
export async function outputFormat<Format extends string>(file: string, formats: readonly Format[]): Promise<Format> {
  const format = formats.find((candidate) => extname(file).toLowerCase() === `.${candidate}`);
  if (!format)
    throw inputError(`Cannot write ${file}: its name must end in ${formats.map((name) => `.${name}`).join(', ')}.`);
  const folder = await stat(dirname(file)).catch(() => undefined);
  if (!folder?.isDirectory()) throw inputError(`Cannot write ${file}: its folder does not exist.`);
  return format;
}
