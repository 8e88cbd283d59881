/** `cards` and `export-model`: the commands that write a file. */
import type { Command } from 'commander';
import type { ModelFileOptions } from '@shared/calls/api';
import {
  CARD_FORMATS,
  MOVE_UP_CARD,
  rosterOf,
  SHAPES,
  today,
  type CardOptions,
  type CardSource,
} from '@shared/cards/cards';
import { plural } from '@shared/text/format';
import { periodsOf } from '@shared/scenario/book';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import type { JobContext } from '@main/workers/context';
import { withRoadMap } from '@main/features/revisions/publish';
import { exportModel } from '@main/features/solve/export-model';
import * as args from './arguments';
import { loadCase, outputFormat } from './given-files';
import * as cardFlags from './cards-flags';
import { addChangeFlags } from './solve-flags';
import { writeOutput } from './output';
import { sayPrintedGain } from './printed-gain';
import { openFile } from './scenario-output';
import { print, warn } from './terminal';

interface Common {
  case?: string;
  output: string;
}

type CardFlags = Common &
  cardFlags.ListsFlags &
  cardFlags.PrintFlags &
  Pick<CardOptions, 'shape'> & { revision?: cardFlags.RevisionFlag; moveUp?: boolean };

async function sourceFor(file: string, base: Scenario, flags: CardFlags, context: JobContext): Promise<CardSource> {
  if (flags.revision !== undefined) return { revision: cardFlags.revisionFor(base, flags.revision) };
  const subject = cardFlags.subjectFor(base, flags);
  const fresh = await cardFlags.listsFor(file, base, flags, context);
  const latest = base.revisions?.at(-1);
  // Cards that say just what the latest revision does are that revision. A table has no watermark to spare them.
  if (latest && (flags.lists === 'current' || /\.(pdf|html)$/i.test(flags.output))) {
    const { changes, warnings } = await context.runner.run('compareCards', {
      ...subject,
      to: fresh.lists,
      depth: latest.depth,
    });
    if (changes.length + warnings.length === 0) return { revision: latest };
  }
  return { ...fresh, roster: subject.periods ? rosterOf(periodsOf(base, flags.case)) : undefined };
}

async function cards(file: string, flags: CardFlags, context: JobContext): Promise<void> {
  const format = await outputFormat(flags.output, CARD_FORMATS);
  const { base } = await openFile(file, flags.revision !== undefined && !flags.realLife, flags.case);
  const source = await sourceFor(file, base, flags, context);
  const like = 'revision' in source ? source.revision : base.revisions?.at(-1);
  const options = {
    ...cardFlags.printOptions(flags, like),
    shape: flags.shape,
    date: today(),
    only: flags.moveUp ? MOVE_UP_CARD : undefined,
  } as const;
  const { bytes, warnings } = await context.runner.run(
    'writeCards',
    await withRoadMap({ ...source, options, format }, context),
  );
  await writeOutput(flags.output, bytes);
  warn(warnings);
  if (flags.realLife && !flags.moveUp) {
    const to = 'revision' in source ? source.revision.number : source.lists;
    const depth = format === 'pdf' || format === 'html' ? options.depth : LIMITS.units;
    const subject = cardFlags.subjectFor(base, { ...flags, to: typeof to === 'number' ? to : undefined });
    const solved = flags.lists === undefined && flags.revision === undefined;
    await sayPrintedGain({ ...subject, to, depth, layout: options.layout }, solved, context);
  }
  if ('revision' in source) return print(`Wrote revision ${source.revision.number} to ${flags.output}.`);
  const draft = like
    ? ` They say DRAFT; --revision ${like.number} prints the adopted cards.`
    : format === 'pdf' || format === 'html'
      ? ' They say DRAFT until they are adopted.'
      : '';
  const what = flags.moveUp ? 'the move-up table' : `the cards of ${plural(source.scenario.zones.length, 'zone')}`;
  print(`Wrote ${what} to ${flags.output}.${draft}`);
}

export function addCardCommands(program: Command, job: () => JobContext): void {
  const cardsCommand = args
    .scenarioCommand(program, 'cards', 'write run cards, solving first unless lists are given', [
      'cards county.runcard -o cards.pdf',
      'cards county.runcard --lists lists.json --layout book --paper letter -o book.pdf',
      'cards county.runcard --lists lists.json --shape wide -o lists.xlsx',
      'cards county.runcard --lists lists.json --layout wall -o chart.pdf',
      'cards county.runcard --revision 2 -o adopted.pdf',
    ])
    .requiredOption('-o, --output <file>', 'a .pdf, .html, .csv or .xlsx file')
    .addOption(
      cardFlags
        .revisionOption('reprint a revision, by its number or "latest"')
        .conflicts(['lists', 'periods', ...cardFlags.SOLVING]),
    );
  cardFlags
    .addPrintFlags(cardFlags.addListsFlags(cardsCommand))
    .addOption(args.choice('--shape <shape>', 'for CSV and xlsx: a row for each place, or for each list', SHAPES))
    .option('--move-up', 'only the move-up table')
    .action((file: string, flags: CardFlags) => cards(file, flags, job()));

  addChangeFlags(
    args.scenarioCommand(program, 'export-model', 'write the LP or MIP for another solver', [
      'export-model small.runcard -o lists.lp',
      'export-model small.runcard --policy unrestricted --formulation paper -o u.mps',
    ]),
  )
    .requiredOption('-o, --output <file>', 'an .lp or .mps file')
    .addOption(args.choice('--policy <policy>', 'the MIP for lists, or the LP', ['list', 'unrestricted']))
    .addOption(args.divertOption())
    .addOption(args.modelOption())
    .addOption(args.formulationOption())
    .option('--negate', 'minimise minus the reward, for solvers that ignore OBJSENSE in MPS, such as CBC and GLPK')
    .action(async (file: string, flags: Common & Omit<ModelFileOptions, 'format'>) => {
      const format = await outputFormat(flags.output, ['lp', 'mps'] as const);
      const context = job();
      const { scenario } = await loadCase(file, flags.case);
      await writeOutput(flags.output, await exportModel({ scenario, options: { ...flags, format } }, context));
      const sense = flags.negate ? 'It minimises minus the reward an hour.' : 'It maximises reward an hour.';
      const advice = format === 'mps' && !flags.negate ? ' For CBC or GLPK, which ignore that, add --negate.' : '';
      print(`Wrote the model to ${flags.output}. ${sense}${advice}`);
    });
}
