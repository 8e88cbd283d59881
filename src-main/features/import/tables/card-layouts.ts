/** Where a table of today's cards has its zones, priorities, places and units. Headings suggest, and the cells decide. */
import { group, range } from 'd3-array';
import { inputError } from '@shared/errors';
import { listed } from '@shared/text/format';
import type { Row } from '@main/formats/table/table';
import {
  askPriority,
  headingsOf,
  LIST_WORDS,
  partsOf,
  PRIORITY_WORDS,
  RANK_WORDS,
  rankIn,
  rankOf,
  STATION_WORDS,
  UNIT_WORDS,
  ZONE_WORDS,
  type Known,
} from './card-headings';
import { columnsWith, type Sheet } from './sheet';

/** One place of one list, as the table spells it. */
export interface Place {
  zone: string;
  /** '' stands for every priority that has no list of its own. */
  priority: string;
  rank: number;
  text: string;
  row: Row;
}

export interface Cards {
  places: Place[];
  /** The words of the heading that the names stand under. */
  words: string;
}

function listIn(text: string, k: number, known: Known): Pick<Place, 'rank' | 'text'>[] {
  return partsOf(text, known.isName).map((part, i) => ({ rank: 1000 * k + i, text: part }));
}

type Reader = (row: Row, k: number) => (Pick<Place, 'rank' | 'text'> & { priority?: string })[];

interface Layout {
  read: Reader;
  words: string;
  /** The columns that it reads. */
  columns: number[];
}

function rankedBy(sheet: Sheet, row: Row, column: number, text: string): Pick<Place, 'rank' | 'text'>[] {
  const rank = rankIn(sheet.text(row, column));
  if (rank === undefined) sheet.complain(row, column, 'a whole number from 1');
  return rank === undefined ? [] : [{ rank, text }];
}

/** A column for each unit, whose cells are its places. */
function unitsAcross(sheet: Sheet, free: number[], known: Known): Layout | undefined {
  const columns = free.filter((column) => known.isName(sheet.names[column]));
  const cells = columns.flatMap((column) => sheet.filled(column));
  if (cells.length === 0 || cells.filter(rankIn).length < 0.8 * cells.length) return undefined;
  if (columns.every((column) => rankOf(sheet.words[column])) && cells.every(known.isName)) {
    if (columns.every((column) => /^\d+$/.test(sheet.words[column])))
      sheet.remarks.warnings.push(
        'The headings were read as places in the list, and the cells as units. If it is the other way round, head the columns with the units’ names.',
      );
    return undefined;
  }
  const others = free.filter(
    (column) => !columns.includes(column) && sheet.names[column] !== '' && !PRIORITY_WORDS.test(sheet.words[column]),
  );
  // A unit that is typed differently, or a neighbour, has places too.
  const all = [
    ...columns,
    ...others.filter(
      (column) => column > columns[0] && sheet.share(column, (cell) => (rankIn(cell) ?? Infinity) <= free.length) === 1,
    ),
  ];
  return {
    columns: all,
    words: '',
    read: (row) =>
      all.flatMap((column) =>
        sheet.text(row, column) === '' ? [] : rankedBy(sheet, row, column, sheet.names[column]),
      ),
  };
}

function placesAcross(sheet: Sheet, free: number[], known: Known): Layout | undefined {
  const all = headingsOf(sheet, free, known);
  const byUnit = all.filter(({ column }) => !/station|stn/.test(sheet.words[column]));
  const headings = byUnit.length > 0 ? byUnit : all;
  if (headings.length === 0) return undefined;
  const unread = free.filter(
    (column) =>
      column > headings[0].column &&
      !all.some((heading) => heading.column === column) &&
      ![ZONE_WORDS, PRIORITY_WORDS].some((pattern) => pattern.test(sheet.words[column])) &&
      sheet.cells(column).some(known.isName),
  );
  if (unread.length > 0)
    sheet.remarks.warnings.push(
      `Not read, since the header gives no place in the list: ${listed(unread.map((column) => sheet.names[column]))}. Head such a column unit 2, unit 3 and so on.`,
    );
  return {
    columns: headings.map(({ column }) => column),
    words: sheet.words[headings[0].column],
    read: (row, k) =>
      headings.flatMap(({ column, rank, priority }) => {
        const text = sheet.text(row, column);
        return (rank ? [{ rank, text }] : listIn(text, k, known)).map((place) => ({ ...place, priority }));
      }),
  };
}

/** The column of a long table that numbers each list's rows, whether it is headed Rank, Run order or Priority; or -1. */
function rankColumnOf(sheet: Sheet, free: number[], names: number, zones: string[], known: Known): number {
  const headed = sheet.find([RANK_WORDS], [names]);
  if (headed >= 0) return headed;
  const isRank = (column: number): boolean => {
    const words = sheet.words[column];
    if (column === names || sheet.share(column, rankIn) < 1 || UNIT_WORDS.test(words) || STATION_WORDS.test(words))
      return false;
    const kind = sheet.find([/^priority/, PRIORITY_WORDS], [column]);
    const lists = [...group(sheet.rows.keys(), (k) => `${zones[k]}\n${sheet.text(sheet.rows[k], kind)}`).values()];
    const cellsOf = (list: number[], at: number): Set<string> =>
      new Set(list.map((k) => sheet.text(sheet.rows[k], at)));
    const apart = (at: number): boolean => lists.every((list) => cellsOf(list, at).size === list.length);
    if (LIST_WORDS.test(words)) return true;
    if (!apart(column) || lists.every((list) => list.length === 1)) return false;
    if (!/^priority/.test(words) && !PRIORITY_WORDS.test(words))
      return lists.every((list) => [...cellsOf(list, column)].every((cell) => (rankIn(cell) ?? 0) <= list.length));
    if (sheet.options.priorityIs) return sheet.options.priorityIs === 'rank';
    if (sheet.share(names, (cell) => partsOf(cell, known.isName).length > 1) > 0 || !apart(names)) return false;
    if (sheet.share(column, known.priority) < 1 || kind >= 0) return true;
    throw askPriority(sheet.names[column]);
  };
  return free.find(isRank) ?? -1;
}

