/** Travel times from a table: long, or wide with the stations down the side or across the top. */
import { greatest, median, min, range } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, plural, quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { kmBetween } from '@main/formats/gis/coordinates';
import { Unsettled } from '@main/formats/questions';
import { USUAL } from '../region';
import { readTable, type Row } from '@main/formats/table/table';
import { isBlank, matcher, tidy, wordsOf, type Matcher } from '@main/formats/table/cells';
import {
  hasOwnUnit,
  MINUTES_IN,
  readMinutes,
  readNumber,
  rounded,
  timeUnitIn,
  type TimeUnit,
} from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { NOUN_WORDS } from './places';
import { Sheet } from './sheet';

const STATION_WORDS = new RegExp(
  `^(from |origin )?${NOUN_WORDS.stations}( id| no| name| number| code)?$|^(from|origin|source)( id| name)?$`,
);
const ZONE_WORDS = new RegExp(
  `^(to |demand |destination )?${NOUN_WORDS.zones}( id| no| name| number| code)?$|^(to|destination|dest|target)( id| name)?$`,
);
const TIME_WORDS = /\b(min(ute)?s?|sec(ond)?s?|hours?|time|duration|tt)\b/;
const DISTANCE_WORDS = /\b(km|kilomet\w+|miles?|met(er|re)s?|distance)\b/;
/** A drive this long is a slip, or stands for "cannot get there". */
const LONGEST_MINUTES = 240;

interface Entry {
  station: string;
  zone: string;
  row: Row;
  column: number;
}

interface Layout {
  entries: Entry[];
  /** The words that may give the unit. */
  words: string;
  /** Labels that name nothing in the region. */
  strangers: string[];
  estimated?: number;
}

type Finders = Record<'station' | 'zone', Matcher>;

/** Also finds "Z1" in a header such as "to Z1 (min)". */
function lenient(find: Matcher): Matcher {
  return (text) =>
    find(text) ??
    (text.length > 300
      ? undefined
      : find(text.replace(/^(to|from|zone|station)[\s_]+|[\s_]+\(?(min(ute)?s?|sec(ond)?s?|s)\)?\s*$/gi, '')));
}

function hits(cells: readonly string[], find: Matcher): number {
  return new Set(cells.map(find).filter((id) => id !== undefined)).size;
}

function longLayout(sheet: Sheet, find: Finders): Layout | undefined {
  const best = (words: RegExp, kind: keyof Finders): number | undefined =>
    greatest(
      range(sheet.words.length).filter((column) => words.test(sheet.words[column])),
      (column) => hits(sheet.cells(column), find[kind]),
    );
  const [from, to] = [best(STATION_WORDS, 'station'), best(ZONE_WORDS, 'zone')];
  if (from === undefined || to === undefined) return undefined;
  const column = sheet.find([/\b(min|sec)/, TIME_WORDS, /travel|drive|cost|value/, DISTANCE_WORDS], [from, to]);
  if (column < 0)
    throw inputError(
      `No column gives the time from ${quoted(sheet.names[from])} to ${quoted(sheet.names[to])}; head one minutes or seconds.`,
    );
  const strangers = new Set<string>();
  const entries = sheet.rows.flatMap((row) => {
    const [station, zone] = [find.station(row.cells[from] ?? ''), find.zone(row.cells[to] ?? '')];
    if (station !== undefined && zone !== undefined) return { station, zone, row, column };
    strangers.add(tidy(row.cells[station === undefined ? from : to]));
    return [];
  });
  return { entries, words: sheet.words[column], strangers: [...strangers], estimated: sheet.find([/^estimated$/]) };
}

function wideLayout(sheet: Sheet, find: Finders, region: Scenario): Layout | undefined {
  const ways = (['rows', 'columns'] as const).map((stationsIn) => {
    const [down, across] = stationsIn === 'rows' ? [find.station, find.zone] : [find.zone, find.station];
    // Labels stand at one edge. Times that are whole numbers can look like ids, so the first of the best is taken.
    const edges = range(sheet.names.length).filter(
      (column) => column === 0 || across(sheet.names[column]) === undefined,
    );
    const label = greatest(edges.slice(0, 20), (column) => hits(sheet.cells(column), down)) ?? 0;
    return {
      stationsIn,
      down,
      across,
      label,
      cells: hits(sheet.cells(label), down) * hits(sheet.names.toSpliced(label, 1), across),
    };
  });
  if (ways.every(({ cells }) => cells === 0)) return undefined;
  let way = greatest(ways, ({ cells }) => cells) ?? ways[0];
  if (ways[0].cells === ways[1].cells) {
    const corner = sheet.words[way.label].split(' ')[0];
    const stationsIn =
      sheet.options.stationsIn ??
      (STATION_WORDS.test(corner) ? 'rows' : ZONE_WORDS.test(corner) ? 'columns' : undefined);
    if (!stationsIn && region.stations.length > 1)
      throw new Unsettled(
        'Stations and zones have the same ids, so the table could be either way round. Where are the stations?',
        ['Down the side', { stationsIn: 'rows' }],
        ['Across the top', { stationsIn: 'columns' }],
      );
    way = ways[stationsIn === 'columns' ? 1 : 0];
  }
  const { down, across, label } = way;
  const heads = sheet.names.map((name, column) => (column === label ? undefined : across(name)));
  const strangers = sheet.names.filter(
    (name, column) => column !== label && name !== '' && heads[column] === undefined,
  );
  const entries = sheet.rows.flatMap((row) => {
    const side = down(row.cells[label] ?? '');
    if (side === undefined) strangers.push(tidy(row.cells[label]));
    return heads.flatMap((head, column) => {
      if (side === undefined || head === undefined) return [];
      return way.stationsIn === 'rows'
        ? { station: side, zone: head, row, column }
        : { station: head, zone: side, row, column };
    });
  });
  const first = heads.findIndex((head) => head !== undefined);
  const suffix = matcher([{ id: heads[first] ?? '' }])(sheet.names[first]) === undefined ? sheet.words[first] : '';
  return { entries, strangers, words: `${sheet.words[label]} ${suffix} ${wordsOf(sheet.table.title)}`.trim() };
}

