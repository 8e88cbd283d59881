/** The commands, and how their errors end the process. */
import { Command, CommanderError } from 'commander';
import { toFailure, type FailureKind } from '@shared/errors';
import { description, version } from '../../../package.json';
import type { JobContext } from '@main/workers/context';
import type { Services } from '@main/workers/threads';
import { addArchiveCommand } from './archive';
import { addBaselineCommands } from './baseline';
import { wholeNumber, withExamples } from './arguments';
import { addCompareCommands } from './compare';
import { addDeployCommands } from './deploy';
import { addCardCommands } from './cards';
import { addImportCommands } from './import';
import { addReasonCommands } from './reasons';
import { addRevisionCommands } from './revisions';
import type { LaunchOptions } from './launch';
import { catchInterrupt, interrupted } from './output';
import { addRouteCommand } from './route';
import { addSolveCommands } from './solve';
import { addStudyCommand } from './study';
import { note, progressPrinter, watchOutput } from './terminal';

const EXIT_CODES: Record<FailureKind, number> = { input: 2, rules: 3, cancelled: 1, internal: 1 };

function startJob(services: Services): JobContext {
  catchInterrupt();
  return { runner: services.runner, highs: services.highs, signal: interrupted, onProgress: progressPrinter() };
}

export function buildProgram(services: Services): Command {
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
  addSolveCommands(program, job);
  addCompareCommands(program, job);
  addDeployCommands(program, job);
  addCardCommands(program, job);
  addImportCommands(program, job);
  addBaselineCommands(program, job);
  addRouteCommand(program, job);
  addReasonCommands(program, job);
  addRevisionCommands(program, job);
  addArchiveCommand(program);
  addStudyCommand(program, job);
  return program;
}

export async function runProgram(services: Services): Promise<void> {
  watchOutput();
  try {
    await buildProgram(services).parseAsync();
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
