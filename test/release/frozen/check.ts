// Holds today's program to a frozen release. When one of these fails, mend the code: the fixtures stand for users' own.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { parseScenario, serialiseScenario } from '@main/files/scenario-file';
import { buildProgram } from '@main/hosts/cli/program';
import type { Services } from '@main/workers/threads';
import { scratch } from '../../support/built';
import { expectNear } from '../../support/jobs';
import { testWith } from '../../support/needs';
import { lacking } from './fields';
import { at, headerOf, stepper, type Step } from './steps';

// No command is run through it, so none needs the services.
const { commands } = await buildProgram({} as Services);

/** `name` is a folder of test/fixtures. Its steps may also use the files of the folders in `beside`. */
export function checkRelease(name: string, ...beside: string[]) {
  const folder = `test/fixtures/${name}`;
  const files = scratch();
  for (const one of [...beside, name]) cpSync(`test/fixtures/${one}`, files.folder, { recursive: true });
  const text = (file: string) => readFileSync(`${folder}/${file}`, 'utf8');
  const textIfAny = (file: string) => (existsSync(`${folder}/${file}`) ? text(file) : '');
  const parts = JSON.parse(textIfAny('fields.json') || '{}');
  const { take, stop } = stepper(files.folder);
  afterAll(stop);

  const saved = readdirSync(folder).filter((file) => file.endsWith('.runcard'));
  test.each(saved)('%s opens without a warning, and saves unchanged', async (file) => {
    const { scenario, warnings } = await parseScenario(file, Buffer.from(text(file)));
    expect(warnings).toEqual([]);
    expect(JSON.parse(Buffer.from(serialiseScenario(scenario)).toString())).toEqual(JSON.parse(text(file)));
  });

  for (const step of JSON.parse(text('commands.json')) as Step[]) {
    const { line, call, code, writes, columns, values, types, fields } = step;
    const readsPdf = writes && line?.includes('out.pdf');
    (readsPdf ? testWith('poppler') : test)(line ?? `the call ${call}`, async () => {
      const outcome = await take(step);
      expect(outcome.code, outcome.complaint).toBe(code);
      if (writes) expect(outcome.written()).toBe(text(writes));
      if (columns) expect(headerOf(outcome.written())).toBe(columns);
      const json = (values ?? types ?? fields) && outcome.json();
      for (const [path, value] of Object.entries(values ?? {})) {
        if (typeof value === 'number') expectNear(at(json, path) as number, value, 1e-7 * Math.max(1, value));
        else expect(at(json, path), path).toEqual(value);
      }
      for (const [type, paths] of Object.entries(types ?? {}))
        for (const path of paths.split(' '))
          expect(Array.isArray(at(json, path)) ? 'array' : typeof at(json, path), path).toBe(type);
      if (fields) expect(lacking(json, fields, parts)).toEqual([]);
    });
  }

  for (const line of textIfAny('flags.txt').split(/\r?\n/).filter(Boolean))
    test(line, () => {
      const [command, ...words] = line.trim().split(' ');
      const help = commands.find((known) => known.name() === command)?.helpInformation();
      const offered: string[] = help?.match(/"[^"]+"|-[\w-]+/g) ?? [];
      expect(words.filter((word) => !offered.includes(word))).toEqual([]);
    });
}
