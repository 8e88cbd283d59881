/** Stations and a fleet, for a region that has none: the log's own where it names them, else posts among the calls. */
import { greatest, group, least, max, range, sum } from 'd3-array';
import { plural } from '@shared/text/format';
import type { LogOptions } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import type { Scenario, Station, Unit } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { centreOf, isPlaced, kmBetween, type Point } from '@main/formats/gis/coordinates';
import { USUAL } from '../region';
import { hoursOf, type Period } from './days';
import { eachResponse, sampleOf, type Calls } from './incidents';
import type { Reading } from './read';
import { measureTimes } from './times';
import { blurred } from './zoning';

/** The fewest units that lose under 1% of calls by Erlang's formula, with this many busy on average. */
export function unitsFor(load: number): number {
  let [units, loss] = [0, 1];
  while (loss > 0.01 && units < LIMITS.units) loss = (load * loss) / (++units + load * loss);
  return Math.max(1, units);
}

/** Sorts groups that are keyed by an index among the log's names. */
export const byName = (names: string[]) => (a: [number, unknown], b: [number, unknown]) =>
  names[a[0]].localeCompare(names[b[0]], 'en', { numeric: true });

interface Run {
  unit: number;
  station: number;
  drive: number;
  x: number;
  y: number;
}

/** A unit's quickest calls are those near its station. */
function homeOf(runs: Run[], { coordinates }: Scenario): Partial<Point> {
  const placed = runs.filter(({ x }) => !Number.isNaN(x));
  if (!coordinates || placed.length === 0) return {};
  const timed = placed.filter(({ drive }) => drive > 30).sort((a, b) => a.drive - b.drive);
  const near = timed.length >= 20 ? timed.slice(0, Math.max(10, timed.length / 5)) : placed;
  return blurred(centreOf(near), coordinates, near.length);
}

/** One at a time, the zone that most shortens the way to all calls. */
function postsAmong({ zones, coordinates }: Scenario, demand: number[], wanted: number): Station[] {
  const places = zones.flatMap((zone, z) => (isPlaced(zone) && demand[z] > 0 ? [{ zone, calls: demand[z] }] : []));
  const heaviest = places.sort((a, b) => b.calls - a.calls).slice(0, 600);
  const km = heaviest.map((from) => heaviest.map((to) => kmBetween(coordinates, from.zone, to.zone)));
  const cost = (posts: number[]): ((site: number) => number) => {
    const nearest = heaviest.map((_, z) => Math.min(...posts.map((post) => km[post][z])));
    return (site) => sum(heaviest, ({ calls }, z) => calls * Math.min(nearest[z], km[site][z]));
  };
  const posts: number[] = [];
  const best = (others: number[]): number =>
    least(
      range(heaviest.length).filter((z) => !others.includes(z)),
      cost(others),
    ) ?? 0;
  while (posts.length < Math.min(wanted, heaviest.length)) posts.push(best(posts));
  for (const k of posts.keys()) posts[k] = best(posts.toSpliced(k, 1));
  return posts.map((z, k) => ({
    id: `P${k + 1}`,
    name: `Post in ${heaviest[z].zone.id}`.slice(0, 200),
    x: heaviest[z].zone.x,
    y: heaviest[z].zone.y,
  }));
}

/** One to each station, and the rest by the highest number of calls for each unit. */
function allot(stations: Station[], calls: number[], size: number): Unit[] {
  const counts = stations.map(() => 0);
  for (let k = 0; k < size; k++)
    counts[
      greatest(range(stations.length), (s) => (counts[s] === 0 ? 1e12 + calls[s] : calls[s] / (counts[s] + 0.5))) ?? 0
    ]++;
  return stations
    .flatMap(({ id }, s) => range(counts[s]).map(() => id))
    .map((station, k) => ({ id: `A${k + 1}`, station }));
}

function callsNearest({ zones, coordinates }: Scenario, stations: Station[], demand: number[]): number[] {
  const calls = stations.map(() => 0);
  for (const [z, zone] of zones.entries())
    calls[least(range(stations.length), (s) => kmBetween(coordinates, stations[s], zone)) ?? 0] += demand[z];
  return calls;
}

