/** What the commands that print and adopt cards share: their flags and their lists. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_DEPTH, LAYOUTS, PAPERS, printOptionsOf } from '@shared/cards/cards';
import { findRevision } from '@shared/cards/revisions';
import { usesBook, type Subject } from '@shared/scenario/subject';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import type { PrintOptions, Revision } from '@shared/scenario/card-fields';
import { gainText, wordVerdict } from '@shared/results/verdict';
import { gainSentence, statusLabel } from '@shared/results/wording';
import { isBook, thawNumber } from '@main/features/cards/frozen';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { solve } from '@main/features/solve/solve';
import { buildProblem } from '@main/planning/build-problem';
import { nameLists, resolveLists } from '@main/planning/named-lists';
import { ruleWarnings } from '@main/planning/rule-reports';
import * as args from './arguments';
import { loadLists, revisionIn } from './given-files';
import { addSolveFlags, scenarioFor, subjectAsked, type SolveFlags } from './solve-flags';
import { note, print, warn } from './terminal';

export interface ListsFlags extends SolveFlags {
  lists?: string;
  timeLimit?: number;
  json?: boolean;
}

export type PrintFlags = Partial<PrintOptions>;
export type RevisionFlag = number | 'latest';

/** The flags that only a solve reads. */
export const SOLVING = ['divert', 'maxChanges', 'changeDepth', 'allChanges', 'timeLimit'];

export function addListsFlags(command: Command): Command {
  command.addOption(new Option('--lists <lists>', args.LISTS_HELP).conflicts(SOLVING));
  return addSolveFlags(command).option('--time-limit <seconds>', 'then use the best lists so far', args.seconds);
}

export function addPrintFlags(command: Command): Command {
  const usual = "(default: the revision's, else";
  return command
    .addOption(new Option('--paper <size>', `for PDF and HTML ${usual} a4)`).choices(PAPERS))
    .addOption(
      new Option(
        '--layout <layout>',
        `one zone a page, a compact book with an index, or a wall chart ${usual} page)`,
      ).choices(LAYOUTS),
    )
    .option(
      '--depth <n>',
      `units printed in each list ${usual} ${DEFAULT_DEPTH.page}; ${DEFAULT_DEPTH.book} in a book, ${DEFAULT_DEPTH.wall} on a wall chart)`,
      args.wholeNumber(1, LIMITS.units),
    )
    .option('--locator', `a small map on each card ${usual} none)`)
    .option('--no-locator', 'no map, although the revision has one')
    .option('--codes', `the dispatch system's ids and incident codes ${usual} none)`)
    .option('--no-codes', 'no codes, although the revision has them');
}

/** What the flags leave open is as in the revision, so that new cards match the binder. */
export function printOptions(flags: PrintFlags, like?: Revision): PrintOptions {
  const {
    paper = like?.paper ?? 'a4',
    layout = like?.layout ?? 'page',
    locator = like?.locator,
    codes = like?.codes,
  } = flags;
  const depth = flags.depth ?? (layout === like?.layout ? like.depth : DEFAULT_DEPTH[layout]);
  return printOptionsOf({ paper, layout, depth, locator, codes });
}

export function revisionNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a revision's number.");
  return Number(text);
}

export function revisionOption(help: string): Option {
  return new Option('--revision <n>', help).argParser((text): RevisionFlag =>
    text === 'latest' ? text : revisionNumber(text),
  );
}

export function revisionFor(scenario: Scenario, flag: RevisionFlag = 'latest'): Revision {
  return findRevision(scenario, flag === 'latest' ? undefined : flag);
}

/** Saved lists are one book if the app was set to find one, and adopted lists if they were adopted as one. */
export function subjectFor(base: Scenario, flags: ListsFlags & { to?: number }): Subject {
  const { case: caseId, lists = '', to } = flags;
  const { periods } = subjectAsked(base, flags);
  const named = lists === 'current' ? base.revisions?.at(-1)?.number : (to ?? revisionIn(lists));
  const adoptedAsBook = caseId === undefined && named !== undefined && isBook(base, thawNumber(base, named));
  return { scenario: base, caseId, periods: periods || adoptedAsBook || (lists === 'saved' && usesBook(base)) };
}

/** The lists that were given, or else the best. */
export async function listsFor(
  file: string,
  base: Scenario,
  flags: ListsFlags,
  context: JobContext,
): Promise<{ scenario: Scenario; lists: NamedLists }> {
  const subject = subjectFor(base, flags);
  const scenario = await scenarioFor(file, base, { ...flags, periods: subject.periods });
  if (flags.lists !== undefined) {
    const problem = buildProblem(scenario, true);
    const lists = resolveLists(scenario, problem, await loadLists(flags.lists, scenario, base, flags.case));
    warn(ruleWarnings(scenario, problem, lists));
    return { scenario, lists: nameLists(scenario, lists) };
  }
  const { divert, maxChanges, changeDepth, realLife, allChanges, timeLimit: timeLimitSeconds } = flags;
  const options = { divert, maxChanges, changeDepth, realLife, allChanges, timeLimitSeconds };
  const result = await solve({ ...subject, options }, context);
  throwIfCancelled(context);
  warn(result.warnings);
  const gain = result.realLife
    ? `${wordVerdict(scenario, result.realLife).headline}: ${gainText(result.realLife)}.`
    : gainSentence(scenario, result);
  (flags.json ? note : print)(`${statusLabel(result)}. ${gain}`);
  return { scenario, lists: result.lists ?? {} };
}
