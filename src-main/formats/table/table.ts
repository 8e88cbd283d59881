/** One reader for every table: delimited text or a workbook, with the header found wherever it is. */
import { unguard } from '@shared/text/csv';
import { inputError } from '@shared/errors';
import { count, listed, quoted } from '@shared/text/format';
import { INTAKE_LIMITS } from '@shared/import/options';
import { isZip } from '../zip';
import { keyOf, tidy } from './cells';
import { delimitedGrids } from './delimited';
import { bytesAt, type Grid, type Source } from './source';

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
  /** Why its cells may not stand under their headers: a bad quote, or more cells than the header has. */
  fault?: 'quotes' | 'wide';
  /** A repeat of the header, as where two exports were joined. The rows after it are put in the first one's order. */
  repeat?: true;
}

interface Heading {
  /** In lower case, with only letters and digits. */
  header: string[];
  /** As the file spells them. */
  names: string[];
  /** The text above the header. */
  title: string;
  delimiter?: string;
  sheet?: string;
  /** The sheet is hidden, and was read since no other would do. */
  hidden?: boolean;
  /** The workbook's other sheets that have such a header. */
  otherSheets?: string[];
  /** All the workbook's sheets. */
  sheets?: string[];
}

export interface Table extends Heading {
  /** Where the format itself says what marks the decimals. */
  decimal?: 'point';
  /** Without blank rows or repeats of the header. */
  rows: Row[];
}

export interface TableStream extends Heading {
  /** Visits the rows under the header that are not blank, until `visit` returns false. It can be called again. */
  each(visit: (row: Row) => boolean | undefined, onProgress?: (done: number) => void): void;
}

/** How well a row would do as the header: false or 0 for not at all. The first of the best is taken. */
export type HeaderTest = (header: string[], names: string[]) => boolean | number;

const HEADER_WITHIN = 50;
/** A hidden sheet is usually an old copy, so its header counts for half, and for no more than this. */
const BEST_HIDDEN_SCORE = 3.5;

function filled(cells: string[]): number {
  return cells.filter((cell) => cell.trim() !== '').length;
}

/** The fence round a table that was copied from a web page is no row either. */
function isEmpty(cells: string[]): boolean {
  return cells.every((cell) => cell.trim() === '' || cell === '```');
}

interface Candidate {
  grid: Grid;
  score: number;
  above: string[][];
  names: string[];
  below: string[][];
}

function bestHeader(grid: Grid, test: HeaderTest): Candidate | undefined {
  const top: string[][] = [];
  grid.scan((cells) => top.push(cells) < HEADER_WITHIN);
  let best: Candidate | undefined;
  for (const [index, cells] of top.entries()) {
    const names = cells.map(tidy);
    const fit = filled(names) > 0 && !/^sep=/i.test(names[0]) ? Number(test(names.map(keyOf), names)) : 0;
    // A title can hold a header's words, but it is narrower than the rows under it.
    const widest = Math.max(...top.slice(index, index + 4).map(filled));
    const score = fit + (filled(names) > 1 && 2 * filled(names) > widest ? 0.25 : 0);
    if (fit > 0 && score > (best?.score ?? 0))
      best = { grid, score, names, above: top.slice(0, index), below: top.slice(index + 1) };
  }
  return best;
}

/** R and others write a matrix with no cell above its row labels, so that each heading stands one place too far left. */
function withCorner(candidate: Candidate, isLabel: (name: string) => boolean): Candidate {
  const { names, below } = candidate;
  const width = (cells: string[]): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const shifted = isLabel(names[0]) && Math.max(...below.map(width)) === width(names) + 1;
  return shifted ? { ...candidate, names: ['', ...names.slice(0, width(names))] } : candidate;
}

/** If the row repeats the header, perhaps with columns gained, lost or moved: where each of ours now is. */
function placesInRepeat(header: string[], cells: string[]): number[] | undefined {
  const keys = cells.map(keyOf);
  if (keys.join() === header.join()) return header.map((_, column) => column);
  const words = header.filter((key) => /\p{L}/u.test(key));
  const again = words.filter((key) => keys.includes(key)).length;
  return again >= 3 && again >= 0.75 * words.length ? header.map((key) => keys.indexOf(key)) : undefined;
}

