/** `explain` and `curve`. */
import { InvalidArgumentError, type Command } from 'commander';
import type { ListsSource } from '@shared/calls/api';
import { CURVES, MOST_POINTS, type CurveKind } from '@shared/results/curves';
import { inputError, RuncardError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import { briefLife } from '@shared/results/real-life';
import { verdictSentences } from '@shared/results/verdict';
import type { SolveOptions } from '@shared/results/result';
import type { Subject } from '@shared/scenario/subject';
import type { Scenario } from '@shared/scenario/schema';
import type { JobContext } from '@main/workers/context';
import { drawCurve } from '@main/features/tradeoffs/curve';
import { explainLists } from '@main/features/reasons/reasons';
import { evaluate, solve } from '@main/features/solve/solve';
import * as args from './arguments';
import { loadBase, loadLists } from './given-files';
import { curveReport, reasonsReport } from './reasons-text';
import { addStudyFlags, scenarioFor, subjectAsked } from './solve-flags';
import { print, printJson, warn } from './terminal';

interface Common extends Pick<
  SolveOptions,
  'divert' | 'model' | 'maxChanges' | 'changeDepth' | 'realLife' | 'allChanges'
> {
  case?: string;
  periods?: boolean;
  timeLimit?: number;
  json?: boolean;
}

type ExplainFlags = Common & { lists?: string; against: string; zone?: string; priority?: string; top?: number };
type CurveFlags = Common & { vary: CurveKind; priority?: string; at?: number[] };

const MOST_LISTS = 1e6;

function optionsOf({ divert, model, maxChanges, changeDepth, realLife, allChanges, timeLimit }: Common): SolveOptions {
  return { divert, model, maxChanges, changeDepth, realLife, allChanges, timeLimitSeconds: timeLimit };
}

/** What a job is asked about, and the scenario that its lists fit. */
async function load(file: string, flags: Common): Promise<{ subject: Subject; scenario: Scenario; base: Scenario }> {
  const base = await loadBase(file);
  return { subject: subjectAsked(base, flags), scenario: await scenarioFor(file, base, flags), base };
}

function chosen(noun: string, id: string | undefined, items: { id: string }[]): string[] {
  const ids = items.map((item) => item.id);
  if (id === undefined) return ids;
  if (!ids.includes(id)) throw inputError(`There is no ${noun} ${quoted(id)}; use ${listed(ids)}.`);
  return [id];
}

async function bestLists(subject: Subject, flags: Common, context: JobContext): Promise<ListsSource> {
  const result = await solve({ ...subject, options: optionsOf(flags) }, context);
  warn(result.warnings);
  return result.lists ?? 'closest';
}

async function explain(file: string, flags: ExplainFlags, context: JobContext): Promise<void> {
  const { subject, scenario, base } = await load(file, flags);
  const priorities = chosen('priority', flags.priority, scenario.priorities);
  const only = chosen('zone', flags.zone, scenario.zones).flatMap((zone) =>
    priorities.map((priority) => ({ zone, priority })),
  );
  const against = await loadLists(flags.against, scenario, base, flags.case);
  const lists = await (flags.lists === undefined
    ? bestLists(subject, flags, context)
    : loadLists(flags.lists, scenario, base, flags.case));
  const { method, reasons } = await explainLists(
    { ...subject, lists, against, only, realLife: flags.realLife },
    context,
  );
  const judged = flags.realLife && (await evaluate({ ...subject, lists, against, realLife: true }, context));
  const shown = { method, reasons: reasons.slice(0, flags.top), ...briefLife(judged || {}) };
  if (flags.json) printJson(shown);
  else {
    const verdict = shown.realLife ? `${verdictSentences(scenario, shown.realLife).join('\n')}\n\n` : '';
    print(verdict + reasonsReport(scenario, shown, reasons.length, against));
  }
}

async function curve(file: string, flags: CurveFlags, context: JobContext): Promise<void> {
  const { vary, priority, at } = flags;
  if (vary === 'changes' && flags.maxChanges !== undefined)
    throw inputError('This curve varies the number of changes itself; give the numbers to try with --at.');
  const { subject, scenario } = await load(file, flags);
  const drawn = await drawCurve({ ...subject, options: optionsOf(flags), vary, priority, at }, context);
  const loosest = drawn.refused.at(-1);
  if (drawn.points.length === 0 && loosest) throw new RuncardError('rules', loosest.message);
  if (flags.json) printJson(drawn);
  else print(curveReport(scenario, drawn));
}

function limits(text: string): number[] {
  const values = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (values.length > MOST_POINTS || !values.every((value) => Number.isFinite(value) && value >= 0))
    throw new InvalidArgumentError(`It must be up to ${MOST_POINTS} numbers of 0 or more, such as 20,50,100.`);
  return values;
}

export function addReasonCommands(program: Command, job: () => JobContext): void {
  const explainCommand = args
    .scenarioCommand(program, 'explain', 'say why each list departs from closest-first', [
      'explain county.runcard --top 10',
      'explain county.runcard --lists lists.json --against current --zone Z12',
    ])
    .option('--lists <lists>', `${args.LISTS_HELP} (default: solve first)`)
    .option('--against <lists>', 'the lists to compare with', 'closest')
    .option('--zone <id>', 'only the lists of this zone')
    .option('--priority <id>', 'only the lists of this priority')
    .option('--top <n>', 'only the lists that gain most', args.wholeNumber(1, MOST_LISTS));
  addStudyFlags(explainCommand, 'for each solve').action((file: string, flags: ExplainFlags) =>
    explain(file, flags, job()),
  );

  const curveCommand = args
    .scenarioCommand(program, 'curve', 'show the gain and its cost as a limit varies', [
      'curve county.runcard --vary changes --at 20,50,100',
      'curve county.runcard --vary extra-minutes --priority P1 --json',
    ])
    .addOption(args.choice('--vary <limit>', 'the most changed lists, or maxExtraMinutes', CURVES))
    .option('--at <limits>', 'the limits to try besides none, separated by commas', limits)
    .option('--priority <id>', 'vary the extra minutes of this priority alone');
  addStudyFlags(curveCommand, 'for each solve').action((file: string, flags: CurveFlags) => curve(file, flags, job()));
}
