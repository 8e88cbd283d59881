/** `export-lists` and `check-export`: a revision into a dispatch system, and back out of it. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { TABLE_FORMATS } from '@shared/cards/cards';
import { naming, problemsError } from '@shared/errors';
import { DEFAULT_MAPPING, reshaped } from '@shared/cards/export-mapping';
import { listed } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import {
  EXPORT_FIELDS,
  EXPORT_ORDERS,
  EXPORT_SHAPES,
  mappingSchema,
  SEPARATORS,
  type ExportColumn,
  type ExportMapping,
} from '@shared/scenario/card-fields';
import { checkShape } from '@shared/scenario/shape';
import { placeOf } from '@shared/scenario/places';
import { readBytes } from '@main/files/disk';
import { parseJson } from '@main/formats/json';
import { decodeText } from '@main/formats/text';
import type { JobContext } from '@main/workers/context';
import * as args from './arguments';
import { MOST_LIST_BYTES, outputFormat } from './given-files';
import { revisionFor, revisionOption, subjectFor, type RevisionFlag } from './cards-flags';
import { readBackReport } from './revisions-text';
import { writeOutput } from './output';
import { sayPrintedGain } from './printed-gain';
import { addRealLife } from './solve-flags';
import { openFile } from './scenario-output';
import { print, printJson, warn } from './terminal';

interface Flags extends Partial<
  Pick<ExportMapping, 'shape' | 'columns' | 'orderBy' | 'depth' | 'separator' | 'listSeparator' | 'mutualAidCode'>
> {
  case?: string;
  revision?: RevisionFlag;
  mapping?: string;
}

function columns(text: string): ExportColumn[] {
  return text.split(',').map((part) => {
    const [given, name = given, fixed] = part.split('=').map((word) => word.trim());
    const field = EXPORT_FIELDS.find((candidate) => candidate === given);
    if (!field)
      throw new InvalidArgumentError(`Each column must be FIELD=NAME, with a field of ${EXPORT_FIELDS.join(', ')}.`);
    return { field, name, text: fixed };
  });
}

function separator(text: string): ExportMapping['separator'] {
  const found = SEPARATORS.find((candidate) => candidate === (text === 'tab' ? '\t' : text));
  if (!found) throw new InvalidArgumentError('It must be "," or ";" or "|" or "tab".');
  return found;
}

function addMappingFlags(command: Command): Command {
  return command
    .addOption(revisionOption("a revision's number (default: the latest)"))
    .option('--mapping <json>', "a file with an export mapping, in place of the scenario's")
    .addOption(
      new Option('--shape <shape>', 'a row for each place, a column for each, or each list in one cell').choices(
        EXPORT_SHAPES,
      ),
    )
    .option('--columns <columns>', 'fields and their names, as zone=BEAT,priority=CODE,rank=SEQ,choice=UNIT', columns)
    .addOption(new Option('--order-by <what>', 'what a list names').choices(EXPORT_ORDERS))
    .option('--depth <n>', 'places in each list', args.wholeNumber(1, LIMITS.units))
    .option('--separator <character>', 'between the cells of CSV: "," or ";" or "|" or "tab"', separator)
    .option('--list-separator <text>', 'between the places of a joined list')
    .option('--mutual-aid-code <id>', 'ends a list that stops short');
}

function checked(value: unknown): ExportMapping {
  const { problems, unknown } = checkShape(mappingSchema, value);
  if (problems.length > 0) throw problemsError(problems);
  warn(unknown.map((path) => `${placeOf(value, path)} is not a field of an export mapping; check its spelling.`));
  return value as ExportMapping;
}

/** A slip in an id would otherwise export our id in place of the system's, unnoticed. */
function strangerWarnings(base: Scenario, mapping: ExportMapping): string[] {
  return (['zones', 'priorities', 'units', 'stations'] as const).flatMap((name) => {
    const added = name === 'units' ? (base.cases ?? []).flatMap(({ addUnits = [] }) => addUnits) : [];
    const known = new Set([...base[name], ...added].map(({ id }) => id));
    const strangers = Object.keys(mapping[name] ?? {}).filter((id) => !known.has(id));
    return strangers.length > 0
      ? `The mapping's ${name} name ${listed(strangers)}, which the region does not have.`
      : [];
  });
}