function streamOf({ grid, names, above }: Candidate): TableStream {
  const header = names.map(keyOf);
  const openers = new Set(names.slice(0, 3).flatMap((name) => name.toLowerCase() || []));
  return {
    header,
    names,
    title: above.flat().map(tidy).filter(Boolean).join(' '),
    delimiter: grid.delimiter,
    sheet: grid.sheet,
    each(visit, onProgress) {
      let width = names.length;
      let places: number[] | undefined;
      grid.scan((cells, number, badQuotes) => {
        if (number <= above.length + 1 || isEmpty(cells)) return true;
        const again =
          cells.slice(0, 3).some((cell) => openers.has(cell.trim().toLowerCase())) && placesInRepeat(header, cells);
        if (again) {
          width = cells.length;
          places = again.every((place, column) => place === column) ? undefined : again;
          return visit({ number, cells, repeat: true });
        }
        const row: Row = { number, cells: places ? places.map((place) => cells[place] ?? '') : cells };
        if (badQuotes) row.fault = 'quotes';
        else if (grid.delimiter && cells.length > width && filled(cells.slice(width)) > 0) row.fault = 'wide';
        return visit(row);
      }, onProgress);
    },
  };
}

async function gridsOf(source: Source): Promise<Grid[]> {
  const [a, b] = bytesAt(source, 0, 2);
  if (a === 0xd0 && b === 0xcf)
    throw inputError('This is an old .xls workbook, or has a password; save it as .xlsx or CSV.');
  if (a === 0x1f && b === 0x8b) throw inputError('This file is compressed with gzip; unpack it first.');
  if (bytesAt(source, 0, 5).toString() === '%PDF-')
    throw inputError('This is a PDF, which holds no table that can be read; export the table as CSV or .xlsx.');
  if (!isZip(source)) return delimitedGrids(source);
  return (await import('./workbook')).workbookGrids(source);
}

function ofSheet(grids: Grid[], sheet: string | undefined): Grid[] {
  const named = grids.filter(
    (grid) => sheet === undefined || grid.sheet === undefined || grid.sheet.toLowerCase() === sheet.toLowerCase(),
  );
  if (named.length === 0)
    throw inputError(`There is no sheet ${quoted(sheet ?? '')}; use ${listed(grids.map((grid) => grid.sheet ?? ''))}.`);
  return named;
}

export interface TableChoice {
  sheet?: string;
  /** Whether a heading labels a column of a matrix, and so cannot be its corner. */
  isLabel?: (name: string) => boolean;
}

/** `needs` says what the header must have, for the error when no row has it. */
export async function openTable(
  source: Source,
  test: HeaderTest,
  needs: string,
  { sheet, isLabel }: TableChoice = {},
): Promise<TableStream> {
  const grids = await gridsOf(source);
  const candidates = ofSheet(grids, sheet).flatMap((grid) => bestHeader(grid, test) ?? []);
  const worth = ({ grid, score }: Candidate): number => (grid.hidden ? Math.min(score / 2, BEST_HIDDEN_SCORE) : score);
  const [best, ...others] = candidates.sort((x, y) => worth(y) - worth(x) || y.score - x.score);
  if (!best) throw inputError(`No header row was found; it needs ${needs}.`);
  const table = streamOf(isLabel ? withCorner(best, isLabel) : best);
  table.hidden = best.grid.hidden && sheet === undefined;
  table.otherSheets = others.flatMap(({ grid, score }) =>
    score === best.score && !grid.hidden ? (grid.sheet ?? []) : [],
  );
  table.sheets = grids.flatMap((grid) => grid.sheet ?? []);
  let empty = true;
  table.each((row) => (empty = row.repeat === true));
  if (empty) throw inputError('The table has a header but no rows.');
  return table;
}

const FAULTS = {
  quotes: 'a double quote is not closed, or stands inside a cell; mend the quotes in that row.',
  wide: 'it has more cells than the header. Put double quotes round any cell that holds the separator, such as a decimal comma, or give the last column a header.',
};

/** The whole table at once. A row whose cells may be misplaced is an error. */
export async function readTable(source: Source, test: HeaderTest, needs: string, choice?: TableChoice): Promise<Table> {
  const { each, ...heading } = await openTable(source, test, needs, choice);
  const rows: Row[] = [];
  each(({ number, cells, fault, repeat }) => {
    if (fault) throw inputError(`row ${number}: ${FAULTS[fault]}`);
    if (
      !repeat &&
      rows.push({ number, cells: heading.sheet === undefined ? cells.map(unguard) : cells }) > INTAKE_LIMITS.rows
    )
      throw inputError(`The table has over ${count(INTAKE_LIMITS.rows)} rows, which is the most that Runcard reads.`);
    return true;
  });
  return { ...heading, rows };
}
