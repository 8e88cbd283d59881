/** Each incident's zone: from a column, a grid, outlines or the nearest zone; or one zone for all. */
import { least, quantile } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, plural, quoted } from '@shared/text/format';
import type { Zoning } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import { indexById, type ById } from '@shared/records';
import { removeIds } from '@shared/scenario/ids';
import type { CallLog } from '@shared/scenario/call-log';
import { LIMITS, type Scenario, type Zone } from '@shared/scenario/schema';
import {
  anchorOf,
  centreOf,
  FAR_KM,
  isPlaced,
  kmBetween,
  kmPerUnit,
  readingOf,
  type Point,
  type System,
} from '@main/formats/gis/coordinates';
import { insideTest } from '@main/formats/gis/geojson';
import { Unsettled } from '@main/formats/questions';
import { checkCount } from '../region';
import { matcher, wordsOf, type Matcher } from '@main/formats/table/cells';
import { sampleOf, without, type Calls } from './incidents';
import { hasCoordinates, type Log } from './open';
import type { Reading } from './read';

const GRID_KM = [0.5, 1, 1.5, 2, 3, 5, 10, 20, 50, 100];

/** Finds an item by what the last log called it, else by its id or name. */
export function finder(items: readonly { id: string; name?: string }[], names: ById<string> = {}): Matcher {
  const there = new Set(items.map(({ id }) => id));
  const known = Object.entries(names).filter(([id]) => there.has(id));
  const byName = matcher(known.map(([, name]) => ({ id: name })));
  const ids = new Map(known.map(([id, name]) => [name, id]));
  const byId = matcher(items);
  return (text) => ids.get(byName(text) ?? '') ?? byId(text);
}

export function zoningOf(
  { columns, options, sample }: Log,
  region: Scenario,
  hasOutlines: boolean,
): Zoning | undefined {
  if (hasOutlines) return 'shapes';
  if (options.zoning) return options.zoning;
  if (options.gridKm) return 'grid';
  const shapes = hasCoordinates(columns) && region.zones.some(isPlaced);
  if (columns.zone === undefined) return shapes ? 'shapes' : hasCoordinates(columns) ? 'grid' : undefined;
  const find = finder(region.zones, region.callLog?.names?.zones);
  const known = sample.filter((row) => find(row[columns.zone ?? 0] ?? '') !== undefined);
  return shapes && !options.columns?.zone && known.length < sample.length / 2 ? 'shapes' : 'column';
}

export function checkZoning({ columns, table }: Log, zoning: Zoning | undefined): asserts zoning {
  if (zoning === 'one' || (zoning === 'column' ? columns.zone !== undefined : zoning && hasCoordinates(columns)))
    return;
  const lack = !zoning
    ? 'a place: the log has no zone and no coordinates'
    : zoning === 'column'
      ? 'the zone'
      : 'coordinates';
  const station = table.names[columns.station ?? -1];
  throw new Unsettled(
    `No column gives ${lack}. Name the column that gives the location, or treat the whole log as one zone.`,
    ['Treat the log as one zone', { zoning: 'one' }],
    ...(station
      ? [[`Take each ${quoted(station)} as a zone`, { columns: { zone: station } }] as [string, object]]
      : []),
  );
}

