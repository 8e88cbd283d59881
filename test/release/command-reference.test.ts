// docs/commands.md is written from the parser by `npm test -- command-reference --update`.
import { readdirSync, readFileSync } from 'node:fs';
import type { Command, Option } from 'commander';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { buildProgram } from '@main/hosts/cli/program';
import type { Services } from '@main/workers/threads';

const PAGE = 'docs/commands.md';
const OPENING = `# Command reference

This page is generated from the parser. A flag that is only named under a command is described under
[Shared flags](#shared-flags). [The command line](command-line.md) has examples and the exit codes.`;

// No command is run, so none needs the services.
const { commands } = await buildProgram({} as Services);
const optionsOf = (command: Command) => command.options.filter(({ hidden }) => !hidden);

const code = (text: string) => `\`${text}\``;
const prose = (text: string) =>
  text
    .replace(/"[^"]+"|(?<![\w-])--[a-z-]+/g, (word) => code(word.replaceAll('"', '')))
    .replace(/^[a-z]/, (first) => first.toUpperCase());
const tableOf = (rows: string[]) => (rows.length > 0 ? ['| Flag | Meaning |', '| - | - |', ...rows].join('\n') : '');

function rowOf({ flags, description, argChoices, defaultValue }: Option): string {
  const choices = argChoices?.map((choice) => code(choice) + (choice === defaultValue ? ' (default)' : ''));
  const stated = !choices && ['string', 'number'].includes(typeof defaultValue) ? ` (default: ${defaultValue})` : '';
  const meaning = prose(description) + (choices ? `: ${choices.join(', ')}` : stated);
  return `| ${[code(flags), meaning].map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

/** Of the meanings that a flag has, the one that most commands give it, if more than one does. */
function sharedRows(): string[] {
  const all = commands.flatMap(optionsOf);
  const uses = (option: Option) => all.filter((other) => rowOf(other) === rowOf(option)).length;
  return [...new Set(all.map(({ long }) => long))].sort().flatMap((long) => {
    const [usual] = all.filter((option) => option.long === long).sort((a, b) => uses(b) - uses(a));
    return uses(usual) > 1 ? rowOf(usual) : [];
  });
}

function sectionOf(command: Command, shared: string[]): string[] {
  const options = optionsOf(command);
  const usage = [
    command.name(),
    ...command.registeredArguments.map(
      (argument) =>
        argument.argChoices?.join('|') ?? (argument.required ? `<${argument.name()}>` : `[${argument.name()}]`),
    ),
    ...options.filter(({ mandatory }) => mandatory).map(({ flags }) => flags.replace(/, --[\w-]+/, '')),
  ];
  const named = options.filter((option) => shared.includes(rowOf(option))).map(({ long }) => code(long!));
  return [
    `## ${command.name()}`,
    `${code(`runcard ${usage.join(' ')}`)}: ${command.description()}.${named.length > 0 ? ` It takes ${named.join(', ')}.` : ''}`,
    tableOf(options.map(rowOf).filter((row) => !shared.includes(row))),
  ];
}

test('the command reference is that of the parser', async () => {
  const shared = sharedRows();
  const sections = commands.flatMap((command) => sectionOf(command, shared));
  const page = [OPENING, ...sections, '## Shared flags', tableOf(shared)].join('\n\n');
  await expect(await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(
    `../../${PAGE}`,
  );
});

test('every flag that the manual names is one that a command takes', () => {
  const ofOtherPrograms = ['--update', '--global', '--inspect', '--freemps'];
  const known = [...commands.flatMap(optionsOf).map(({ long }) => long), '--help', ...ofOtherPrograms];
  const pages = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
  const named = ['README.md', ...pages].flatMap(
    (page) => readFileSync(page, 'utf8').match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [],
  );
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((flag) => !known.includes(flag))).toEqual([]);
});

test('each command is found when only its own group is loaded', async () => {
  for (const name of commands.map((command) => command.name())) {
    const own = (await buildProgram({} as Services, name)).commands.map((command) => command.name());
    expect(own).toContain(name);
    expect(own.length < commands.length).toBe(name !== 'app');
  }
});
