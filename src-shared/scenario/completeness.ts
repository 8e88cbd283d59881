/** The scenario gives a response, a busy time and a reward for every unit, zone and priority that needs one. */
import { listed, quoted } from '../text/format';
import { cell, nameOf, own } from '../records';
import { COLLECTIONS } from './ids';
import { flawAt, type Flaw } from './places';
import { hasZonesOf } from './references';
import type { Scenario, Station, Zone } from './schema';
import { baseStations, busyMinutes, onTaskMinutes, responseMinutes, targetMinutes, travelMinutes } from './times';

/** Shorter than this, a busy time is a slip, and its rate would swamp every other in the chain. */
const SHORTEST_BUSY_MINUTES = 0.01;

function* coordinateFlaws(scenario: Scenario): Generator<Flaw> {
  const byDistance = scenario.travel?.kind === 'distance';
  const staffed = new Set(scenario.units.map((unit) => unit.station));
  let placed = false;
  for (const collection of ['stations', 'zones', 'hospitals'] as const) {
    for (const [index, item] of (scenario[collection] ?? []).entries()) {
      const needed = byDistance && (collection === 'zones' || (collection === 'stations' && staffed.has(item.id)));
      for (const [axis, other, word, most] of [
        ['x', 'y', 'longitude', 180],
        ['y', 'x', 'latitude', 90],
      ] as const) {
        const value = item[axis];
        const flaw = (complaint: string, plain?: string): Flaw =>
          flawAt(scenario, [collection, index, axis], complaint, plain);
        if (value === undefined) {
          if (needed)
            yield flaw(
              'is missing; travel by distance needs x and y.',
              'is missing; travel by distance needs both coordinates.',
            );
          else if (item[other] !== undefined)
            yield flaw('is missing; give both x and y, or neither.', 'is missing; give both coordinates, or neither.');
          continue;
        }
        placed = true;
        const outside = `is ${value}; a ${word} lies between -${most} and ${most}.`;
        if (scenario.coordinates === 'lonlat' && Math.abs(value) > most)
          yield flaw(`${outside} Are x and y swapped?`, `${outside} Are the two swapped?`);
        else if (Math.abs(value) > 1e5) yield flaw(`is ${value}; it must be in kilometres, not metres.`);
      }
    }
  }
  if (placed && !scenario.coordinates)
    yield flawAt(
      scenario,
      ['coordinates'],
      'is missing, but places have x and y; set it to "lonlat" (degrees) or "planar" (kilometres).',
      'may be degrees or kilometres. Say which under General.',
    );
}

function* priorityFlaws(scenario: Scenario): Generator<Flaw> {
  for (const [index, priority] of scenario.priorities.entries()) {
    const curve = priority.reward ?? [];
    const back = curve.findIndex((point, k) => k > 0 && point[0] <= curve[k - 1][0]);
    if (back > 0)
      yield flawAt(
        scenario,
        ['priorities', index, 'reward', back],
        `is at ${curve[back][0]} minutes, after a ` +
          `point at ${curve[back - 1][0]}; the minutes must rise from each point to the next.`,
      );
    if (priority.maxExtraMinutes !== undefined && !scenario.travel)
      yield flawAt(
        scenario,
        ['priorities', index, 'maxExtraMinutes'],
        'needs travel times; add travel, or remove it.',
        'need travel times. Add them, or remove the limit.',
      );
  }
}

function* profileFlaws(scenario: Scenario): Generator<Flaw> {
  const { demandByHour } = scenario;
  if (!demandByHour) return;
  if (demandByHour.length !== 24 && demandByHour.length !== 168)
    yield flawAt(
      scenario,
      ['demandByHour'],
      `has ${demandByHour.length} values; it must have 24 (a day) or 168 (a week from Monday).`,
    );
  else if (demandByHour.every((value) => value === 0))
    yield flawAt(scenario, ['demandByHour'], 'is all 0; at least one hour must have calls.');
}