/** Turns the incidents' coordinates into the scenario's, and blanks those far from all the rest. */
export function settlePlaces(
  log: Log,
  reading: Reading,
  calls: Calls,
  region: Scenario,
  remarks: Remarks,
): System | undefined {
  const { x, y, fromX, fromY, line } = calls.rows;
  const placed = { ...calls, heads: calls.heads.filter((head) => !Number.isNaN(x[head])) };
  const points = sampleOf(placed).map((head) => ({
    x: Number(x[head].toPrecision(7)),
    y: Number(y[head].toPrecision(7)),
  }));
  const { hospitalPlaces } = reading;
  reading.hospitalPlaces = [];
  if (points.length === 0) {
    for (const column of [fromX, fromY]) column.fill(NaN, 0, calls.rows.length);
    return undefined;
  }
  const { table, columns, sample, options } = log;
  const words = [columns.point, columns.latitude, columns.longitude]
    .map((at) => wordsOf(table.names[at ?? -1] ?? ''))
    .join(' ')
    .trim();
  const paired = columns.point !== undefined;
  const marked = paired && sample.some((row) => /point|\[/i.test(row[columns.point ?? 0] ?? ''));
  if (paired && !marked && /\b(lon|lng)\w* .*lat/.test(words)) {
    for (const point of points) [point.x, point.y] = [point.y, point.x];
    for (const head of placed.heads) [x[head], y[head]] = [y[head], x[head]];
  }
  const anchor = anchorOf(region.coordinates, [...region.zones, ...region.stations]);
  const claim = {
    words: marked ? 'latitude' : words,
    unordered: paired && !marked && !/\blat/.test(words),
    anchor,
    answer: options.coordinates,
  };
  const { system, convert } = readingOf(points, claim, remarks);
  const centre = centreOf(points.map(convert));
  const away = anchor ? kmBetween(system, centre, anchor.centre) : 0;
  const radius = quantile(points, 0.9, (point) => kmBetween(system, convert(point), centre)) ?? 0;
  if (away > FAR_KM + radius && !options.allowFar)
    throw new Unsettled(
      `The log’s calls lie about ${count(away)} km from the scenario’s places. Is it another region’s log, or is a minus sign lost?`,
      ['They are that far away', { allowFar: true }],
    );
  const scale = kmPerUnit(system, centre);
  const limit = Math.max(FAR_KM, 8 * radius) ** 2;
  const isStray = (point: Point): boolean =>
    !(((point.x - centre.x) * scale.x) ** 2 + ((point.y - centre.y) * scale.y) ** 2 <= limit);
  reading.hospitalPlaces = Array.from(hospitalPlaces, (place) =>
    place && !isStray(convert(place)) ? convert(place) : undefined,
  );
  for (const head of placed.heads) {
    const point = convert({ x: x[head], y: y[head] });
    const stray = isStray(point);
    if (stray) reading.flaws.add('strayPlace', line[head]);
    x[head] = stray ? NaN : point.x;
    y[head] = stray ? NaN : point.y;
  }
  for (let r = 0; r < calls.rows.length; r++) {
    if (Number.isNaN(fromX[r])) continue;
    const point = convert({ x: fromX[r], y: fromY[r] });
    [fromX[r], fromY[r]] = isStray(point) ? [NaN, NaN] : [point.x, point.y];
  }
  return system;
}

/** To about 100 m; and to a kilometre for so few calls that their middle could point to a home. */
export function blurred({ x, y }: Point, system: System, calls: number): Point {
  const digits = (system === 'lonlat' ? 3 : 1) - (calls < 5 ? 1 : 0);
  return { x: Number(x.toFixed(digits)), y: Number(y.toFixed(digits)) };
}

export interface Zoned {
  /** With the log's zones. `rows.zone` of each incident is an index into them. */
  region: Scenario;
  calls: Calls;
  names?: ById<string>;
  grid?: CallLog['grid'];
}

/** `found` are the log's zones, which `rows.zone` indexes until they have joined the region's. */
function join(region: Scenario, calls: Calls, found: Zone[], remarks: Remarks): Zoned {
  const { zone } = calls.rows;
  const used = [...new Set(calls.heads.map((head) => zone[head]))];
  const find = finder(region.zones, region.callLog?.names?.zones);
  const ids = new Map(used.map((z) => [z, find(found[z].id)]));
  const fresh = used.filter((z) => ids.get(z) === undefined).map((z) => found[z]);
  const replaced = region.zones.length > 0 && fresh.length === used.length;
  if (replaced)
    remarks.warnings.push(
      `None of the scenario’s zones is in the log, which has ${listed(
        fresh.map(({ id }) => id),
        3,
      )}. They were replaced, with their travel times, cards and locks.`,
    );
  const rest = replaced
    ? removeIds(
        region,
        'zones',
        region.zones.map(({ id }) => id),
      )
    : region;
  const centres = new Map(used.map((z) => [ids.get(z), found[z]]));
  const placed = (item: Zone): Zone => {
    const { x, y } = centres.get(item.id) ?? {};
    return isPlaced(item) || x === undefined ? item : { ...item, x, y };
  };
  const zones = [...rest.zones.map(placed), ...fresh.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }))];
  checkCount(zones.length, 'zones');
  const indexOf = indexById(zones);
  const indices = found.map((item, z) => indexOf.get(ids.get(z) ?? item.id) ?? -1);
  for (const head of calls.heads) zone[head] = indices[zone[head]];
  return {
    region: { ...rest, zones },
    calls,
    names: Object.fromEntries(used.map((z) => [zones[indices[z]].id, found[z].id])),
  };
}

