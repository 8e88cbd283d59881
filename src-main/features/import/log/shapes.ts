/** Calls put in zones by where they are: inside an outline, or nearest to a point. */
import { least } from 'd3-array';
import { plural } from '@shared/text/format';
import type { Remarks } from '@shared/import/report';
import type { CallLog } from '@shared/scenario/call-log';
import type { Scenario } from '@shared/scenario/schema';
import { centreOf, isPlaced, kmPerUnit, type Point, type System } from '@main/formats/gis/coordinates';
import { outlineFinder } from '@main/formats/gis/outlines';
import { Unsettled } from '@main/formats/questions';
import { without, type Calls } from './incidents';
import type { Reading } from './read';

/** A call with no zone joins the nearest only if it lies as near as that zone's own calls do, or within this. */
const NEAR_KM = 2;

export function cellFinder(
  system: System,
  grid: NonNullable<CallLog['grid']>,
): { size: Point; cellOf(x: number, y: number): number } {
  const scale = kmPerUnit(system, grid);
  const size = { x: grid.km / scale.x, y: grid.km / scale.y };
  return {
    size,
    cellOf: (x, y) =>
      (Math.floor((x - grid.x) / size.x) + 2 ** 14) * 2 ** 15 + Math.floor((y - grid.y) / size.y) + 2 ** 14,
  };
}

/** The nearest of some places to a call, and the square of the kilometres between any place and a call. */
function nearestFinder<Place extends Point>(
  places: Place[],
  { heads, rows: { x, y } }: Calls,
  system: System,
  centre: Point,
): { nearest(head: number): Place | undefined; km2(place: Point, head: number): number } {
  const scale = kmPerUnit(system, centre);
  const km2 = (place: Point, head: number): number =>
    ((place.x - x[head]) * scale.x) ** 2 + ((place.y - y[head]) * scale.y) ** 2;
  // In a long log, calls within 20 m of each other share a look-up.
  const known = new Map<number, Place | undefined>();
  const { cellOf } = cellFinder(system, { ...centre, km: 0.02 });
  const nearest = (head: number): Place | undefined => {
    const key = cellOf(x[head], y[head]);
    const place = known.get(key) ?? least(places, (other) => km2(other, head));
    if (heads.length > 100_000 && known.size < 500_000) known.set(key, place);
    return place;
  };
  return { nearest, km2 };
}

export function inShapes(region: Scenario, calls: Calls, reading: Reading, system: System, remarks: Remarks): Calls {
  const { x, y, zone } = calls.rows;
  const places = region.zones.flatMap((item, index) => (isPlaced(item) ? [{ ...item, index }] : []));
  if (places.length === 0)
    throw new Unsettled(
      'There are no zones with outlines or coordinates to put the calls in; give a GIS file of them.',
      ['Use a grid', { zoning: 'grid' }],
    );
  const inside = outlineFinder(places.map(({ outline }) => outline));
  const points = places.filter(({ outline }) => !outline);
  const { nearest } = nearestFinder(points, calls, system, centreOf(places));
  for (const head of calls.heads) {
    const k = inside(x[head], y[head]);
    zone[head] = k >= 0 ? places[k].index : (nearest(head)?.index ?? -1);
  }
  if (points.length > 0)
    remarks.notes.push(`Each call went to the nearest of ${plural(points.length, 'zone')} without an outline.`);
  return without(calls, reading, (head) => (zone[head] < 0 ? 'outsideZones' : undefined));
}

export function lacksZone({ rows }: Calls, head: number): boolean {
  return rows.zone[head] < 0 && !Number.isNaN(rows.x[head]);
}

/** Gives a call whose zone is blank that of the calls around it. */
export function fillBlankZones(calls: Calls, zones: number, system: System, remarks: Remarks): void {
  const { x, y, zone } = calls.rows;
  const blank = calls.heads.filter((head) => lacksZone(calls, head));
  if (blank.length === 0) return;
  const known = calls.heads.filter((head) => zone[head] >= 0 && !Number.isNaN(x[head]));
  const sums = Array.from({ length: zones }, (_, index) => ({ index, x: 0, y: 0, calls: 0, spread: 0 }));
  for (const head of known) {
    const sum = sums[zone[head]];
    sum.calls++;
    sum.x += (x[head] - sum.x) / sum.calls;
    sum.y += (y[head] - sum.y) / sum.calls;
  }
  const centres = sums.filter((sum) => sum.calls > 0);
  const { nearest, km2 } = nearestFinder(centres, calls, system, centreOf(centres));
  for (const head of known) sums[zone[head]].spread += km2(sums[zone[head]], head) / sums[zone[head]].calls;
  let filled = 0;
  for (const head of blank) {
    const centre = nearest(head);
    if (!centre || km2(centre, head) > Math.max(NEAR_KM ** 2, 9 * centre.spread)) continue;
    zone[head] = centre.index;
    filled++;
  }
  if (filled > 0)
    remarks.warnings.push(
      `${plural(filled, 'incident')} with no zone went to the zone whose other calls lie nearest, by their coordinates.`,
    );
}
