/** What a region made in the app starts from. */
import { DEFAULT_EXTRA_MINUTES } from '@shared/results/real-life';
import type { Scenario } from '@shared/scenario/schema';

export function blankRegion(): Scenario {
  return {
    format: 'runcard',
    version: 1,
    name: 'New region',
    coordinates: 'planar',
    stations: [],
    units: [],
    zones: [],
    priorities: [
      // Without a limit, a call that nobody can reach on time gets a far unit.
      {
        id: 'urgent',
        name: 'Urgent',
        weight: 1,
        targetMinutes: 9,
        onTaskMinutes: 50,
        maxExtraMinutes: DEFAULT_EXTRA_MINUTES.first,
      },
      { id: 'routine', name: 'Routine', weight: 0.2, targetMinutes: 15, onTaskMinutes: 50 },
    ],
    travel: { kind: 'distance', speedKmh: 50, detour: 1.3 },
    turnoutMinutes: 1,
    assumed: { turnoutMinutes: 1, speedKmh: 50 },
  };
}
