import type { Scenario } from '@shared/scenario/schema';
import { Random } from '@main/engine/numeric/random';

/**
 * Small enough to check on paper. One zone, 1 call an hour, two units busy for 60 minutes: closest-first keeps
 * the near unit busy 1/2 of the time and the far one 3/10, and loses 1/5 of the calls.
 */
export function twoUnits(): Scenario {
  return {
    format: 'runcard',
    version: 1,
    name: 'Two units',
    priorities: [{ id: 'high', weight: 1, targetMinutes: 8 }],
    stations: [
      { id: 'N', name: 'Near' },
      { id: 'F', name: 'Far' },
    ],
    units: [
      { id: 'A', station: 'N', busyMinutes: 60 },
      { id: 'B', station: 'F', busyMinutes: 60 },
    ],
    zones: [{ id: 'Z', name: 'Harbour', callsPerHour: { high: 1 } }],
    travel: { kind: 'matrix', minutes: { N: { Z: 4 }, F: { Z: 9 } } },
  };
}

export const QUIRKS = [
  'plain',
  'no calls',
  'rare calls',
  'one unit',
  'twins',
  'weight 0',
  'overload',
  'max extra',
  'constant',
] as const;
export type Quirk = (typeof QUIRKS)[number];

/** A seeded scenario with two priorities, the second of which may divert. */
export function tinyScenario(seed: number, quirk: Quirk = 'plain', units = 3, zones = 2): Scenario {
  const random = new Random(seed, 0, 0);
  const between = (low: number, high: number) => low + (high - low) * random.uniform();
  const place = () => ({ x: between(0, 8), y: between(0, 8) });
  const fleet = quirk === 'one unit' ? 1 : units;
  const load = quirk === 'overload' ? 300 : between(0.1, 1.5);
  const scenario: Scenario = {
    format: 'runcard',
    version: 1,
    name: `Tiny ${seed}, ${quirk}`,
    coordinates: 'planar',
    travel: { kind: 'distance', speedKmh: 50 },
    turnoutMinutes: 1,
    priorities: [
      { id: 'high', weight: 1, targetMinutes: between(5, 9), onTaskMinutes: between(15, 50) },
      {
        id: 'low',
        weight: quirk === 'weight 0' ? 0 : between(0.05, 0.6),
        targetMinutes: between(6, 14),
        mayDivert: true,
      },
    ],
    stations: Array.from({ length: fleet }, (_, j) => ({ id: `S${j}`, ...place() })),
    units: Array.from({ length: fleet }, (_, j) => ({
      id: `U${j}`,
      station: `S${quirk === 'twins' && j === fleet - 1 ? 0 : j}`,
      ...(quirk === 'constant' ? { busyMinutes: between(20, 60) } : {}),
    })),
    zones: Array.from({ length: zones }, (_, z) => ({
      id: `Z${z}`,
      ...place(),
      callsPerHour: { high: load * between(0.2, 1), low: load * between(0.2, 1) },
    })),
  };
  scenario.priorities[1].onTaskMinutes = seed % 2 ? scenario.priorities[0].onTaskMinutes : between(15, 50);
  if (quirk === 'no calls') scenario.zones[0].callsPerHour = {};
  if (quirk === 'rare calls') scenario.zones[0].callsPerHour = { high: 1e-7, low: 1e-7 };
  if (quirk === 'max extra') for (const priority of scenario.priorities) priority.maxExtraMinutes = between(0, 3);
  return scenario;
}
