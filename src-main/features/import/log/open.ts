/** A log with its header found, its columns settled and its first rows at hand. */
import { inputError } from '@shared/errors';
import { count, quoted } from '@shared/text/format';
import { INTAKE_LIMITS, ROLES, type LogOptions, type Role } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { openTable, type TableStream } from '@main/formats/table/table';
import { isBlank, loosely, wordsOf } from '@main/formats/table/cells';
import { countLines } from '@main/formats/table/delimited';
import type { Source } from '@main/formats/table/source';
import { columnNamed, findColumns, requireColumn, type Columns, type Guess } from './columns';
import { headerScore } from './headings';
import { joined } from './joined';

const SAMPLE_ROWS = 1000;
/** A look at a log that counts its values reads no more than this. */
export const SURVEYED_ROWS = 20_000;

export interface Log extends Guess {
  table: TableStream;
  sample: string[][];
  /** With what the scenario remembers. */
  options: LogOptions;
  /** About as many as it has rows. */
  lines: number;
  keeps(cells: string[]): boolean;
  /** The filter's values that no row so far has had. */
  unmet(): string[];
}

export function tooManyRows(): Error {
  return inputError(
    `The log has over ${count(INTAKE_LIMITS.rows)} rows, which is the most that Runcard reads; export a shorter period.`,
  );
}

/** `read`, worked out once for each spelling. */
export function remembering<T>(read: (cell: string) => T): (cell: string) => T {
  const known = new Map<string, T>();
  return (cell) => {
    let value = known.get(cell);
    if (value === undefined) {
      // A copy, since a cell is a slice that would keep its whole piece of the file alive.
      const copy = Buffer.from(cell).toString();
      value = read(copy);
      if (known.size < 100_000) known.set(copy, value);
    }
    return value;
  };
}

function filterOf(names: string[], where: LogOptions['where'] = []): Pick<Log, 'keeps' | 'unmet'> {
  const key = (cell: string): string => (isBlank(cell) ? '' : loosely(cell));
  const tests = where.map(({ column, values, exclude = false }) => {
    const wanted = new Set(values.map(key));
    const unmet = new Map(values.map((value) => [key(value), value]));
    const passes = remembering((cell) => {
      unmet.delete(key(cell));
      return wanted.has(key(cell)) !== exclude;
    });
    return { at: requireColumn(names, column), passes, unmet };
  });
  return {
    keeps: (cells) => tests.filter(({ at, passes }) => !passes(cells[at] ?? '')).length === 0,
    unmet: () => tests.flatMap(({ unmet }) => [...unmet.values()]),
  };
}

function withRemembered(names: string[], given: LogOptions, like: Scenario | undefined, remarks: Remarks): LogOptions {
  const { columns = {}, where, ...rest } = given.forget ? {} : (like?.callLog?.mapping ?? {});
  const stillThere = (name: string): boolean => {
    if (name === '' || columnNamed(names, name) >= 0) return true;
    remarks.warnings.push(`The last log had a column ${quoted(name)}, which this one lacks; check the columns used.`);
    return false;
  };
  const kept = Object.entries(columns).filter(
    ([role, name]) => given.columns?.[role as Role] === undefined && stillThere(name),
  );
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  return {
    ...rest,
    ...(given.columns?.zone && { zoning: 'column' }),
    ...(given.crs && { coordinates: undefined }),
    where: given.where ?? where?.filter(({ column }) => stillThere(column)),
    ...Object.fromEntries(defined),
    columns: { ...Object.fromEntries(kept), ...given.columns },
  };
}

export async function openLog(
  source: Source,
  given: LogOptions,
  like: Scenario | undefined,
  remarks: Remarks,
): Promise<Log> {
  const open = (sheet?: string): Promise<TableStream> =>
    openTable(source, headerScore, 'a name for each column, such as Incident, Received and Zone', { sheet });
  const found = await open(given.sheet);
  const usual = given.sheet !== undefined || given.forget ? undefined : like?.callLog?.mapping.sheet;
  const table = usual !== undefined && found.sheets?.includes(usual) ? await open(usual) : found;
  const lines = table.delimiter ? countLines(source, 2 * INTAKE_LIMITS.rows) : 0;
  const sample: string[][] = [];
  const numbers: number[] = [];
  table.each(({ number, cells, fault, repeat }) => {
    numbers.push(number);
    return (fault || repeat ? sample.length : sample.push(cells)) < SAMPLE_ROWS && numbers.length < 100 * SAMPLE_ROWS;
  });
  // Counting lines is far quicker than reading rows. The first rows show how many lines a row takes, blank ones included.
  const inCells = sample.flat().join('').replace(/[^\n]/g, '').length;
  const linesInRow = (numbers[numbers.length - 1] - numbers[0] + 1 + inCells) / numbers.length;
  if ((lines - numbers[0] + 1) / linesInRow > INTAKE_LIMITS.rows) throw tooManyRows();
  if (table.otherSheets?.length)
    remarks.warnings.push(
      `Only the sheet ${quoted(table.sheet ?? '')} was read; ${table.otherSheets.map(quoted).join(', ')} may hold calls too.`,
    );
  if (table.hidden) remarks.warnings.push(`The sheet ${quoted(table.sheet ?? '')} was read, although it is hidden.`);
  const whole = joined(table, sample);
  const { names } = whole.table;
  const options = withRemembered(names, given, like, remarks);
  const guess = findColumns(whole, options.columns);
  remarks.warnings.push(...guess.warnings);
  return { ...guess, table: whole.table, sample: whole.sample, options, lines, ...filterOf(names, options.where) };
}

export function columnNames({ table, columns }: Log): Partial<Record<Role, string>> {
  return Object.fromEntries(
    ROLES.flatMap((role) => (columns[role] === undefined ? [] : [[role, table.names[columns[role]]]])),
  );
}

export function hasCoordinates({ point, latitude, longitude }: Columns): boolean {
  return point !== undefined || (latitude !== undefined && longitude !== undefined);
}

/** The headings leave no doubt that these are the calls' coordinates, so a question about them is worth stopping for. */
export function hasPlainCoordinates({ table, columns }: Log): boolean {
  return (
    columns.point !== undefined ||
    /\b(lat\w*|y|y ?coord\w*|northing)\b/.test(wordsOf(table.names[columns.latitude ?? -1] ?? ''))
  );
}
