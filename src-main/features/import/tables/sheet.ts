/** A whole table, with its columns found by their words and its numbers read a column at a time. */
import { inputError, problemsError } from '@shared/errors';
import { listed, plural, quoted } from '@shared/text/format';
import type { Question, TableOptions } from '@shared/import/options';
import { linesText, type Remarks } from '@shared/import/report';
import type { Row, Table } from '@main/formats/table/table';
import { isBlank, isTotal, keyOf, tidy, wordsOf } from '@main/formats/table/cells';
import { decimalOf, readNumber, type Decimal } from '@main/formats/table/numbers';

/** With what could be done otherwise, where the caller can pass that on. */
export interface Findings extends Remarks {
  offers?: Question[];
}

export function columnsWith(words: readonly string[], pattern: RegExp): number[] {
  return words.flatMap((text, column) => (pattern.test(text) ? column : []));
}

/** A row of these under the header is part of it. */
const UNIT = /^(|-|[([].*[)\]]|°|deg\w*|km|m|ft|s|sec(ond)?s?|min(ute)?s?|(calls )?(per |\/)\w+)$/i;

export class Sheet {
  readonly names: string[];
  readonly words: string[];
  /** Without totals and footnotes. */
  readonly rows: Row[];
  readonly problems: string[] = [];

  /** A row that `names` something is never taken for a total. */
  constructor(
    readonly table: Table,
    readonly options: TableOptions,
    readonly remarks: Findings,
    names: (cell: string) => boolean = () => false,
  ) {
    const [top] = table.rows;
    const units =
      table.rows.length > 1 && top.cells.every((cell) => UNIT.test(cell.trim())) && !top.cells.some(names)
        ? top
        : undefined;
    this.names = table.names.map((name, column) => `${name} ${units?.cells[column] ?? ''}`.trim());
    this.words = this.names.map(wordsOf);
    const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell.trim() !== '');
    const lastFull = table.rows.findLastIndex((row) => filled(row).length > 1);
    const isExtra = (row: Row, index: number): boolean => {
      const [first = '', second] = filled(row);
      const footnote =
        lastFull >= 0 && index > lastFull && second === undefined && /:|\S+\s+\S+\s+\S|^\s*[*(]|\d rows/.test(first);
      return (isTotal(row.cells) || footnote) && !names(first);
    };
    const extra = new Set(table.rows.filter(isExtra));
    this.rows = table.rows.filter((row) => !extra.has(row) && row !== units);
    if (table.otherSheets?.length) {
      remarks.warnings.push(`The sheet ${quoted(table.sheet ?? '')} was read, and not ${listed(table.otherSheets)}.`);
      const choices = table.otherSheets
        .slice(0, 8)
        .map((sheet) => ({ label: `Read ${quoted(sheet)}`, options: { sheet } }));
      remarks.offers?.push({ text: 'Another sheet fits as well.', choices });
    }
    if (table.hidden) remarks.warnings.push(`The sheet ${quoted(table.sheet ?? '')} was read, although it is hidden.`);
    if (this.rows.length === 0) throw inputError('The table has a header but no rows.');
    if (extra.size > 0)
      remarks.notes.push(`Left out as a total or a footnote: ${linesText([...extra].map((row) => row.number))}.`);
  }

  /** The first column with anything in it that fits the first pattern that any does, or -1. */
  find(patterns: RegExp[], not: number[] = []): number {
    const usable = (column: number): boolean =>
      !not.includes(column) && this.cells(column).some((cell) => !isBlank(cell));
    return patterns.flatMap((pattern) => columnsWith(this.words, pattern)).find(usable) ?? -1;
  }

  /** The column that the planner has named. */
  named(name: string): number {
    const exact = this.names.indexOf(name.trim());
    const column = exact >= 0 ? exact : this.names.findIndex((own) => own !== '' && keyOf(own) === keyOf(name));
    if (column < 0)
      throw inputError(
        `There is no column ${quoted(name)}; use ${listed(this.names.filter(Boolean), 40) || 'a file that has it'}.`,
      );
    return column;
  }

  /** The cells that are not blank, of the first 2,000 rows. */
  filled(column: number): string[] {
    return this.rows
      .slice(0, 2000)
      .map((row) => this.text(row, column))
      .filter(Boolean);
  }

  /** The share of those that pass; 0 for an empty column. */
  share(column: number, test: (cell: string) => unknown): number {
    const cells = this.filled(column);
    return cells.filter(test).length / (cells.length || 1);
  }

  cells(column: number): string[] {
    return this.rows.map((row) => row.cells[column] ?? '');
  }

  text(row: Row, column: number): string {
    return isBlank(row.cells[column]) ? '' : tidy(row.cells[column]).normalize().replace(/\s+/g, ' ');
  }

  decimal(columns: number[]): Decimal {
    if (this.table.decimal) return this.table.decimal;
    const others = (): string[] => this.rows.slice(0, 2000).flatMap((row) => row.cells);
    return decimalOf(
      columns.flatMap((column) => this.cells(column)),
      { delimiter: this.table.delimiter, others },
      this.options.decimal,
    );
  }

  complain(row: Row, column: number, demand: string): void {
    const found = tidy(row.cells[column]);
    this.problems.push(
      `row ${row.number}: ${quoted(this.names[column] ?? '')} is ${found === '' ? 'empty' : quoted(found)}; it must be ${demand}.`,
    );
  }

  /** By row: a number of 0 or more, or undefined for a blank. */
  amounts(
    column: number,
    read: (cell: string, decimal: Decimal) => number | undefined = readNumber,
  ): (number | undefined)[] {
    if (column < 0) return [];
    const decimal = this.decimal([column]);
    return this.rows.map((row) => {
      const value = read(row.cells[column] ?? '', decimal);
      if (value === undefined || (value >= 0 && value < 1e9)) return value;
      this.complain(row, column, 'a number, 0 or more');
      return undefined;
    });
  }

  doubled(rows: Row[]): void {
    if (rows.length > 0)
      this.remarks.warnings.push(
        `${plural(rows.length, 'row')} doubled, and counted once (${linesText(rows.map((row) => row.number))}).`,
      );
  }

  refuseProblems(): void {
    if (this.problems.length > 0) throw problemsError(this.problems);
  }
}
