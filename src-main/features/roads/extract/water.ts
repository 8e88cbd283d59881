/** Lakes, rivers and the sea, for maps. Nothing is routed on them. */
import type { Box, Line } from '@shared/roads/shapes';
import { boxOf, scaleOf, type Frame, type Network } from '@main/roads/network';
import { simplified } from '@main/roads/simplify';

const THINNING_KM = 0.01;
/** A pond narrower than this is left out. */
const LEAST_KM = 0.1;

/** A way's points near the region, and the ids of its two ends wherever they are. */
export interface Shore {
  first: number;
  last: number;
  line: Line;
}

export interface WaterWays {
  lakes: Line[];
  /** The ways of each multipolygon. */
  shores: Shore[][];
  /** With the land on their left. */
  coasts: Shore[];
  rivers: Line[];
}

function reversed({ first, last, line }: Shore): Shore {
  return { first: last, last: first, line: line.map((_, k) => line[line.length - 2 - k + 2 * (k % 2)]) };
}

/** Joins ways end to end. With `eitherWay`, one may be turned round to fit. */
function chained(ways: readonly Shore[], eitherWay: boolean): Shore[] {
  const starting = new Map<number, Shore[]>();
  for (const way of ways)
    for (const end of eitherWay ? [way.first, way.last] : [way.first])
      if (!starting.get(end)?.push(way)) starting.set(end, [way]);
  const ends = new Set(ways.map(({ last }) => last));
  const left = new Set([...ways.filter(({ first }) => !ends.has(first)), ...ways]);
  const chains: Shore[] = [];
  for (const way of left) {
    left.delete(way);
    const lines = [way.line];
    let { last } = way;
    while (last !== way.first) {
      const found = starting.get(last)?.find((other) => left.has(other));
      if (!found) break;
      left.delete(found);
      const next = found.first === last ? found : reversed(found);
      lines.push(next.line);
      last = next.last;
    }
    chains.push({ first: way.first, last, line: lines.flat() });
  }
  return chains.filter(({ line }) => line.length >= 4);
}

/** The nearest point of the box's edge, as a place on a clockwise walk: 0 to 4, from the north-west corner. */
function aroundBox([west, south, east, north]: Box, x: number, y: number): number {
  const [across, up] = [(x - west) / (east - west || 1), (y - south) / (north - south || 1)];
  const gaps = [north - y, east - x, y - south, x - west];
  return [across, 2 - up, 3 - across, 3 + up][gaps.indexOf(Math.min(...gaps))];
}

function onBox([west, south, east, north]: Box, place: number): Line {
  const corners = [west, north, east, north, east, south, west, south, west, north];
  const [side, share] = [2 * (Math.floor(place) % 4), place % 1];
  return [0, 1].map((k) => Math.round(corners[side + k] + share * (corners[side + 2 + k] - corners[side + k])));
}

/** The sea is on a coast's right, so its ring goes on from a coast's end clockwise round the box, to the next start. */
function seaRings(coasts: Shore[], box: Box): Line[] {
  const islands = coasts.filter(({ first, last }) => first === last).map(({ line }) => line);
  const open = coasts
    .filter(({ first, last }) => first !== last)
    .map(({ line }) => ({
      line,
      start: aroundBox(box, line[0], line[1]),
      end: aroundBox(box, line[line.length - 2], line[line.length - 1]),
    }));
  if (open.length === 0) return islands.length > 0 ? [[0, 1, 2, 3].flatMap((k) => onBox(box, k)), ...islands] : [];
  const left = new Set(open);
  const rings: Line[] = [];
  for (const first of left) {
    const pieces: Line[] = [];
    for (let coast = first; left.delete(coast);) {
      const { start, line, end } = coast;
      const ahead = (other: typeof first): number => (other.start - end + 4) % 4;
      coast = [...left].reduce((best, other) => (ahead(other) < ahead(best) ? other : best), first);
      pieces.push(onBox(box, start), line, onBox(box, end));
      for (let corner = Math.floor(end) + 1; corner < end + ahead(coast); corner++) pieces.push(onBox(box, corner));
    }
    rings.push(pieces.flat());
  }
  return [...rings, ...islands];
}

/** `box` is around all the nodes that were kept. */
export function buildWater(frame: Frame, ways: WaterWays, box: Box): Pick<Network, 'water' | 'rivers'> {
  const scale = scaleOf(frame);
  const thin = (line: Line): Line => simplified(line, scale, THINNING_KM);
  const isSeen = (line: Line): boolean => {
    const [west, south, east, north] = boxOf(line);
    return Math.max((east - west) * scale[0], (north - south) * scale[1]) >= LEAST_KM;
  };
  const shores = ways.shores.map((members) => chained(members, true));
  const lines = (chains: Shore[], closed: boolean): Line[] =>
    chains.filter(({ first, last }) => (first === last) === closed).map(({ line }) => line);
  const areas = [
    seaRings(chained(ways.coasts, false), box),
    ...ways.lakes.map((ring) => [ring]),
    ...shores.map((chains) => lines(chains, true)),
  ];
  return {
    water: areas
      .map((rings) =>
        rings
          .filter(isSeen)
          .map(thin)
          .filter((ring) => ring.length >= 6),
      )
      .filter((rings) => rings.length > 0),
    // A lake that the extract's edge cuts has no known inside, so only its shore is drawn.
    rivers: [...ways.rivers, ...lines(shores.flat(), false)].filter(isSeen).map(thin),
  };
}
