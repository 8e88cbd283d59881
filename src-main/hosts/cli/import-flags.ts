/** The flags of `import` and `import-calls`, and the options that they stand for. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import Papa from 'papaparse';
import { ANSWERS, ROLES, type LogOptions, type Role, type TableOptions } from '@shared/import/options';
import { MPDS_MAPPING } from '@shared/import/priority-codes';
import { LIMITS } from '@shared/scenario/size-limits';
import { each, numberFrom, wholeNumber } from './arguments';
import { isoDay } from './dates';

const ANSWER_HELP: Record<keyof typeof ANSWERS, string> = {
  dateOrder: 'day, month or year first, where no date says',
  decimal: 'what marks the decimals, where no number says',
  coordinates: 'what the coordinates are, where the file does not say',
  timeUnit: 'the unit of the times',
  demandPer: 'the period that demand is counted over, where no header says',
  stationsIn: 'where a wide table of travel times has its stations',
  cardsBy: 'what today’s cards list',
  distanceUnit: 'the table of travel times holds distances, in this unit',
  noRoute: 'where a routing tool found no route: put the station last, or estimate a time',
  unitsAre: 'what a column of numbers says of a station’s units',
  priorityIs: 'what a column headed Priority gives in today’s cards',
};

/** `--date-order` for `dateOrder`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

function withAnswers(command: Command, ...names: (keyof typeof ANSWERS)[]): Command {
  for (const name of names)
    command.addOption(new Option(`${flagOf(name)} <answer>`, ANSWER_HELP[name]).choices(ANSWERS[name]));
  return command
    .option('--crs <code>', 'the projection of coordinates that do not say, such as EPSG:2263', projection)
    .option('--sheet <name>', 'the sheet of a workbook, or the layer of a GIS file')
    .option('--allow-far', 'accept places that are far from all the others');
}

function projection(text: string): string {
  if (text.trim() === '' || text.length > 5000) throw new InvalidArgumentError('It must be such as EPSG:2263.');
  return text;
}

function logDate(text: string): string {
  if (isoDay(text) < '1971' || text > '2100') throw new InvalidArgumentError('It must be a date such as 2031-04-01.');
  return text;
}

type Pair = { name: string; values: string[]; whole: string };

/** For a flag that may be repeated: NAME=a,b. A value with a comma goes in double quotes. */
function pairs(example: string): (text: string, before: Pair[] | undefined) => Pair[] {
  return (text, before = []) => {
    const at = text.indexOf('=');
    if (at < 1 || text.length > 100_000) throw new InvalidArgumentError(`It must be such as ${example}.`);
    const whole = text.slice(at + 1);
    const values = Papa.parse<string[]>(whole, { delimiter: ',' }).data[0] ?? [''];
    if (at > 200 || values.some((value) => value.length > 500))
      throw new InvalidArgumentError('A name or a value in it is too long.');
    return [...before, { name: text.slice(0, at).trim(), values: values.map((value) => value.trim()), whole }];
  };
}

function roleColumn(text: string, before: Pair[] | undefined): Pair[] {
  const all = pairs('"cleared=Time Available"')(text, before);
  if (!ROLES.includes(all[all.length - 1].name as Role))
    throw new InvalidArgumentError(`Before the = must come one of ${ROLES.join(', ')}.`);
  return all;
}

function sameUnit(text: string, before: TableOptions['same'] = []): TableOptions['same'] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError('It must be such as "Medic 9=M9".');
  return [...before, { text: text.slice(0, at).trim(), id: text.slice(at + 1).trim() }];
}

export function withTableFlags(command: Command): Command {
  command
    .option('--demand-from <column>', 'spread calls over the zones in proportion to this column, such as population')
    .option('--calls-per-year <n>', 'the calls to spread', numberFrom(1, 1e8))
    .option('--travel-column <column>', 'the column of times in a long table (default: guessed)')
    .option('--same <name=unit>', 'a name in today’s cards, and the unit that it is; may be repeated', sameUnit)
    .option('--neighbour <name>', 'a name in today’s cards that is a neighbouring service; may be repeated', each)
    .option('--add-neighbours', 'keep the neighbouring services in today’s cards as mutual aid');
  return withAnswers(
    command,
    'demandPer',
    'timeUnit',
    'distanceUnit',
    'noRoute',
    'coordinates',
    'stationsIn',
    'unitsAre',
    'cardsBy',
    'priorityIs',
    'decimal',
  );
}

