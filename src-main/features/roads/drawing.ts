/** What maps draw of a network: its streets and water, the road at a click, what a change covers, and a route. */
import { ROAD_CLASSES } from '@shared/roads/classes';
import type { Driving, Point } from '@shared/roads/layout';
import { roundedMinutes } from '@shared/roads/routed-times';
import type { Box, ChangedRoads, Line, PickedRoad, RoadMap, Route, Street } from '@shared/roads/shapes';
import { atlasOf, type Atlas } from '@main/roads/atlas';
import { coveredBy, stretchesAt, stretchesNamed } from '@main/roads/covered';
import { boxOf, fromUnits, nameOfStretch, overlap, toUnits } from '@main/roads/network';
import { routerFor } from '@main/roads/router';
import { simplified } from '@main/roads/simplify';
import { tripsFrom } from '@main/roads/trip';

const USUAL_MOST_LINES = 40_000;
/** Lines are thinned to this share of the width of the box that was asked for, which is well under a pixel. */
const FINENESS = 1e-4;
/** Ferries are few and long, so they stay when minor roads go. */
const BY_IMPORTANCE = [...ROAD_CLASSES.keys()].sort(
  (a, b) => Number(ROAD_CLASSES[b] === 'ferry') - Number(ROAD_CLASSES[a] === 'ferry') || a - b,
);

/** Joins stretches of one name end to end, so that a map has fewer lines and room for their labels. */
function joinedUp(atlas: Atlas, stretches: number[]): { stretch: number; line: Line }[] {
  const { from, to, labels, junctions } = atlas.network;
  const end = (stretch: number, junction: number): number => labels[stretch] * junctions + junction;
  const starting = new Map(stretches.map((stretch) => [end(stretch, from[stretch]), stretch]));
  const ends = new Set(stretches.map((stretch) => end(stretch, to[stretch])));
  const left = new Set([...stretches.filter((stretch) => !ends.has(end(stretch, from[stretch]))), ...stretches]);
  const lines = [];
  for (const stretch of left) {
    const line: Line = [];
    for (let next = stretch; left.delete(next); next = starting.get(end(next, to[next])) ?? -1)
      for (const value of atlas.lineOf(next).subarray(line.length > 0 ? 2 : 0)) line.push(value);
    lines.push({ stretch, line });
  }
  return lines;
}

function linesOf(atlas: Atlas, stretches: number[]): Line[] {
  return joinedUp(atlas, stretches).map(({ line }) => fromUnits(atlas.network, line));
}

function kmOf({ network }: Atlas, stretches: number[]): number {
  return stretches.reduce((sum, stretch) => sum + network.centimetres[stretch] / 1e5, 0);
}

export function roadMap({
  network: id,
  box,
  most = USUAL_MOST_LINES,
}: {
  network: string;
  box?: Box;
  most?: number;
}): RoadMap {
  const atlas = atlasOf(id);
  const { network, scale } = atlas;
  const seen: Box | undefined = box && [...toUnits(network, [box[0], box[1]]), ...toUnits(network, [box[2], box[3]])];
  const toleranceKm = seen ? FINENESS * (seen[2] - seen[0]) * scale[0] : 0;
  const drawn = (line: Line): Line => fromUnits(network, toleranceKm > 0 ? simplified(line, scale, toleranceKm) : line);
  const isSeen = (line: Line): boolean => !seen || overlap(seen, boxOf(line));
  const byClass = ROAD_CLASSES.map((): number[] => []);
  for (const stretch of seen ? atlas.within(seen) : network.classes.keys())
    byClass[network.classes[stretch]].push(stretch);

  let [streets, complete]: [Street[], boolean] = [[], true];
  for (const kind of BY_IMPORTANCE) {
    // No class joins up to a twentieth of its stretches, so one that large need not be tried.
    const lines = byClass[kind].length > 20 * most ? undefined : joinedUp(atlas, byClass[kind]);
    complete = lines !== undefined && streets.length + lines.length <= most;
    if (!lines || !complete) break;
    const street = ({ stretch, line }: (typeof lines)[number]): Street => ({
      name: nameOfStretch(network, stretch),
      class: ROAD_CLASSES[kind],
      line: drawn(line),
    });
    streets = [...lines.map(street), ...streets];
  }
  return {
    streets,
    water: network.water.filter((rings) => rings.some(isSeen)).map((rings) => rings.map(drawn)),
    rivers: network.rivers.filter(isSeen).map(drawn),
    complete,
    box: fromUnits(network, atlas.box) as Box,
  };
}

export function pickRoad({
  network: id,
  at,
  withinKm,
}: {
  network: string;
  at: Point;
  withinKm: number;
}): PickedRoad | null {
  const atlas = atlasOf(id);
  const { network } = atlas;
  const clicked = atlas.nearest(toUnits(network, at));
  if (!clicked || clicked.km > withinKm) return null;
  // At a junction the point would be on every road that meets there, so it is moved a little way along this one.
  const share = Math.min(0.9, Math.max(0.1, clicked.share));
  const point = fromUnits(network, atlas.slice(clicked.stretch, share, 1).slice(0, 2)) as Point;
  const spot = atlas.nearest(toUnits(network, point)) ?? clicked;
  const name = nameOfStretch(network, spot.stretch);
  const [stretch, whole] = [stretchesAt(atlas, spot), name ? stretchesNamed(network, name) : []];
  return {
    name,
    class: ROAD_CLASSES[network.classes[spot.stretch]],
    at: point,
    stretch: linesOf(atlas, stretch),
    whole: linesOf(atlas, whole),
    stretchKm: kmOf(atlas, stretch),
    wholeKm: kmOf(atlas, whole),
  };
}

export function changedRoads({ roads, changes }: Driving): ChangedRoads[] {
  const atlas = atlasOf(roads.id);
  return changes.map((change) => {
    const stretches = [...coveredBy(atlas, change)];
    const names = new Set(stretches.map((stretch) => nameOfStretch(atlas.network, stretch)));
    return { lines: linesOf(atlas, stretches), names: [...names].filter(Boolean).sort() };
  });
}

export function routeBetween({ driving, from, to }: { driving: Driving; from: Point; to: Point }): Route {
  const router = routerFor(driving);
  const { atlas } = router;
  const { network } = atlas;
  const [{ start, end, steps }] = tripsFrom(router, router.join(from), [router.join(to)]);
  const roads: Route['roads'] = [];
  let km = start.km + end.km;
  for (const step of steps) {
    const [name, length] = [
      nameOfStretch(network, step.stretch),
      kmOf(atlas, [step.stretch]) * Math.abs(step.to - step.from),
    ];
    km += length;
    if (name === roads.at(-1)?.name) roads[roads.length - 1].km += length;
    else if (name && length > 0) roads.push({ name, km: length });
  }
  const driven = steps.flatMap((step) => atlas.slice(step.stretch, step.from, step.to).slice(2));
  return {
    line: [...from, ...fromUnits(network, [...start.at, ...driven]), ...to],
    minutes: roundedMinutes(router.matrix([from], [to])[0][0]),
    km,
    roads,
  };
}
