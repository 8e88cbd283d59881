// A frozen release is a folder of files, and in its commands.json the steps that a program might take with them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { valueAt } from '@shared/scenario/places';
import { runcard, RUNCARD, startApp } from '../../support/built';
import type { Fields } from './fields';

export interface Step {
  /** A command line. What it writes is named out.*, and its JSON is what it prints, or else that file. */
  line?: string;
  /** Or a call to the browser host. In `input`, "$name/a/b" is part of a file or of an earlier call's output. */
  call?: string;
  input?: unknown;
  code?: number;
  /** The fixture that the output must equal. Of a PDF, it has the text. */
  writes?: string;
  /** The header of the table that it writes. */
  columns?: string;
  /** By dotted path in the JSON. */
  values?: Record<string, unknown>;
  /** By type: the paths that must have it. */
  types?: Record<string, string>;
  fields?: Fields;
}

export interface Outcome {
  code: number;
  complaint: string;
  json(): unknown;
  written(): string;
}

export const at = (json: unknown, path: string) => valueAt(json, path.split('.'));
export const headerOf = (table: string) => table.replace('\uFEFF', '').split('\r\n')[0];

/** Takes steps in a copy of a release's files. */
export function stepper(folder: string, program = RUNCARD) {
  const read = (name: string) => readFileSync(join(folder, name));
  const outputs = new Map<string, unknown>();
  let host: ReturnType<typeof startApp> | undefined;

  async function command(line: string): Promise<Outcome> {
    const words = line.split(' ');
    const { code, stdout, stderr } = await runcard(words, { cwd: folder, program });
    const output = words.find((word) => word.startsWith('out.')) ?? '';
    const pdfText = () => execFileSync('pdftotext', ['-raw', '-', '-'], { input: read(output), encoding: 'utf8' });
    const written = () => (output.endsWith('.pdf') ? pdfText().replace(/\s*\f/g, '\n\n') : read(output).toString());
    return { code, complaint: stderr, written, json: () => JSON.parse(words.includes('--json') ? stdout : written()) };
  }

  /** A file that is not JSON is given in base 64. */
  function filledIn(_key: string, value: unknown): unknown {
    if (typeof value !== 'string' || !value.startsWith('$')) return value;
    const [name, ...path] = value.slice(1).split('/');
    if (outputs.has(name)) return valueAt(outputs.get(name), path);
    const isJson = /\.(runcard|json)$/.test(name) && path[0] !== 'base64';
    return isJson ? valueAt(JSON.parse(read(name).toString()), path) : read(name).toString('base64');
  }

  async function call(name: string, input: unknown): Promise<Outcome> {
    const { url } = await (host ??= startApp(folder, ['--browser'], program));
    const body = JSON.stringify({ id: name, name, input }, filledIn);
    const reply = await fetch(`${url}call`, { method: 'POST', headers: { origin: new URL(url).origin }, body });
    const { output, failure } = JSON.parse((await reply.text()).trim().split('\n').at(-1)!);
    outputs.set(name, output);
    const code = failure ? (failure.kind === 'input' ? 2 : 1) : 0;
    return { code, complaint: failure?.message, json: () => output ?? failure ?? null, written: () => '' };
  }

  return {
    take: (step: Step) => (step.call ? call(step.call, step.input) : command(step.line!)),
    stop: async () => (await host)?.stop(),
  };
}
