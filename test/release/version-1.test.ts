// Files and command lines as version 1 had them. When one of these fails, mend the code: the fixtures stand for users'.
import { cpSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { valueAt } from '@shared/scenario/places';
import { scenarioSchema } from '@shared/scenario/schema';
import { upgrade, type Migration } from '@shared/scenario/versions';
import { parseScenario, serialiseScenario } from '@main/files/scenario-file';
import { runcard, scratch } from '../support/built';
import { expectNear } from '../support/jobs';

interface Frozen {
  line: string;
  code: number;
  /** The fixture that `out.csv` must equal. */
  writes?: string;
  /** By dotted path in the JSON. */
  values?: Record<string, unknown>;
  /** By type: the paths that must have it. */
  types?: Record<string, string>;
}

const files = scratch();
cpSync('test/fixtures/version-1', files.folder, { recursive: true });
const text = (name: string) => readFileSync(files.path(name), 'utf8');
const run = (line: string) => runcard(line.split(' '), { cwd: files.folder });

test.each(['by-hand', 'saved-in-app', 'imported'])('%s opens without a warning, and saves unchanged', async (name) => {
  const { scenario, warnings } = await parseScenario(name, readFileSync(files.path(`${name}.runcard`)));
  expect(warnings).toEqual([]);
  expect(JSON.parse(Buffer.from(serialiseScenario(scenario)).toString())).toEqual(JSON.parse(text(`${name}.runcard`)));
});

test.for(JSON.parse(text('commands.json')) as Frozen[])('$line', async ({ line, code, writes, values, types }) => {
  const { stdout, stderr, ...ran } = await run(line);
  expect(ran.code, stderr).toBe(code);
  if (writes) expect(text('out.csv')).toBe(text(writes));
  const output = (values ?? types) && JSON.parse(stdout);
  const at = (path: string) => valueAt(output, path.split('.'));
  for (const [path, value] of Object.entries(values ?? {})) {
    if (typeof value === 'number') expectNear(at(path) as number, value, 1e-7 * Math.max(1, value));
    else expect(at(path), path).toEqual(value);
  }
  for (const [type, paths] of Object.entries(types ?? {}))
    for (const path of paths.split(' ')) expect(Array.isArray(at(path)) ? 'array' : typeof at(path), path).toBe(type);
});

test.concurrent.for(text('flags.txt').trim().split(/\r?\n/))('%s', async (line, { expect }) => {
  const [command, ...words] = line.trim().split(' ');
  const offered: string[] = (await run(`${command} --help`)).stdout.match(/"[^"]+"|-[\w-]+/g) ?? [];
  expect(words.filter((word) => !offered.includes(word))).toEqual([]);
});

describe('other versions', () => {
  test('a newer file is refused as newer, whatever else has changed in it', async () => {
    files.write('newer.runcard', { format: 'runcard', version: 2, fleet: [] });
    expect(await run('solve newer.runcard')).toMatchObject({
      code: 2,
      stderr: 'runcard: newer.runcard: version is 2, and this Runcard reads version 1. Open it with a newer Runcard.\n',
    });
  });

  test('the migrations lead to the version of the schema', () => {
    expect(upgrade({ version: 1 }).version).toBe(scenarioSchema.shape.version.value);
  });

  test('an older file goes through each later step, in order', () => {
    const steps: Migration[] = ['a', 'b'].map((step) => (file) => ({ ...file, steps: `${file.steps}${step}` }));
    const upgraded = [1, 2, 3].map((version) => upgrade({ version, steps: '' }, steps));
    expect(upgraded).toEqual(['ab', 'b', ''].map((steps) => ({ version: 3, steps })));
  });
});