function* travelFlaws(scenario: Scenario, stations: Station[], whole?: Scenario): Generator<Flaw> {
  if (scenario.travel?.kind !== 'matrix') return;
  const { minutes } = scenario.travel;
  // A hundred cases share their base's matrix, whose rows need not be read again for each.
  const checked = whole?.travel?.kind === 'matrix' && hasZonesOf(whole, scenario) ? whole.travel.minutes : undefined;
  const staffed = new Set(whole?.units.map((unit) => unit.station));
  for (const station of stations) {
    if (checked && staffed.has(station.id) && own(checked, station.id) === own(minutes, station.id)) continue;
    const lacking = scenario.zones.filter((zone) => cell(minutes, station.id, zone.id) === undefined);
    if (lacking.length > 0)
      yield flawAt(
        scenario,
        ['travel', 'minutes', station.id],
        `has no time to ${listed(lacking.map((zone) => zone.id))}; ` +
          'a station with a unit needs a time to every zone.',
        `has no time to ${listed(lacking.map(nameOf))}; a station with a unit needs a time to every zone.`,
      );
  }
}

/** The first gap for each priority: one missing field usually explains all the others. */
function* callFlaws(scenario: Scenario, bases: Station[]): Generator<Flaw> {
  const plain =
    scenario.travel &&
    !scenario.busyMinutes &&
    scenario.units.every((unit) => (unit.busyMinutes ?? 1) >= SHORTEST_BUSY_MINUTES);
  for (const [index, priority] of scenario.priorities.entries()) {
    const flaw = (field: string, complaint: string, plain?: string): Flaw =>
      flawAt(scenario, ['priorities', index, field], complaint, plain);
    const gap = (zone: Zone, station: Station, unitIndex: number): Flaw | undefined => {
      const route = (): string => `from station ${quoted(station.id)} to zone ${quoted(zone.id)}`;
      const noTravel = (): string => `has no value ${route()}, and there are no travel times. Add one or the other.`;
      const response = responseMinutes(scenario, priority, travelMinutes(scenario, station, zone));
      if (cell(priority.rewardTable, station.id, zone.id) === undefined) {
        if (!scenario.travel)
          return flaw(
            'rewardTable',
            `has no value ${route()}, and travel is missing; add one or the other.`,
            noTravel(),
          );
        if (!priority.reward && targetMinutes(zone, priority) === undefined)
          return flaw(
            'targetMinutes',
            `is missing, so a response ${route()} has no score; give targetMinutes, reward or rewardTable.`,
            'is missing, so a response has no score. Give a target or a score curve.',
          );
      }
      const busy = busyMinutes(scenario, scenario.units[unitIndex], zone, priority, response);
      if (Number.isNaN(busy))
        return scenario.travel
          ? flaw(
              'onTaskMinutes',
              `is missing, so a call ${route()} has no busy time; give it here or on the zone, or give busyMinutes.`,
              `is missing, so a call in ${quoted(nameOf(zone))} has no busy time. Give it here or on the zone.`,
            )
          : flawAt(
              scenario,
              ['busyMinutes'],
              `has no value ${route()}, and travel is missing; add one or the other.`,
              noTravel(),
            );
      if (busy < SHORTEST_BUSY_MINUTES && (own(zone.callsPerHour, priority.id) ?? 0) > 0)
        return flaw(
          'onTaskMinutes',
          `is too short: a call ${route()} keeps a unit busy for ${busy} minutes; it must be at least ${SHORTEST_BUSY_MINUTES}.`,
        );
      return undefined;
    };
    search: for (const zone of scenario.zones) {
      // The editor checks after every edit, and the usual zone can be cleared without trying each unit.
      const scored = priority.reward !== undefined || targetMinutes(zone, priority) !== undefined;
      const onTask = onTaskMinutes(scenario, zone, priority);
      if (plain && scored && onTask >= SHORTEST_BUSY_MINUTES) continue;
      for (const [unitIndex, station] of bases.entries()) {
        const problem = gap(zone, station, unitIndex);
        if (problem === undefined) continue;
        yield problem;
        break search;
      }
    }
  }
}

function* emptyFlaws(scenario: Scenario): Generator<Flaw> {
  for (const collection of COLLECTIONS)
    if (scenario[collection].length === 0)
      yield flawAt(scenario, [collection], 'is an empty list; it must have at least 1.');
}

export function completenessFlaws(scenario: Scenario, whole?: Scenario): Flaw[] {
  const bases = baseStations(scenario);
  const problems = [
    ...emptyFlaws(scenario),
    ...coordinateFlaws(scenario),
    ...priorityFlaws(scenario),
    ...profileFlaws(scenario),
    ...travelFlaws(scenario, [...new Set(bases)], whole),
  ];
  return problems.length > 0 ? problems : [...callFlaws(scenario, bases)];
}
