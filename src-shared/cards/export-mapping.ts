/** How a dispatch system wants its lists, and what reading them back finds. The JSON of `check-export` is `ReadBack`. */
import type { Cell } from '../text/csv';
import { count, plural, quoted } from '../text/format';
import type { ExportColumn, ExportMapping } from '../scenario/card-fields';

type Shape = ExportMapping['shape'];
type Field = ExportColumn['field'];

export const DEFAULT_LIST_SEPARATOR = '>';
/** In the name of a wide table's `choice` column, it stands for the place. */
export const PLACE = '{n}';

export const FIELD_NAMES: Record<Field, string> = {
  zone: 'Zone id',
  zoneName: 'Zone name',
  priority: 'Incident code',
  rank: 'Place in the list',
  choice: 'Unit or station',
  station: "The unit's station",
  minutes: 'Response minutes',
  revision: 'Revision number',
  effective: 'Effective date',
  text: 'Fixed text',
};
export const NEEDED_FIELDS: Field[] = ['zone', 'priority', 'choice'];
/** They describe one place in a list, so they need a row for each. */
export const PLACE_FIELDS: Field[] = ['rank', 'station', 'minutes'];

function choiceName({ shape, orderBy = 'unit' }: Pick<ExportMapping, 'shape' | 'orderBy'>): string {
  return { long: orderBy, wide: `${orderBy}_${PLACE}`, joined: `${orderBy}s` }[shape];
}

export const DEFAULT_MAPPING: ExportMapping = {
  shape: 'long',
  columns: [
    { field: 'zone', name: 'zone' },
    { field: 'priority', name: 'priority' },
    { field: 'rank', name: 'rank' },
    { field: 'choice', name: 'unit' },
  ],
};

/** With the columns that the new shape or order needs. Names that the user chose stay. */
export function reshaped(mapping: ExportMapping, shape: Shape, orderBy = mapping.orderBy): ExportMapping {
  const columns = mapping.columns
    .filter(({ field }) => shape === 'long' || !PLACE_FIELDS.includes(field))
    .flatMap((column): ExportColumn[] => {
      if (column.field !== 'choice') return [column];
      const name = column.name === choiceName(mapping) ? choiceName({ shape, orderBy }) : column.name;
      const choice = { ...column, name: shape === 'wide' ? name : name.replaceAll(PLACE, '') };
      return shape === 'long' && mapping.shape !== 'long' ? [{ field: 'rank', name: 'rank' }, choice] : [choice];
    });
  return { ...mapping, shape, orderBy, columns };
}

export function placeName(name: string, place: number): string {
  return name.includes(PLACE) ? name.replaceAll(PLACE, String(place)) : `${name}${place}`;
}

export function columnProblems({ shape, columns }: ExportMapping): string[] {
  const problems = NEEDED_FIELDS.flatMap((field) => {
    const found = columns.filter((column) => column.field === field).length;
    return found === 1 ? [] : `There must be one column of "${FIELD_NAMES[field]}" (${field}), and there are ${found}.`;
  });
  const names = columns.map(({ name }) => name.trim().toLowerCase());
  columns.forEach(({ field, name }, c) => {
    const first = names.indexOf(names[c]);
    if (names[c] === '') problems.push(`Column ${c + 1} has no name; give it one.`);
    else if (first < c) problems.push(`Columns ${first + 1} and ${c + 1} are both named ${quoted(name)}; rename one.`);
    if (shape !== 'long' && PLACE_FIELDS.includes(field))
      problems.push(`Column ${c + 1} (${field}) needs a row for each place; remove it, or use the long shape.`);
  });
  return problems;
}

export interface ExportPreview {
  /** The header, and the first rows. */
  rows: Cell[][];
  rowCount: number;
  warnings: string[];
}

/** Ids are the system's own. */
export interface Discrepancy {
  /** `missing`: the system lacks the list. `extra`: the revision does. `conflict`: the file gives it in two ways. */
  kind: 'differs' | 'missing' | 'extra' | 'conflict';
  zone: string;
  zoneName: string | null;
  code: string;
  adopted: string[];
  found: string[];
  /** The first place that differs, from 1. */
  place: number | null;
  /** The row that holds the difference. For a list that ends too soon, its last row. */
  row: number | null;
  /** When the order is right, but another cell of that row is not. */
  cell?: { column: string; adopted: string; found: string };
  /** For a conflict: the other way that the file gives the list. */
  other?: { row: number; found: string[] };
}

export interface ReadBack {
  revision: number;
  matches: boolean;
  /** How many the revision has: one for each zone and incident code. */
  lists: number;
  differences: Discrepancy[];
  warnings: string[];
}

export function readBackSummary({ revision, lists, differences }: ReadBack): string {
  if (differences.length === 0)
    return `The file matches revision ${revision} in ${lists === 1 ? 'its one list' : `all ${count(lists)} lists`}.`;
  const extra = differences.filter(({ kind }) => kind === 'extra').length;
  const wrong = differences.length - extra;
  const ours = `The file ${wrong > 0 ? 'differs from' : 'matches'} revision ${revision} in ${wrong > 0 ? `${count(wrong)} of ` : ''}${plural(lists, 'list')}`;
  return `${ours}${extra > 0 ? `, and has ${plural(extra, 'list')} that the revision lacks` : ''}.`;
}

const SHOWN = 4;

/** A header, and a row for each difference. With `whole`, lists are given in full. */
export function readBackTable({ differences }: ReadBack, whole = false): string[][] {
  const rows = differences.map(({ kind, zone, zoneName, code, adopted, found, place, row, cell, other }) => {
    const from = whole ? 0 : Math.max(0, (place ?? 1) - 2);
    const to = whole ? Infinity : from + SHOWN;
    const part = (list: string[]): string =>
      [from > 0 ? '…' : '', list.slice(from, to).join(' > '), list.length > to ? '…' : ''].join('');
    const what = {
      differs: `Place ${place} differs`,
      missing: 'Not in the file',
      extra: 'Not in the revision',
      conflict: 'Given in two ways',
    }[kind];
    const list = [zoneName ? `${zone} (${zoneName})` : zone, code];
    if (cell) return [...list, `${quoted(cell.column)} differs`, cell.adopted, cell.found, String(row)];
    if (other) return [...list, what, part(adopted), `${part(found)}, or ${part(other.found)}`, `${row}, ${other.row}`];
    return [...list, what, part(adopted), part(found), String(row ?? '')];
  });
  return [['Zone', 'Incident code', 'Difference', 'Adopted', 'In the file', 'Row'], ...rows];
}