async function mappingFor(base: Scenario, flags: Flags): Promise<ExportMapping> {
  const { mapping: file, shape, orderBy, columns, depth, separator, listSeparator, mutualAidCode } = flags;
  let mapping = base.exportMapping ?? DEFAULT_MAPPING;
  if (file !== undefined) {
    const bytes = await readBytes(file);
    mapping = await naming(file, () => checked(parseJson(decodeText(bytes))));
    warn(strangerWarnings(base, mapping));
  }
  if (shape || orderBy) mapping = reshaped(mapping, shape ?? mapping.shape, orderBy);
  const given = Object.entries({ columns, depth, separator, listSeparator, mutualAidCode }).filter(
    ([, value]) => value !== undefined,
  );
  return given.length > 0 ? checked({ ...mapping, ...Object.fromEntries(given) }) : mapping;
}

export function addDispatchCommands(program: Command, job: () => JobContext): void {
  const exportCommand = args
    .scenarioCommand(program, 'export-lists', "write a revision in a dispatch system's own columns and ids", [
      'export-lists county.runcard -o plans.csv',
      'export-lists county.runcard --shape wide --order-by station --depth 5 --separator ";" --save -o plans.csv',
    ])
    .requiredOption('-o, --output <file>', 'a .csv, .txt, .tsv or .xlsx file');
  addRealLife(addMappingFlags(exportCommand))
    .option('--save', 'keep this mapping in the scenario')
    .action(async (file: string, flags: Flags & { output: string; save?: boolean; realLife?: boolean }) => {
      const ending = await outputFormat(flags.output, [...TABLE_FORMATS, 'txt', 'tsv']);
      const { base, save } = await openFile(file, !flags.realLife, flags.case);
      const revision = revisionFor(base, flags.revision);
      const mapping = await mappingFor(base, flags);
      const context = job();
      const { bytes, warnings } = await context.runner.run('writeExport', {
        revision,
        mapping: ending === 'tsv' ? { separator: '\t', ...mapping } : mapping,
        format: ending === 'xlsx' ? ending : 'csv',
      });
      await writeOutput(flags.output, bytes);
      warn(warnings);
      if (flags.realLife) {
        const [to, depth] = [revision.number, mapping.depth ?? LIMITS.units];
        // An export is cut as a wall chart is, with no line of later units.
        await sayPrintedGain({ ...subjectFor(base, { ...flags, to }), to, depth, layout: 'wall' }, false, context);
      }
      print(`Wrote revision ${revision.number} to ${flags.output}.`);
      if (!flags.save) return;
      await save({ ...base, exportMapping: mapping });
      print(`Saved the mapping in ${file}.`);
    });

  const checkCommand = args
    .scenarioCommand(program, 'check-export', "list where a dispatch system's own export differs from a revision", [
      'check-export county.runcard from-system.csv',
    ])
    .argument('<table>', "the system's export, as CSV or xlsx");
  addMappingFlags(checkCommand)
    .addOption(args.jsonOption())
    .action(async (file: string, name: string, flags: Flags & { json?: boolean }) => {
      const { base } = await openFile(file, true, flags.case);
      const mapped = { revision: revisionFor(base, flags.revision), mapping: await mappingFor(base, flags) };
      const found = await job().runner.run('readBack', {
        ...mapped,
        name,
        bytes: await readBytes(name, MOST_LIST_BYTES),
      });
      warn(found.warnings);
      if (flags.json) printJson(found);
      else print(readBackReport(found));
    });
}
