/** One pass over a log's rows. Each is kept as numbers, or skipped with its reason. */
import { listed } from '@shared/text/format';
import { INTAKE_LIMITS, MOMENTS } from '@shared/import/options';
import { LIMITS } from '@shared/scenario/size-limits';
import type { Point } from '@main/formats/gis/coordinates';
import { Unsettled } from '@main/formats/questions';
import { isBlank, isTotal, loosely, tidy } from '@main/formats/table/cells';
import { DAY_SECONDS, dayOfIso, stampReader, type DateOrder } from '@main/formats/table/dates';
import { readCoordinate, readPair } from '@main/formats/table/numbers';
import type { Watch } from '@main/workers/watch';
import {
  ARRIVED,
  AT_HOSPITAL,
  busyReader,
  CLEARED,
  TRANSPORTED,
  DISPATCHED,
  ENROUTE,
  Moments,
  RECEIVED,
} from './moments';
import { tooManyRows, type Log } from './open';
import { unpack } from './profiles';
import { allocate, hashOf, Ledger, Names, type Responses } from './responses';

/** Faults in rows that are used all the same. */
export type Flaw =
  | 'unreadableTime'
  | 'impossibleBusy'
  | 'impossibleResponse'
  | 'nullIsland'
  | 'unreadablePlace'
  | 'roundedNumber'
  | 'strayPlace'
  | 'disagreeing';

export const LONGEST_BUSY_HOURS = 12;
export const LONGEST_RESPONSE_HOURS = 3;
const LONGEST_TURNOUT = 20 * 60;
const MOST_NAMES = 30_000;

export interface Reading {
  rows: Responses;
  rowsRead: number;
  zones: string[];
  codes: string[];
  units: string[];
  stations: string[];
  hospitals: string[];
  /** By hospital, where the log gives its coordinates. Once the places are settled, they are in the scenario's. */
  hospitalPlaces: (Point | undefined)[];
  skipped: Ledger;
  flaws: Ledger<Flaw>;
  utc: boolean;
}

/** By unit, the cells of its moments, for a row that has a time for each unit in one cell. */
function byUnit(cells: string[]): Map<string, string[]> | undefined {
  const packed = cells.map(unpack);
  if (!packed.some(Boolean)) return undefined;
  const units = new Map<string, string[]>();
  packed.forEach((pairs, k) => {
    for (const [unit, time] of pairs ?? []) {
      const own = units.get(unit) ?? cells.map((cell, i) => (packed[i] ? '' : cell));
      own[k] ||= time;
      units.set(unit, own);
    }
  });
  return units;
}

function within(seconds: number, most: number): number {
  return seconds >= 0 && seconds <= most ? seconds : NaN;
}