export type LogFlags = Omit<LogOptions, 'where' | 'columns' | 'priorities'> & {
  zoneColumn?: string;
  priorityColumn?: string;
  column?: Pair[];
  where?: Pair[];
  priority?: Pair[];
  mpds?: boolean;
  oneZone?: boolean;
  grid?: number | true;
  outlines?: string;
};

export function withLogFlags(command: Command): Command {
  const zoning = (flags: string, help: string, ...others: string[]): Option =>
    new Option(flags, help).conflicts(others);
  command
    .addOption(
      zoning('--zone-column <column>', 'the column of zones (default: guessed)', 'grid', 'outlines', 'oneZone'),
    )
    .addOption(
      zoning('--grid [km]', 'take zones from a grid over the coordinates', 'outlines', 'oneZone').argParser(
        numberFrom(0.05, 500),
      ),
    )
    .addOption(zoning('--outlines <file>', 'take zones from the outlines of a GIS file', 'oneZone'))
    .option('--one-zone', 'treat the whole log as one zone')
    .option('--priority-column <column>', 'the column of priority codes (default: guessed)')
    .option('--priority <id=codes>', 'a priority and its codes; repeat it, most urgent first', pairs('"high=1,2"'))
    .addOption(new Option('--mpds', 'group MPDS codes as high, medium and low').conflicts('priority'))
    .option(
      '--column <role=column>',
      `correct a guess, or leave the column out for none; roles: ${ROLES.join(', ')}`,
      roleColumn,
    )
    .option(
      '--where <column=values>',
      'keep the rows with one of these values, or with != the others; may be repeated',
      pairs('"Unit Type=MEDIC,PRIVATE"'),
    )
    .option('--from <date>', 'the first day, as 2030-04-01', logDate)
    .option('--to <date>', 'the last day', logDate)
    .option('--skip-gaps', 'leave out the days that the log covers only in part')
    .option('--add-second-units', 'add the busy time of second units to the load')
    .option('--clock-from-call', 'start the response clock at the call, and not at dispatch')
    .option('--time-cases', 'add day, night and weekend as cases')
    .option('--units <n>', 'the size of a suggested fleet', wholeNumber(1, LIMITS.units))
    .option('--replace-edits', 'with --like: replace the times that you have typed or edited, too')
    .option('--restore-zones', 'with --like: bring back the zones that you have deleted')
    .option('--forget', 'with --like: do not use the mapping that it remembers');
  return withAnswers(command, 'dateOrder', 'coordinates', 'timeUnit', 'decimal');
}

export function logOptionsOf({
  zoneColumn,
  priorityColumn,
  column = [],
  where,
  priority,
  mpds,
  oneZone,
  grid,
  ...rest
}: LogFlags): LogOptions {
  const codes = new Map<string, string[]>();
  for (const { name, values } of priority ?? []) codes.set(name, [...(codes.get(name) ?? []), ...values]);
  return {
    ...rest,
    columns: {
      ...Object.fromEntries(column.map(({ name, whole }) => [name, whole])),
      ...(zoneColumn !== undefined && { zone: zoneColumn }),
      ...(priorityColumn !== undefined && { priority: priorityColumn }),
    },
    where: where?.map(({ name, values }) =>
      name.endsWith('!') ? { column: name.slice(0, -1).trim(), values, exclude: true } : { column: name, values },
    ),
    priorities: mpds ? MPDS_MAPPING : priority && [...codes].map(([id, own]) => ({ id, codes: own })),
    zoning: oneZone ? 'one' : grid ? 'grid' : undefined,
    gridKm: typeof grid === 'number' ? grid : undefined,
  };
}
