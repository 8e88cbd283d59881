/**
 * Alder County's network. The main roads are laid first. Points are then scattered between them, on a grid in the towns and
 * loosely in the country, and neighbours are joined by streets and lanes. It is all read as an extract would be.
 */
import { Delaunay } from 'd3-delaunay';
import { polygonContains } from 'd3-polygon';
import type { Point } from '@shared/roads/layout';
import { Random } from '@main/engine/numeric/random';
import { networkOf } from '@main/features/roads/extract/build-network';
import { Collector } from '@main/features/roads/extract/collector';
import { frameAround, type Network } from '@main/roads/network';
import { COAST, MAIN_ROADS, MOTORWAY, NAMES, RAMPS, RESERVOIR, RIVER, TOWNS } from './plan';

const [BLOCK_KM, FIELD_KM] = [0.36, 1.5];

interface Way {
  points: Point[];
  tags: Record<string, string>;
}

const km = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const inTown = (point: Point): boolean => TOWNS.some((town) => km(point, town.centre) < town.km);
const pairs = (points: Point[]): [Point, Point][] => points.slice(1).map((point, k) => [points[k], point]);

/** Catmull and Rom's spline, at about one point a block. */
function curve(points: Point[]): Point[] {
  const pieces = pairs(points).flatMap(([b, c], k) => {
    const [a, d] = [points[k - 1] ?? b, points[k + 2] ?? c];
    const steps = Math.ceil(km(b, c) / BLOCK_KM);
    const at = (t: number, i: number): number =>
      b[i] +
      (t / 2) * (c[i] - a[i] + t * (2 * a[i] - 5 * b[i] + 4 * c[i] - d[i] + t * (3 * (b[i] - c[i]) + d[i] - a[i])));
    return Array.from({ length: steps }, (_, step): Point => [at(step / steps, 0), at(step / steps, 1)]);
  });
  return [...pieces, points[points.length - 1]];
}

