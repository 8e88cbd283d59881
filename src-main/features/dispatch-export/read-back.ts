/** A dispatch system's own export of its lists, compared with the revision that was loaded into it. */
import { inputError, naming, problemsError } from '@shared/errors';
import {
  DEFAULT_LIST_SEPARATOR,
  PLACE,
  placeName,
  type Discrepancy,
  type ReadBack,
} from '@shared/cards/export-mapping';
import { listed, plural, quoted } from '@shared/text/format';
import type { ExportColumn, ExportMapping } from '@shared/scenario/card-fields';
import { readTable, type Row } from '@main/formats/table/table';
import { folded, isBlank, isTotal, keyOf, loosely, matcher, tidy, type Matcher } from '@main/formats/table/cells';
import { systemLists, type Mapped, type SystemList } from './dispatch';

/** The columns that hold each field. A wide table's choices are in the order of their places. */
type Columns = Record<'zone' | 'priority' | 'rank' | 'choice', number[]>;

function findColumns({ shape, columns }: ExportMapping, names: string[]): Columns {
  const named = (name: string): number[] => {
    const spelled = [folded, keyOf].map((spell) =>
      [...names.keys()].filter((c) => spell(name) !== '' && spell(names[c]) === spell(name)),
    );
    return spelled.find((found) => found.length > 0) ?? [];
  };
  const numbered = (name: string): number[] => {
    const [head, tail] = (name.includes(PLACE) ? name : name + PLACE).split(PLACE).map(keyOf);
    const pattern = new RegExp(`^${head}(\\d+)${tail}$`, 'u');
    const places = names.map((text) => Number(pattern.exec(keyOf(text))?.[1]));
    return [...names.keys()].filter((c) => places[c] >= 0).sort((a, b) => places[a] - places[b]);
  };
  const of = (field: ExportColumn['field']): number[] => {
    const name = columns.find((column) => column.field === field)?.name;
    if (name === undefined) return [];
    return field === 'choice' && shape === 'wide' ? numbered(name) : named(name);
  };
  return { zone: of('zone'), priority: of('priority'), rank: of('rank'), choice: of('choice') };
}

interface Found {
  zone: string;
  code: string;
  row: number;
  /** By rank. */
  places: Map<number, string[]>;
  conflict: boolean;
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
    const list: Found = found.get(keyFor(place)) ?? { ...place, row: number, places: new Map(), conflict: false };
    found.set(keyFor(place), list);
    if (shape === 'long' && choices.length === 0) continue;
    const rank = shape !== 'long' ? 0 : at.rank.length === 0 ? number : Number(loosely(text(at.rank)) || NaN);
    const before = list.places.get(rank);
    if (!Number.isFinite(rank))
      problems.push(`row ${number}: the place is ${quoted(text(at.rank))}; it must be a number.`);
    else if (!before) list.places.set(rank, choices);
    else if (JSON.stringify(before) !== JSON.stringify(choices)) list.conflict = true;
  }
  if (problems.length > 0) throw problemsError(problems);
  return found;
}

function inOrder({ places }: Found): string[] {
  return [...places].sort(([a], [b]) => a - b).flatMap(([, choices]) => choices);
}

/** The system may hold more places than were exported, so long as they are the revision's. */
function discrepancy({ zone, zoneName, code, choices, depth }: SystemList, theirs?: Found): Discrepancy[] {
  const found = theirs ? inOrder(theirs) : [];
  const adopted = choices.slice(0, Math.max(depth, found.length)).map((choice) => choice.code);
  const first = (found.length > adopted.length ? found : adopted).findIndex((_, k) => found[k] !== adopted[k]);
  if (first < 0 && !theirs?.conflict) return [];
  const kind = !theirs ? 'missing' : theirs.conflict ? 'conflict' : 'differs';
  return [
    {
      kind,
      zone,
      zoneName,
      code,
      adopted,
      found,
      place: kind === 'differs' ? first + 1 : null,
      row: theirs?.row ?? null,
    },
  ];
}

export async function readBack(mapped: Mapped, name: string, bytes: Uint8Array): Promise<ReadBack> {
  const { revision, mapping } = mapped;
  const { lists } = systemLists(mapped);
  const needed = mapping.columns.filter(({ field }) => ['zone', 'priority', 'rank', 'choice'].includes(field));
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
    const differences = lists.flatMap((list) => discrepancy(list, found.get(keyFor(list))));
    for (const list of lists) found.delete(keyFor(list));
    for (const list of found.values()) {
      const { zone, code, row } = list;
      differences.push({
        kind: 'extra',
        zone,
        zoneName: null,
        code,
        adopted: [],
        found: inOrder(list),
        place: null,
        row,
      });
    }
    const others = table.otherSheets ?? [];
    const warnings =
      others.length > 0
        ? [
            `Only the sheet ${quoted(table.sheet ?? '')} was read, and not ${plural(others.length, 'other')}: ${listed(others)}.`,
          ]
        : [];
    return { revision: revision.number, matches: differences.length === 0, lists: lists.length, differences, warnings };
  });
}
