/** A scenario, or its periods, as the services that real life simulates. */
import { inputError } from '@shared/errors';
import { cell, indexById, own } from '@shared/records';
import { DEFAULT_BUSY_CV, DEFAULT_TRAVEL_CV } from '@shared/results/simulation';
import type { Period } from '@shared/scenario/book';
import { isPartOfWeek } from '@shared/scenario/cases';
import { tierOf } from '@shared/scenario/eligibility';
import { hasJourneys, journeysLack } from '@shared/scenario/journeys';
import type { Hospital, Scenario, Station, Unit } from '@shared/scenario/schema';
import { duties } from '@shared/scenario/roster';
import * as times from '@shared/scenario/times';
import { listed, quoted } from '@shared/text/format';
import { BARRED } from '@main/engine/core/problem';
import type { LifePart } from '@main/engine/simulate/life/plan';
import type { Fleet, Region } from '@main/engine/simulate/life/service';
import { TIERS, weightedCurves } from '../build-problem';
import { buildJourneys, sharedFloats } from './build-journeys';

interface LifeSubject {
  /** With periods, the scenario that the book is printed from. */
  scenario: Scenario;
  periods?: Pick<Period, 'scenario' | 'share'>[] | null;
}

/** Every period numbers its units as the subject's scenario does, and its stations and hospitals as these lists do. */
export interface Life {
  parts: LifePart[];
  stations: Station[];
  hospitals: Hospital[];
  journeys: boolean;
}

function buildRegion(scenario: Scenario, places: Pick<Life, 'stations' | 'hospitals' | 'journeys'>): Region {
  const { zones, priorities, travel } = scenario;
  const ownOr = <Place extends Station>(all: Place[], ours: Place[] = []): Place[] =>
    all.map((place) => ours.find(({ id }) => id === place.id) ?? place);
  const [stations, hospitals] = [
    ownOr(places.stations, scenario.stations),
    ownOr(places.hospitals, scenario.hospitals),
  ];
  const table = (value: (station: Station, z: number) => number | undefined): Float64Array => {
    const cells = sharedFloats(zones.length * stations.length);
    stations.forEach((station, s) => {
      for (let z = 0; z < zones.length; z++) cells[z * stations.length + s] = value(station, z) ?? NaN;
    });
    return cells;
  };
  const travelMinutes = table((station, z) => times.travelMinutes(scenario, station, zones[z]));
  const types = zones.flatMap((zone) => priorities.map((priority) => ({ zone, priority })));
  const targetMinutes = Float64Array.from(types, ({ zone, priority }) => times.targetMinutes(zone, priority) ?? NaN);
  return {
    zones: zones.length,
    priorities: priorities.length,
    stations: stations.length,
    callsPerHour: Float64Array.from(types, ({ zone, priority }) => own(zone.callsPerHour, priority.id) ?? 0),
    targetMinutes,
    curves: weightedCurves(scenario),
    onTaskMinutes: Float64Array.from(types, ({ zone, priority }) => times.onTaskMinutes(scenario, zone, priority)),
    travelFactor: Float64Array.from(priorities, ({ travelFactor = 1 }) => travelFactor),
    handlingMinutes: scenario.callHandlingMinutes ?? 0,
    turnoutMinutes: scenario.turnoutMinutes ?? 0,
    travelMinutes,
    remoteness: travel ? travelMinutes : table(({ id }, z) => -(cell(priorities[0].rewardTable, id, zones[z].id) ?? 0)),
    busyMinutes: scenario.busyMinutes ? table(({ id }, z) => cell(scenario.busyMinutes, id, zones[z].id)) : null,
    rewards: priorities.map(({ rewardTable, weight }) =>
      rewardTable ? table(({ id }, z) => weight * (cell(rewardTable, id, zones[z].id) ?? NaN)) : null,
    ),
    demandByHour: scenario.demandByHour ?? null,
    busyCv: scenario.busyCv ?? DEFAULT_BUSY_CV,
    travelCv: travel ? (scenario.travelCv ?? DEFAULT_TRAVEL_CV) : 0,
    journeys: places.journeys ? buildJourneys(scenario, { stations, hospitals }, travelMinutes) : null,
  };
}

/** Any fleet in these stations. A unit that is undefined keeps its number, and never works. */
function buildFleet(
  { priorities }: Pick<Scenario, 'priorities'>,
  stations: Station[],
  units: (Unit | undefined)[],
): Fleet {
  const index = indexById(stations);
  return {
    station: Int16Array.from(units, (unit) => (unit && index.get(unit.station)) ?? 0),
    busyMinutes: Float64Array.from(units, (unit) => unit?.busyMinutes ?? NaN),
    tier: Uint8Array.from(priorities.flatMap(({ id }) => units.map((u) => (u ? TIERS[tierOf(u, id)] : BARRED)))),
    duties: units.map((unit) => unit?.shifts?.flatMap(duties) ?? null),
  };
}

function union<Item extends { id: string }>(lists: (Item[] | undefined)[]): Item[] {
  const items = new Map<string, Item>();
  for (const item of lists.flatMap((list) => list ?? [])) if (!items.has(item.id)) items.set(item.id, item);
  return [...items.values()];
}

/**
 * A part of the week has the demand and the units of its own hours already, so the hourly profile and the shifts would
 * count twice. Periods that differ in neither leave them as they are.
 */
export function buildLife({ scenario, periods }: LifeSubject): Life {
  const spans = periods ?? [{ scenario, share: 1 }];
  const scenarios = spans.map((span) => span.scenario);
  const places = {
    stations: union([scenario, ...scenarios].map(({ stations }) => stations)),
    hospitals: union([scenario, ...scenarios].map(({ hospitals }) => hospitals)),
    journeys: scenarios.every(hasJourneys),
  };
  const differs = (read: (one: Scenario) => unknown): boolean =>
    isPartOfWeek(scenario) || new Set(scenarios.map((one) => JSON.stringify(read(one)))).size > 1;
  const ownDemand = differs(({ zones }) => zones.map(({ callsPerHour }) => callsPerHour));
  const ownFleet = differs(({ units }) => units.map(({ id }) => id));
  const parts = spans.map(({ scenario: one, share }): LifePart => {
    const working = new Map(one.units.map((unit) => [unit.id, ownFleet ? { ...unit, shifts: undefined } : unit]));
    const units = scenario.units.map(({ id }) => working.get(id));
    const region = buildRegion(ownDemand ? { ...one, demandByHour: undefined } : one, places);
    return { region, fleet: buildFleet(one, places.stations, units), share };
  });
  return { parts, ...places };
}

/** A move-up table, from station ids. */
export function indexPosts(scenario: Scenario, { stations, parts }: Life, posts: readonly string[]): Int16Array {
  const lack = journeysLack(scenario);
  if (lack) throw inputError(`A move-up table needs journeys, but ${lack}.`);
  const index = indexById(stations);
  return Int16Array.from(posts, (id, k) => {
    const s = index.get(id);
    const where = `posts[${k}] is ${quoted(id)}`;
    if (s === undefined)
      throw inputError(`${where}, which is no station; the stations are ${listed([...index.keys()])}.`);
    const timed = ({ region }: LifePart): boolean =>
      scenario.zones.every((_, z) => !Number.isNaN(region.travelMinutes[z * stations.length + s]));
    if (!parts.every(timed)) throw inputError(`${where}, which lacks travel times; a post needs one to every zone.`);
    return s;
  });
}