function unmatched(sheet: Sheet, find: Finders, region: Scenario): Error {
  const labels = [
    ...sheet.names,
    ...sheet.rows.slice(0, 2000).flatMap((row) => row.cells.filter((cell) => /\p{L}/u.test(cell))),
  ];
  const kind = hits(labels, find.zone) === 0 ? 'zones' : 'stations';
  const ids = region[kind].map(({ id }) => id);
  const usual =
    median(sheet.rows.slice(0, 200).flatMap((row) => row.cells.map((cell) => readNumber(cell, 'point')))) ?? 0;
  return inputError(
    `The table names no ${kind}${ids.length > 0 ? ` of the scenario, such as ${listed(ids, 3)}` : `, since the scenario has none: import its ${kind} too`}. ` +
      `Its headers are ${listed(sheet.names.filter(Boolean), 3)}. It must give the time from each station to each zone.` +
      (usual > LONGEST_MINUTES
        ? ` Its values, usually about ${count(usual)}, also look like seconds and not minutes.`
        : ''),
  );
}

/** Minutes in one of the table's numbers. The nearest station to a zone is minutes away, never hours or moments. */
function scaleOf(
  sheet: Sheet,
  { words }: Layout,
  times: (Entry & { value: number })[],
  region: Scenario,
  remarks: Remarks,
): number {
  const { timeUnit, speed } = sheet.options;
  const byZone = new Map<string, number>();
  for (const { zone, value } of times) byZone.set(zone, Math.min(value, byZone.get(zone) ?? Infinity));
  const [nearest, usual] = [median(byZone.values()) ?? 0, median(times, ({ value }) => value) ?? 0];
  if (DISTANCE_WORDS.test(words) && !TIME_WORDS.test(words)) {
    const km = /\bmiles?\b/.test(words) ? 1.609344 : /\b(m|met(er|re)s?)\b/.test(words) ? 0.001 : 1;
    if (usual * km > 500)
      throw inputError(
        `The distances are usually about ${count(usual)}, which looks like metres in a column of kilometres; head the column metres, or convert it.`,
      );
    remarks.warnings.push(
      `The table gives distances, which were turned into times at ${speed ?? USUAL.speedKmh} km/h.`,
    );
    return (60 * km) / (speed ?? USUAL.speedKmh);
  }
  if (timeUnit) return MINUTES_IN[timeUnit];
  const named = timeUnitIn(words);
  const scale = MINUTES_IN[named ?? 'minutes'];
  const places = {
    stations: new Map(region.stations.map((item) => [item.id, item])),
    zones: new Map(region.zones.map((item) => [item.id, item])),
  };
  const step = Math.ceil(times.length / 5000);
  const kmh = median(times, ({ station, zone, value }, k) =>
    k % step === 0 && value > 0
      ? (60 * kmBetween(region.coordinates, places.stations.get(station) ?? {}, places.zones.get(zone) ?? {})) /
        (value * scale)
      : undefined,
  );
  const tooLong = kmh ? kmh < 3 && usual * scale > 30 : nearest * scale > 60 || usual * scale > LONGEST_MINUTES;
  const tooShort = usual > 0 && usual * scale < 1 && (kmh === undefined || kmh > 200);
  if (!tooLong && !tooShort) return scale;
  if (tooLong && !named && kmh && 60 * kmh > 10 && 60 * kmh < 120) {
    remarks.warnings.push(
      `The times were read as seconds: as minutes, a usual ${count(usual)} would mean ${kmh.toFixed(1)} km/h.`,
    );
    return MINUTES_IN.seconds;
  }
  const likely: TimeUnit = tooLong
    ? named === 'hours'
      ? 'minutes'
      : 'seconds'
    : named === 'seconds'
      ? 'minutes'
      : 'hours';
  throw new Unsettled(
    `The travel times are usually about ${rounded(usual, 3)}, which looks like ${likely} and not ${named ?? 'minutes'}. Which are they?`,
    ...[likely, named ?? 'minutes'].map((unit): [string, TableOptions] => [`They are ${unit}`, { timeUnit: unit }]),
  );
}

