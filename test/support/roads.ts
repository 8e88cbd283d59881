/** Regions on made-up roads, routed on the test's own thread. */
import { readFileSync } from 'node:fs';
import type { Point } from '@shared/roads/layout';
import type { Scenario } from '@shared/scenario/schema';
import { routeRegion, type RouteRequest } from '@main/features/roads/route-region';
import { parseScenario } from '@main/files/scenario-file';
import type { JobContext } from '@main/workers/context';
import { runTask } from '@main/workers/run-task';
import { degrees, xmlOf, type Extract } from './osm';

export const HERE = { runner: { threads: 1, run: runTask }, signal: new AbortController().signal } as JobContext;

/** A scenario with roads must be opened as the app opens it, so that its network is loaded. */
export const readRoutedScenario = async (file: string) => (await parseScenario(file, readFileSync(file))).scenario;

export function placeAt(id: string, km: Point) {
  const [x, y] = degrees(km);
  return { id, x, y };
}

export function regionAt(stations: Record<string, Point>, zones: Record<string, Point>): Scenario {
  return {
    format: 'runcard',
    version: 1,
    coordinates: 'lonlat',
    priorities: [{ id: 'high', weight: 1, targetMinutes: 8, onTaskMinutes: 30 }],
    stations: Object.entries(stations).map(([id, at]) => placeAt(id, at)),
    units: Object.keys(stations).map((id) => ({ id: `${id}1`, station: id })),
    zones: Object.entries(zones).map(([id, at]) => ({ ...placeAt(id, at), callsPerHour: { high: 0.3 } })),
  };
}

/** By default at 60 km/h, so that minutes are kilometres. */
export async function routeOn(
  extract: Extract | Uint8Array | undefined,
  scenario: Scenario,
  more: Partial<RouteRequest> = {},
) {
  const source = extract && { name: 'map.osm', source: extract instanceof Uint8Array ? extract : xmlOf(extract) };
  const request = { scenario, extract: source, settings: { uniformKmh: 60 }, keepMeasured: false, fit: false, ...more };
  const { roads, travel, report } = await routeRegion(request, HERE);
  const routed: Scenario = { ...scenario, roads, travel, roadChanges: more.roadChanges ?? scenario.roadChanges };
  return { scenario: routed, minutes: travel.minutes!, report };
}