export function readRows(log: Log, order: DateOrder, byColumn: boolean, watch: Watch): Reading {
  const { table, columns, options, sample } = log;
  const { date = -1, incident = -1, priority = -1, unit = -1, station = -1, point = -1 } = columns;
  const { latitude = -1, longitude = -1, hospital = -1, hospitalLatitude = -1, hospitalLongitude = -1 } = columns;
  const { fromLatitude = -1, fromLongitude = -1 } = columns;
  const zone = byColumn ? (columns.zone ?? -1) : -1;
  const times = MOMENTS.map((role) => columns[role] ?? -1);
  const moments = new Moments(log, order);
  if (date < 0 && !sample.some((row) => times.some((at) => moments.hasDate(row[at] ?? ''))))
    throw new Unsettled(
      [
        `No column gives the date of each call. The columns are ${listed(table.names.filter(Boolean), 40)}.`,
        ...log.warnings,
      ].join(' '),
    ).or('date');
  // A spreadsheet drops the zeros of every row, so a log that has both 007 and 7 means two zones.
  const zones = new Names(table.names[zone], 'zone', LIMITS.zones, (name) =>
    /^\d+$/.test(name) ? name : loosely(name),
  );
  const codes = new Names(table.names[priority], 'priority', MOST_NAMES);
  const units = new Names(table.names[unit], 'unit', MOST_NAMES);
  const stations = new Names(table.names[station], 'station', MOST_NAMES);
  const hospitals = new Names(table.names[hospital], 'hospital', MOST_NAMES);
  const hospitalPlaces: Reading['hospitalPlaces'] = [];
  const [skipped, flaws] = [new Ledger(), new Ledger<Flaw>()];
  const readBusy = busyReader(log);
  const from = options.from ? dayOfIso(options.from) * DAY_SECONDS : 0;
  const until = options.to ? (dayOfIso(options.to) + 1) * DAY_SECONDS : Infinity;
  const origin = [DISPATCHED, RECEIVED].find((k) => times[k] >= 0) ?? ENROUTE;
  const packed = sample.some((row) => times.some((at) => unpack(row[at] ?? '')));
  const readStamp = stampReader(order);
  const toTheSecond = sample.some((row) => (readStamp(row[times[RECEIVED]] ?? '')?.seconds ?? 0) % 60 > 0);
  const texts = MOMENTS.map(() => '');
  // Reading at -1 is a slow look-up of a property.
  const cell = (cells: string[], at: number): string => (at >= 0 && at < cells.length ? cells[at] : '');
  let rows = allocate(Math.min(log.lines, INTAKE_LIMITS.rows) + 1024);
  let rowsRead = 0;
  let utc = false;

  /** Without an incident number, rows are one call only when their times and place could hardly agree by chance. */
  const keyOf = (cells: string[], r: number, line: number): number => {
    const number = cell(cells, incident);
    if (/^(\d+|\w[\w-]{6,})$/.test(number)) return hashOf(number);
    // A spreadsheet rounds long numbers to such as 2.02E+11, which then tell no calls apart.
    const [, decimals = '', exponent] = /^\d(?:[.,](\d+))?e\+(\d+)$/i.exec(number.trim()) ?? [];
    if (Number(exponent) > Math.max(6, decimals.length)) flaws.add('roundedNumber', line);
    else if (!isBlank(number)) return hashOf(exponent ? String(Number(number.replace(',', '.'))) : tidy(number));
    const call = `${rows.start[r]},${rows.zone[r]},${rows.x[r]},${rows.y[r]},${rows.code[r]}`;
    if (toTheSecond && rows.timed[r]) return hashOf(call);
    return hashOf(
      rows.timed[r] && rows.busy[r] > 0 && !packed
        ? `${call},${rows.unit[r]},${rows.busy[r]},${rows.reach[r]}`
        : `${line}`,
    );
  };

  const place = (cells: string[], r: number, line: number): void => {
    const text = cell(cells, point);
    const pair = text === '' ? undefined : readPair(text);
    if (pair && /point|\[/i.test(text)) pair.reverse();
    const y = pair ? pair[0] : latitude < 0 ? NaN : (readCoordinate(cell(cells, latitude)) ?? NaN);
    const x = pair ? pair[1] : longitude < 0 ? NaN : (readCoordinate(cell(cells, longitude)) ?? NaN);
    const nowhere = (x === 0 && y === 0) || (!pair && text !== '' && /^\D*0\W+0\W*$/.test(text));
    if (nowhere) flaws.add('nullIsland', line);
    const sound = !nowhere && Math.abs(x) < 1e9 && Math.abs(y) < 1e9;
    if (
      !sound &&
      !nowhere &&
      ![text, cell(cells, latitude), cell(cells, longitude)].every((given) => given === '' || isBlank(given))
    )
      flaws.add('unreadablePlace', line);
    rows.x[r] = sound ? x : NaN;
    rows.y[r] = sound ? y : NaN;
    rows.fromX[r] = fromLongitude < 0 ? NaN : readCoordinate(cell(cells, fromLongitude)) || NaN;
    rows.fromY[r] = fromLatitude < 0 ? NaN : readCoordinate(cell(cells, fromLatitude)) || NaN;
  };

  /** A hospital with coordinates and no name is called by them. */
  const hospitalOf = (cells: string[]): number => {
    const [north, east] = [cell(cells, hospitalLatitude), cell(cells, hospitalLongitude)];
    const index = hospitals.indexOf(cell(cells, hospital));
    if (north === '' || (index >= 0 && hospitalPlaces[index])) return index;
    const [x = NaN, y = NaN] = [readCoordinate(east), readCoordinate(north)];
    if (!(x && y)) return index;
    const named = index >= 0 ? index : hospitals.indexOf(`Hospital at ${y.toFixed(2)}, ${x.toFixed(2)}`);
    if (named >= 0) hospitalPlaces[named] ??= { x, y };
    return named;
  };

  const keep = (cells: string[], unitName: string, number: number, line: number): void => {
    if (rows.length === rows.line.length) rows = allocate(2 * rows.length, rows);
    const r = rows.length++;
    const { at, start } = moments;
    const sent = at[origin];
    const busy = at[CLEARED] - sent >= 0 || !readBusy ? at[CLEARED] - sent : readBusy(cells);
    const reach = at[ARRIVED] - sent;
    rows.line[r] = line;
    rows.start[r] = start;
    rows.timed[r] = +moments.timed;
    rows.sent[r] = within(sent - start, DAY_SECONDS / 2);
    rows.turnout[r] = origin === ENROUTE ? NaN : within(at[ENROUTE] - sent, LONGEST_TURNOUT);
    rows.reach[r] = within(reach, 3600 * LONGEST_RESPONSE_HOURS);
    rows.busy[r] = within(busy || NaN, 3600 * LONGEST_BUSY_HOURS);
    const longest = rows.busy[r] || 3600 * LONGEST_BUSY_HOURS;
    rows.left[r] = at[TRANSPORTED] < at[ARRIVED] ? NaN : within(at[TRANSPORTED] - sent, longest);
    rows.atHospital[r] =
      at[AT_HOSPITAL] < at[TRANSPORTED] || at[AT_HOSPITAL] < at[ARRIVED]
        ? NaN
        : within(at[AT_HOSPITAL] - sent, longest);
    rows.hospital[r] = hospitalOf(cells);
    if (moments.unreadable) flaws.add('unreadableTime', number);
    if (Number.isNaN(rows.busy[r]) && !Number.isNaN(busy)) flaws.add('impossibleBusy', number);
    if (Number.isNaN(rows.reach[r]) && !Number.isNaN(reach)) flaws.add('impossibleResponse', number);
    rows.zone[r] = zones.indexOf(cell(cells, zone));
    rows.code[r] = codes.indexOf(cell(cells, priority));
    rows.unit[r] = units.indexOf(unitName);
    rows.station[r] = stations.indexOf(cell(cells, station));
    place(cells, r, line);
    rows.key[r] = line === 0 ? rows.key[r - 1] : keyOf(cells, r, number);
    utc ||= moments.utc;
  };

  const readRow = (cells: string[], number: number): void => {
    for (let k = 0; k < times.length; k++) texts[k] = cell(cells, times[k]);
    const several = packed ? byUnit(texts) : undefined;
    let line = number;
    for (const [name, own] of several ?? [[cell(cells, unit), texts] as const]) {
      moments.read(cell(cells, date), own);
      if (line === 0 && !(moments.start > 0)) continue;
      if (!(moments.start > 0))
        return skipped.add(isTotal(cells) || cells.filter((text) => text.trim()).length < 2 ? 'total' : 'noDate', line);
      if (line > 0 && (moments.start < from || moments.start >= until)) return skipped.add('outsideDates', line);
      keep(cells, name, number, line);
      line = 0;
    }
  };

  table.each(
    ({ number, cells, fault, repeat }) => {
      if (++rowsRead > INTAKE_LIMITS.rows) throw tooManyRows();
      if (repeat) skipped.add('repeatedHeader', number);
      else if (fault) skipped.add(fault === 'wide' ? 'extraCells' : 'badQuotes', number);
      else if (!log.keeps(cells)) skipped.add('filtered', number);
      else readRow(cells, number);
      return true;
    },
    (done) => watch('Reading the log', done),
  );
  return {
    rows,
    rowsRead,
    skipped,
    flaws,
    utc,
    zones: zones.names,
    codes: codes.names,
    units: units.names,
    stations: stations.names,
    hospitals: hospitals.names,
    hospitalPlaces,
  };
}
