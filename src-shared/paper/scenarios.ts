/** The scenarios of Albert (2022), section 4, built from the paper's description of them. */
import type { Priority, Scenario } from '../scenario/schema';

export const REGION_IDS = ['R1', 'R2', 'R3', 'R4', 'R5'] as const;
export const CASE_IDS = ['C1', 'C2', 'C3', 'C4', 'C5'] as const;
export const CALL_RATES = [3, 6, 9, 12, 15] as const;
export type RegionId = (typeof REGION_IDS)[number];
export type CaseId = (typeof CASE_IDS)[number];

/** Locations 1 to 4, in kilometres. */
// prettier-ignore
export const REGIONS: Record<RegionId, [x: number, y: number][]> = {
  R1: [[0, 0], [1, 0], [2, 0], [3, 0]],
  R2: [[0, 1], [1, 1], [0, 0], [1, 0]],
  R3: [[0, 1], [1, 1], [1, 0], [2, 0]],
  R4: [[0, 1], [0, 0], [1, 0], [2, 0]],
  R5: [[1, 1], [0, 0], [1, 0], [2, 0]],
};

const USUAL_SHARES: Record<CaseId, number[]> = {
  C1: [0.25, 0.25, 0.25, 0.25],
  C2: [0.7, 0.1, 0.1, 0.1],
  C3: [0.1, 0.7, 0.1, 0.1],
  C4: [0.4, 0.1, 0.1, 0.4],
  C5: [0.1, 0.4, 0.4, 0.1],
};

const OWN_SHARES: Partial<Record<RegionId, Partial<Record<CaseId, number[]>>>> = {
  R2: { C3: [0.2, 0.4, 0.2, 0.2], C5: [0.4, 0.4, 0.1, 0.1] },
  R5: { C3: [0.1, 0.1, 0.7, 0.1], C4: [0.1, 0.4, 0.1, 0.4], C5: [0.4, 0.1, 0.4, 0.1] },
};

/** The share of calls at each location. */
export function callShares(region: RegionId, caseId: CaseId): number[] {
  return OWN_SHARES[region]?.[caseId] ?? USUAL_SHARES[caseId];
}

// prettier-ignore
export const PAPER_REWARD: [minutes: number, value: number][] = [[0, 1], [1, 0.5], [2, 0.25], [3, 0.125]];

function paperBase(name: string): Omit<Scenario, 'stations' | 'units' | 'zones'> {
  const common: Partial<Priority> = { onTaskMinutes: 12, reward: PAPER_REWARD };
  return {
    format: 'runcard',
    version: 1,
    name,
    notes:
      'After Laura A. Albert (2022), A mixed-integer programming model for identifying intuitive ambulance dispatching policies.',
    coordinates: 'planar',
    travel: { kind: 'distance', speedKmh: 60 },
    priorities: [
      { id: 'H', name: 'High', weight: 1, ...common },
      { id: 'L', name: 'Low', weight: 0.125, ...common, mayDivert: true },
    ],
  };
}

/** `homes` gives each unit's location, from 1. */
export function paperScenario(region: RegionId, caseId: CaseId, callsPerHour: number, homes = [1, 2, 3, 4]): Scenario {
  const shares = callShares(region, caseId);
  return {
    ...paperBase(`${region}, ${caseId}, ${callsPerHour} calls an hour`),
    stations: REGIONS[region].map(([x, y], i) => ({ id: `S${i + 1}`, x, y })),
    units: homes.map((home, j) => ({ id: `${j + 1}`, station: `S${home}` })),
    zones: REGIONS[region].map(([x, y], i) => {
      const each = Number(((callsPerHour * shares[i]) / 2).toPrecision(12));
      return { id: `${i + 1}`, x, y, callsPerHour: { H: each, L: each } };
    }),
  };
}

/** The shape of the paper's constant-rate table: one zone, with units evenly spaced from 0 to 3 km away. */
export function oneZoneScenario(units: number): Scenario {
  const stations = Array.from({ length: units }, (_, j) => ({ id: `S${j + 1}`, x: (3 * j) / (units - 1), y: 0 }));
  return {
    ...paperBase(`One zone, ${units} units`),
    stations,
    units: stations.map((station, j) => ({ id: `${j + 1}`, station: station.id })),
    zones: [{ id: '1', x: 0, y: 0, callsPerHour: { H: 1.125 * units, L: 1.125 * units } }],
  };
}
