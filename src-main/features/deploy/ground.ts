/** A subject as the arrays that a search for deployments works on. */
import { indexById, own } from '@shared/records';
import { lockedUnits } from '@shared/scenario/eligibility';
import { duties } from '@shared/scenario/roster';
import type { NamedLists, Scenario, Shift } from '@shared/scenario/schema';
import type { Resolved } from '@shared/scenario/subject';
import type { Agency } from '@main/engine/deploy/deployment';
import type { Guards } from '@main/engine/deploy/race';
import { plainLists, type Lists } from '@main/engine/core/lists';
import { BARRED } from '@main/engine/core/problem';
import type { LifePart } from '@main/engine/simulate/life/plan';
import { buildProblem } from '@main/planning/build-problem';
import { buildLife, indexPosts, type Life } from '@main/planning/life/build-life';
import { zoneGroups } from '@main/planning/measures';
import { nameLists, readLists } from '@main/planning/named-lists';

interface AgencyRequest {
  resolved: Resolved;
  newUnit: { busyMinutes?: number; shifts?: Shift[] };
}

export interface Prepared {
  life: Life;
  agency: Agency;
  guards: Guards;
  /** The stations that can take a unit. */
  sites: number[];
  /** By unit: whether some period gives it a station of its own, which one move would overrule. */
  roves: boolean[];
}

function guardsOf(scenario: Scenario): Guards {
  const { limits, zones, priorities } = scenario;
  const groups = zoneGroups(scenario);
  const floors = priorities.flatMap(({ id }, p) => {
    const floor = (members: number[], bound?: number): Guards['floors'] =>
      bound ? [{ types: members.map((z) => z * priorities.length + p), bound }] : [];
    return [
      ...zones.flatMap((_, z) => floor([z], own(limits?.minOnTimeShare, id))),
      ...[...groups].flatMap(([group, members]) => floor(members, own(own(limits?.minGroupOnTimeShare, group), id))),
    ];
  });
  return { floors, maxBusyShare: limits?.maxBusyShare ?? 1 };
}

function locksOf(scenario: Scenario): Agency['locks'] {
  const [zones, priorities, units] = [scenario.zones, scenario.priorities, scenario.units].map(indexById);
  return (scenario.locks ?? []).map(({ zone, priority }) => ({
    type: (zones.get(zone) ?? 0) * priorities.size + (priorities.get(priority) ?? 0),
    first: lockedUnits(scenario, zone, priority).map((id) => units.get(id) ?? 0),
  }));
}

/** Whether a unit based at station s would have a reward and a busy time for every call. */
function hasFigures({ region, fleet }: LifePart, s: number): boolean {
  const ownBusy = region.journeys !== null || !fleet.busyMinutes.some(Number.isNaN);
  return region.callsPerHour.every((_, w) => {
    const at = Math.floor(w / region.priorities) * region.stations + s;
    const drive = region.travelMinutes[at];
    const rewarded = !Number.isNaN(drive) || !Number.isNaN(region.rewards[w % region.priorities]?.[at] ?? NaN);
    return (
      rewarded &&
      (ownBusy || !Number.isNaN(region.busyMinutes?.[at] ?? NaN) || !Number.isNaN(drive + region.onTaskMinutes[w]))
    );
  });
}

export function prepareAgency({ resolved, newUnit }: AgencyRequest): Prepared {
  const { scenario } = resolved;
  const life = buildLife(resolved);
  const { parts, stations } = life;
  const index = indexById(stations);
  const station = scenario.units.map((unit) => index.get(unit.station) ?? 0);
  const nearest = scenario.dispatch === 'nearest';
  const posts = nearest && life.journeys && scenario.posts?.length ? indexPosts(scenario, life, scenario.posts) : null;
  const agency: Agency = {
    parts,
    today: { station, delay: station.map(() => 0) },
    dispatch: { lists: nearest ? 'nearest' : 'closest', posts, moveIdle: scenario.moveIdle },
    locks: locksOf(scenario),
    newUnit: { busyMinutes: newUnit.busyMinutes ?? NaN, duties: newUnit.shifts?.flatMap(duties) ?? null },
  };
  const works = ({ fleet }: LifePart, j: number): boolean =>
    fleet.tier.some((tier, at) => at % station.length === j && tier !== BARRED);
  return {
    life,
    agency,
    guards: guardsOf(scenario),
    sites: [...stations.keys()].filter((s) => station.includes(s) || parts.every((part) => hasFigures(part, s))),
    roves: station.map((s, j) => parts.some((part) => works(part, j) && part.fleet.station[j] !== s)),
  };
}

/** A subject as real life simulates it, with these lists or else closest-first under the locks. */
export function buildService(input: { resolved: Resolved; lists?: NamedLists; named?: boolean }): {
  life: Life;
  lists: Lists;
  named?: NamedLists;
} {
  const { scenario } = input.resolved;
  const problem = buildProblem(scenario, true);
  const lists = input.lists ? readLists(scenario, problem, input.lists) : plainLists(problem);
  return { life: buildLife(input.resolved), lists, named: input.named ? nameLists(scenario, lists) : undefined };
}
