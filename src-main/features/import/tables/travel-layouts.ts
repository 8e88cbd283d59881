/** Where a table of travel times has its stations, its zones and its times. */
import { greatest, least, mean, range, sum } from 'd3-array';
import { inputError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import type { Scenario } from '@shared/scenario/schema';
import { kmBetween } from '@main/formats/gis/coordinates';
import { question, Unsettled } from '@main/formats/questions';
import type { Row } from '@main/formats/table/table';
import { matcher, tidy, wordsOf, type Matcher } from '@main/formats/table/cells';
import { readMinutes, readNumber, timeUnitIn } from '@main/formats/table/numbers';
import { NOUN_WORDS } from './identity';
import type { Sheet } from './sheet';

const LABEL = '( ?(id|fid|oid|no|name|number|code))?';
const STATION_WORDS = new RegExp(
  `^(from |origin )?${NOUN_WORDS.stations}${LABEL}$|^(from|origin|orig|source|src|input|in|start|von)${LABEL}$`,
);
const ZONE_WORDS = new RegExp(
  `^(to |demand |destination )?${NOUN_WORDS.zones}${LABEL}$|^(to|destination|dest|dst|target|near|end|incident|nach)${LABEL}$`,
);
export const TIME_WORDS =
  /\b(min(ute)?s?|sec(ond)?s?|hours?|hrs?|milli\w+|time|duration|tt|\w*zeit|minuten|sekunden)\b/;
export const DISTANCE_WORDS = /\b(kms?|kilomet\w+|mi|miles?|met(er|re)s?|ft|feet|distance|dist|length)\b/;
/** A distance that names its unit. */
export const WITH_LENGTH = /^(.*\d)\s*(km|mi|miles?|m|ft)$/i;
const SAMPLE_ROWS = 2000;

export interface Entry {
  station: string;
  zone: string;
  row: Row;
  column: number;
}

export interface Layout {
  entries: Entry[];
  /** The words that may give the unit. */
  words: string;
  /** Labels that name nothing in the region. */
  strangers: string[];
  estimated?: number;
}

export type Finders = Record<'station' | 'zone', Matcher>;

/** Also finds "Z1" in a header such as "to Z1 (min)". */
export function lenient(find: Matcher): Matcher {
  return (text) =>
    find(text) ??
    (text.length > 300
      ? undefined
      : find(text.replace(/^(to|from|zone|station)[\s_]+|[\s_]+\(?(min(ute)?s?|sec(ond)?s?|s)\)?\s*$/gi, '')));
}

export function hits(cells: readonly string[], find: Matcher): number {
  return new Set(cells.map(find).filter((id) => id !== undefined)).size;
}

/** The kilometres in a straight line from an entry's station to its zone, or NaN. */
export function straightLines(region: Scenario): (entry: Pick<Entry, 'station' | 'zone'>) => number {
  const [stations, zones] = [region.stations, region.zones].map(
    (items) => new Map(items.map((item) => [item.id, item])),
  );
  return ({ station, zone }) => kmBetween(region.coordinates, stations.get(station) ?? {}, zones.get(zone) ?? {});
}

/** One way in which each row may name its station and its zone. */
interface Ends {
  columns: number[];
  labels(row: Row): [station: string, zone: string];
  /** The trips run from the zones. */
  backward?: boolean;
}

/** ArcGIS names a trip "Central - Old Town", and either name may hold a dash of its own. */
function splitTrip(text: string, find: Finders): [string, string] {
  for (const { index, 0: mark } of text.slice(0, 500).matchAll(/\s(?:[-–]|to)\s|->|→/g)) {
    const [first, second] = [text.slice(0, index), text.slice(index + mark.length)];
    if (find.station(first) !== undefined && find.zone(second) !== undefined) return [first, second];
  }
  return [text, ''];
}

/** The likeliest first. Names come before ids, since a routing tool's ids are often its own row numbers. */
function waysToName(sheet: Sheet, find: Finders): Ends[] {
  const columns = range(Math.min(30, sheet.names.length)).filter(
    (column) => (find.station(sheet.names[column]) ?? find.zone(sheet.names[column])) === undefined,
  );
  const headed = (words: RegExp): number[] => columns.filter((column) => words.test(sheet.words[column]));
  const holding = (kind: keyof Finders): number[] =>
    columns.filter((column) => !TIME_WORDS.test(sheet.words[column]) && sheet.share(column, find[kind]) > 0.8);
  const pairs = (stations: number[], zones: number[], backward?: boolean): Ends[] =>
    stations.flatMap((from) =>
      zones
        .filter((to) => to !== from)
        .map((to): Ends => ({
          columns: [from, to],
          labels: ({ cells }) => [cells[from] ?? '', cells[to] ?? ''],
          backward,
        })),
    );
  const trips = (column: number, own: Finders, backward: boolean): Ends => ({
    columns: [column],
    labels: ({ cells }) => {
      const [first, second] = splitTrip(cells[column] ?? '', own);
      return backward ? [second, first] : [first, second];
    },
    backward,
  });
  const [from, to] = [headed(STATION_WORDS), headed(ZONE_WORDS)];
  return [
    ...headed(/name|route|trip|pair/).flatMap((column) => [
      trips(column, find, false),
      trips(column, { station: find.zone, zone: find.station }, true),
    ]),
    ...pairs(from, to),
    ...pairs(to, from, true),
    ...(from.length > 0 && to.length > 0 ? [] : pairs(holding('station'), holding('zone'))),
  ];
}

/** A travel time differs from zone to zone, and from station to station; the cost of getting onto the network does not. */
function varies(entries: Omit<Entry, 'column'>[], column: number, within: 'station' | 'zone'): boolean {
  const groups = new Map<string, string[]>();
  for (const entry of entries)
    if (!groups.get(entry[within])?.push(entry.row.cells[column])) groups.set(entry[within], [entry.row.cells[column]]);
  const several = [...groups.values()].filter((cells) => cells.length > 1);
  return several.length === 0 || several.some((cells) => new Set(cells).size > 1);
}

function timeColumn(sheet: Sheet, ends: Ends, sample: Omit<Entry, 'column'>[]): number | undefined {
  if (sheet.options.travelColumn) return sheet.named(sheet.options.travelColumn);
  const patterns = [/\b(min|sec)/, TIME_WORDS, /travel|driv|cost|value|imped/, DISTANCE_WORDS];
  const costs = sheet.words.flatMap((words, column) => {
    const rank = patterns.findIndex((pattern) => pattern.test(words));
    if (rank < 0 || ends.columns.includes(column) || /\b(rank|id)\b/.test(words) || sheet.filled(column).length === 0)
      return [];
    const numeric =
      sheet.share(column, (cell) => (readMinutes(cell, 'point', 'minutes') ?? NaN) >= 0 || WITH_LENGTH.test(cell)) >=
      0.5;
    const doubt =
      (numeric ? 0 : 30) +
      (/\btext\b/.test(words) ? 0.5 : 0) +
      (varies(sample, column, 'station') && varies(sample, column, 'zone') ? 0 : 10) +
      (/entry|exit|walk|wait|start|\bend\b|depart|arriv|turnout/.test(words) ? 5 : 0);
    return { column, cost: rank + doubt - (/travel|driv/.test(words) ? 0.4 : 0) - (/total/.test(words) ? 0.3 : 0) };
  });
  const best = least(costs, ({ cost }) => cost);
  if (!best) return undefined;
  const unitOf = (column: number): unknown => timeUnitIn(sheet.words[column]);
  const rivals = costs.filter(
    (item) =>
      item !== best && item.cost === best.cost && unitOf(item.column) === unitOf(best.column) && best.cost < 2.5,
  );
  const names = rivals.map(({ column }) => sheet.names[column]);
  if (names.length > 0) {
    sheet.remarks.warnings.push(
      `The times were read from ${quoted(sheet.names[best.column])}, and not from ${listed(names)}.`,
    );
    const choices = names
      .slice(0, 6)
      .map((name): [string, TableOptions] => [`Use ${quoted(name)}`, { travelColumn: name }]);
    sheet.remarks.offers?.push(question('Another column fits as well.', ...choices));
  }
  return best.column;
}

function longLayout(sheet: Sheet, find: Finders, hasWide: boolean): Layout | undefined {
  const read = (ends: Ends, rows: Row[], strangers?: Set<string>): Entry[] =>
    rows.flatMap((row) => {
      const [from, to] = ends.labels(row);
      const [station, zone] = [find.station(from), find.zone(to)];
      if (station !== undefined && zone !== undefined) return { station, zone, row, column: -1 };
      strangers?.add(tidy(station === undefined ? from || to : to));
      return [];
    });
  const step = Math.ceil(sheet.rows.length / SAMPLE_ROWS);
  const spread = sheet.rows.filter((_row, k) => k % step === 0);
  const ends = greatest(waysToName(sheet, find), (way) => read(way, spread).length);
  const strangers = new Set<string>();
  const entries = ends ? read(ends, sheet.rows, strangers) : [];
  if (!ends || entries.length === 0) return undefined;
  const column = timeColumn(sheet, ends, entries.slice(0, SAMPLE_ROWS));
  if (column === undefined) {
    if (hasWide) return undefined;
    const text = `No column’s heading says that it is the travel time of ${listed(ends.columns.map((at) => sheet.names[at]))}`;
    const others = sheet.names.filter((name, at) => name !== '' && !ends.columns.includes(at)).slice(0, 8);
    if (others.length === 0) throw inputError(`${text}; add one headed minutes or seconds.`);
    throw new Unsettled(
      `${text}. Which is it?`,
      ...others.map((name): [string, TableOptions] => [name, { travelColumn: name }]),
    );
  }
  for (const entry of entries) entry.column = column;
  if (ends.backward)
    sheet.remarks.warnings.push(
      'The trips run from the zones to the stations, and are taken to be as long the other way.',
    );
  const own = sheet.words[column];
  const stated = timeUnitIn(own) !== undefined || DISTANCE_WORDS.test(own);
  const words = stated ? own : `${own} ${timeUnitIn(wordsOf(sheet.table.title)) ?? ''}`.trim();
  return { entries, words, strangers: [...strangers], estimated: sheet.find([/^estimated$/]) };
}

/** The correlation of the times with the straight lines, or NaN without a map. */
function fitToMap(entries: Entry[], region: Scenario): number {
  const kmOf = straightLines(region);
  const points = entries
    .slice(0, 20 * SAMPLE_ROWS)
    .map((entry) => [kmOf(entry), readNumber(entry.row.cells[entry.column] ?? '', 'point') ?? NaN])
    .filter(([km, value]) => km >= 0 && value >= 0);
  const centre = [0, 1].map((axis) => mean(points, (point) => point[axis]) ?? NaN);
  const product = (a: number, b: number): number =>
    sum(points, (point) => (point[a] - centre[a]) * (point[b] - centre[b]));
  return points.length < 9 ? NaN : product(0, 1) / Math.sqrt(product(0, 0) * product(1, 1));
}

function wideWay(
  sheet: Sheet,
  find: Finders,
  stationsIn: 'rows' | 'columns',
): { label: number; cells: number; layout(): Layout } {
  const [down, across] = stationsIn === 'rows' ? [find.station, find.zone] : [find.zone, find.station];
  // Labels stand at one edge. Times that are whole numbers can look like ids, so the first of the best is taken.
  const edges = range(sheet.names.length).filter((column) => column === 0 || across(sheet.names[column]) === undefined);
  const label = greatest(edges.slice(0, 20), (column) => hits(sheet.cells(column), down)) ?? 0;
  const layout = (): Layout => {
    const heads = sheet.names.map((name, column) => (column === label ? undefined : across(name)));
    const strangers = sheet.names.filter(
      (name, column) => column !== label && name !== '' && heads[column] === undefined,
    );
    const entries = sheet.rows.flatMap((row) => {
      const side = down(row.cells[label] ?? '');
      if (side === undefined) strangers.push(tidy(row.cells[label]));
      return heads.flatMap((head, column) => {
        if (side === undefined || head === undefined) return [];
        return stationsIn === 'rows'
          ? { station: side, zone: head, row, column }
          : { station: head, zone: side, row, column };
      });
    });
    const first = heads.findIndex((head) => head !== undefined);
    const suffix = matcher([{ id: heads[first] ?? '' }])(sheet.names[first]) === undefined ? sheet.words[first] : '';
    return { entries, strangers, words: `${sheet.words[label]} ${suffix} ${wordsOf(sheet.table.title)}`.trim() };
  };
  return { label, layout, cells: hits(sheet.cells(label), down) * hits(sheet.names.toSpliced(label, 1), across) };
}

function wideLayout(sheet: Sheet, find: Finders, region: Scenario): Layout | undefined {
  const [rows, columns] = [wideWay(sheet, find, 'rows'), wideWay(sheet, find, 'columns')];
  if (rows.cells !== columns.cells) return (rows.cells > columns.cells ? rows : columns).layout();
  if (rows.cells === 0) return undefined;
  const corner = sheet.words[rows.label].split(' ')[0];
  const said =
    sheet.options.stationsIn ?? (STATION_WORDS.test(corner) ? 'rows' : ZONE_WORDS.test(corner) ? 'columns' : undefined);
  if (said || region.stations.length === 1) return (said === 'columns' ? columns : rows).layout();
  const layouts = [rows.layout(), columns.layout()];
  const fits = layouts.map(({ entries }) => fitToMap(entries, region));
  const shown = fits.findIndex((fit, k) => fit > 0.7 && fit - fits[1 - k] > 0.2);
  if (shown < 0)
    throw new Unsettled(
      'Stations and zones have the same ids, so the table could be either way round. Where are the stations?',
      ['Down the side', { stationsIn: 'rows' }],
      ['Across the top', { stationsIn: 'columns' }],
    );
  sheet.remarks.notes.push(
    `The stations are ${shown === 0 ? 'down the side' : 'across the top'}, since only so do the times fit the map.`,
  );
  return layouts[shown];
}

export function layoutOf(sheet: Sheet, find: Finders, region: Scenario): Layout | undefined {
  const labelled = Math.max(hits(sheet.names.slice(1), find.station), hits(sheet.names.slice(1), find.zone));
  const wide = (): Layout | undefined => (labelled > 0 ? wideLayout(sheet, find, region) : undefined);
  return (labelled > sheet.names.length / 2 ? wide() : undefined) ?? longLayout(sheet, find, labelled > 0) ?? wide();
}

export function headerScore(names: string[], find: Finders): number {
  const words = names.slice(0, 30).map(wordsOf);
  if (words.some((text) => STATION_WORDS.test(text)) && words.some((text) => ZONE_WORDS.test(text))) return 1e6;
  const filled = names.filter(Boolean).length;
  // Whole minutes can look like numbered zones, but only a header is mostly such names.
  const named = Math.max(hits(names.slice(1), find.station), hits(names.slice(1), find.zone));
  return named >= 0.4 * filled ? 1 + named : Number(filled > 1);
}
