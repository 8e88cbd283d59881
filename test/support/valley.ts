import type { Scenario } from '@shared/scenario/schema';

/** A road from west to east at a kilometre a minute. The units are in the west, and most calls are in the east. */
export function valley(more: Partial<Scenario> = {}): Scenario {
  const zone = (id: string, x: number, high: number) => ({ id, x, y: 1, callsPerHour: { high } });
  return {
    format: 'runcard',
    version: 1,
    name: 'Valley',
    coordinates: 'planar',
    travel: { kind: 'distance', speedKmh: 60 },
    priorities: [{ id: 'high', weight: 1, targetMinutes: 8, onTaskMinutes: 30, sceneMinutes: 30 }],
    stations: ['West', 'Middle', 'East'].map((id, k) => ({ id, x: 12 * k, y: 0 })),
    units: ['A', 'B', 'C'].map((id) => ({ id, station: 'West' })),
    zones: [zone('Farms', 0, 0.15), zone('Village', 12, 0.3), zone('Town', 24, 0.6), zone('Pass', 40, 0.05)],
    ...more,
  };
}
