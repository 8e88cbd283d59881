/** The scenarios that ship with the app. */
import { join } from 'node:path';
import type { Example, Opened } from '@shared/calls/files';
import { inputError } from '@shared/errors';
import { parseScenario } from './scenario-file';
import { readBytes } from './disk';

export const EXAMPLES: Example[] = [
  {
    id: 'alder-county',
    title: 'Alder County (made up)',
    summary: '10 units and 60 zones, with roads, two hospitals and a roster. Every name and figure is invented.',
  },
  {
    id: 'hanover',
    title: 'Hanover County, Virginia',
    summary: '4 units and 4 zones. Real data, from McLay and Mayorga (2013).',
  },
  {
    id: 'paper-r5-c2',
    title: 'Region R5 of the paper',
    summary: '4 units and 4 zones, from Albert (2022). Small enough to prove at once.',
  },
];

export async function openExample(resources: string, id: string): Promise<Opened> {
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (!example) throw inputError('There is no such example.');
  const bytes = await readBytes(join(resources, 'examples', `${example.id}.runcard`));
  return { ...(await parseScenario(example.title, bytes)), file: null, fileName: null };
}
