/** A rectangle of cells: copied, pasted into and filled as a spreadsheet would. */
import Papa from 'papaparse';
import { toCsv, unguard, type Cell } from '@shared/text/csv';
import { inputError } from '@shared/errors';
import { fullValue, type Column, type Entry, type Value } from './sheet';

/** Rows are in the order shown. A number is a row that is not there yet. */
export interface Block {
  rows: (string | number)[];
  columns: Column[];
}

function valueIn(column: Column, row: string | number): Value {
  return typeof row === 'number' ? undefined : column.value(row);
}

export function cellsOf({ rows, columns }: Block): Cell[][] {
  return rows.flatMap((row) =>
    typeof row === 'string' ? [columns.map((column) => fullValue(column.value(row)) ?? null)] : [],
  );
}

export function blockText(block: Block): string {
  return toCsv(cellsOf(block), '\t').replace(/^\uFEFF|\r\n$/g, '');
}

export function filled({ rows, columns }: Block, text: (column: Column, row: string) => string): Entry[] {
  return rows.flatMap((row) =>
    typeof row === 'string' ? columns.map((column) => ({ row, column, content: text(column, row) })) : [],
  );
}

export function filledDown(block: Block): Entry[] {
  return filled(block, (column) => String(fullValue(valueIn(column, block.rows[0])) ?? ''));
}

/** Adds to the numbers of the block, or scales them. */
export function adjusted(block: Block, adjust: (value: number) => number): Entry[] {
  return filled({ ...block, columns: block.columns.filter((column) => column.numeric) }, (column, row) => {
    const value = column.value(row) ?? column.implied?.(row);
    return String(typeof value === 'number' ? fullValue(adjust(value)) : (column.value(row) ?? ''));
  });
}

/**
 * `onward` is all that lies below and to the right of the selection's first cell. One value fills the selection, and a
 * block that runs past the last row adds rows. A first line of our own heads says which columns the rest is for.
 */
export function pasted(text: string, selected: Block, onward: Block, all: Column[]): Entry[] {
  const lines = Papa.parse<string[]>(text.replace(/(\r?\n)+$/, ''), { delimiter: '\t' }).data.map((line) =>
    line.map(unguard),
  );
  if (lines.length === 0) return [];
  if (lines.length === 1 && lines[0].length === 1 && typeof selected.rows[0] === 'string')
    return filled(selected, () => lines[0][0]);
  const same = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();
  const named = lines[0].flatMap((head) => all.find((column) => same(column.head, head)) ?? []);
  const headed = lines.length > 1 && named.length === lines[0].length && new Set(named).size === named.length;
  const [columns, body] = headed ? [named, lines.slice(1)] : [onward.columns, lines];
  const width = body.reduce((most, line) => Math.max(most, line.findLastIndex((cell) => cell !== '') + 1), 0);
  if (width > columns.length)
    throw inputError(
      `The block is ${width} columns wide, and the table has ${columns.length} from the selected cell on.`,
    );
  const existing = onward.rows.filter((row) => typeof row === 'string');
  return body.flatMap((line, r) => {
    const row = r < existing.length ? existing[r] : r - existing.length;
    const blank = typeof row === 'number' && line.every((cell) => cell.trim() === '');
    return blank ? [] : line.slice(0, columns.length).map((content, c) => ({ row, column: columns[c], content }));
  });
}
