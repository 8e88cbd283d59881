/**
 * Where a pasted block goes. Headings choose its columns, and ids or names choose its rows. Whatever the block does not
 * name is placed from the selected cell on, as in a spreadsheet.
 */
import { inputError, problemsError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import { filled, type Block } from './block';
import { asHeading, finder, isBlank, linesOf } from './clipboard';
import { readNumber } from './parse';
import { isEditable, type Column, type Entry, type Sheet } from './sheet';

export interface Paste {
  entries: Entry[];
  /** What was left out or placed by name, in sentences. */
  notes: string[];
  /** The block has new ids where the table has others. `entries` adds them as rows; this renames the others instead. */
  renaming?: { entries: Entry[]; pairs: [from: string, to: string][] };
}

/** A block's lines under its headings. A column that the table lacks is undefined. */
interface Layout {
  columns: (Column | undefined)[];
  body: string[][];
  notes: string[];
}

/** A title and a blank line or two may stand above the headings. */
const MOST_TITLE_LINES = 6;
const TOTAL = /^(grand )?totals?:?$/i;

const isNumber = (text: string): boolean => !Number.isNaN(readNumber(text.replace(':', '.').replace(/\s*%$/, '')));
const given = (line: string[]): string[] => line.filter((cell) => cell !== '');
const widthOf = (lines: string[][]): number =>
  lines.reduce((most, line) => Math.max(most, line.findLastIndex((cell) => cell !== '') + 1), 0);

class Placer {
  private readonly key: Column;
  private readonly name: Column | undefined;
  private readonly rowsCalled: (text: string) => string[];
  private readonly columnsCalled: (text: string) => Column[];
  /** The rows from the selected one down, as they are shown. */
  private readonly below: string[];

  constructor(
    private readonly sheet: Sheet,
    private readonly onward: Block,
  ) {
    this.key = sheet.columns[0];
    this.name = sheet.columns.find(({ key }) => key === 'name');
    this.below = onward.rows.filter((row) => typeof row === 'string');
    this.rowsCalled = finder(sheet.rows, (row) => [row, sheet.nameOf?.(row)]);
    const ofKey = [
      'id',
      sheet.noun,
      sheet.nouns,
      ...['id', 'code', 'number', 'no'].map((word) => `${sheet.noun} ${word}`),
    ];
    const ofName = [`${sheet.noun} name`];
    this.columnsCalled = finder(
      sheet.columns,
      (column) => [
        column.head,
        ...(column.otherHeads ?? []),
        column.head.replace(/, (min|km|%)$/, ''),
        ...(column === this.key ? ofKey : []),
        ...(column === (this.name ?? this.key) ? ofName : []),
      ],
      asHeading,
    );
  }

  isKeyHeading(text: string): boolean {
    return this.columnsCalled(text)[0] === this.key && this.rowsCalled(text).length === 0;
  }

  /** Stations and zones may be called 1, 2 and 3, so numbers alone are headings only beside a corner that says so. */
  private isHeading(line: string[]): boolean {
    const cells = given(line);
    const known = cells.filter((cell) => this.columnsCalled(cell).length > 0);
    if (known.length === 0 || (!isNumber(line[0]) && this.rowsCalled(line[0]).length > 0)) return false;
    if (this.isKeyHeading(line[0]) || (!cells.some(isNumber) && cells.some((cell) => this.isKeyHeading(cell))))
      return true;
    if (cells.every(isNumber)) return line[0] === '' && this.onward.columns[0] === this.key;
    return 2 * known.length >= cells.length && cells.every((cell) => known.includes(cell) || !isNumber(cell));
  }

  /** Most of the lines start with one of the table's rows. */
  private namesRows(lines: string[][]): boolean {
    const firsts = given(lines.map((line) => line[0]));
    return firsts.length > 0 && 2 * firsts.filter((text) => this.rowsCalled(text).length > 0).length >= firsts.length;
  }

  /** Travel times may come with the stations down the side and the zones along the top. */
  private turned(lines: string[][]): string[][] | undefined {
    const [top, ...rest] = lines.filter((line) => !isBlank(line));
    if (this.sheet.canAdd || rest.length === 0 || this.isKeyHeading(top[0]) || isNumber(top[0])) return undefined;
    const across = given(top.slice(1));
    const down = rest.every(([first]) => this.columnsCalled(first).some((column) => column !== this.key));
    if (!down || !this.namesRows(across.map((text) => [text]))) return undefined;
    if (this.isHeading(top) && this.namesRows(rest)) {
      if (top[0] !== '') return this.columnsCalled(top[0]).length > 0 ? undefined : this.refuseUnclear();
      const alike = rest.length === this.sheet.rows.length && across.length === this.sheet.columns.length - 1;
      return alike && rest.length !== across.length ? undefined : this.refuseUnclear();
    }
    return top.map((head, c) => [c === 0 ? this.key.head : head, ...rest.map((line) => line[c] ?? '')]);
  }

  private refuseUnclear(): never {
    throw inputError(
      `The block could be read either way round. Put the ${this.sheet.nouns} down its side, and ${quoted(this.key.head)} in its first cell.`,
    );
  }

  private headed(heads: string[], rest: string[][]): Layout {
    const body = rest.filter((line) => line.join('\t') !== heads.join('\t'));
    if (body.every(isBlank)) throw inputError('That is only a row of headings. Copy the rows under it too.');
    const columns = heads.map((head) => {
      const found = this.columnsCalled(head);
      if (found.length > 1)
        throw inputError(`The heading ${quoted(head)} could mean more than one column; use the id.`);
      return found.at(0);
    });
    if (!columns[0] && !columns.includes(this.key) && this.namesRows(body)) columns[0] = this.key;
    const twice = columns.find((column, c) => column && columns.indexOf(column) < c);
    // Beside a column of ids, one of names says nothing more.
    if (twice && (twice !== this.key || this.name))
      throw inputError(`The block has two columns for ${quoted(twice.head)}; leave one out.`);
    const unknown = Array.from({ length: widthOf(body) }, (_, c) => c)
      .filter((c) => !columns[c] && body.some((line) => line[c]))
      .map((c) => heads[c] || `column ${c + 1}`);
    if (!columns.some((column) => column?.parse))
      throw inputError(
        `No heading of the block is a column that can be edited here; use ${listed(this.sheet.columns.flatMap(({ head, parse }) => (parse ? head : [])))}.`,
      );
    const notes = unknown.length > 0 ? [`Left out, as the table has no such column: ${listed(unknown)}.`] : [];
    return { columns, body, notes };
  }

  layout(pasted: string[][]): Layout {
    const lines = this.turned(pasted) ?? pasted;
    const wide = widthOf(lines) > 1;
    const top = wide ? lines.findIndex((line) => given(line).length > 1 || this.isHeading(line)) : 0;
    if (top >= 0 && top <= MOST_TITLE_LINES && this.isHeading(lines[top]))
      return this.headed(lines[top], lines.slice(top + 1));
    const { columns } = this.onward;
    // Names in front of numbers can only be the names of rows.
    const labelled = wide && columns[0].numeric && this.namesRows(lines) && !lines.some(([first]) => isNumber(first));
    const all = labelled ? [this.key, ...columns] : columns;
    if (widthOf(lines) > all.length)
      throw inputError(
        `The block is ${widthOf(lines)} columns wide, and the table has ${all.length} from the selected cell on.`,
      );
    return { columns: all.slice(0, widthOf(lines) || 1), body: lines, notes: [] };
  }

  /** A line that names no row and has no place either is a row to add. */
  private entries({ columns, body }: Layout, rows: (string | undefined)[], named?: Column): Entry[] {
    let added = 0;
    return body.flatMap((line, r) => {
      if (rows[r] === undefined && isBlank(line)) return [];
      const row = rows[r] ?? added++;
      return line.flatMap((content, c) => {
        const column = columns[c];
        return !column || (column === named && typeof row === 'string') ? [] : { row, column, content };
      });
    });
  }

  private byName(layout: Layout, named: Column): Paste {
    const { noun, canAdd } = this.sheet;
    const c = layout.columns.indexOf(named);
    const isTotal = (line: string[]): boolean =>
      TOTAL.test(given(line)[0]) && this.rowsCalled(line[c] ?? '').length === 0;
    const body = layout.body.filter((line) => !isBlank(line) && !isTotal(line));
    const notes = [...layout.notes, ...(layout.body.some(isTotal) ? ['The line of totals was left out.'] : [])];
    const texts = body.map((line) => line[c] ?? '');
    const problems: string[] = [];
    const seen = new Set<string>();
    const rows = texts.map((text, r) => {
      const found = this.rowsCalled(text);
      // Rows that share a name can be told apart only by staying in their places.
      const row = found.length > 1 ? found.find((id) => id === this.below[r]) : found.at(0);
      if (found.length > 1 && row === undefined)
        problems.push(`More than one ${noun} is called ${quoted(text)}; use its id.`);
      else if (text !== '' && seen.has(row ?? text))
        problems.push(`The block names ${quoted(text)} twice; leave one out.`);
      seen.add(row ?? text);
      return row;
    });
    if (problems.length > 0) throw problemsError(problems);

    const inPlace = rows.every((row, r) => row === undefined || row === this.below[r]);
    const pairs = rows.flatMap((row, r): [string, string][] =>
      row === undefined && r < this.below.length ? [[this.below[r], texts[r]]] : [],
    );
    const mayRename = inPlace && pairs.length > 0 && pairs.every(([from, to]) => to !== '' && isEditable(named, from));
    const renames = (): Entry[] =>
      this.entries({ ...layout, body }, this.below).filter(
        ({ row, column }) => column !== named || typeof row === 'number' || !rows.includes(row),
      );
    if (!canAdd && mayRename) return { entries: renames(), notes };
    const unknown = texts.filter((_, r) => rows[r] === undefined);
    if (!canAdd && unknown.includes('')) throw inputError(`A line of the block names no ${noun}; leave it out.`);
    if (!canAdd && unknown.length > 0) throw inputError(`There is no ${noun} ${listed(unknown)}.`);
    if (!inPlace && layout.columns.length === 1 && unknown.length === 0)
      notes.push(`Those ${this.sheet.nouns} are here already, so nothing changed. To rename one, type over it.`);
    const entries = this.entries({ ...layout, body }, rows, named);
    return { entries, notes, renaming: mayRename ? { entries: renames(), pairs } : undefined };
  }

  place(layout: Layout): Paste {
    const { columns, body, notes } = layout;
    if (columns.includes(this.key)) return this.byName(layout, this.key);
    if (this.name && columns.includes(this.name)) {
      const c = columns.indexOf(this.name);
      const found = body.map((line) => this.rowsCalled(line[c] ?? ''));
      const elsewhere = found.some((rows, r) => rows.length > 0 && !rows.includes(this.below[r]));
      // A column of names alone, some of them new, is new names for the rows that it is pasted over.
      const known = found.every((rows, r) => rows.length === 1 || isBlank(body[r]));
      if (elsewhere && (columns.length > 1 || known)) return this.byName(layout, this.name);
    }
    return { entries: this.entries(layout, this.below), notes };
  }

  /** Text that was copied from a CSV file has commas or semicolons, which count only under a line of headings. */
  split(text: string): string[][] {
    const others = text.includes('\t') ? [] : [';', ',', '|'].map((mark) => linesOf(text, mark));
    const fits = (line: string[]): boolean => given(line).length > 1 && this.isHeading(line);
    const whole = linesOf(text);
    if (whole.length > 0 && this.columnsCalled(whole[0][0]).length > 0) return whole;
    return others.find((lines) => lines.slice(0, MOST_TITLE_LINES).some(fits)) ?? whole;
  }
}

/** `onward` is all that lies below and to the right of the selection's first cell. One value fills the selection. */
export function pasted(text: string, sheet: Sheet, selected: Block, onward: Block): Paste {
  const placer = new Placer(sheet, onward);
  const lines = placer.split(text);
  if (lines.length === 0) return { entries: [], notes: [] };
  const [[only]] = lines;
  const heading = selected.columns[0] === sheet.columns[0] && placer.isKeyHeading(only);
  if (lines.length === 1 && lines[0].length === 1 && !heading) {
    const intoNew: Entry[] = only === '' ? [] : [{ row: 0, column: selected.columns[0], content: only }];
    return { entries: typeof selected.rows[0] === 'string' ? filled(selected, () => only) : intoNew, notes: [] };
  }
  return placer.place(placer.layout(lines));
}
