/** An answer's figures by zone as GeoJSON (RFC 7946), with flat properties that a GIS shows as a table. */
import { polygonArea, polygonContains } from 'd3-polygon';
import { cell } from '../records';
import type { Result } from '../results/result';
import { callsAYear } from '../results/yearly';
import type { Scenario, Zone } from '../scenario/schema';

type Ring = NonNullable<Zone['outline']>[number];
type Figures = Pick<Result, 'zones' | 'lists' | 'closest' | 'current' | 'changes' | 'status'>;

/** Closed, and anticlockwise for an outer edge. */
function wound(ring: Ring, outer: boolean): Ring {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  const closed = first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first];
  // The area is positive for a ring that is clockwise when y points north.
  return polygonArea(closed) < 0 === outer ? closed : closed.toReversed();
}

/** By the even-odd rule, a ring inside an odd number of others is a hole in the smallest of them. */
function polygonsOf(outline: Ring[]): Ring[][] {
  const rings = outline
    .map((ring) => ({ ring, area: Math.abs(polygonArea(ring)) }))
    .filter(({ area }) => area > 0)
    .sort((a, b) => b.area - a.area)
    .map(({ ring }) => ring);
  const polygons = new Map<Ring, Ring[]>();
  for (const [k, ring] of rings.entries()) {
    // Rings may touch, so one corner does not decide.
    const corners = [0, 1, 2].map((third) => ring[Math.floor((third * ring.length) / 3)]);
    const around = rings
      .slice(0, k)
      .findLast((other) => corners.filter((corner) => polygonContains(other, corner)).length > 1);
    if (around && polygons.has(around)) polygons.get(around)?.push(wound(ring, false));
    else polygons.set(ring, [wound(ring, true)]);
  }
  return [...polygons.values()];
}

function geometryOf({ outline = [], x, y }: Zone): object | null {
  const coordinates = polygonsOf(outline);
  if (coordinates.length > 0) return { type: 'MultiPolygon', coordinates };
  return x === undefined || y === undefined ? null : { type: 'Point', coordinates: [x, y] };
}

export function zoneFeatures(scenario: Scenario, result: Figures): string {
  const changed = new Set(result.changes?.lists.map(({ zone, priority }) => JSON.stringify([zone, priority])));
  const features = scenario.zones.map((zone) => {
    const figures = scenario.priorities.flatMap(({ id }) => {
      const [ours, closest, current] = [result, result.closest, result.current].map((of) =>
        cell(of?.zones, zone.id, id),
      );
      const list = cell(result.lists ?? undefined, zone.id, id);
      return Object.entries({
        calls_per_year: callsAYear(scenario, id, [zone]),
        on_time_share: ours?.onTimeShare,
        mean_response_minutes: ours?.meanResponseMinutes,
        lost_share: ours?.lostShare,
        closest_on_time_share: closest?.onTimeShare,
        closest_mean_response_minutes: closest?.meanResponseMinutes,
        ...(result.current && {
          current_on_time_share: current?.onTimeShare,
          current_mean_response_minutes: current?.meanResponseMinutes,
        }),
        first_unit: list?.[0],
        list: list?.join(', '),
        changed: result.changes && changed.has(JSON.stringify([zone.id, id])),
      }).map(([name, value]) => [`${id}_${name}`, value ?? null]);
    });
    const { id, name = null, group = null } = zone;
    const properties = { zone: id, name, group, status: result.status, ...Object.fromEntries(figures) };
    return JSON.stringify({ type: 'Feature', properties, geometry: geometryOf(zone) });
  });
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`;
}

/** Why a GIS will not show the zones where they are, if it will not. */
export function offTheMap({ coordinates }: Scenario): string | undefined {
  if (coordinates === 'lonlat') return undefined;
  return coordinates
    ? 'The region is on a flat grid, so the GeoJSON is in its kilometres, and a GIS will not know where on Earth it lies.'
    : 'The region has no coordinates, so the GeoJSON has figures but no shapes. Join it to your own layer by zone.';
}
