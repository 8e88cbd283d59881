/** How one list of a dispatch system's export departs from the adopted one, and in which row. */
import { greatest, rollup } from 'd3-array';
import type { Discrepancy } from '@shared/cards/export-mapping';
import type { ExportColumn } from '@shared/scenario/card-fields';
import type { Cell } from '@shared/text/csv';
import { isBlank, loosely, tidy } from '@main/formats/table/cells';
import type { SystemList } from './dispatch';

/** One row of the file: a whole list, or in the long shape one place of it. */
export interface Entry {
  row: number;
  /** As the file numbers the place; 0 for a whole list. */
  rank: number;
  choices: string[];
  cells: string[];
}

export interface Found {
  zone: string;
  code: string;
  entries: Entry[];
}

/** A column that says more about a list or a place, such as the unit's station. */
export interface Detail {
  column: ExportColumn;
  at: number;
  adopted(list: SystemList, place: number): Cell;
}

/** How the file numbers places, as 1, 2, 3 or 10, 20, 30. A part is absent where its lists do not mostly agree. */
interface Numbering {
  name: string;
  start?: number;
  step?: number;
}

function majority(values: number[]): number | undefined {
  const counts = rollup(
    values,
    (same) => same.length,
    (value) => value,
  );
  const [value, times = 0] = greatest(counts, ([, found]) => found) ?? [];
  return times > values.length / 2 ? value : undefined;
}

const ranksOf = ({ entries }: Found): number[] => [...new Set(entries.map(({ rank }) => rank))].sort((a, b) => a - b);

export function numberingOf(name: string, lists: Found[]): Numbering {
  const ranks = lists.map(ranksOf);
  return {
    name,
    start: majority(ranks.flatMap((own) => own.slice(0, 1))),
    step: majority(ranks.flatMap((own) => own.slice(1).map((rank, k) => rank - own[k]))),
  };
}

/** A spreadsheet may round a number, or write a date its own way. */
function agrees(field: ExportColumn['field'], adopted: Cell, text: string): boolean {
  if (adopted === null || isBlank(text)) return isBlank(String(adopted ?? '')) && isBlank(text);
  if (field === 'minutes') {
    const figure = tidy(text).normalize('NFKC').replace(',', '.');
    const [, decimals = '', exponent = '0'] = /^[^.e]*(?:\.(\d*))?(?:e(.+))?$/i.exec(figure) ?? [];
    const lastDigit = 10 ** Math.min(0, Number(exponent) - decimals.length);
    return Math.abs(Number(figure) - Number(adopted)) <= lastDigit / 2 + 1e-9;
  }
  if (field !== 'effective' || /^\d{4}-\d\d-\d\d$/.test(text)) return loosely(text) === loosely(String(adopted));
  const parts = (date: string): number[] => (date.match(/\d+/g) ?? []).slice(0, 3).map((part) => Number(part) % 100);
  const given = parts(text);
  return given.length < 3 || given.sort().join() === parts(String(adopted)).sort().join();
}

/** By place, in order: the rows that give it. */
function byPlace(found: Found): Entry[][] {
  return ranksOf(found).map((rank) => found.entries.filter((entry) => entry.rank === rank));
}

export function listIn(found: Found): string[] {
  return byPlace(found).flatMap(([entry]) => entry.choices);
}

const same = (a: string[], b: string[]): boolean => a.length === b.length && a.every((code, k) => code === b[k]);

function alteredCell(
  list: SystemList,
  places: Entry[][],
  details: Detail[],
  numbering?: Numbering,
): Pick<Discrepancy, 'place' | 'row' | 'cell'> | undefined {
  const [first, second] = places.map(([entry]) => entry.rank);
  const { start = first, step = second - first } = numbering ?? {};
  for (const [k, entries] of places.entries())
    for (const { row, rank, cells } of entries) {
      const due = k === 0 ? start : start + k * step;
      if (numbering && rank !== due)
        return { place: k + 1, row, cell: { column: numbering.name, adopted: String(due), found: String(rank) } };
      const wrong = details.find(({ column, at, adopted }) => !agrees(column.field, adopted(list, k), cells[at] ?? ''));
      if (!wrong) continue;
      const cell = { column: wrong.column.name, adopted: String(wrong.adopted(list, k) ?? '') };
      return { place: k + 1, row, cell: { ...cell, found: tidy(cells[wrong.at]) } };
    }
  return undefined;
}

/** The system may hold more places than were exported, so long as they are the revision's. */
export function discrepancy(
  list: SystemList,
  theirs: Found | undefined,
  details: Detail[],
  numbering?: Numbering,
): Discrepancy | undefined {
  const { zone, zoneName, code, choices, depth } = list;
  const whole = choices.map((choice) => choice.code);
  const about = { zone, zoneName, code };
  if (!theirs) return { kind: 'missing', ...about, adopted: whole.slice(0, depth), found: [], place: null, row: null };

  const places = byPlace(theirs).filter((entries) => entries.some((entry) => entry.choices.length > 0));
  // Of two rows for one place, the one that departs from the revision is the one to show.
  const departs = (entry: Entry, k: number): boolean =>
    !same(entry.choices, whole.slice(k, k + Math.max(1, entry.choices.length)));
  const shown = places.map((entries, k) => entries.find((entry) => departs(entry, k)) ?? entries[0]);
  const found = shown.flatMap((entry) => entry.choices);
  const adopted = whole.slice(0, Math.max(depth, found.length));
  const firstDifference = (a: string[], b: string[]): number =>
    (a.length > b.length ? a : b).findIndex((_, k) => a[k] !== b[k]);

  for (const [k, entries] of places.entries()) {
    const rival = entries.find((entry) => !same(entry.choices, shown[k].choices));
    if (!rival) continue;
    const other = { row: rival.row, found: shown.with(k, rival).flatMap((entry) => entry.choices) };
    const place = firstDifference(found, other.found) + 1;
    return { kind: 'conflict', ...about, adopted, found, place, row: shown[k].row, other };
  }
  const first = firstDifference(found, adopted);
  if (first >= 0) {
    const { row } = shown[first] ?? shown.at(-1) ?? theirs.entries[0];
    return { kind: 'differs', ...about, adopted, found, place: first + 1, row };
  }
  const altered = alteredCell(list, places, details, numbering);
  return altered && { kind: 'differs', ...about, adopted, found, ...altered };
}