/** A row for each place, or a whole list in one cell. */
function namesDown(sheet: Sheet, free: number[], zones: string[], known: Known): Layout {
  const headed = [UNIT_WORDS, STATION_WORDS, LIST_WORDS]
    .flatMap((pattern) => columnsWith(sheet.words, pattern))
    .filter((column) => sheet.filled(column).length > 0);
  const holdsLists = (column: number): boolean =>
    sheet.share(column, (cell) => partsOf(cell, known.isName).filter(known.isName).length > 1) > 0.5;
  const holdsNames = (column: number): boolean => sheet.share(column, known.isName) > 0.5;
  const column =
    [...headed, ...free].find(holdsLists) ??
    headed.find(holdsNames) ??
    headed[0] ??
    free.find((at) => holdsNames(at) && sheet.share(at, rankIn) < 1 && !/\d$/.test(sheet.words[at]));
  if (column === undefined)
    throw inputError(
      `No column gives units or stations, or a place in the list of one of the scenario’s priorities. The headers are ${listed(sheet.names.filter(Boolean))}; use unit 1, unit 2 and so on, or rank and unit.`,
    );
  const ranks = rankColumnOf(sheet, free, column, zones, known);
  return {
    columns: [column, ranks],
    words: sheet.words[column],
    read: (row, k) =>
      ranks < 0 ? listIn(sheet.text(row, column), k, known) : rankedBy(sheet, row, ranks, sheet.text(row, column)),
  };
}

function priorityOf(sheet: Sheet, row: Row, column: number, known: Known, ids: string[]): string | undefined {
  const code = sheet.text(row, column);
  const priority = known.priority(code) ?? (/^(all|any|\*|)$/i.test(code) ? '' : undefined);
  if (priority === undefined) sheet.complain(row, column, `a priority of the scenario: ${listed(ids)}`);
  return priority;
}

/** A column for each zone. Down the side stand the places, or the units. */
function zonesAcross(sheet: Sheet, columns: number[], known: Known, priorities: string[]): Cards {
  const rest = range(sheet.names.length).filter((column) => !columns.includes(column));
  const kind = rest.find((column) => PRIORITY_WORDS.test(sheet.words[column]) && rest.length > 1) ?? -1;
  const side = rest.find((column) => column !== kind) ?? -1;
  const byUnit =
    UNIT_WORDS.test(sheet.words[side]) ||
    STATION_WORDS.test(sheet.words[side]) ||
    sheet.share(side, rankIn) < sheet.share(side, known.isName);
  const places = sheet.rows.flatMap((row, k) => {
    const priority = priorityOf(sheet, row, kind, known, priorities);
    return columns.flatMap((column) => {
      const [zone = '', text] = [known.zone(sheet.names[column]), sheet.text(row, column)];
      if (priority === undefined || text === '') return [];
      const found = byUnit
        ? rankedBy(sheet, row, column, sheet.text(row, side))
        : [{ rank: rankIn(sheet.text(row, side)) ?? k + 1, text }];
      return found.map((place) => ({ ...place, zone, priority, row }));
    });
  });
  return { places, words: byUnit ? sheet.words[side] : '' };
}

/** `ids` are the scenario's, for the errors. */
export function cardsIn(sheet: Sheet, known: Known, ids: { zones: string[]; priorities: string[] }): Cards {
  const all = range(sheet.names.length);
  const headed = columnsWith(sheet.words, ZONE_WORDS);
  const across = all.filter((column) => known.zone(sheet.names[column]) !== undefined);
  const down =
    headed.find((column) => sheet.share(column, known.zone) > 0) ??
    [0].find((column) => sheet.share(column, known.zone) > 0.7 && !RANK_WORDS.test(sheet.words[column]));
  if (down === undefined && across.length >= all.length / 2 - 1 && across.length > 0)
    return zonesAcross(sheet, across, known, ids.priorities);
  const zoneColumn = down ?? headed[0] ?? 0;
  // Merged cells give a zone only in the first of its rows.
  let above = '';
  const zones = sheet.rows.map((row) => (above = sheet.text(row, zoneColumn) === '' ? above : row.cells[zoneColumn]));
  const free = all.filter((column) => column !== zoneColumn);
  const { read, words, columns } =
    unitsAcross(sheet, free, known) ?? placesAcross(sheet, free, known) ?? namesDown(sheet, free, zones, known);
  const kind = sheet.find([/^priority/, PRIORITY_WORDS], columns);
  const places = sheet.rows.flatMap((row, k) => {
    const zone = known.zone(zones[k]);
    if (zone === undefined) sheet.complain(row, zoneColumn, `a zone of the scenario: ${listed(ids.zones, 4)}`);
    const priority = zone === undefined ? undefined : priorityOf(sheet, row, kind, known, ids.priorities);
    if (zone === undefined || priority === undefined) return [];
    return read(row, k).map((place) => ({ ...place, zone, priority: place.priority ?? priority, row }));
  });
  return { places: places.filter(({ text }) => text !== ''), words };
}
