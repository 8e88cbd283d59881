/** `compare` and `sweep`. */
import { Argument, type Command } from 'commander';
import { PAPERS, today } from '@shared/cards/cards';
import {
  comparedIds,
  differenceOf,
  differenceWords,
  referenceOf,
  sideName,
  type Standing,
} from '@shared/results/compare/figures';
import { casesTable, figureCells, standingOf, sweepTable } from '@shared/results/compare/tables';
import {
  SWEEP_KINDS,
  type ComparedCase,
  type ReportOptions,
  type Setting,
  type Side,
  type Sweep,
  type SweepPoint,
  type SweepKind,
  type Table,
} from '@shared/results/compare/types';
import { verdictSentences } from '@shared/results/verdict';
import { applyCase } from '@shared/scenario/cases';
import { toCsv, type Cell } from '@shared/text/csv';
import { fromFailure, naming } from '@shared/errors';
import { byId } from '@shared/records';
import type { Result } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { resolveSubject } from '@shared/scenario/subject';
import { Answers } from '@main/features/solve/answers';
import { compareCases, type CompareRequest } from '@main/features/compare/compare';
import type { JobContext } from '@main/workers/context';
import { writeReport } from '@main/features/compare/report/write';
import { SECONDS_A_POINT, sweepCase } from '@main/features/compare/sweep';
import * as args from './arguments';
import { loadBase, outputFormat } from './given-files';
import { addStudyFlags, type SolveFlags } from './solve-flags';
import { writeOutput } from './output';
import { note, print, printJson, table, warn } from './terminal';

interface Flags extends SolveFlags {
  timeLimit?: number;
  afresh?: boolean;
  json?: boolean;
  output?: string;
  question?: string;
  paper: ReportOptions['paper'];
}

const shown = ({ title, note: footnote, rows, textColumns }: Table): string =>
  `${title}\n\n${table(rows, textColumns)}\n\n${footnote}`;

/** The file's settings and saved lists hold, as in the app, except where a flag says otherwise. */
async function load(file: string, flags: Flags): Promise<Scenario> {
  const base = await loadBase(file);
  const { divert, maxChanges, changeDepth, periods, realLife, allChanges } = { ...base.settings, ...flags };
  await naming(file, () => resolveSubject({ scenario: base, caseId: flags.case, periods: flags.periods }));
  const afresh = flags.afresh || flags.model !== 'auto';
  return {
    ...base,
    settings: { divert, maxChanges, changeDepth, periods, realLife, allChanges },
    results: afresh ? undefined : base.results,
  };
}

async function save(file: string, contents: Uint8Array | Cell[][]): Promise<void> {
  await writeOutput(file, Array.isArray(contents) ? Buffer.from(toCsv(contents)) : contents);
  note(`Wrote ${file}.`);
}

/** A case against the one that it was made from, or the base, each as it is dispatched; and the base against today. */
function sidesOf(base: Scenario, cases: ComparedCase[], id: string | null): { from: Side; to: Side } {
  const dispatched = (its: string | null): Side => ({
    case: its,
    policy: cases.find((item) => item.id === its)?.figures.nearest ? 'nearest' : 'best',
  });
  if (id !== null) return { from: dispatched(referenceOf(base, id)), to: dispatched(id) };
  const policy = cases[0].figures.nearest ? 'nearest' : base.currentLists ? 'current' : 'closest';
  return { from: { case: null, policy }, to: { case: null, policy: 'best' } };
}

function standings(cases: ComparedCase[], ...sides: [Side, Side]): [Standing, Standing] | null {
  const [from, to] = sides.map((side) => standingOf(cases.find(({ id }) => id === side.case) ?? cases[0], side.policy));
  return from && to && [from, to];
}

function comparisonReport(base: Scenario, cases: ComparedCase[]): string {
  const paragraphs = cases.map((item) => {
    const { from, to } = sidesOf(base, cases, item.id);
    const pair = standings(cases, from, to);
    const lines = [
      item.description !== item.name && item.description,
      item.failure?.message,
      ...(item.realLife ? verdictSentences(applyCase(base, item.id), item.realLife) : []),
      pair &&
        (item.id !== null || !item.realLife) &&
        `Against ${sideName(base, from, cases.find(({ id }) => id === from.case)?.origin)}: ${differenceWords(...pair).join(' ')}`,
    ];
    return [
      `${item.name}${item.label ? ` (${item.label})` : ''}`,
      ...lines.filter(Boolean).map((line) => `  ${line}`),
    ].join('\n');
  });
  return [shown({ ...casesTable(cases), title: base.name ?? 'Scenario' }), ...paragraphs].join('\n\n');
}

