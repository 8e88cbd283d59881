/** The commands, and how their errors end the process. */
import { Command, CommanderError } from 'commander';
import { toFailure, type FailureKind } from '@shared/errors';
import { description, version } from '../../../package.json';
import type { JobContext } from '@main/workers/context';
import type { Services } from '@main/workers/threads';
import { wholeNumber, withExamples } from './arguments';
import type { LaunchOptions } from './launch';
import { catchInterrupt, interrupted } from './output';
import { note, progressPrinter, watchOutput } from './terminal';

const EXIT_CODES: Record<FailureKind, number> = { input: 2, rules: 3, cancelled: 1, internal: 1 };

type AddCommands = (program: Command, job: () => JobContext) => void;

const GROUPS: [names: string, load: () => Promise<AddCommands>][] = [
  ['solve evaluate simulate', async () => (await import('./solve')).addSolveCommands],
  ['compare sweep', async () => (await import('./compare')).addCompareCommands],
  ['deploy sites move-up levers', async () => (await import('./deploy')).addDeployCommands],
  ['cards export-model', async () => (await import('./cards')).addCardCommands],
  ['import import-calls export-table template', async () => (await import('./import')).addImportCommands],
  ['baseline replay', async () => (await import('./baseline')).addBaselineCommands],
  ['route', async () => (await import('./route')).addRouteCommand],
  ['explain curve', async () => (await import('./reasons')).addReasonCommands],
  ['adopt revisions changes export-lists check-export', async () => (await import('./revisions')).addRevisionCommands],
  ['archive', async () => (await import('./archive')).addArchiveCommand],
  ['study', async () => (await import('./study')).addStudyCommand],
];

function startJob(services: Services): JobContext {
  catchInterrupt();
  return { runner: services.runner, highs: services.highs, signal: interrupted, onProgress: progressPrinter() };
}

/** With the name of a `command`, only its group is loaded, since loading all takes longer than a small solve. */
export async function buildProgram(services: Services, command?: string): Promise<Command> {
  const job = (): JobContext => startJob(services);
  const program = new Command('runcard')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help to see how it is used.');
  withExamples(program, [
    'app county.runcard',
    'solve county.runcard',
    'cards county.runcard -o cards.pdf',
    'help simulate',
  ]);
  withExamples(program.command('app').description('open the app'), [
    'app',
    'app county.runcard --browser --folder plans',
  ])
    .argument('[file]', 'a scenario to open')
    .option('--browser', 'use the browser even where Electron is available')
    .option('--folder <folder>', 'where the browser host opens and saves files (default: this folder)')
    .option('--port <n>', 'the port of the browser host (default: any free one)', wholeNumber(0, 65535))
    .option('--no-open', 'print the address without opening a browser')
    .action(async (file: string | undefined, options: LaunchOptions) =>
      (await import('./launch')).launch(services, file, options),
    );
  const own = GROUPS.filter(([names]) => names.split(' ').includes(command ?? ''));
  for (const [, load] of own.length > 0 ? own : GROUPS) (await load())(program, job);
  return program;
}

export async function runProgram(services: Services): Promise<void> {
  watchOutput();
  try {
    await (await buildProgram(services, process.argv[2])).parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.input;
    } else {
      const { kind, message } = toFailure(error);
      note(`runcard: ${message}`);
      process.exitCode = EXIT_CODES[kind];
    }
  } finally {
    services.close();
  }
}
