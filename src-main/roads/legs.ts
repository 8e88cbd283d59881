/**
 * The drives of a journey, on the roads: to hospital, back to a station, and to a call from anywhere on the way back.
 *
 * The way back to each station is a tree of quickest paths. Junctions along it, a minute or two apart, become waypoints,
 * and one search back from each zone gives the time to it from every place and waypoint.
 */
import type { Driving, Point } from '@shared/roads/layout';
import { valueDigest } from '@shared/scenario/digest';
import { kmApart, toUnits } from './network';
import { Recent } from './recent';
import { routerFor, type Joined, type Router } from './router';

const WAYPOINT_MINUTES = 1.5;
const MOST_WAYPOINTS = 2000;
/** Zones times links. Past it, only some zones get a search, and each of the others is scaled from the nearest of those. */
const MOST_WORK = 3e8;
const FEWEST_SEARCHES = 100;
/** Keeps that scaling near 1 for a point that is beside both zones. */
const SCALING_KM = 1;

interface JourneyPlaces {
  zones: Point[];
  hospitals: Point[];
  stations: Point[];
}

/** The points are the zones, hospitals and stations, and then the waypoints. */
interface RoadLegs {
  /** At zone × hospitals + hospital. */
  toHospital: Float64Array;
  /** At place × stations + station. */
  toStation: Float64Array;
  points: number;
  /** At station × points + point: the next point on the way to the station, and the minutes left from this one. */
  next: Int32Array;
  minutesLeft: Float32Array;
  /** At point × zones + zone. */
  toZone: Float32Array;
}

const shared = (length: number, bytes: number): SharedArrayBuffer => new SharedArrayBuffer(length * bytes);

class WaysBack {
  readonly waypoints: Joined[] = [];
  private readonly pointAt = new Map<number, number>();

  constructor(
    private readonly router: Router,
    private readonly places: Joined[],
  ) {}

  /** The chain of points from each place to the place `end`, with at most `allowed` waypoints in all. */
  to(end: number, allowed: number): { next: Int32Array; left: Float32Array } {
    const { router, places, pointAt } = this;
    const { search } = router.atlas;
    const station = places[end];
    const next = new Int32Array(places.length + allowed).fill(end);
    const left = new Float32Array(next.length);
    left.set(router.fan(station, places, true));
    left[end] = 0;
    if (station.local) search.run(router.links(true), station.main.entries);
    const chained = new Set<number>();
    // Short ways back are the ones that are driven, so they get their waypoints first.
    for (const place of [...places.keys()].sort((a, b) => left[a] - left[b])) {
      const { main, local } = places[place];
      const isDirect =
        router.directMinutes(main, station.main) < Infinity || (local && local.part === station.local?.part);
      if (place === end || isDirect) continue;
      const total = ({ vertex, minutes }: (typeof main.exits)[number]): number => minutes + search.minutes[vertex];
      const exit = main.exits.reduce((best, each) => (total(each) < total(best) ? each : best));
      for (let [passed, vertex] = [place, exit.vertex]; vertex >= 0; vertex = search.previous[vertex]) {
        const minutes = search.minutes[vertex] + station.main.offRoadMinutes;
        const isDue = left[passed] - minutes >= WAYPOINT_MINUTES && this.waypoints.length < allowed;
        const point = pointAt.get(vertex) ?? (isDue ? this.add(vertex, station) : undefined);
        if (point === undefined) continue;
        next[passed] = point;
        if (chained.has(point)) break;
        chained.add(point);
        left[point] = minutes;
        passed = point;
      }
    }
    return { next, left };
  }

  private add(vertex: number, like: Joined): number {
    const { atlas } = this.router;
    const arc = atlas.graph.arc[atlas.graph.first[vertex]];
    const [x, y] = atlas.lineOf(arc >> 1).subarray(arc & 1 ? -2 : 0);
    const exits = [{ vertex, minutes: 0, arc: -1 }];
    const main = { ...like.main, stretch: -1, at: [x, y] as Point, km: 0, offRoadMinutes: 0, exits, entries: exits };
    const point = this.places.length + this.waypoints.push({ main, local: undefined, displaced: false }) - 1;
    this.pointAt.set(vertex, point);
    return point;
  }
}

