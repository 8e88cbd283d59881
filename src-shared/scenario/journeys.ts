/** Whether a region has what it takes to follow units to the scene, the hospital and home. */
import { quoted } from '../text/format';
import { nameOf } from '../records';
import type { Terms } from '../rules/rule';
import type { Scenario } from './schema';

/** The first thing that journeys lack, as a clause. Undefined when the region has them. */
export function journeysLack(
  { priorities, stations, zones, hospitals = [], travel }: Scenario,
  terms: Terms = 'file',
): string | undefined {
  const untimed = priorities.find(({ sceneMinutes }) => sceneMinutes === undefined);
  if (untimed)
    return `the priority ${quoted(nameOf(untimed))} has no ${terms === 'file' ? 'sceneMinutes' : 'time at the scene'}`;
  for (const [noun, places] of Object.entries({ station: stations, zone: zones, hospital: hospitals })) {
    const unplaced = places.find(({ x, y }) => x === undefined || y === undefined);
    if (unplaced) return `the ${noun} ${quoted(nameOf(unplaced))} has no coordinates`;
  }
  return travel ? undefined : 'the region has no travel times';
}

export function hasJourneys(scenario: Scenario): boolean {
  return journeysLack(scenario) === undefined;
}
