/** The small part of a scenario that routing depends on. Calls about roads send this, and not the whole scenario. */
import { z } from 'zod';
import { point, roadChange, roadsSchema } from '../scenario/road-fields';
import type { Scenario, Station, Zone } from '../scenario/schema';

export const drivingSchema = z.object({
  roads: roadsSchema.pick({ id: true, speedsKmh: true, startMinutes: true, uniformKmh: true }),
  changes: z.array(roadChange),
});

const places = z.array(z.object({ id: z.string(), at: point }));
export const layoutSchema = z.object({ driving: drivingSchema, stations: places, zones: places });

/** A network, its speeds, and what is closed or slowed. */
export type Driving = z.infer<typeof drivingSchema>;
/** The same, with the stations and zones that have a place. */
export type Layout = z.infer<typeof layoutSchema>;
/** In the scenario's coordinates. */
export type Point = z.infer<typeof point>;

/** Undefined for a region without roads. */
export function drivingOf({ roads, roadChanges = {} }: Pick<Scenario, 'roads' | 'roadChanges'>): Driving | undefined {
  if (!roads) return undefined;
  const { id, speedsKmh, startMinutes, uniformKmh } = roads;
  return {
    roads: { id, speedsKmh, startMinutes, uniformKmh },
    changes: Object.values(roadChanges).map(({ road, at, line, speedShare }) => ({ road, at, line, speedShare })),
  };
}

export function pointOf({ x, y }: Station): Point | undefined {
  return x === undefined || y === undefined ? undefined : [x, y];
}

export function placesOf(items: readonly (Station | Zone)[]): Layout['zones'] {
  return items.flatMap((item) => {
    const at = pointOf(item);
    return at ? { id: item.id, at } : [];
  });
}

export function layoutOf(scenario: Scenario): Layout | undefined {
  const driving = drivingOf(scenario);
  return driving && { driving, stations: placesOf(scenario.stations), zones: placesOf(scenario.zones) };
}
