import type { Scenario } from '@shared/scenario/schema';

/** Only M7 reaches Harbour and Ridge on time, so the best lists hold it back from Town, where it is the closest. */
export function harbour(): Scenario {
  return {
    format: 'runcard',
    version: 1,
    name: 'Harbour',
    priorities: [
      { id: 'urgent', name: 'Urgent', weight: 1, targetMinutes: 8, onTaskMinutes: 40 },
      { id: 'routine', name: 'Routine', weight: 0.1, targetMinutes: 20, onTaskMinutes: 40, mayDivert: true },
    ],
    stations: [{ id: 'Quay' }, { id: 'Mill' }, { id: 'Moor' }],
    units: [
      { id: 'M7', station: 'Quay' },
      { id: 'M3', station: 'Mill' },
      { id: 'M9', station: 'Moor' },
    ],
    zones: [
      { id: 'T', name: 'Town', group: 'Urban', callsPerHour: { urgent: 0.1, routine: 0.4 } },
      { id: 'H', name: 'Harbour', group: 'Urban', callsPerHour: { urgent: 0.25, routine: 0.05 } },
      { id: 'R', name: 'Ridge', group: 'Rural', callsPerHour: { urgent: 0.15, routine: 0.05 } },
    ],
    travel: {
      kind: 'matrix',
      minutes: { Quay: { T: 4, H: 3, R: 5 }, Mill: { T: 5.4, H: 11, R: 12 }, Moor: { T: 13, H: 16, R: 14 } },
    },
  };
}

/** The same with a map, and with units that have names. */
export function mappedHarbour(): Scenario {
  const { stations, zones, units, ...rest } = harbour();
  return {
    ...rest,
    coordinates: 'planar',
    stations: stations.map((station, k) => ({ ...station, x: 4 * k, y: k })),
    zones: zones.map((zone, k) => ({ ...zone, x: 2 - 2 * k, y: 3 * (k % 2) })),
    units: units.map((unit) => ({ ...unit, name: `Medic ${unit.id.slice(1)}` })),
  };
}
