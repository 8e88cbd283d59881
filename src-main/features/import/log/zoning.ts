/** Each incident's zone: from a column, a grid, outlines or the nearest zone; or one zone for all. */
import { quantile } from 'd3-array';
import { count, listed, plural, quoted } from '@shared/text/format';
import type { Zoning } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import { indexById, type ById } from '@shared/records';
import { removeIds } from '@shared/scenario/ids';
import type { CallLog } from '@shared/scenario/call-log';
import type { Scenario, Zone } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { isPlaced, type Point, type System } from '@main/formats/gis/coordinates';
import { Unsettled } from '@main/formats/questions';
import { checkCount } from '../region';
import { matcher, type Matcher } from '@main/formats/table/cells';
import { sampleOf, without, type Calls } from './incidents';
import { hasCoordinates, type Log } from './open';
import type { Reading } from './read';
import { cellFinder, fillBlankZones, inShapes } from './shapes';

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
  ).or(zoning && zoning !== 'column' ? 'latitude' : 'zone');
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
  zonesSeen?: string[];
}

interface Joining {
  reading: Reading;
  /** The zones of earlier logs, as they call them. */
  seen: string[];
  remarks: Remarks;
}

/** Without the calls of the zones that an earlier log brought, and that the planner has since deleted. */
function withoutDeleted(calls: Calls, found: Zone[], find: Matcher, { reading, seen, remarks }: Joining): Calls {
  const known = new Set(seen);
  const deleted = found.map(({ id }) => known.has(id) && find(id) === undefined);
  // A region that has none of the log's zones was zoned in another way.
  if (!deleted.includes(true) || !calls.heads.some((head) => find(found[calls.rows.zone[head]].id))) return calls;
  const names = new Set<string>();
  const kept = without(calls, reading, (head) => {
    const z = calls.rows.zone[head];
    if (deleted[z]) names.add(found[z].id);
    return deleted[z] ? 'deletedZone' : undefined;
  });
  if (names.size > 0)
    remarks.warnings.push(
      `${plural(calls.heads.length - kept.heads.length, 'incident')} left out, in ${plural(names.size, 'zone')} that you deleted after an earlier log: ${listed([...names], 5)}.`,
    );
  return kept;
}

const withoutZones = (region: Scenario): Scenario => removeIds(region, 'zones', indexById(region.zones).keys());

/** `found` are the log's zones, which `rows.zone` indexes until they have joined the region's. */
function join(region: Scenario, all: Calls, found: Zone[], joining: Joining): Zoned {
  const { remarks, seen } = joining;
  const { zone } = all.rows;
  const find = finder(region.zones, region.callLog?.names?.zones);
  const calls = withoutDeleted(all, found, find, joining);
  const used = [...new Set(calls.heads.map((head) => zone[head]))];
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
  const rest = replaced ? withoutZones(region) : region;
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
    zonesSeen: [...new Set([...(replaced ? [] : seen), ...used.map((z) => found[z].id)])].sort(),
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

function onGrid(region: Scenario, calls: Calls, system: System, askedKm: number | undefined, joining: Joining): Zoned {
  const { remarks } = joining;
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
      throw new Unsettled(
        `A grid of ${km} km has over ${count(LIMITS.zones)} cells with calls, which is the most zones that Runcard takes; use larger cells.`,
      ).or('gridKm');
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
  const rest = regridded ? withoutZones(region) : region;
  return { ...join(rest, calls, found, regridded ? { ...joining, seen: [] } : joining), grid };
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
  const { zonesSeen = [], names } = region.callLog ?? {};
  const afresh = log.options.restoreZones || log.options.forget;
  const joining = { reading, remarks, seen: afresh ? [] : [...zonesSeen, ...Object.values(names?.zones ?? {})] };
  if (zoning === 'one') {
    for (const head of all.heads) rows.zone[head] = 0;
    return join(
      placed,
      all,
      withCentres([region.zones.length === 1 ? region.zones[0].id : 'All'], all, system),
      joining,
    );
  }
  if (zoning === 'column' && system) fillBlankZones(all, reading.zones.length, system, remarks);
  const lost = (head: number): boolean => (zoning === 'column' ? rows.zone[head] < 0 : Number.isNaN(rows.x[head]));
  const calls = without(all, reading, (head) => (lost(head) ? 'noPlace' : undefined));
  if (calls.heads.length === 0) return { region, calls };
  if (zoning === 'column' || !system) return join(placed, calls, withCentres(reading.zones, calls, system), joining);
  return zoning === 'grid'
    ? onGrid(placed, calls, system, log.options.gridKm, joining)
    : { region: placed, calls: inShapes(placed, calls, reading, system, remarks) };
}