function withCentres(ids: string[], { heads, rows }: Calls, system: System | undefined): Zone[] {
  const sums = ids.map(() => ({ x: 0, y: 0, calls: 0 }));
  for (const head of system ? heads : []) {
    if (Number.isNaN(rows.x[head])) continue;
    const sum = sums[rows.zone[head]];
    sum.x += rows.x[head];
    sum.y += rows.y[head];
    sum.calls++;
  }
  return sums.map(({ x, y, calls }, z) => ({
    id: ids[z],
    ...(system && calls > 0 && blurred({ x: x / calls, y: y / calls }, system, calls)),
    callsPerHour: {},
  }));
}

function cellFinder(
  system: System,
  grid: NonNullable<CallLog['grid']>,
): { size: Point; cellOf(x: number, y: number): number } {
  const scale = kmPerUnit(system, grid);
  const size = { x: grid.km / scale.x, y: grid.km / scale.y };
  return {
    size,
    cellOf: (x, y) =>
      (Math.floor((x - grid.x) / size.x) + 2 ** 14) * 2 ** 15 + Math.floor((y - grid.y) / size.y) + 2 ** 14,
  };
}

function onGrid(region: Scenario, calls: Calls, system: System, askedKm: number | undefined, remarks: Remarks): Zoned {
  const { x, y, zone } = calls.rows;
  const sample = sampleOf(calls);
  const edge = (values: Float32Array): number => quantile(sample, 0.001, (head) => values[head]) ?? 0;
  const corner = blurred({ x: edge(x), y: edge(y) }, system, 0);
  const cellsAt = (km: number): number => {
    const { cellOf } = cellFinder(system, { ...corner, km });
    return new Set(sample.map((head) => cellOf(x[head], y[head]))).size;
  };
  const wanted = Math.min(250, Math.max(12, calls.heads.length / 30));
  const earlier = region.callLog?.grid;
  const km = askedKm ?? earlier?.km ?? GRID_KM.find((size) => cellsAt(size) <= wanted) ?? 200;
  const grid = earlier?.km === km ? earlier : { ...corner, km };
  const { size, cellOf } = cellFinder(system, grid);
  const cells = new Map<number, number>();
  for (const head of calls.heads) {
    const key = cellOf(x[head], y[head]);
    zone[head] = cells.get(key) ?? cells.set(key, cells.size).size - 1;
    if (cells.size > LIMITS.zones)
      throw inputError(
        `A grid of ${km} km has over ${count(LIMITS.zones)} cells with calls, which is the most zones that Runcard takes; use larger cells.`,
      );
  }
  const found = [...cells.keys()].map((key): Zone => {
    const [east, north] = [Math.floor(key / 2 ** 15) - 2 ** 14, (key % 2 ** 15) - 2 ** 14];
    const at = (dx: number, dy: number): [number, number] => [
      Number((grid.x + (east + dx) * size.x).toFixed(5)),
      Number((grid.y + (north + dy) * size.y).toFixed(5)),
    ];
    const id = `${east < 0 ? `W${-east}` : `E${east + 1}`}${north < 0 ? `S${-north}` : `N${north + 1}`}`;
    const [middleX, middleY] = at(0.5, 0.5);
    return { id, x: middleX, y: middleY, outline: [[at(0, 0), at(1, 0), at(1, 1), at(0, 1)]], callsPerHour: {} };
  });
  remarks.notes.push(`The zones are squares of ${km} km, named by how far east and north they lie.`);
  // The cells of another grid have the same names, and are not the same places.
  const regridded = earlier && earlier !== grid;
  if (regridded)
    remarks.warnings.push(
      'The grid has a new size, so the earlier zones were replaced, with their travel times, cards and locks.',
    );
  const rest = regridded
    ? removeIds(
        region,
        'zones',
        region.zones.map(({ id }) => id),
      )
    : region;
  return { ...join(rest, calls, found, remarks), grid };
}

