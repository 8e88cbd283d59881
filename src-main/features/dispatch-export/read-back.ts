/** A dispatch system's own export of its lists, compared with the revision that was loaded into it. */
import { inputError, naming, problemsError } from '@shared/errors';
import { DEFAULT_LIST_SEPARATOR, PLACE, placeName, type ReadBack } from '@shared/cards/export-mapping';
import { listed, plural, quoted } from '@shared/text/format';
import type { ExportColumn, ExportMapping } from '@shared/scenario/card-fields';
import { readTable, type Row } from '@main/formats/table/table';
import { folded, isBlank, isTotal, keyOf, loosely, matcher, tidy, type Matcher } from '@main/formats/table/cells';
import { discrepancy, listIn, numberingOf, type Detail, type Found } from './discrepancy';
import { cellOf, systemLists, type Mapped, type SystemList } from './dispatch';

/** The columns that hold each field. A wide table's choices are in the order of their places. */
type Columns = Record<'zone' | 'priority' | 'rank' | 'choice', number[]>;

const KEY_FIELDS: ExportColumn['field'][] = ['zone', 'priority', 'rank', 'choice'];

function columnsNamed(names: string[], name: string): number[] {
  const spelled = [folded, keyOf].map((spell) =>
    [...names.keys()].filter((c) => spell(name) !== '' && spell(names[c]) === spell(name)),
  );
  return spelled.find((found) => found.length > 0) ?? [];
}

function findColumns({ shape, columns }: ExportMapping, names: string[]): Columns {
  const numbered = (name: string): number[] => {
    const [head, tail] = (name.includes(PLACE) ? name : name + PLACE).split(PLACE).map(keyOf);
    const pattern = new RegExp(`^${head}(\\d+)${tail}$`, 'u');
    const places = names.map((text) => Number(pattern.exec(keyOf(text))?.[1]));
    return [...names.keys()].filter((c) => places[c] >= 0).sort((a, b) => places[a] - places[b]);
  };
  const of = (field: ExportColumn['field']): number[] => {
    const name = columns.find((column) => column.field === field)?.name;
    if (name === undefined) return [];
    return field === 'choice' && shape === 'wide' ? numbered(name) : columnsNamed(names, name);
  };
  return { zone: of('zone'), priority: of('priority'), rank: of('rank'), choice: of('choice') };
}

function matcherOf(codes: Iterable<string>): Matcher {
  return matcher([...new Set(codes)].map((id) => ({ id })));
}

const keyFor = ({ zone, code }: { zone: string; code: string }): string => JSON.stringify([zone, code]);

function gather(rows: Row[], at: Columns, mapping: ExportMapping, lists: SystemList[]): Map<string, Found> {
  const zoneOf = matcherOf(lists.map((list) => list.zone));
  const codeOf = matcherOf(lists.map((list) => list.code));
  const codes = new Set<string>();
  for (const list of lists) for (const { code } of list.choices) codes.add(code);
  const choiceOf = matcherOf(codes);
  const { shape, listSeparator = DEFAULT_LIST_SEPARATOR } = mapping;
  const found = new Map<string, Found>();
  const problems: string[] = [];

  for (const { number, cells } of rows) {
    const text = ([column]: number[]): string => cells[column] ?? '';
    const [zone, code] = [zoneOf(text(at.zone)), codeOf(text(at.priority))];
    const parts =
      shape === 'joined' ? text(at.choice).split(listSeparator.trim() || /\s+/) : at.choice.map((c) => cells[c] ?? '');
    const choices = parts.flatMap((part) => choiceOf(part) ?? (isBlank(part) ? [] : tidy(part)));
    // A total or a footnote. Were it a real row, its list would be found to differ.
    if (
      zone === undefined &&
      code === undefined &&
      (isTotal(cells) || (isBlank(text(at.priority)) && choices.length === 0))
    )
      continue;
    const place = { zone: zone ?? tidy(text(at.zone)), code: code ?? tidy(text(at.priority)) };
    if (place.zone === '' || place.code === '') {
      problems.push(
        `row ${number}: the ${place.zone === '' ? 'zone' : 'incident code'} is empty; every row needs one.`,
      );
      continue;
    }
    const list: Found = found.get(keyFor(place)) ?? { ...place, entries: [] };
    found.set(keyFor(place), list);
    const rank = shape !== 'long' ? 0 : at.rank.length === 0 ? number : Number(loosely(text(at.rank)) || NaN);
    if (Number.isFinite(rank)) list.entries.push({ row: number, rank, choices, cells });
    else if (choices.length === 0) list.entries.push({ row: number, rank: Infinity, choices, cells });
    else problems.push(`row ${number}: the place is ${quoted(text(at.rank))}; it must be a number.`);
  }
  if (problems.length > 0) throw problemsError(problems);
  return found;
}