function crosses(a: Point, b: Point, line: Point[]): boolean {
  const side = (p: Point, q: Point, r: Point): number => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  return pairs(line).some(([c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0);
}

const [coast, river, reservoir, motorway] = [COAST, RIVER, RESERVOIR, MOTORWAY].map(curve);

function mainRoads(): Way[] {
  return MAIN_ROADS.flatMap(({ name, highway, bridge = name, points }) =>
    pairs(curve(points)).map(([a, b]) => ({
      points: [a, b],
      tags: { highway, name: crosses(a, b, river) ? bridge : name, ...(inTown(a) && { maxspeed: '45' }) },
    })),
  );
}

function scatter(taken: Point[], random: Random): Point[] {
  const lattice = (centre: Point, steps: number, gap: number, angle: number, shake: number): Point[] =>
    Array.from({ length: (2 * steps + 1) ** 2 }, (_, k) => {
      const [u, v] = [k % (2 * steps + 1), Math.floor(k / (2 * steps + 1))].map(
        (index) => gap * (index - steps + shake * (random.uniform() - 0.5)),
      );
      return [
        centre[0] + u * Math.cos(angle) - v * Math.sin(angle),
        centre[1] + u * Math.sin(angle) + v * Math.cos(angle),
      ];
    });
  const streets = TOWNS.flatMap((town) =>
    lattice(town.centre, Math.ceil(town.km / BLOCK_KM), BLOCK_KM, town.angle, 0.08).filter(
      (point) => km(point, town.centre) < town.km * (0.8 + 0.2 * random.uniform()),
    ),
  );
  const lanes = lattice([15, 13], 11, FIELD_KM, 0, 0.8).filter(([x, y]) => x > -1.5 && x < 31 && y > 1.6 && y < 25.5);
  const points = [...taken];
  const add = (point: Point, room: number): void => {
    const isDry =
      !crosses(point, [14, 12], coast) &&
      !polygonContains(reservoir, point) &&
      [coast, river, reservoir].flat().every((wet) => km(wet, point) > 0.22);
    if (isDry && points.every((other) => km(other, point) > room)) points.push(point);
  };
  for (const point of streets) add(point, 0.6 * BLOCK_KM);
  for (const point of lanes) add(point, 0.6 * FIELD_KM);
  return points;
}

/** Two points are joined unless a third sees them at a wide angle. */
function neighbours(points: Point[], isMain: (point: Point) => boolean, barriers: Point[][]): [Point, Point][] {
  const mesh = Delaunay.from(points);
  return points.flatMap((a, i) =>
    [...mesh.neighbors(i)].flatMap((k): [Point, Point][] => {
      const b = points[k];
      // The next point along a main road is always near a right angle, so there only a blunt one counts.
      const least = (c: Point): number => (isMain(c) && (isMain(a) || isMain(b)) ? 0.18 : 0.75);
      const isWide = (c: Point): boolean =>
        km(a, c) ** 2 + km(b, c) ** 2 - km(a, b) ** 2 < least(c) * km(a, c) * km(b, c);
      const isOpen =
        k > i &&
        km(a, b) < 2 * FIELD_KM &&
        !(isMain(a) && isMain(b)) &&
        !points.some((c) => c !== a && c !== b && isWide(c));
      return isOpen && !barriers.some((line) => crosses(a, b, line)) ? [[a, b]] : [];
    }),
  );
}

/** A street runs on for as long as it can go nearly straight, and keeps its name. */
function streetsOf(links: [Point, Point][], random: Random): Way[] {
  const left = new Set(links);
  const ways: Way[] = [];
  for (const link of left) {
    left.delete(link);
    const points = [...link];
    const isTown = link.every(inTown);
    for (let turned = 0; turned < 2; turned++, points.reverse())
      for (const next of [1, 2, 3, 4].flatMap(() => [...left])) {
        const [before, end] = points.slice(-2);
        const onward = next[0] === end ? next[1] : next[1] === end ? next[0] : undefined;
        const isStraight = onward && km(before, onward) > 0.96 * (km(before, end) + km(end, onward));
        if (isStraight && next.every(inTown) === isTown && left.delete(next)) points.push(onward);
      }
    const kinds = isTown ? ['Street', 'Avenue', 'Terrace', 'Row', 'Way', 'Place'] : ['Lane', 'Drove', 'Hill', 'Green'];
    const name = `${NAMES[ways.length % NAMES.length]} ${kinds[Math.floor(ways.length / NAMES.length) % kinds.length]}`;
    const bend = ([a, b]: [Point, Point]): Point[] => {
      const aside = 0.16 * (random.uniform() - 0.5);
      return [[(a[0] + b[0]) / 2 + aside * (b[1] - a[1]), (a[1] + b[1]) / 2 - aside * (b[0] - a[0])], b];
    };
    ways.push({
      points: isTown ? points : curve([points[0], ...pairs(points).flatMap(bend)]),
      tags: { highway: isTown ? 'residential' : 'unclassified', name },
    });
  }
  return ways;
}

export function drawRoads(places: Point[]): Network {
  const random = new Random(1, 0, 0);
  const main = mainRoads();
  const onMain = new Map(main.flatMap(({ points }) => points).map((point) => [String(point), point]));
  const offMain = places.filter(
    (place) => !inTown(place) && [...onMain.values()].every((point) => km(point, place) > 0.3),
  );
  const barriers = [coast, river, reservoir, motorway, ...MAIN_ROADS.map(({ points }) => curve(points))];
  const links = neighbours(
    scatter([...onMain.values(), ...offMain], random),
    (point) => onMain.has(String(point)),
    barriers,
  );
  const ways: Way[] = [
    ...main,
    ...streetsOf(links, random),
    { points: motorway, tags: { highway: 'motorway', oneway: 'no', ref: 'M9' } },
    ...RAMPS.map((points) => ({ points, tags: { highway: 'motorway_link' } })),
    { points: coast, tags: { natural: 'coastline' } },
    { points: river, tags: { waterway: 'river' } },
    { points: reservoir, tags: { natural: 'water' } },
  ];
  const collector = new Collector(frameAround(places, true));
  const ids = new Map<string, number>();
  for (const point of ways.flatMap(({ points }) => points)) {
    if (ids.has(String(point))) continue;
    ids.set(String(point), ids.size + 1);
    // To the metre, which packs smaller.
    collector.node(ids.size, Number(point[0].toFixed(3)), Number(point[1].toFixed(3)));
  }
  ways.forEach(({ points, tags }, k) =>
    collector.way(
      k + 1,
      points.map((point) => ids.get(String(point)) ?? 0),
      new Map(Object.entries(tags)),
    ),
  );
  return networkOf(collector);
}