function settingJson({ units, hoursPerYear, demand }: Setting): object {
  return { units, hoursPerYear, callsPerYear: byId(demand, (priority) => priority.callsPerYear) };
}

function sweepJson({ kind, finished, reference, points }: Sweep): object {
  const json = (point: SweepPoint): object => {
    const { name, change, status, failure, figures, realLife } = point;
    return { name, change, ...settingJson(point), status, failure, ...figures, realLife };
  };
  return { kind, finished, reference: json(reference), points: points.map(json) };
}

async function compare(file: string, flags: Flags, context: JobContext): Promise<void> {
  const format = flags.output === undefined ? undefined : await outputFormat(flags.output, ['pdf', 'csv']);
  const base = await load(file, flags);
  const ids =
    flags.case === undefined ? comparedIds(base) : [...new Set([null, referenceOf(base, flags.case), flags.case])];
  const request: CompareRequest = { base, ids, options: { model: flags.model, timeLimitSeconds: flags.timeLimit } };
  const [answers, results, saved] = [new Answers(), [] as Result[], [...(base.results ?? [])]];
  const onAnswer: CompareRequest['onAnswer'] = (index, answer) => {
    results[index] = answer.edited ?? answer.solved;
    saved.unshift(answer.saved);
  };
  const cases = await compareCases({ ...request, onAnswer }, answers, context);
  warn([...new Set(results.flatMap((result) => result.warnings))]);
  const json = cases.map((item, index) => {
    const { id, name, description, failure } = item;
    const pair = id === null ? null : standings(cases, { case: null, policy: 'best' }, { case: id, policy: 'best' });
    return {
      id,
      name,
      description,
      ...settingJson(item),
      failure,
      againstBase: pair && differenceOf(...pair),
      ...results[index],
    };
  });
  if (flags.json) printJson({ cases: json });
  else print(comparisonReport(base, cases));

  if (flags.output !== undefined && format === 'csv') await save(flags.output, figureCells(cases));
  else if (flags.output !== undefined) {
    const options = {
      ...sidesOf(base, cases, flags.case ?? null),
      question: flags.question ?? '',
      paper: flags.paper,
      date: today(),
      tables: [],
    };
    await save(
      flags.output,
      await writeReport({ ...request, base: { ...base, results: saved } }, options, answers, context),
    );
  }
  const failed = cases.find((item) => item.failure);
  if (failed?.failure) throw fromFailure({ ...failed.failure, message: `${failed.name}: ${failed.failure.message}` });
}

const IN_THE_MODEL = "use the paper's model, though the file is set to real life";
const AFRESH = 'solve again, whatever lists the file has saved';

export function addCompareCommands(program: Command, job: () => JobContext): void {
  const compared = args.scenarioCommand(program, 'compare', 'solve the base and every case, side by side', [
    'compare county.runcard',
    'compare county.runcard --case night -o report.pdf',
  ]);
  addStudyFlags(compared, 'for each case')
    .option('--no-real-life', IN_THE_MODEL)
    .option('--afresh', AFRESH)
    .option('-o, --output <file>', 'also write a report (.pdf) or the figures (.csv)')
    .option('--question <text>', 'the question that the report answers')
    .addOption(args.choice('--paper <size>', 'of the report', PAPERS))
    .action((file: string, flags: Flags) => compare(file, flags, job()));

  const swept = args.scenarioCommand(
    program,
    'sweep',
    'try other demand, each unit lost, or one more at each station',
    ['sweep county.runcard extra', 'sweep county.runcard outage --case night -o outages.csv'],
  );
  addStudyFlags(swept, `for each point (default: ${SECONDS_A_POINT})`)
    .option('--no-real-life', IN_THE_MODEL)
    .option('--afresh', AFRESH)
    .addArgument(new Argument('<kind>', 'what to vary').choices(SWEEP_KINDS))
    .option('-o, --output <file>', 'also write the figures (.csv)')
    .action(async (file: string, kind: SweepKind, flags: Flags) => {
      const context = job();
      if (flags.output !== undefined) await outputFormat(flags.output, ['csv']);
      const options = { model: flags.model, timeLimitSeconds: flags.timeLimit };
      const sweep = await sweepCase(
        { base: await load(file, flags), caseId: flags.case ?? null, kind, options },
        new Answers(),
        context,
      );
      if (flags.json) printJson(sweepJson(sweep));
      else print(shown(sweepTable(sweep)));
      if (flags.output !== undefined) await save(flags.output, figureCells([sweep.reference, ...sweep.points]));
    });
}
