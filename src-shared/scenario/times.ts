/** Response, busy time and reward of one unit on one call. NaN stands for "the scenario cannot say". */
import { cell, own } from '../records';
import { tierOf, type Tier } from './eligibility';
import type { Priority, Scenario, Station, Unit, Zone } from './schema';

export const EARTH_RADIUS_KM = 6371.0088;
/** Responses this close are equal: they tie for closest, and one this far past its target is on time. */
export const TIE_MINUTES = 1e-9;

/** For a leg that nothing else gives a time for: 50 km/h on roads 1.3 times as long as the straight line. */
export const USUAL_MINUTES_A_KM = (60 * 1.3) / 50;

export type Curve = readonly (readonly [minutes: number, value: number])[];

/** The station of each unit, in the units' order. */
export function baseStations(scenario: Scenario): Station[] {
  const stations = new Map(scenario.stations.map((station) => [station.id, station]));
  return scenario.units.map((unit) => stations.get(unit.station) ?? { id: unit.station });
}

export function distanceKm(scenario: Scenario, from: Station, to: Zone): number {
  const { x: x1 = NaN, y: y1 = NaN } = from;
  const { x: x2 = NaN, y: y2 = NaN } = to;
  if (scenario.coordinates !== 'lonlat') return Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);
  const radians = Math.PI / 180;
  const haversine =
    Math.sin(((y2 - y1) * radians) / 2) ** 2 +
    Math.cos(y1 * radians) * Math.cos(y2 * radians) * Math.sin(((x2 - x1) * radians) / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

export function travelMinutes(scenario: Scenario, station: Station, zone: Zone): number {
  const { travel } = scenario;
  if (!travel) return NaN;
  const known = cell(travel.minutes, station.id, zone.id);
  if (known !== undefined || travel.kind === 'matrix') return known ?? NaN;
  return (distanceKm(scenario, station, zone) * (travel.detour ?? 1) * 60) / travel.speedKmh;
}

/** From the start of the clock until the wheels roll. */
export function delayMinutes(scenario: Scenario): number {
  return (scenario.callHandlingMinutes ?? 0) + (scenario.turnoutMinutes ?? 0);
}

export function responseMinutes(scenario: Scenario, priority: Priority, travel: number): number {
  return delayMinutes(scenario) + (priority.travelFactor ?? 1) * travel;
}

export function busyMinutes(scenario: Scenario, unit: Unit, zone: Zone, priority: Priority, response: number): number {
  return (
    unit.busyMinutes ??
    cell(scenario.busyMinutes, unit.station, zone.id) ??
    // The unit is still free while the call is being handled.
    response - (scenario.callHandlingMinutes ?? 0) + onTaskMinutes(scenario, zone, priority)
  );
}

/** From arrival until the unit clears. Where only the legs of a journey are given, it is their sum by the straight line. */
export function onTaskMinutes(scenario: Scenario, zone: Zone, priority: Priority): number {
  const { sceneMinutes = NaN, transportShare = 0 } = priority;
  const { hospitals = [], travel } = scenario;
  const given = zone.onTaskMinutes ?? priority.onTaskMinutes;
  if (given !== undefined || transportShare === 0 || hospitals.length === 0) return given ?? sceneMinutes;
  let [least, handover] = [Infinity, NaN];
  for (const hospital of hospitals) {
    const km = distanceKm(scenario, hospital, zone);
    if (km < least) [least, handover] = [km, hospital.handoverMinutes];
  }
  const pace = travel?.kind === 'distance' ? (60 * (travel.detour ?? 1)) / travel.speedKmh : USUAL_MINUTES_A_KM;
  return sceneMinutes + transportShare * (least * pace + handover);
}

export function targetMinutes(zone: Zone, priority: Priority): number | undefined {
  return own(zone.targetMinutes, priority.id) ?? priority.targetMinutes;
}

/** The score of a response, before the priority's weight. Empty when only a table gives it. */
export function rewardCurve(zone: Zone, priority: Priority): Curve {
  if (priority.reward) return priority.reward;
  const target = targetMinutes(zone, priority);
  if (target === undefined) return [];
  return [
    [0.75 * target, 1],
    [1.25 * target, 0],
  ];
}

export function curveAt(curve: Curve, minutes: number): number {
  if (curve.length === 0) return 0;
  if (minutes <= curve[0][0]) return curve[0][1];
  for (let k = 1; k < curve.length; k++) {
    const right = curve[k];
    if (minutes >= right[0]) continue;
    const left = curve[k - 1];
    return left[1] + ((right[1] - left[1]) * (minutes - left[0])) / (right[0] - left[0]);
  }
  return curve[curve.length - 1][1];
}

/** Each unit's response to one zone and priority. */
export function responsesTo(scenario: Scenario, bases: Station[], zone: Zone, priority: Priority): number[] {
  return bases.map((station) => responseMinutes(scenario, priority, travelMinutes(scenario, station, zone)));
}

/**
 * Unit indices, closest first. Without travel times, the first priority's reward table says who is closest.
 * With `priority` it is the closest-first list: only the units that may take it, and those of last resort last.
 */
export function closestOrder(
  scenario: Scenario,
  zone: Zone,
  responses: readonly number[],
  priority?: Priority,
): number[] {
  const distance = scenario.travel
    ? responses
    : scenario.units.map((unit) => -(cell(scenario.priorities[0].rewardTable, unit.station, zone.id) ?? 0));
  const order = distance.map((_, index) => index).sort((a, b) => distance[a] - distance[b] || a - b);
  // "Within 1e-9" is not transitive, so it cannot be the comparator: near ties return to file order afterwards.
  for (let k = 1; k < order.length; k++) {
    for (let i = k; i > 0 && order[i - 1] > order[i]; i--) {
      if (distance[order[i]] - distance[order[i - 1]] > TIE_MINUTES) break;
      [order[i - 1], order[i]] = [order[i], order[i - 1]];
    }
  }
  if (!priority || scenario.units.every((unit) => !unit.priorities && !unit.lastResort)) return order;
  const inTier = (tier: Tier): number[] => order.filter((j) => tierOf(scenario.units[j], priority.id) === tier);
  return [...inTier('regular'), ...inTier('lastResort')];
}
