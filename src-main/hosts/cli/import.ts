/** `import`, `import-calls`, `export-table` and `template`: an agency's own files, in and out. */
import { basename, extname } from 'node:path';
import { Argument, type Command } from 'commander';
import { inputError, naming } from '@shared/errors';
import {
  TABLE_FORMATS,
  TABLES,
  TEMPLATES,
  type TableName,
  type TableOptions,
  type TemplateName,
} from '@shared/import/options';
import type { Asking } from '@shared/import/report';
import { applyCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { quoted } from '@shared/text/format';
import { openSource } from '@main/files/sources';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { checkReality, importLog } from '@main/features/import/jobs';
import * as args from './arguments';
import { outputFormat } from './given-files';
import { baselineText } from './baseline-text';
import { logOptionsOf, withLogFlags, withTableFlags, type LogFlags } from './import-flags';
import { logText, questionText } from './import-text';
import { writeOutput } from './output';
import { openFile, saveEdit, writeScenario } from './scenario-output';
import { print, printJson, warn } from './terminal';

interface Common {
  like?: string;
  case?: string;
  json?: boolean;
}

interface Start {
  /** It may be unfinished, since an import is how it gets finished. */
  like?: Scenario;
  /** The output is the file in --like, so the import goes into the case that --case names. */
  intoCase: boolean;
  save(imported: Scenario, output: string): Promise<string[]>;
}

async function startFrom({ like: file, case: caseId, output }: Common & { output?: string }): Promise<Start> {
  if (file === undefined && caseId !== undefined)
    throw inputError('--case names a case of the scenario in --like; add that.');
  if (file === undefined) return { intoCase: false, save: (imported, path) => writeScenario(path, imported) };
  const opened = await openFile(file, true, caseId);
  return {
    like: caseId === undefined ? opened.base : applyCase(opened.base, caseId),
    intoCase: caseId !== undefined && output !== undefined && (await opened.isAt(output)),
    save: (imported, path) => saveEdit(opened, caseId, imported, path),
  };
}

function written({ case: caseId, output }: Common & { output?: string }, { intoCase }: Start): string {
  return intoCase ? `Wrote the case ${quoted(caseId ?? '')} in ${output}` : `Wrote ${output}`;
}

function notInCase(what: string): Error {
  return inputError(`${what} belong to the whole file, and not to one case. Leave out --case, or write another file.`);
}

function answered<Result extends object>(outcome: Asking<Result>): Result {
  if ('question' in outcome) throw inputError(questionText(outcome.question));
  return outcome;
}

function withLike(command: Command): Command {
  return command
    .option('--like <file>', 'a scenario to start from')
    .option('--case <id>', 'start from this case of it')
    .addOption(args.jsonOption());
}

function addImport(program: Command, job: () => JobContext): void {
  const command = args
    .withExamples(program.command('import').description('build a scenario from tables and GIS files'), [
      'import --stations stations.csv --zones zones.xlsx --travel times.csv -o county.runcard',
      'import --stations stations.kmz --zones blocks.zip --demand-from POP --calls-per-year 20000 -o county.runcard',
      'import --like county.runcard --current cards.csv -o county.runcard',
    ])
    .requiredOption('-o, --output <file>', 'the .runcard file to write')
    .option('--stations <table>', 'stations, with their units')
    .option('--zones <table>', 'zones, with their demand')
    .option('--travel <table>', 'travel times, wide or long')
    .option('--current <table>', 'the cards in use today')
    .option(
      '--speed <kmh>',
      'travel by distance at this speed, where no table gives the times',
      args.numberFrom(1, 1000),
    );
  withTableFlags(withLike(command)).action(
    async (flags: Common & TableOptions & Partial<Record<TableName, string>> & { output: string }) => {
      const named = TABLES.flatMap((table) => (flags[table] === undefined ? [] : { table, file: flags[table] }));
      if (named.length === 0) throw inputError('Give at least one table: --stations, --zones, --travel or --current.');
      if (flags.zones === undefined && (flags.demandFrom ?? flags.callsPerYear) !== undefined)
        throw inputError('--demand-from and --calls-per-year spread calls over the table in --zones; add that.');
      await outputFormat(flags.output, args.SCENARIO_FORMATS);
      const start = await startFrom(flags);
      const { like } = start;
      if (start.intoCase && flags.current !== undefined) throw notInCase('Today’s cards');
      const tables = await Promise.all(
        named.map(async ({ table, file }) => [table, { ...(await openSource(file)), options: flags }]),
      );
      const context = job();
      const { scenario, ...report } = answered(
        await context.runner.run('importTables', { tables: Object.fromEntries(tables), like, speed: flags.speed }),
      );
      throwIfCancelled(context);
      const name = like ? scenario.name : basename(flags.output, extname(flags.output));
      warn(report.warnings);
      report.warnings.push(...(await start.save({ ...scenario, name }, flags.output)));
      const counts = { stations: scenario.stations.length, units: scenario.units.length, zones: scenario.zones.length };
      if (flags.json) printJson({ ...counts, notes: report.notes, warnings: report.warnings, offers: report.offers });
      else
        print(
          [
            ...report.notes,
            ...report.offers.map(questionText),
            `${written(flags, start)}: ${Object.values(report.read).join('; ')}.`,
          ].join('\n'),
        );
    },
  );
}

function addImportCalls(program: Command, job: () => JobContext): void {
  const command = args
    .withExamples(program.command('import-calls').description('estimate demand and times from a call log'), [
      'import-calls calls.csv',
      'import-calls calls.csv --real-life -o county.runcard',
      'import-calls calls.csv --where "Unit Type=MEDIC" --priority "high=3,E" --priority low=2 -o county.runcard',
      'import-calls next-quarter.xlsx --like county.runcard --check -o county.runcard',
    ])
    .argument('<log>', 'a CSV, TSV or xlsx export of calls')
    .option('-o, --output <file>', 'the .runcard file to write')
    .option('--real-life', 'infer the roster and journeys, fit travel by simulation, and check the result')
    .option('--check', 'set the model’s response times and workload beside the log’s');
  withLike(withLogFlags(command)).action(
    async (file: string, flags: Common & LogFlags & { output?: string; check?: boolean }) => {
      const { output, check, realLife } = flags;
      if (output !== undefined) await outputFormat(output, args.SCENARIO_FORMATS);
      const start = await startFrom(flags);
      const { like } = start;
      if (start.intoCase && flags.timeCases) throw notInCase('The cases for day and night');
      const log = await openSource(file);
      const outlines = flags.outlines === undefined ? undefined : await openSource(flags.outlines);
      const context = job();
      const build = output !== undefined || like !== undefined || check === true || realLife === true;
      const { report, scenario, trial } = answered(
        await importLog({ log, outlines, like, options: logOptionsOf(flags), build }, context),
      );
      if (check && trial) report.reality = await checkReality(trial, context);
      else if (check && !report.baseline)
        report.warnings.push('The model cannot be checked until the scenario can be solved.');
      else if (trial && !flags.json)
        report.notes.push('To set the model’s response times beside the log’s, add --check.');
      if (report.reality?.errorExceedsGain) report.warnings.push(report.reality.verdict);
      if (!realLife && like?.settings?.realLife)
        report.warnings.push(
          'The scenario is set to real life, but without --real-life its roster, journeys and scatter are not fitted to this log.',
        );
      throwIfCancelled(context);
      warn(report.warnings);
      if (output !== undefined && scenario) report.warnings.push(...(await start.save(scenario, output)));
      if (flags.json) printJson(report);
      else {
        const checked = report.baseline && scenario && baselineText(scenario, report.baseline, false);
        print(
          [logText(report), checked, output !== undefined && `${written(flags, start)}.`].filter(Boolean).join('\n\n'),
        );
      }
    },
  );
}

export function addImportCommands(program: Command, job: () => JobContext): void {
  addImport(program, job);
  addImportCalls(program, job);

  args
    .scenarioCommand(program, 'export-table', 'write a part of a scenario as a table that import reads', [
      'export-table county.runcard zones -o zones.xlsx',
    ])
    .addArgument(new Argument('<table>', 'the part').choices(TABLES))
    .requiredOption('-o, --output <file>', 'a .csv or .xlsx file')
    .action(async (file: string, table: TableName, flags: Common & { output: string }) => {
      const format = await outputFormat(flags.output, TABLE_FORMATS);
      const { base } = await openFile(file, true, flags.case);
      const scenario = flags.case === undefined ? base : applyCase(base, flags.case);
      await writeOutput(
        flags.output,
        await naming(file, () => job().runner.run('writeTable', { table, format, scenario })),
      );
      print(`Wrote ${flags.output}.`);
    });

  args
    .withExamples(program.command('template').description('write a small table to fill in'), [
      'template stations -o stations.xlsx',
    ])
    .addArgument(new Argument('<table>', 'the kind of table').choices(TEMPLATES))
    .requiredOption('-o, --output <file>', 'a .csv or .xlsx file')
    .action(async (table: TemplateName, flags: { output: string }) => {
      const format = await outputFormat(flags.output, TABLE_FORMATS);
      await writeOutput(flags.output, await job().runner.run('writeTable', { table, format }));
      print(`Wrote ${flags.output}.`);
    });
}
