/** A rectangle of cells: copied and filled as a spreadsheet would. */
import { toCsv, type Cell } from '@shared/text/csv';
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
