/** One reader for every table: delimited text or a workbook, with the header found wherever it is. */
import Papa from 'papaparse';
import { unguard } from '@shared/csv';
import { inputError } from '@shared/errors';
import { decodeText } from './text';

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
}

export interface Table {
  /** In lower case, with only letters and digits. */
  header: string[];
  /** Without blank rows or repeats of the header. */
  rows: Row[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN = 50;

function normalised(cells: string[]): string[] {
  return cells.map((cell) => cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''));
}

function tableIn(grid: string[][], isHeader: (header: string[]) => boolean): Table | undefined {
  const at = grid.slice(0, HEADER_WITHIN).findIndex((cells) => isHeader(normalised(cells)));
  if (at < 0) return undefined;
  const heading = grid[at].join();
  const rows = grid
    .map((cells, index) => ({ number: index + 1, cells }))
    .slice(at + 1)
    .filter(({ cells }) => cells.some((cell) => cell.trim() !== '') && cells.join() !== heading);
  return { header: normalised(grid[at]), rows };
}

async function sheetsOf(bytes: Uint8Array): Promise<string[][][]> {
  const { default: readExcelFile } = await import('read-excel-file/node');
  const sheets = await readExcelFile(Buffer.from(bytes), { trim: false }).catch(() => {
    throw inputError(
      'This is not a workbook that can be read; it may be damaged, or protected by a password. Save it again as .xlsx or CSV.',
    );
  });
  return sheets.map(({ data }) =>
    data.map((row) => row.map((cell) => (cell instanceof Date ? cell.toISOString() : String(cell ?? '')))),
  );
}

function delimitedTable(bytes: Uint8Array, isHeader: (header: string[]) => boolean): Table | undefined {
  // Ctrl-Z is how old systems end a file.
  const text = decodeText(bytes)
    .replaceAll('\x1a', '')
    .replace(/\r+\n|\r/g, '\n');
  if (text.trim() === '') throw inputError('The file is empty.');
  for (const delimiter of DELIMITERS) {
    if (!tableIn(Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: HEADER_WITHIN }).data, isHeader))
      continue;
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', transform: unguard });
    const [error] = errors;
    if (error)
      throw inputError(
        `row ${(error.row ?? 0) + 1}: a double quote is not closed, or stands inside a cell; mend the quotes in that row.`,
      );
    return tableIn(data, isHeader);
  }
  return undefined;
}

/** `needs` says what the header must have, for the error when no row has it. */
export async function readTable(
  bytes: Uint8Array,
  isHeader: (header: string[]) => boolean,
  needs: string,
): Promise<Table> {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw inputError('This is an old .xls workbook, or has a password; save it as .xlsx or CSV.');
  const zipped = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
  const table = zipped
    ? (await sheetsOf(bytes)).map((grid) => tableIn(grid, isHeader)).find(Boolean)
    : delimitedTable(bytes, isHeader);
  if (!table) throw inputError(`No header row was found; it needs ${needs}.`);
  if (table.rows.length === 0) throw inputError('The table has a header but no rows.');
  return table;
}
