/** What maps draw of the roads. All of it is in the scenario's coordinates. */
import type { RoadClass } from './classes';

/** x, y, x, y, and so on. A ring does not repeat its first point. */
export type Line = number[];
export type Box = [west: number, south: number, east: number, north: number];

export interface Street {
  /** Empty for a road with neither a name nor a number. */
  name: string;
  class: RoadClass;
  line: Line;
}

export interface RoadMap {
  /** Minor classes first, which is the order to draw them in. */
  streets: Street[];
  /** Each lake or sea is its rings, filled by the even-odd rule. */
  water: Line[][];
  rivers: Line[];
  /** False when minor classes were left out to keep within the number asked for. A smaller box shows them. */
  complete: boolean;
  /** Around the whole network. */
  box: Box;
}

/** The road at a click. */
export interface PickedRoad {
  name: string;
  class: RoadClass;
  /** The point on the road, for a change's `at`. */
  at: [x: number, y: number];
  /** What a change with that `at` covers. */
  stretch: Line[];
  /** What a change with `road: name` covers. Empty for a road without a name. */
  whole: Line[];
  stretchKm: number;
  wholeKm: number;
}

/** What one closure or slowing covers. */
export interface ChangedRoads {
  lines: Line[];
  names: string[];
}

/** All that is within so many minutes' drive, smaller bands included. Each polygon is its outer ring, then its holes. */
export interface Band {
  minutes: number;
  polygons: Line[][];
}

export interface Route {
  /** From the first place to the second, with the straight lines to and from the road. */
  line: Line;
  minutes: number;
  km: number;
  /** The named roads, in the order in which they are driven. */
  roads: { name: string; km: number }[];
}