/** The mapping's other columns, where the file has them and fills them in. */
function detailsIn({ revision, mapping }: Mapped, names: string[], rows: Row[]): Detail[] {
  return mapping.columns.flatMap((column): Detail[] => {
    const [at] = KEY_FIELDS.includes(column.field) ? [] : columnsNamed(names, column.name);
    if (at === undefined || rows.every(({ cells }) => isBlank(cells[at]))) return [];
    return [{ column, at, adopted: (list, place) => cellOf(revision, column, list, place) }];
  });
}

export async function readBack(mapped: Mapped, name: string, bytes: Uint8Array): Promise<ReadBack> {
  const { revision, mapping } = mapped;
  const { lists } = systemLists(mapped);
  const needed = mapping.columns.filter(({ field }) => KEY_FIELDS.includes(field));
  const names = needed.map((column) =>
    column.field === 'choice' && mapping.shape === 'wide' ? placeName(column.name, 1) : column.name,
  );
  const isHeader = (_keys: string[], cells: string[]): boolean => {
    const at = findColumns(mapping, cells);
    return needed.every(({ field }) => at[field as keyof Columns].length > 0);
  };
  return naming(name, async () => {
    const table = await readTable(bytes, isHeader, `the columns of the export mapping: ${listed(names)}`);
    const at = findColumns(mapping, table.names);
    const twice = [at.zone, at.priority, at.rank, mapping.shape === 'wide' ? [] : at.choice].find(
      (found) => found.length > 1,
    );
    if (twice) throw inputError(`The header has the column ${quoted(table.names[twice[0]])} twice; keep one.`);
    const found = gather(table.rows, at, mapping, lists);
    const details = detailsIn(mapped, table.names, table.rows);
    const numbering = at.rank.length > 0 ? numberingOf(table.names[at.rank[0]], [...found.values()]) : undefined;
    const differences = lists.flatMap((list) => discrepancy(list, found.get(keyFor(list)), details, numbering) ?? []);
    for (const list of lists) found.delete(keyFor(list));
    for (const list of found.values()) {
      const { zone, code, entries } = list;
      const where = { place: null, row: entries[0].row };
      differences.push({ kind: 'extra', zone, zoneName: null, code, adopted: [], found: listIn(list), ...where });
    }
    const others = table.otherSheets ?? [];
    const warnings =
      others.length > 0
        ? [
            `Only the sheet ${quoted(table.sheet ?? '')} was read, and not ${plural(others.length, 'other')}: ${listed(others)}.`,
          ]
        : [];
    const unchecked = mapping.columns.filter(
      (column) => ['station', 'minutes'].includes(column.field) && !details.some((detail) => detail.column === column),
    );
    if (unchecked.length > 0)
      warnings.push(
        `The file gives nothing under ${listed(unchecked.map((column) => column.name))}, so that was not checked.`,
      );
    return { revision: revision.number, matches: differences.length === 0, lists: lists.length, differences, warnings };
  });
}
