/** Arguments and options that several commands share. */
import { stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ListsSource } from '@shared/calls/api';
import { inputError, naming } from '@shared/errors';
import { count } from '@shared/text/format';
import { FORMULATIONS, MODELS } from '@shared/results/result';
import { isoDate } from '@shared/scenario/card-fields';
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
export const SCENARIO_FORMATS = ['runcard', 'json'] as const;
export const LISTS_HELP =
  'the JSON of a solve, exported CSV or xlsx cards, "closest", "current", "saved" or "revision:N"';

function numberWhere(allowed: (value: number) => boolean, demand: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!Number.isFinite(value) || !allowed(value)) throw new InvalidArgumentError(`It must be ${demand}.`);
    return value;
  };
}

export const seconds = numberWhere((value) => value > 0, 'a number of seconds above 0');
export const fraction = numberWhere((value) => value >= 0 && value <= 1, 'a number from 0 to 1, such as 1e-4');

export function numberFrom(least: number, most: number): (text: string) => number {
  return numberWhere((value) => value >= least && value <= most, `a number from ${least} to ${most}`);
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return numberWhere(
    (value) => Number.isInteger(value) && value >= least && value <= most,
    `a whole number from ${count(least)} to ${count(most)}`,
  );
}

export function date(text: string): string {
  if (!isoDate.safeParse(text).success) throw new InvalidArgumentError('It must be a date such as 2031-04-01.');
  return text;
}

/** For a flag that may be repeated. */
export function each(text: string, before: string[] = []): string[] {
  return [...before, text];
}

/** The first choice is the default. */
export function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices).default(choices[0]);
}

export const modelOption = (): Option => choice('--model <model>', 'the model of the fleet', MODELS);
export const formulationOption = (): Option =>
  choice('--formulation <form>', 'how the model is written for a MIP solver', FORMULATIONS);
export const divertOption = (): Option =>
  new Option('--divert', 'let lists of mayDivert priorities stop short, at mutual aid');
/** For a command that always uses real life, so that a script may give every command the flag. */
export const impliedRealLife = (): Option => new Option('--real-life').hideHelp();
export const jsonOption = (): Option => new Option('--json', 'print JSON, for programs');

export function scenarioCommand(program: Command, name: string, summary: string, examples: string[]): Command {
  return withExamples(program.command(name).description(summary), examples)
    .argument('<file>', 'a scenario, .runcard or .json')
    .option('--case <id>', 'a case of the scenario');
}

export function withExamples(command: Command, examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  runcard ${example}`).join('\n')}`);
}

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
