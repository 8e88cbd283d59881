/** Arguments and options that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { count } from '@shared/text/format';
import { FORMULATIONS, MODELS } from '@shared/results/result';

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
