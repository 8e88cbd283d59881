/**
 * Drive-time bands. Each cell of a grid takes the time of the nearest road that a place could join, plus the straight line
 * from it, just as a zone would. The bands are that grid's contours.
 */
import { contours } from 'd3-contour';
import type { Driving, Point } from '@shared/roads/layout';
import { FAR_FROM_ROAD_KM } from '@shared/roads/report';
import type { Band, Box } from '@shared/roads/shapes';
import { boxOf, fromUnits, tailOf } from '@main/roads/network';
import { routerFor, type Joint, type Router } from '@main/roads/router';
import { simplified } from '@main/roads/simplify';
import { offRoadKmh } from '@main/roads/speeds';
import { SCRAP_KM } from './remote';

/** Along the grid's longer side. */
const CELLS = 240;
/** Times are known this far past the last band, so that its edge falls between cells at the right place. */
const BEYOND = 1.3;
/** A little more than a band reaches from its roads, so that every contour closes. */
const GRID_MARGIN_KM = 1.2 * FAR_FROM_ROAD_KM;

class Grid {
  readonly width: number;
  readonly height: number;
  readonly cellKm: number;
  /** By cell: the least time of a road in it, and the nearest cell that has a road. */
  private readonly minutes: Float64Array;
  private readonly nearest: Int32Array;

  constructor(
    private readonly box: Box,
    private readonly scale: Point,
  ) {
    const sides = [(box[2] - box[0]) * scale[0], (box[3] - box[1]) * scale[1]];
    this.cellKm = Math.max(...sides) / CELLS;
    [this.width, this.height] = sides.map((km) => Math.ceil(km / this.cellKm));
    this.minutes = new Float64Array(this.width * this.height).fill(Infinity);
    this.nearest = new Int32Array(this.minutes.length).fill(-1);
  }

  mark(x: number, y: number, minutes: number): void {
    const column = Math.floor(((x - this.box[0]) * this.scale[0]) / this.cellKm);
    const row = Math.floor(((y - this.box[1]) * this.scale[1]) / this.cellKm);
    if (column < 0 || column >= this.width || row < 0 || row >= this.height) return;
    const cell = row * this.width + column;
    this.nearest[cell] = cell;
    this.minutes[cell] = Math.min(this.minutes[cell], minutes);
  }

  /** From the grid's own coordinates to the network's. */
  place([column, row]: number[]): number[] {
    return [this.box[0] + (column * this.cellKm) / this.scale[0], this.box[1] + (row * this.cellKm) / this.scale[1]];
  }

  /** Each cell learns its nearest road from its neighbours, in one sweep each way. */
  times(minutesAKm: number): number[] {
    const { width, nearest, minutes } = this;
    const km = (cell: number, road: number | undefined): number =>
      road === undefined || road < 0
        ? Infinity
        : this.cellKm *
          Math.sqrt(
            ((cell % width) - (road % width)) ** 2 + (Math.floor(cell / width) - Math.floor(road / width)) ** 2,
          );
    for (const way of [1, -1])
      for (let k = 0; k < nearest.length; k++) {
        const cell = way > 0 ? k : nearest.length - 1 - k;
        for (const back of [1, width - 1, width, width + 1])
          if (km(cell, nearest[cell - way * back]) < km(cell, nearest[cell]))
            nearest[cell] = nearest[cell - way * back];
      }
    return Array.from(nearest, (road, cell) =>
      km(cell, road) > FAR_FROM_ROAD_KM ? Infinity : minutes[road] + km(cell, road) * minutesAKm,
    );
  }
}

/** After a search from `start`: the drive to any share of a stretch. */
function timesAlong(router: Router, start: Joint, stretch: number): (share: number) => number {
  const { network, search, graph } = router.atlas;
  const [forward, backward] = [2 * stretch, 2 * stretch + 1].map((arc) => {
    const leads = (vertex: number): boolean =>
      graph.arc.subarray(graph.first[vertex], graph.first[vertex + 1]).includes(arc);
    const entered = Math.min(
      ...router
        .verticesAt(tailOf(network, arc))
        .filter(leads)
        .map((vertex) => search.minutes[vertex]),
    );
    const whole = router.arcMinutes[arc];
    return (share: number): number => (whole < Infinity ? entered + share * whole : Infinity);
  });
  const direct = (share: number): number =>
    stretch === start.stretch ? router.directMinutes(start, { ...start, share }) : Infinity;
  return (share) =>
    router.startMinutes + start.offRoadMinutes + Math.min(forward(share), backward(1 - share), direct(share));
}

export function driveBands({ driving, from, minutes }: { driving: Driving; from: Point; minutes: number[] }): Band[] {
  const router = routerFor(driving);
  const { atlas } = router;
  const { network, search, scale } = atlas;
  const { main, local } = router.join(from);
  // From an island the bands are the island's; from a scrap of road beside the main part, they are that part's.
  const start = local && main.km - local.km > SCRAP_KM ? local : main;
  const mostMinutes = BEYOND * Math.max(...minutes);
  search.run(router.links(), start.exits, { mostMinutes });

  const isReached = (junction: number): boolean =>
    search.minutes[junction] <= mostMinutes ||
    (atlas.graph.extras.get(junction)?.some((vertex) => search.minutes[vertex] <= mostMinutes) ?? false);
  const corners = boxOf(atlas.lineOf(start.stretch));
  for (let stretch = 0; stretch < network.from.length; stretch++) {
    if (!isReached(network.from[stretch]) && !isReached(network.to[stretch])) continue;
    if (router.mayJoin(stretch)) corners.splice(0, 4, ...boxOf([...corners, ...boxOf(atlas.lineOf(stretch))]));
  }
  const box = corners.map((value, k) => value + ((k < 2 ? -1 : 1) * GRID_MARGIN_KM) / scale[k % 2]) as Box;
  const grid = new Grid(box, scale);
  for (const stretch of atlas
    .within(box)
    .filter((each) => router.mayJoin(each) && router.parts.of[each] === start.part)) {
    const line = atlas.lineOf(stretch);
    const marks = atlas.marksOf(line);
    const timeAt = timesAlong(router, start, stretch);
    for (let k = 0; k + 1 < marks.length; k++) {
      const steps = Math.max(1, Math.ceil((2 * (marks[k + 1] - marks[k])) / grid.cellKm));
      for (let step = 0; step <= steps; step++) {
        const between = (a: number, b: number): number => a + ((b - a) * step) / steps;
        const share = between(marks[k], marks[k + 1]) / (marks[marks.length - 1] || 1);
        grid.mark(between(line[2 * k], line[2 * k + 2]), between(line[2 * k + 1], line[2 * k + 3]), timeAt(share));
      }
    }
  }

  // A contour holds what is at or above its value, so times go in with their sign turned.
  const values = grid.times(60 / offRoadKmh(driving.roads)).map((time) => -Math.min(time, mostMinutes));
  const tracer = contours().size([grid.width, grid.height]);
  const ringOf = (ring: number[][]): number[] =>
    fromUnits(
      network,
      simplified(
        ring.flatMap((corner) => grid.place(corner)),
        scale,
        grid.cellKm / 4,
      ).slice(0, -2),
    );
  return minutes.map((most) => ({
    minutes: most,
    polygons: tracer
      .contour(values, -most)
      .coordinates.map((rings) => rings.map(ringOf))
      .filter(([outer]) => outer.length >= 6)
      .map((rings) => rings.filter((ring) => ring.length >= 6)),
  }));
}