/** The groups that have at least a twentieth of the busiest one's calls; the others are visitors. */
function regulars(runs: Run[], key: 'unit' | 'station'): [number, Run[]][] {
  const groups = [
    ...group(
      runs.filter((run) => run[key] >= 0),
      (run) => run[key],
    ),
  ];
  const most = max(groups, ([, own]) => own.length) ?? 0;
  const usual = groups.filter(([, own]) => own.length >= most / 20);
  return sum(usual, ([, own]) => own.length) < runs.length / 2 ? [] : usual;
}

export function withFleet(
  region: Scenario,
  reading: Reading,
  calls: Calls,
  period: Period,
  { units: size, addSecondUnits }: LogOptions,
  remarks: Remarks,
): Scenario {
  const { rows } = calls;
  const runs: Run[] = [];
  eachResponse({ ...calls, heads: Int32Array.from(sampleOf(calls, 50_000)) }, (r, head) =>
    runs.push({
      unit: rows.unit[r],
      station: rows.station[r],
      drive: rows.reach[r] - (rows.turnout[r] || 0),
      x: rows.x[head],
      y: rows.y[head],
    }),
  );
  const timed = runs.some(({ drive }) => drive >= 0);
  if (!timed && !region.zones.some(isPlaced)) return region;
  const demand = region.zones.map(() => 0);
  for (const head of calls.heads) demand[rows.zone[head]]++;
  const { onTask, reach } = measureTimes(calls, region.zones.length, region.priorities.length, addSecondUnits);
  const load =
    ((calls.heads.length / hoursOf(period)) * ((onTask.value ?? USUAL.onTaskMinutes) + (reach.value ?? 0))) / 60;
  const needed = size ?? unitsFor(load);
  const bases = regulars(runs, 'station').sort(byName(reading.stations)).slice(0, LIMITS.stations);
  const crews = regulars(runs, 'unit').sort(byName(reading.units));
  // Far more names than are ever needed at once are shifts, and not vehicles on duty together.
  const named =
    size === undefined &&
    crews.length > 0 &&
    crews.length <= Math.min(LIMITS.units, Math.max(2 * needed, needed + 6, 2 * bases.length));
  const say = (fleet: Pick<Scenario, 'stations' | 'units'>, how: string): Scenario => {
    remarks.warnings.push(
      `The ${plural(fleet.units.length, 'unit')} at ${plural(fleet.stations.length, 'station')} are only a suggestion: ${how} Correct them, or import your own.`,
    );
    return { ...region, ...fleet };
  };
  const sized = size ? '' : `, with enough units for the ${load.toFixed(1)} that are busy on average`;

  if (bases.length > 0) {
    const stations = bases.map(([s, own]) => ({ id: reading.stations[s], ...homeOf(own, region) }));
    const usualBase = (own: Run[]): string =>
      reading.stations[(greatest(bases, ([s]) => own.filter((run) => run.station === s).length) ?? bases[0])[0]];
    const units = named
      ? crews.map(([u, own]) => ({ id: reading.units[u], station: usualBase(own) }))
      : allot(
          stations,
          bases.map(([, own]) => own.length),
          size ?? Math.max(needed, stations.length),
        );
    return say(
      { stations, units },
      `the stations that the log names${region.coordinates ? ', each placed among its quickest calls' : ''}${named ? ', and its regular units' : sized}.`,
    );
  }
  if (named) {
    const stations = crews.map(([u, own]) => ({
      id: reading.units[u],
      name: `Base of ${reading.units[u]}`,
      ...homeOf(own, region),
    }));
    return say(
      { stations, units: stations.map(({ id }) => ({ id, station: id })) },
      'the regular units of the log, each at a base of its own.',
    );
  }
  const posts = postsAmong(region, demand, Math.ceil(0.7 * needed));
  const stations = posts.length > 0 ? posts : [{ id: 'Base' }];
  const units = allot(stations, callsNearest(region, stations, demand), needed);
  return say(
    { stations, units },
    `the log does not say where units wait, so they stand ${posts.length > 0 ? 'among the calls' : 'at one base'}${sized}.`,
  );
}