function inShapes(region: Scenario, calls: Calls, reading: Reading, system: System, remarks: Remarks): Zoned {
  const { x, y, zone } = calls.rows;
  const places = region.zones.flatMap((item, index) => (isPlaced(item) ? [{ ...item, index }] : []));
  if (places.length === 0)
    throw inputError(
      'There are no zones with outlines or coordinates to put the calls in; give a GeoJSON file of them.',
    );
  const outlined = places.flatMap(({ outline, index }) => (outline ? [{ index, holds: insideTest(outline) }] : []));
  const points = places.filter(({ outline }) => !outline);
  const scale = kmPerUnit(system, centreOf(places));
  // Calls within 20 m of each other share a look-up.
  const known = new Map<number, number>();
  const { cellOf } = cellFinder(system, { ...centreOf(places), km: 0.02 });
  const nearest = (head: number): number => {
    const km2 = (point: Point): number => ((point.x - x[head]) * scale.x) ** 2 + ((point.y - y[head]) * scale.y) ** 2;
    const key = cellOf(x[head], y[head]);
    const index = known.get(key) ?? least(points, km2)?.index ?? -1;
    if (calls.heads.length > 100_000 && known.size < 500_000) known.set(key, index);
    return index;
  };
  for (const head of calls.heads)
    zone[head] = outlined.find(({ holds }) => holds(x[head], y[head]))?.index ?? nearest(head);
  if (points.length > 0)
    remarks.notes.push(`Each call went to the nearest of ${plural(points.length, 'zone')} without an outline.`);
  return { region, calls: without(calls, reading, (head) => (zone[head] < 0 ? 'outsideZones' : undefined)) };
}

export function assignZones(
  log: Log,
  reading: Reading,
  all: Calls,
  zoning: Zoning,
  region: Scenario,
  system: System | undefined,
  remarks: Remarks,
): Zoned {
  const { rows } = all;
  const placed = { ...region, coordinates: system ?? region.coordinates };
  if (zoning === 'one') {
    for (const head of all.heads) rows.zone[head] = 0;
    return join(
      placed,
      all,
      withCentres([region.zones.length === 1 ? region.zones[0].id : 'All'], all, system),
      remarks,
    );
  }
  const lost = (head: number): boolean => (zoning === 'column' ? rows.zone[head] < 0 : Number.isNaN(rows.x[head]));
  const calls = without(all, reading, (head) => (lost(head) ? 'noPlace' : undefined));
  if (calls.heads.length === 0) return { region, calls };
  if (zoning === 'column' || !system) return join(placed, calls, withCentres(reading.zones, calls, system), remarks);
  return zoning === 'grid'
    ? onGrid(placed, calls, system, log.options.gridKm, remarks)
    : inShapes(placed, calls, reading, system, remarks);
}
