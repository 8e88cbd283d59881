/** A network with what finds things in it: the index of its stretches, and its graph. Points here are in the network's units. */
import Flatbush from 'flatbush';
import type { Point } from '@shared/roads/layout';
import type { Box, Line } from '@shared/roads/shapes';
import { buildGraph, transposed, type Graph, type Links } from './graph';
import { heldNetwork } from './held';
import { kmApart, scaleOf, type Network } from './network';
import { unpackNetwork } from './pack';
import { Recent } from './recent';
import { Search } from './search';

/** The point of a stretch that is nearest to a place. */
export interface Spot {
  stretch: number;
  /** Of the stretch's length, from its first point. */
  share: number;
  at: Point;
  /** From the place. */
  km: number;
  /** The direction of the road there, as a unit vector. */
  heading: Point;
}

export class Atlas {
  /** By stretch: its first number in `network.points`. */
  readonly starts: Int32Array;
  readonly scale: Point;
  private readonly index: Flatbush;
  private made: { graph?: Graph; backward?: Links; search?: Search } = {};

  constructor(readonly network: Network) {
    const { pointCounts, points } = network;
    const [across, up] = (this.scale = scaleOf(network));
    const starts = (this.starts = new Int32Array(pointCounts.length + 1));
    this.index = new Flatbush(pointCounts.length);
    for (let stretch = 0; stretch < pointCounts.length; stretch++) {
      starts[stretch + 1] = starts[stretch] + 2 * pointCounts[stretch];
      let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
      for (let k = starts[stretch]; k < starts[stretch + 1]; k += 2) {
        west = Math.min(west, points[k]);
        east = Math.max(east, points[k]);
        south = Math.min(south, points[k + 1]);
        north = Math.max(north, points[k + 1]);
      }
      this.index.add(west * across, south * up, east * across, north * up);
    }
    this.index.finish();
  }

  get graph(): Graph {
    return (this.made.graph ??= buildGraph(this.network));
  }

  get backward(): Links {
    return (this.made.backward ??= transposed(this.graph));
  }

  /** One for the whole thread, so its results must be read before it runs again. */
  get search(): Search {
    return (this.made.search ??= new Search(this.graph));
  }

  get box(): Box {
    const { index, scale } = this;
    return [index.minX / scale[0], index.minY / scale[1], index.maxX / scale[0], index.maxY / scale[1]];
  }

  /** The stretches whose own boxes meet this one. */
  within([west, south, east, north]: Box): number[] {
    const [across, up] = this.scale;
    return this.index.search(west * across, south * up, east * across, north * up);
  }

  around([x, y]: Point, km: number, admits?: (stretch: number) => boolean): Spot[] {
    const near = this.index.neighbors(x * this.scale[0], y * this.scale[1], Infinity, km, admits);
    return near.map((stretch) => this.spotOn(stretch, [x, y]));
  }

  nearest(place: Point, admits?: (stretch: number) => boolean): Spot | undefined {
    const [across, up] = this.scale;
    const flatKm = ({ at }: Spot): number => Math.hypot((at[0] - place[0]) * across, (at[1] - place[1]) * up);
    const [guess] = this.index.neighbors(place[0] * across, place[1] * up, 1, Infinity, admits);
    if (guess === undefined) return undefined;
    // The nearest box need not hold the nearest road, but no road beyond that box's own can be nearer.
    const first = this.spotOn(guess, place);
    return this.around(place, flatKm(first) + 1e-6, admits).reduce(
      (best, spot) => (flatKm(spot) < flatKm(best) ? spot : best),
      first,
    );
  }

  lineOf(stretch: number): Int32Array {
    return this.network.points.subarray(this.starts[stretch], this.starts[stretch + 1]);
  }

  /** The part of a stretch between two shares of its length, in that order. */
  slice(stretch: number, fromShare: number, toShare: number): Line {
    const line = this.lineOf(stretch);
    const marks = this.marksOf(line);
    const whole = marks[marks.length - 1];
    const pointAt = (km: number): Line => {
      const k = Math.max(
        1,
        marks.findIndex((mark) => mark >= km),
      );
      const share = (km - marks[k - 1]) / (marks[k] - marks[k - 1] || 1);
      return [0, 1].map((axis) => line[2 * k - 2 + axis] + share * (line[2 * k + axis] - line[2 * k - 2 + axis]));
    };
    const [from, to] = [fromShare * whole, toShare * whole];
    const inner = marks.flatMap((mark, k) => ((mark - from) * (mark - to) < 0 ? [[line[2 * k], line[2 * k + 1]]] : []));
    return [pointAt(from), ...(from < to ? inner : inner.reverse()), pointAt(to)].flat();
  }

  /** The kilometres to each point of a line, on the flat map. */
  marksOf(line: Int32Array): number[] {
    const [across, up] = this.scale;
    const marks = [0];
    for (let k = 2; k < line.length; k += 2)
      marks.push(
        marks[marks.length - 1] + Math.hypot((line[k] - line[k - 2]) * across, (line[k + 1] - line[k - 1]) * up),
      );
    return marks;
  }

  private spotOn(stretch: number, [x, y]: Point): Spot {
    const line = this.lineOf(stretch);
    const [across, up] = this.scale;
    let [least, best, bestAlong, bestKm, km] = [Infinity, 0, 0, 0, 0];
    for (let k = 0; k + 2 < line.length; k += 2) {
      const dx = (line[k + 2] - line[k]) * across;
      const dy = (line[k + 3] - line[k + 1]) * up;
      const px = (x - line[k]) * across;
      const py = (y - line[k + 1]) * up;
      const squared = dx * dx + dy * dy;
      const along = squared > 0 ? Math.max(0, Math.min(1, (px * dx + py * dy) / squared)) : 0;
      const away = (px - along * dx) ** 2 + (py - along * dy) ** 2;
      if (away < least) [least, best, bestAlong, bestKm] = [away, k, along, km + along * Math.sqrt(squared)];
      km += Math.sqrt(squared);
    }
    const [dx, dy] = [line[best + 2] - line[best], line[best + 3] - line[best + 1]];
    const at: Point = [line[best] + bestAlong * dx, line[best + 1] + bestAlong * dy];
    const length = Math.hypot(dx * across, dy * up) || 1;
    return {
      stretch,
      share: km > 0 ? bestKm / km : 0,
      at,
      km: kmApart(this.network, x, y, ...at),
      heading: [(dx * across) / length, (dy * up) / length],
    };
  }
}

/** A thread works on one region at a time. */
const atlases = new Recent<Atlas>(1);

export function atlasOf(id: string): Atlas {
  return atlases.ensure(id, () => new Atlas(unpackNetwork(heldNetwork(id))));
}
