/** The scenario gives a response, a busy time and a reward for every unit, zone and priority that needs one. */
import { listed, quoted } from '../format';
import { cell, own } from '../records';
import { placeOf } from './places';
import type { Scenario, Station, Zone } from './schema';
import { baseStations, busyMinutes, responseMinutes, targetMinutes, travelMinutes } from './times';

/** Shorter than this, a busy time is a slip, and its rate would swamp every other in the chain. */
const SHORTEST_BUSY_MINUTES = 0.01;

function* coordinateProblems(scenario: Scenario): Generator<string> {
  const byDistance = scenario.travel?.kind === 'distance';
  const staffed = new Set(scenario.units.map((unit) => unit.station));
  let placed = false;
  for (const collection of ['stations', 'zones'] as const) {
    for (const [index, item] of scenario[collection].entries()) {
      const needed = byDistance && (collection === 'zones' || staffed.has(item.id));
      for (const [axis, other, word, most] of [
        ['x', 'y', 'longitude', 180],
        ['y', 'x', 'latitude', 90],
      ] as const) {
        const value = item[axis];
        const place = (): string => placeOf(scenario, [collection, index, axis]);
        if (value === undefined) {
          if (needed) yield `${place()} is missing; travel by distance needs x and y.`;
          else if (item[other] !== undefined) yield `${place()} is missing; give both x and y, or neither.`;
          continue;
        }
        placed = true;
        if (scenario.coordinates === 'lonlat' && Math.abs(value) > most)
          yield `${place()} is ${value}; a ${word} lies between -${most} and ${most}. Are x and y swapped?`;
        else if (Math.abs(value) > 1e5) yield `${place()} is ${value}; it must be in kilometres, not metres.`;
      }
    }
  }
  if (placed && !scenario.coordinates)
    yield 'coordinates is missing, but places have x and y; set it to "lonlat" (degrees) or "planar" (kilometres).';
}

function* priorityProblems(scenario: Scenario): Generator<string> {
  for (const [index, priority] of scenario.priorities.entries()) {
    const curve = priority.reward ?? [];
    const back = curve.findIndex((point, k) => k > 0 && point[0] <= curve[k - 1][0]);
    if (back > 0)
      yield (
        `${placeOf(scenario, ['priorities', index, 'reward', back])} is at ${curve[back][0]} minutes, after a ` +
        `point at ${curve[back - 1][0]}; the minutes must rise from each point to the next.`
      );
    if (priority.maxExtraMinutes !== undefined && !scenario.travel)
      yield `${placeOf(scenario, ['priorities', index, 'maxExtraMinutes'])} needs travel times; add travel, or remove it.`;
  }
}

function* profileProblems({ demandByHour }: Scenario): Generator<string> {
  if (!demandByHour) return;
  if (demandByHour.length !== 24 && demandByHour.length !== 168)
    yield `demandByHour has ${demandByHour.length} values; it must have 24 (a day) or 168 (a week from Monday).`;
  else if (demandByHour.every((value) => value === 0))
    yield 'demandByHour is all 0; at least one hour must have calls.';
}

function* travelProblems(scenario: Scenario, stations: Station[]): Generator<string> {
  if (scenario.travel?.kind !== 'matrix') return;
  const { minutes } = scenario.travel;
  for (const station of stations) {
    const lacking = scenario.zones.filter((zone) => cell(minutes, station.id, zone.id) === undefined);
    if (lacking.length > 0)
      yield (
        `${placeOf(scenario, ['travel', 'minutes', station.id])} has no time to ${listed(lacking.map((zone) => zone.id))}; ` +
        'a station with a unit needs a time to every zone.'
      );
  }
}

/** The first gap for each priority: one missing field usually explains all the others. */
function* callProblems(scenario: Scenario, bases: Station[]): Generator<string> {
  for (const [index, priority] of scenario.priorities.entries()) {
    const place = (field: string): string => placeOf(scenario, ['priorities', index, field]);
    const gap = (zone: Zone, station: Station, unitIndex: number): string | undefined => {
      const route = (): string => `from station ${quoted(station.id)} to zone ${quoted(zone.id)}`;
      const response = responseMinutes(scenario, priority, travelMinutes(scenario, station, zone));
      if (cell(priority.rewardTable, station.id, zone.id) === undefined) {
        if (!scenario.travel)
          return `${place('rewardTable')} has no value ${route()}, and travel is missing; add one or the other.`;
        if (!priority.reward && targetMinutes(zone, priority) === undefined)
          return `${place('targetMinutes')} is missing, so a response ${route()} has no score; give targetMinutes, reward or rewardTable.`;
      }
      const busy = busyMinutes(scenario, scenario.units[unitIndex], zone, priority, response);
      if (Number.isNaN(busy))
        return scenario.travel
          ? `${place('onTaskMinutes')} is missing, so a call ${route()} has no busy time; give it here or on the zone, or give busyMinutes.`
          : `busyMinutes has no value ${route()}, and travel is missing; add one or the other.`;
      if (busy < SHORTEST_BUSY_MINUTES && (own(zone.callsPerHour, priority.id) ?? 0) > 0)
        return `${place('onTaskMinutes')}: a call ${route()} keeps a unit busy for ${busy} minutes; it must be at least ${SHORTEST_BUSY_MINUTES}.`;
      return undefined;
    };
    search: for (const zone of scenario.zones) {
      for (const [unitIndex, station] of bases.entries()) {
        const problem = gap(zone, station, unitIndex);
        if (problem === undefined) continue;
        yield problem;
        break search;
      }
    }
  }
}

export function completenessProblems(scenario: Scenario): string[] {
  const bases = baseStations(scenario);
  const problems = [
    ...coordinateProblems(scenario),
    ...priorityProblems(scenario),
    ...profileProblems(scenario),
    ...travelProblems(scenario, [...new Set(bases)]),
  ];
  return problems.length > 0 ? problems : [...callProblems(scenario, bases)];
}
