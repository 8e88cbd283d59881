/** Gives the example its roads, hospitals and roster. Its stations, zones and demand are kept as the file has them. */
import { readFile, writeFile } from 'node:fs/promises';
import { byId, own } from '@shared/records';
import { placesOf } from '@shared/roads/layout';
import { roundedMinutes } from '@shared/roads/routed-times';
import type { Scenario, Shift } from '@shared/scenario/schema';
import { validateScenario } from '@shared/scenario/validate';
import { parseScenario, serialiseScenario } from '@main/files/scenario-file';
import { keepNetwork } from '@main/roads/keeping';
import { packNetwork } from '@main/roads/pack';
import { routerFor } from '@main/roads/router';
import { drawRoads } from './roads';

const HOSPITALS = [
  { id: 'H1', name: 'Alderton Infirmary', x: 10.2, y: 13.5, handoverMinutes: 24 },
  { id: 'H2', name: 'Harbour Hospital', x: 24.1, y: 7.5, handoverMinutes: 18 },
];
const PRIORITIES: Record<string, object> = {
  P1: { sceneMinutes: 21, transportShare: 0.8, standard: 0.9 },
  P2: { sceneMinutes: 22, transportShare: 0.65, standard: 0.9 },
  P3: { sceneMinutes: 25, transportShare: 0.5, standard: 0.9 },
};
/** The second units of the two busiest stations. The others are always on duty. */
const SHIFTS: Record<string, Shift[]> = {
  M2: [
    { days: ['mon', 'tue', 'wed', 'thu', 'sun'], from: '07:00', to: '23:00' },
    { days: ['fri', 'sat'], from: '07:00', to: '03:00' },
  ],
  M6: [{ from: '07:00', to: '23:00' }],
};
const SPEEDS_KMH = { primary: 85, secondary: 72, tertiary: 56, residential: 40 };

export async function rewrite(file: string): Promise<void> {
  const { scenario } = await parseScenario(file, await readFile(file));
  const [stations, zones, hospitals] = [scenario.stations, scenario.zones, HOSPITALS].map((items) =>
    placesOf(items).map(({ at }) => at),
  );
  const network = drawRoads([...stations, ...zones, ...hospitals]);
  const km = Math.round(network.centimetres.reduce((sum, length) => sum + length, 0) / 1e5);
  const settings = { id: keepNetwork(packNetwork(network)), speedsKmh: SPEEDS_KMH, startMinutes: 0.2 };
  const rows = routerFor({ roads: settings, changes: [] }).matrix(stations, zones);
  const county: Scenario = {
    ...scenario,
    travel: {
      kind: 'matrix',
      minutes: byId(scenario.stations, (_, s) => byId(scenario.zones, (_zone, z) => roundedMinutes(rows[s][z]))),
    },
    priorities: scenario.priorities.map((priority) => ({ ...priority, ...own(PRIORITIES, priority.id) })),
    units: scenario.units.map((unit) => ({ ...unit, shifts: own(SHIFTS, unit.id) })),
    hospitals: HOSPITALS,
    roads: { ...settings, source: 'a made-up map', km },
  };
  await writeFile(file, serialiseScenario(validateScenario(county).scenario));
}
