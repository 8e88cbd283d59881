/** `cards` and `export-model`: the commands that write a file. */
import type { Command } from 'commander';
import type { ModelFileOptions } from '@shared/api';
import { CARD_FORMATS, DEFAULT_DEPTH, LAYOUTS, PAPERS, SHAPES, today, type CardOptions } from '@shared/cards';
import { plural } from '@shared/format';
import { LIMITS, type NamedLists, type Scenario } from '@shared/scenario/schema';
import { gainSentence, statusLabel } from '@shared/wording';
import { writeAtomically } from '../files/disk';
import { throwIfCancelled, type JobContext } from '../jobs/context';
import { exportModel } from '../jobs/export-model';
import { solve } from '../jobs/solve';
import { buildProblem } from '../planning/build-problem';
import { nameLists, resolveLists, ruleWarnings } from '../planning/named-lists';
import * as args from './arguments';
import { print, warn } from './terminal';

interface Common {
  case?: string;
  output: string;
}

type CardFlags = Common & Omit<CardOptions, 'depth' | 'date'> & { lists?: string; depth?: number; divert?: boolean };

async function listsFor(scenario: Scenario, flags: CardFlags, context: JobContext): Promise<NamedLists> {
  if (flags.lists !== undefined) {
    const problem = buildProblem(scenario, true);
    const lists = resolveLists(scenario, problem, await args.loadLists(flags.lists, scenario));
    warn(ruleWarnings(scenario, problem, lists));
    return nameLists(scenario, lists);
  }
  const result = await solve({ scenario, options: { divert: flags.divert } }, context);
  throwIfCancelled(context);
  warn(result.warnings);
  print(`${statusLabel(result)}. ${gainSentence(scenario, result)}`);
  return result.lists ?? {};
}

export function addFileCommands(program: Command, job: () => JobContext): void {
  args
    .scenarioCommand(program, 'cards', 'write run cards, solving first unless lists are given', [
      'cards county.runcard -o cards.pdf',
      'cards county.runcard --lists lists.json --layout book --paper letter -o book.pdf',
      'cards county.runcard --lists lists.json --shape wide -o lists.xlsx',
    ])
    .requiredOption('-o, --output <file>', 'a .pdf, .html, .csv or .xlsx file')
    .option('--lists <lists>', args.LISTS_HELP)
    .addOption(args.divertOption().conflicts('lists'))
    .addOption(args.choice('--paper <size>', 'for PDF and HTML', PAPERS))
    .addOption(args.choice('--layout <layout>', 'one zone a page, or a compact book with an index', LAYOUTS))
    .option(
      '--depth <n>',
      `units printed in each list (default: ${DEFAULT_DEPTH.page}, or ${DEFAULT_DEPTH.book} in a book)`,
      args.wholeNumber(1, LIMITS.units),
    )
    .addOption(args.choice('--shape <shape>', 'for CSV and xlsx: a row for each place, or for each list', SHAPES))
    .action(async (file: string, flags: CardFlags) => {
      const format = await args.outputFormat(flags.output, CARD_FORMATS);
      const context = job();
      const scenario = await args.loadScenario(file, flags.case);
      const lists = await listsFor(scenario, flags, context);
      const { paper, layout, shape, depth = DEFAULT_DEPTH[layout] } = flags;
      const options = { paper, layout, shape, depth, date: today() };
      const { bytes, warnings } = await context.runner.run('writeCards', { scenario, lists, options, format });
      await writeAtomically(flags.output, bytes);
      warn(warnings);
      print(`Wrote the cards of ${plural(scenario.zones.length, 'zone')} to ${flags.output}.`);
    });

  args
    .scenarioCommand(program, 'export-model', 'write the LP or MIP for another solver', [
      'export-model small.runcard -o lists.lp',
      'export-model small.runcard --policy unrestricted --formulation paper -o u.mps',
    ])
    .requiredOption('-o, --output <file>', 'an .lp or .mps file')
    .addOption(args.choice('--policy <policy>', 'the MIP for lists, or the LP', ['list', 'unrestricted']))
    .addOption(args.divertOption())
    .addOption(args.modelOption())
    .addOption(args.formulationOption())
    .action(async (file: string, flags: Common & Omit<ModelFileOptions, 'format'>) => {
      const format = await args.outputFormat(flags.output, ['lp', 'mps'] as const);
      const context = job();
      const scenario = await args.loadScenario(file, flags.case);
      await writeAtomically(flags.output, await exportModel({ scenario, options: { ...flags, format } }, context));
      print(`Wrote the model to ${flags.output}. It maximises reward an hour.`);
    });
}
