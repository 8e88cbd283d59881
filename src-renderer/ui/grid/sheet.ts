/** A part of the region as rows and columns. It knows nothing of the grid that shows it. */
import { inputError, problemsError, toFailure } from '@shared/errors';
import { count, quoted } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';

export type Value = string | number | undefined;

export interface Column {
  /** Stays the same when the head changes. */
  key: string;
  head: string;
  /** What a pasted block may call it instead. */
  otherHeads?: string[];
  hint?: string;
  width: number;
  numeric?: boolean;
  /** Shown with so many, so that they line up. Without it, a number shows as it would be typed. */
  decimals?: number;
  choices?: string[];
  value(row: string): Value;
  /** What holds while the cell is empty. */
  implied?(row: string): Value;
  isEstimate?(row: string): boolean;
  /** Throws the complaint. A column without it cannot be edited. */
  parse?(text: string): Value;
  /** Why this one cell cannot be edited. */
  fixed?(row: string): string | undefined;
}

/** `row` is an id, or the number of a row to add, from 0. */
export interface Entry<Content = string> {
  row: string | number;
  column: Column;
  content: Content;
}

export interface Sheet {
  noun: string;
  nouns: string;
  rows: string[];
  /** What a pasted block may call a row in place of its id. */
  nameOf?(row: string): string | undefined;
  /** The first names the row, and stays in view. */
  columns: Column[];
  /** Its first column holds ids, which must differ. */
  unique: boolean;
  canAdd: boolean;
  write(scenario: Scenario, entries: Entry<Value>[]): Scenario;
  remove?(scenario: Scenario, rows: string[]): Scenario;
}

export function isEditable(column: Column, row: string | number): boolean {
  return column.parse !== undefined && (typeof row === 'number' || column.fixed?.(row) === undefined);
}

/** For the eye. What is not 0 never shows as 0. */
export function shownValue(value: Value, decimals?: number): string {
  if (typeof value !== 'number') return value ?? '';
  if (decimals === undefined) return String(Number(value.toPrecision(5)));
  if (value !== 0 && Number(value.toFixed(decimals)) === 0) return String(Number(value.toPrecision(1)));
  return decimals === 0 ? count(value) : value.toFixed(decimals);
}

/** For editing and copying: all that a spreadsheet would keep. */
export function fullValue(value: Value): Value {
  return typeof value === 'number' ? Number(value.toPrecision(13)) : value;
}

export const asPercent = (share: number | undefined): Value =>
  share === undefined ? undefined : fullValue(100 * share);
export const asShare = (percent: Value): number | undefined =>
  typeof percent === 'number' ? Number(fullValue(percent / 100)) : undefined;

/** What is wrong with the text, as it is being typed. */
export function complaintAbout(sheet: Sheet, { row, column, content }: Entry): string | undefined {
  try {
    const value = column.parse?.(content.trim());
    const taken = sheet.unique && column === sheet.columns[0] && value !== row && sheet.rows.includes(String(value));
    return taken ? `Another ${sheet.noun} is called ${quoted(String(value))}.` : undefined;
  } catch (error) {
    return toFailure(error).message;
  }
}

/** Every entry is written, or none is. Text that a cell has already leaves it as it is, to the last digit. */
export function writeEntries(sheet: Sheet, scenario: Scenario, entries: Entry[]): Scenario {
  const problems: string[] = [];
  const parsed = entries.flatMap(({ row, column, content }): Entry<Value>[] => {
    const text = content.trim();
    if (!isEditable(column, row)) return [];
    if (typeof row === 'number' && text === '') return [{ row, column, content: undefined }];
    if (typeof row === 'string' && text === String(fullValue(column.value(row)) ?? '')) return [];
    try {
      return [{ row, column, content: column.parse?.(text) }];
    } catch (error) {
      const where = typeof row === 'string' ? quoted(row) : `New row ${row + 1}`;
      problems.push(`${where}, ${column.head}: ${toFailure(error).message}`);
      return [];
    }
  });
  if (problems.length > 0) throw problemsError(problems);
  if (!sheet.canAdd && entries.some(({ row }) => typeof row === 'number'))
    throw inputError(`That is more rows than the table has below the selected cell. Rows cannot be added here.`);
  return parsed.length > 0 ? sheet.write(scenario, parsed) : scenario;
}