function headerScore(names: string[], find: Finders): number {
  const words = names.slice(0, 30).map(wordsOf);
  if (words.some((text) => STATION_WORDS.test(text)) && words.some((text) => ZONE_WORDS.test(text))) return 1e6;
  const filled = names.filter(Boolean).length;
  // Whole minutes can look like numbered zones, but only a header is mostly such names.
  const named = Math.max(hits(names.slice(1), find.station), hits(names.slice(1), find.zone));
  return named >= 0.4 * filled ? 1 + named : Number(filled > 1);
}

export async function withTravel(
  region: Scenario,
  source: Source,
  options: TableOptions,
  remarks: Remarks,
): Promise<Scenario> {
  const find = { station: lenient(matcher(region.stations)), zone: lenient(matcher(region.zones)) };
  const table = await readTable(
    source,
    (_header, names) => headerScore(names, find),
    'the zones or the stations, or the columns station, zone and minutes',
    options.sheet,
  );
  const sheet = new Sheet(table, options, remarks, (cell) => (find.station(cell) ?? find.zone(cell)) !== undefined);
  const layout = longLayout(sheet, find) ?? wideLayout(sheet, find, region);
  if (!layout || layout.entries.length === 0) throw unmatched(sheet, find, region);

  const decimal = sheet.decimal([...new Set(layout.entries.map(({ column }) => column))]);
  const clock = (options.timeUnit ?? timeUnitIn(layout.words)) === 'hours' ? 'hours' : 'minutes';
  const read = layout.entries.flatMap(({ station, zone, row, column }) => {
    const text = row.cells[column] ?? '';
    const own = hasOwnUnit(text);
    const value = own ? readMinutes(text, decimal, clock) : readNumber(text, decimal);
    if (value !== undefined && !(value >= 0 && value < 1e6)) sheet.complain(row, column, 'a time, 0 or more');
    // Not a spread, which took a quarter of the time on the largest table.
    return value === undefined ? [] : { station, zone, row, column, value, own };
  });
  sheet.refuseProblems();
  if (read.length === 0) throw inputError('The table names stations and zones, but every time in it is empty.');
  const bare = read.filter(({ own }) => !own);
  const scale = bare.length > 0 ? scaleOf(sheet, layout, bare, region, remarks) : 1;
  if (
    bare.length === 0 &&
    clock === 'minutes' &&
    !options.timeUnit &&
    read.every(({ row, column }) => /^00?:\d\d$/.test(tidy(row.cells[column])))
  )
    throw new Unsettled(
      'Times such as 00:07 may be hours and minutes, or minutes and seconds. What comes before the colon?',
      ['Hours', { timeUnit: 'hours' }],
      ['Minutes', { timeUnit: 'minutes' }],
    );

  const minutes = new Map(region.stations.map(({ id }) => [id, new Map<string, number>()]));
  const estimated = new Map<string, string[]>();
  const doubles = new Set<Row>();
  const long: string[] = [];
  const nearest = min(read, ({ value, own }) => (own ? value : value * scale)) ?? 0;
  for (const { station, zone, row, column, value, own } of read) {
    const time = rounded(own ? value : value * scale);
    const before = minutes.get(station)?.get(zone);
    if (before === time) doubles.add(row);
    else if (before !== undefined)
      sheet.complain(
        row,
        column,
        `the ${before} minutes given earlier from ${quoted(station)} to ${quoted(zone)}, or be left out`,
      );
    minutes.get(station)?.set(zone, time);
    if (time > LONGEST_MINUTES + nearest)
      long.push(`${count(time)} minutes from ${quoted(station)} to ${quoted(zone)}, in row ${row.number}`);
    const flag = row.cells[layout.estimated ?? -1];
    if (!isBlank(flag) && !/^(no|false|0)$/i.test(tidy(flag)) && !estimated.get(station)?.push(zone))
      estimated.set(station, [zone]);
  }
  sheet.refuseProblems();
  sheet.doubled([...doubles]);
  if (long.length > 0)
    remarks.warnings.push(
      `${plural(long.length, 'travel time')} of over ${LONGEST_MINUTES / 60} hours, such as ${long[0]}. Is that seconds, or a slip?`,
    );
  if (layout.strangers.length > 0)
    remarks.warnings.push(`Not a station or zone of the scenario, and so not read: ${listed(layout.strangers, 6)}.`);
  return {
    ...region,
    travel: {
      kind: 'matrix',
      minutes: Object.fromEntries(
        [...minutes].filter(([, row]) => row.size > 0).map(([id, row]) => [id, Object.fromEntries(row)]),
      ),
      ...(estimated.size > 0 && { estimated: Object.fromEntries(estimated) }),
    },
  };
}
