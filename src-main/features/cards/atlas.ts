/** A region as its papers draw it, in kilometres. A revision with locator maps keeps one, so it needs no scenario. */
import { byChange } from '@shared/map/colouring';
import { buildGeometry, type Geometry } from '@shared/map/geometry';
import { indexById, nameOf } from '@shared/records';
import type { RoadClass } from '@shared/roads/classes';
import type { RoadMap } from '@shared/roads/shapes';
import type { Scenario } from '@shared/scenario/schema';
import { boundsOf, type Backdrop, type Bounds, type KeyEntry, type Line, type PaperMap } from '@main/formats/pdf/map';

export interface Atlas {
  /** The rings of each of the scenario's zones. One with no place has none. */
  zones: Line[][];
  stations: { id: string; x: number; y: number; label: string }[];
  backdrop?: Backdrop;
}

const WEIGHTS: Partial<Record<RoadClass, number>> = { motorway: 2, trunk: 2, primary: 1, secondary: 1, ramp: 1 };
/** A locator shows this many times its zone's own extent, so that the neighbours place it. */
const LOCATOR_SPAN = 2.5;
const MAP_MARGIN = 0.04;

const toMetre = (km: number): number => Math.round(1000 * km) / 1000;

function backdropOf({ project }: Geometry, { streets, water, rivers }: RoadMap, credit = ''): Backdrop {
  const projected = (line: Line): Line =>
    line.flatMap((x, i) => (i % 2 === 0 ? project({ x, y: line[i + 1] }).map(toMetre) : []));
  return {
    streets: streets.flatMap((street) =>
      street.class === 'ferry' ? [] : { weight: WEIGHTS[street.class] ?? 0, line: projected(street.line) },
    ),
    water: water.map((rings) => rings.map(projected)),
    rivers: rivers.map(projected),
    credit,
  };
}

/** Undefined when no zone has a place. */
export function atlasOf(scenario: Scenario, roads?: RoadMap): Atlas | undefined {
  const geometry = buildGeometry(scenario);
  if (!geometry) return undefined;
  const zones = scenario.zones.map((): Line[] => []);
  for (const { z, rings } of geometry.cells) zones[z] = rings.map((ring) => ring.flat().map(toMetre));
  const stations = geometry.stations.map(({ station, at: [x, y] }) => ({
    id: station.id,
    x: toMetre(x),
    y: toMetre(y),
    label: nameOf(station),
  }));
  return { zones, stations, backdrop: roads && backdropOf(geometry, roads, scenario.roads?.credit) };
}

function widened([left, top, right, bottom]: Bounds, share: number): Bounds {
  const by = share * Math.max(right - left, bottom - top);
  return [left - by, top - by, right + by, bottom + by];
}

/** Who gains and who loses in the whole region, with its key. `points` is by zone. */
export function changeMap(
  scenario: Scenario,
  atlas: Atlas,
  points: (number | null)[],
): { map: PaperMap; key: KeyEntry[] } {
  const { zones, stations, backdrop } = atlas;
  const index = indexById(scenario.zones);
  const cells = scenario.zones.map((_, z) => ({ z }));
  const { fills, legend } = byChange(scenario, { cells }, ({ id }) => points[index.get(id) ?? -1] ?? null);
  const bounds = boundsOf(zones.flat());
  const map = {
    areas: zones.map((rings, z) => ({ rings, fill: fills[z] })),
    places: stations,
    backdrop: backdrop && { ...backdrop, streets: backdrop.streets.filter(({ weight }) => weight > 0) },
    bounds: widened(bounds, MAP_MARGIN),
  };
  return {
    map,
    key: [...legend, { colour: '#000', label: 'Station', dot: true }],
  };
}

/** One zone among its neighbours, with the first of the `named` stations in view. */
export function locatorMap({ zones, stations, backdrop }: Atlas, z: number, named: string[]): PaperMap | undefined {
  if (zones[z].length === 0) return undefined;
  const labelled = named.flatMap((id) => stations.find((station) => station.id === id) ?? []);
  const around = widened(boundsOf(zones[z]), (LOCATOR_SPAN - 1) / 2);
  const first = labelled.slice(0, 1).flatMap(({ x, y }) => [x, y]);
  return {
    areas: zones.map((rings, k) => ({ rings, fill: k === z ? '#b4b4b4' : '#f6f6f6', marked: k === z })),
    places: [
      ...labelled,
      ...stations.flatMap((station) => (labelled.includes(station) ? [] : { ...station, label: '' })),
    ],
    backdrop,
    grey: true,
    bounds: widened(boundsOf([around, first]), 2 * MAP_MARGIN),
  };
}
