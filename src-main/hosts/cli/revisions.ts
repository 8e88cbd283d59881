/** `adopt`, `revisions` and `changes`. */
import { Option, type Command } from 'commander';
import { PACK_FORMATS, today } from '@shared/cards/cards';
import { NO_REASONS, withReasons, type ChangeRequest, type Review } from '@shared/cards/changes';
import { inputError, problemsError } from '@shared/errors';
import { plural } from '@shared/text/format';
import { checkEffective, findRevision, keepsBrief, standingOf, withAdoption, type Side } from '@shared/cards/revisions';
import { applyCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { approvalFields, type Approval, type Revision } from '@shared/scenario/card-fields';
import { checkShape } from '@shared/scenario/shape';
import { z } from 'zod';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { adoptLists, packRequest } from '@main/features/revisions/publish';
import { explainChanges } from '@main/features/revisions/reasons';
import { weighChanges } from '@main/features/revisions/verdict';
import { checkRoomForRevision } from './archive';
import * as args from './arguments';
import { outputFormat } from './given-files';
import { isoDay } from './dates';
import * as cardFlags from './cards-flags';
import { addDispatchCommands } from './dispatch-export';
import { reviewReport, revisionsReport } from './revisions-text';
import { writeOutput } from './output';
import { unusedSettings } from './saved-settings';
import { openFile } from './scenario-output';
import { print, printJson, warn } from './terminal';

type Flags = cardFlags.ListsFlags & cardFlags.PrintFlags & { output?: string };
type AdoptFlags = Flags & Approval & { restore?: number };
type ChangesFlags = Flags & { from?: Side; to?: number; reasons?: boolean; brief?: boolean };

function described(scenario: Scenario, revision: Revision): object {
  const { number, approver, effective, adoptedOn, note = null, restores = null, changedCards, checksum } = revision;
  const standing = standingOf(scenario, revision, today());
  return { number, standing, approver, effective, adoptedOn, note, restores, changedCards, checksum };
}

async function listsOrRevision(
  file: string,
  base: Scenario,
  revision: number | undefined,
  flags: Flags,
  context: JobContext,
): Promise<ChangeRequest['to']> {
  if (revision === undefined) return (await cardFlags.listsFor(file, base, flags, context)).lists;
  // Like saved lists, a revision needs no solve and says itself whether it is one book.
  warn(unusedSettings(base, { ...flags, lists: 'saved' }));
  return revision;
}

async function adopt(file: string, flags: AdoptFlags, context: JobContext): Promise<void> {
  const approval = { approver: flags.approver.trim(), effective: flags.effective, note: flags.note };
  const { problems } = checkShape(z.object(approvalFields), approval);
  if (problems.length > 0) throw problemsError(problems);
  checkEffective(approval.effective);
  if (flags.output !== undefined) await outputFormat(flags.output, args.SCENARIO_FORMATS);
  const { base, save } = await openFile(file);
  checkRoomForRevision(base);
  const lists = await listsOrRevision(file, base, flags.restore, flags, context);
  const request = {
    ...cardFlags.subjectFor(base, flags),
    lists,
    approval,
    print: cardFlags.printOptions(flags, base.revisions?.at(-1)),
    today: today(),
    realLife: flags.realLife,
  };
  const adoption = await adoptLists(request, context);
  throwIfCancelled(context);
  const adopted = withAdoption(base, adoption);
  const kept = await save(adopted, flags.output);
  const { revision, warnings, realLife } = adoption;
  warn(warnings);
  if (flags.json) return printJson({ ...described(adopted, revision), warnings: [...warnings, ...kept], realLife });
  const cards = `${plural(revision.changedCards, 'card')} ${base.revisions?.length ? 'changed' : 'in all'}`;
  print(`Adopted revision ${revision.number} in ${flags.output ?? file}, effective ${revision.effective}: ${cards}.`);
}

async function changes(file: string, flags: ChangesFlags, context: JobContext): Promise<void> {
  const { output, from } = flags;
  const format =
    output === undefined ? undefined : await outputFormat(output, flags.brief ? (['pdf'] as const) : PACK_FORMATS);
  if (flags.brief && !format) throw inputError('The brief is a PDF; name its file with -o.');
  const { base } = await openFile(file);
  if (typeof from === 'number' && from > 0) findRevision(base, from);
  const like = flags.to === undefined ? base.revisions?.at(-1) : findRevision(base, flags.to);
  const options = { ...cardFlags.printOptions(flags, like), shape: 'long', date: today() } as const;
  const to = await listsOrRevision(file, base, flags.to, flags, context);
  const request: ChangeRequest = {
    ...cardFlags.subjectFor(base, flags),
    from,
    to,
    depth: options.depth,
    layout: options.layout,
    realLife: flags.realLife,
  };

  const comparison = await context.runner.run('compareCards', request);
  const verdict = await weighChanges(request, context);
  const reasons = flags.reasons || (format && !flags.brief) ? await explainChanges(request, context) : NO_REASONS;
  const review: Review = { ...comparison, changes: withReasons(comparison.changes, reasons.reasons), verdict };
  if (output !== undefined && format) {
    const contents = await packRequest({ ...request, options, part: flags.brief ? 'brief' : 'pack' }, context);
    const pack = await context.runner.run('writePack', { ...contents, format });
    await writeOutput(output, pack.bytes);
    review.warnings.push(...pack.warnings);
  }
  warn(review.warnings);
  if (flags.json)
    return printJson({
      ...review,
      realLife: (flags.realLife && (verdict?.position ?? verdict?.realLife)) || undefined,
    } satisfies Review);
  print(reviewReport(applyCase(base, flags.case), review, !format));
  if (format) print(`\nWrote the ${flags.brief ? 'brief' : 'change pack'} to ${output}.`);
  const signed = format === 'pdf' && keepsBrief(request, options.paper);
  if (signed) print(`The brief has the figures of ${signed.adoptedOn}, when revision ${signed.number} was adopted.`);
}

export function addRevisionCommands(program: Command, job: () => JobContext): void {
  const adoptCommand = args
    .scenarioCommand(program, 'adopt', 'freeze lists as the next revision, solving first unless lists are given', [
      'adopt county.runcard --lists lists.json --approver "Medical director" --effective 2031-04-01',
      'adopt county.runcard --restore 1 --approver "Medical director" --effective 2031-07-01',
    ])
    .requiredOption('--approver <name>', 'who approves the cards')
    .requiredOption('--effective <date>', 'the day they take effect, as 2031-04-01', isoDay)
    .option('--note <text>', 'why they change; needed for lists that are worse in real life')
    .addOption(
      new Option('--restore <n>', 'adopt the lists of an earlier revision again')
        .argParser(cardFlags.revisionNumber)
        .conflicts(['lists', 'periods', ...cardFlags.SOLVING]),
    );
  cardFlags
    .addPrintFlags(cardFlags.addListsFlags(adoptCommand))
    .option('-o, --output <file>', 'write the scenario there, and leave this file as it is')
    .addOption(args.jsonOption())
    .action((file: string, flags: AdoptFlags) => adopt(file, flags, job()));

  args
    .scenarioCommand(program, 'revisions', 'list the adopted revisions', ['revisions county.runcard'])
    .addOption(args.jsonOption())
    .action(async (file: string, flags: cardFlags.ListsFlags) => {
      const { base } = await openFile(file, true, flags.case);
      if (flags.json) printJson({ revisions: (base.revisions ?? []).map((revision) => described(base, revision)) });
      else print(revisionsReport(base, today()));
    });

  const changesCommand = args
    .scenarioCommand(
      program,
      'changes',
      'say which cards change and whether that is worthwhile, or write the change pack',
      [
        'changes county.runcard --max-changes 10',
        'changes county.runcard --lists lists.json -o pack.pdf',
        'changes county.runcard --to 2 --brief -o brief.pdf',
        'changes county.runcard --from 1 --to 2',
      ],
    )
    .option('--from <n>', 'a revision, "current" or "closest" (default: the revision before)', (text): Side =>
      text === 'current' || text === 'closest' ? text : cardFlags.revisionNumber(text),
    )
    .addOption(
      new Option('--to <n>', 'a revision (default: the given lists, or the best)')
        .argParser(cardFlags.revisionNumber)
        .conflicts(['lists', ...cardFlags.SOLVING]),
    )
    .option('--brief', 'write only the two pages that open the change pack')
    .option('--reasons', 'give the reason for each list, as a change pack does')
    .option('-o, --output <file>', 'the change pack as .pdf, or its before-and-after sheet as .csv or .xlsx');
  cardFlags
    .addPrintFlags(cardFlags.addListsFlags(changesCommand))
    .addOption(args.jsonOption())
    .action((file: string, flags: ChangesFlags) => changes(file, flags, job()));

  addDispatchCommands(program, job);
}
