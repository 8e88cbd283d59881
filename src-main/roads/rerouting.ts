/** Routed times by station, remembered so that a what-if routes only what it changes. */
import type { Layout, Point } from '@shared/roads/layout';
import { roundedMinutes, type Rerouted } from '@shared/roads/routed-times';
import { valueDigest } from '@shared/scenario/digest';
import { Recent } from './recent';
import { routerFor } from './router';

/** Both count times. The largest region has 1.5 million. */
const rows = new Recent<Float32Array>(20e6, (row) => row.length);
const differences = new Recent<Rerouted>(5e6, ({ after }) =>
  Object.values(after).reduce((sum, row) => sum + Object.keys(row).length, 100),
);

/** The rows of one layout: those that are known, and a way to add the rest. */
export class Rows {
  readonly zones: Point[];
  /** The places of the stations that have no row yet. */
  readonly lacking: Point[];
  private readonly key: string;
  private readonly known: Map<string, Float32Array | undefined>;

  constructor(readonly layout: Layout) {
    this.zones = layout.zones.map(({ at }) => at);
    this.key = valueDigest([layout.driving, this.zones]);
    const places = new Map(layout.stations.map(({ at }) => [String(at), at]));
    this.known = new Map([...places.keys()].map((place) => [place, rows.get(this.key + place)]));
    this.lacking = [...places].flatMap(([place, at]) => (this.known.get(place) ? [] : [at]));
  }

  add(from: Point[], found: Float32Array[]): void {
    from.forEach((at, k) => this.known.set(String(at), rows.set(this.key + String(at), found[k])));
  }

  /** By station. Whatever is still lacking is routed on this thread. */
  all(): Float32Array[] {
    const left = this.lacking.filter((at) => !this.known.get(String(at)));
    if (left.length > 0) this.add(left, routerFor(this.layout.driving).matrix(left, this.zones));
    return this.layout.stations.map(({ at }) => this.known.get(String(at)) ?? new Float32Array());
  }
}

/** The rows that a difference needs. Where only stations move, those of the others cannot change. */
export function rowsToCompare(from: Layout, to: Layout): [Rows, Rows] {
  const same = valueDigest([from.driving, from.zones]) === valueDigest([to.driving, to.zones]);
  const places = new Map(from.stations.map(({ id, at }) => [id, String(at)]));
  const stations = to.stations.filter(({ id, at }) => !same || places.get(id) !== String(at));
  const ids = new Set(stations.map(({ id }) => id));
  return [
    new Rows({ ...from, stations: from.stations.filter(({ id }) => ids.has(id)) }),
    new Rows({ ...to, stations }),
  ];
}

function differenceOf(from: Rows, to: Rows): Rerouted {
  const earlier = new Map(from.all().map((row, s) => [from.layout.stations[s].id, row]));
  const columns = new Map(from.layout.zones.map(({ id }, z) => [id, z]));
  const tables: Record<keyof Rerouted, [string, Record<string, number>][]> = { before: [], after: [] };
  to.all().forEach((row, s) => {
    const station = to.layout.stations[s].id;
    const [before, after]: [string, number][][] = [[], []];
    to.layout.zones.forEach(({ id }, z) => {
      const [was, now] = [earlier.get(station)?.[columns.get(id) ?? -1] ?? NaN, row[z]].map(roundedMinutes);
      if (was === now) return;
      if (!Number.isNaN(was)) before.push([id, was]);
      after.push([id, now]);
    });
    if (after.length === 0) return;
    tables.before.push([station, Object.fromEntries(before)]);
    tables.after.push([station, Object.fromEntries(after)]);
  });
  return { before: Object.fromEntries(tables.before), after: Object.fromEntries(tables.after) };
}

export const knownDifference = (from: Layout, to: Layout): Rerouted | undefined =>
  differences.get(valueDigest([from, to]));

/** It routes on this thread whatever `filled` lacks, so a host with a window has workers fill that first. */
export function rerouteNow(from: Layout, to: Layout, filled?: [Rows, Rows]): Rerouted {
  return differences.ensure(valueDigest([from, to]), () => differenceOf(...(filled ?? rowsToCompare(from, to))));
}