/** For each zone, the zone whose search serves it. Each new search goes to the zone that is furthest from any so far. */
function servedBy(searches: number, zones: number, km: (a: number, b: number) => number): number[] {
  if (searches >= zones) return Array.from({ length: zones }, (_, z) => z);
  const nearest = new Array<number>(zones).fill(0);
  const away = new Float64Array(zones).fill(Infinity);
  for (let [chosen, left] = [0, searches]; left > 0; left--) {
    let furthest = 0;
    for (let z = 0; z < zones; z++) {
      const distance = km(z, chosen);
      if (distance < away[z]) [away[z], nearest[z]] = [distance, chosen];
      if (away[z] > away[furthest]) furthest = z;
    }
    chosen = furthest;
  }
  return nearest;
}

function timesToZones(router: Router, points: Joined[], at: Point[], zones: number, mostWork: number): Float32Array {
  const { network, graph } = router.atlas;
  const km = (a: number, b: number): number => kmApart(network, at[a][0], at[a][1], at[b][0], at[b][1]);
  const serving = servedBy(Math.max(FEWEST_SEARCHES, Math.floor(mostWork / graph.arc.length)), zones, km);
  const toZone = new Float32Array(shared(points.length * zones, 4));
  for (const searched of new Set(serving)) {
    const times = router.fan(points[searched], points, true);
    const perKm = times.map((minutes, point) => minutes / (km(point, searched) + SCALING_KM));
    serving.forEach((server, z) => {
      if (server !== searched) return;
      for (let point = 0; point < points.length; point++)
        toZone[point * zones + z] = z === searched ? times[point] : perKm[point] * (km(point, z) + SCALING_KM);
    });
  }
  return toZone;
}

export function findLegs(
  router: Router,
  { zones, hospitals, stations }: JourneyPlaces,
  mostWork = MOST_WORK,
): RoadLegs {
  const all = [...zones, ...hospitals, ...stations];
  const places = all.map((place) => router.join(place));
  const firstStation = zones.length + hospitals.length;
  const ways = new WaysBack(router, places);
  const chains = stations.map((_, s) =>
    ways.to(firstStation + s, Math.floor((MOST_WAYPOINTS * (s + 1)) / stations.length)),
  );
  const points = places.length + ways.waypoints.length;
  const at = [
    ...all.map((place) => toUnits(router.atlas.network, place)),
    ...ways.waypoints.map(({ main }) => main.at),
  ];
  const legs: RoadLegs = {
    toHospital: new Float64Array(shared(zones.length * hospitals.length, 8)),
    toStation: new Float64Array(shared(places.length * stations.length, 8)),
    points,
    next: new Int32Array(shared(stations.length * points, 4)),
    minutesLeft: new Float32Array(shared(stations.length * points, 4)),
    toZone: timesToZones(router, [...places, ...ways.waypoints], at, zones.length, mostWork),
  };
  router.matrix(zones, hospitals).forEach((row, z) => legs.toHospital.set(row, z * hospitals.length));
  chains.forEach(({ next, left }, s) => {
    legs.next.set(next.subarray(0, points), s * points);
    legs.minutesLeft.set(left.subarray(0, points), s * points);
    for (let place = 0; place < places.length; place++) legs.toStation[place * stations.length + s] = left[place];
  });
  return legs;
}

const known = new Recent<RoadLegs>(30e6, ({ toZone }) => toZone.length);

/** The arrays are shared with later callers, and must not be changed. */
export function roadLegs(driving: Driving, places: JourneyPlaces): RoadLegs {
  return known.ensure(valueDigest([driving, places]), () => findLegs(routerFor(driving), places));
}
