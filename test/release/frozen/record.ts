// Fills in a release's commands.json from what a program answers. A step needs only its `line`, or `call` and `input`.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KEYED } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { runcard } from '../../support/built';
import { fieldsOf, sharing, type Parts } from './fields';
import { at, headerOf, stepper, type Step } from './steps';

function idsIn(folder: string): Set<string> {
  const scenarios = readdirSync(folder).filter((name) => name.endsWith('.runcard'));
  return new Set(
    scenarios.flatMap((name) => {
      const scenario: Scenario = JSON.parse(readFileSync(join(folder, name), 'utf8'));
      const groups = scenario.zones.flatMap(({ group }) => group ?? []);
      return [...groups, ...KEYED.flatMap((kind) => scenario[kind]?.map(({ id }) => id) ?? [])];
    }),
  );
}

/** A line for each command, with its flags and their choices. */
async function flagsOf(program: string): Promise<string> {
  const help = async (...command: string[]) => (await runcard([...command, '--help'], { program })).stdout;
  const names = (await help()).split(/^Commands:|^Examples:/m)[1].match(/(?<=^ {2})(?!help)[a-z-]+/gm)!;
  const lines: string[] = [];
  for (const name of names) {
    const entries = (await help(name)).split('Examples:')[0].split(/^ {2}(?! )/m);
    const words = entries.flatMap((entry) => [
      ...(/^(-\w, )?--[\w-]+/.exec(entry)?.[0].split(', ') ?? []),
      ...(/\(choices:\s[^)]*?(?=,\s+default|\))/.exec(entry)?.[0].match(/"[^"]+"/g) ?? []),
    ]);
    lines.push([name, ...words.filter((word) => word !== '-h' && word !== '--help')].join(' '));
  }
  return `${lines.join('\n')}\n`;
}

/** The paths in a step's `values`, and the file in its `writes`, are chosen by hand: those must come out exactly. */
export async function record(program: string, name: string, ...beside: string[]) {
  const [folder, copy] = [`test/fixtures/${name}`, mkdtempSync(join(tmpdir(), 'runcard-'))];
  for (const one of [...beside, name]) cpSync(`test/fixtures/${one}`, copy, { recursive: true });
  const [ids, parts, { take, stop }] = [idsIn(copy), {} as Parts, stepper(copy, program)];
  const steps: Step[] = JSON.parse(readFileSync(`${folder}/commands.json`, 'utf8'));
  try {
    for (const step of steps) {
      const { line = '', call, values } = step;
      const { code, complaint, json, written } = await take(step);
      if (code !== (step.code ??= 0)) throw new Error(`${call ?? line} gave ${code}: ${complaint}`);
      if (code !== 0) continue;
      if (step.writes) writeFileSync(`${folder}/${step.writes}`, written());
      else if (line.includes('out.csv')) step.columns = headerOf(written());
      if (!call && !/--json|out\.(geojson|runcard)/.test(line)) continue;
      step.fields = sharing(fieldsOf(json(), ids), parts, call ?? line.split(' ')[0]);
      for (const path in values)
        if ((values[path] = at(json(), path)) === undefined) throw new Error(`${call ?? line} has no ${path}.`);
    }
  } finally {
    await stop();
    rmSync(copy, { recursive: true });
  }
  const named = Object.entries(parts).map(([key, part]) => `  "${key}": ${JSON.stringify(part)}`);
  writeFileSync(`${folder}/fields.json`, `{\n${named.join(',\n')}\n}\n`);
  writeFileSync(`${folder}/commands.json`, `[\n${steps.map((step) => `  ${JSON.stringify(step)}`).join(',\n')}\n]\n`);
  if (beside.length === 0) writeFileSync(`${folder}/flags.txt`, await flagsOf(program));
}
