/** A region with the demand and times of a log. What the planner has set since the last log stays. */
import { mean, sum } from 'd3-array';
import { count, plural } from '@shared/text/format';
import type { LogOptions } from '@shared/import/options';
import type { Move, Remarks } from '@shared/import/report';
import { cell, nameOf, own, type ById } from '@shared/records';
import { assumedIn } from '@shared/scenario/assumed';
import type { Imported } from '@shared/scenario/call-log';
import type { Scenario } from '@shared/scenario/schema';
import { baseStations, travelMinutes } from '@shared/scenario/times';
import { hundredths } from '@main/formats/table/numbers';
import { hoursOf, type Period } from './days';
import { callRates, profileOf } from './demand';
import type { Calls } from './incidents';
import type { Reading } from './read';
import { measureTimes, type Mean, type Times } from './times';
import { drivesOf, ENOUGH_TRIPS, travelShown, travelFactors, type TravelFit } from './travel';

/** A zone's own mean time on task counts for half when it has this many calls. */
const PULL_CALLS = 20;

const brief = (value: number | undefined): number | undefined => value && hundredths(value);

function defined(entries: [string, number | undefined][]): ById<number> {
  return Object.fromEntries(entries.filter((entry): entry is [string, number] => entry[1] !== undefined));
}

/** Chooses between the log's value and the scenario's, and keeps the record by which the next import will. */
class Chooser {
  constructor(
    private readonly keepEdits: boolean,
    readonly kept: Move[] = [],
  ) {}

  isEdit(current: number | undefined, recorded: number | undefined): boolean {
    return this.keepEdits && current !== recorded;
  }

  choose(what: () => string, current?: number, recorded?: number, fresh?: number): [value?: number, record?: number] {
    if (!this.isEdit(current, recorded)) return [fresh ?? current, fresh ?? current];
    if (fresh !== undefined && fresh !== current)
      this.kept.push({ what: what(), before: current ?? null, after: fresh });
    return [current, fresh ?? recorded];
  }
}

/** A region that travels by distance goes on doing so, at the log's speed. */
function withSpeed(
  region: Scenario,
  { straightKmh }: TravelFit,
  chooser: Chooser,
  remarks: Remarks,
): [Scenario, record?: number] {
  const { travel, callLog } = region;
  if (travel?.kind !== 'distance') return [region];
  const fresh = brief(straightKmh && straightKmh * (travel.detour ?? 1));
  const [speedKmh = travel.speedKmh, record] = chooser.choose(
    () => 'Speed, km/h',
    travel.speedKmh,
    (callLog?.imported ?? region.assumed)?.speedKmh,
    fresh,
  );
  if (speedKmh !== travel.speedKmh)
    remarks.notes.push(
      `Other travel is by distance, at the ${speedKmh.toFixed(0)} km/h that fits the log’s usual trip.`,
    );
  return [{ ...region, travel: { ...travel, speedKmh } }, record];
}

function withTravel(
  region: Scenario,
  fit: TravelFit,
  chooser: Chooser,
  remarks: Remarks,
): [Scenario, Imported['travelMinutes']] {
  const { travel, stations, zones, callLog } = region;
  const byDistance = travel?.kind === 'distance';
  const tally = { observed: 0, fitted: 0 };
  const rows = stations.map((station, s) => {
    const guessed = new Set(travel?.kind === 'matrix' ? own(travel.estimated, station.id) : []);
    const estimated: string[] = [];
    const cells = zones.map((zone, z) => {
      const current = cell(travel?.minutes, station.id, zone.id);
      const recorded =
        current === undefined && !byDistance ? undefined : cell(callLog?.imported.travelMinutes, station.id, zone.id);
      const observed = fit.observed(s, z);
      const refit =
        observed === undefined && !byDistance && (current === undefined || (guessed.has(zone.id) && fit.fromLog));
      const fresh = brief(refit ? fit.fitted(s, z) : observed);
      // A time that is still marked as estimated is not the planner's, whoever worked it out.
      const theirs = !(guessed.has(zone.id) && recorded === undefined) && chooser.isEdit(current, recorded);
      const what = (): string => `Travel from ${nameOf(station)} to ${nameOf(zone)}, minutes`;
      const [value, record] = chooser.choose(what, current, theirs ? recorded : current, fresh);
      if (!theirs && fresh !== undefined) tally[refit ? 'fitted' : 'observed']++;
      if (!theirs && observed === undefined && value !== undefined && (refit || guessed.has(zone.id)))
        estimated.push(zone.id);
      return { id: zone.id, value, record };
    });
    const table = (field: 'value' | 'record'): ById<number> => defined(cells.map((item) => [item.id, item[field]]));
    return { id: station.id, minutes: table('value'), record: table('record'), estimated };
  });
  const tableOf = <T extends object>(field: (row: (typeof rows)[0]) => T): ById<T> =>
    Object.fromEntries(
      rows.map((row) => [row.id, field(row)] as const).filter(([, value]) => Object.keys(value).length > 0),
    );
  const [minutes, record] = [tableOf((row) => row.minutes), tableOf((row) => row.record)];
  if (tally.observed > 0)
    remarks.notes.push(
      `${plural(tally.observed, 'travel time')} came from the median of ${ENOUGH_TRIPS} or more trips.`,
    );
  if (tally.fitted > 0)
    remarks.notes.push(`${plural(tally.fitted, 'travel time')} marked as estimated came from ${fit.method}.`);
  if (tally.observed + tally.fitted === 0) return [region, record];
  return [
    {
      ...region,
      travel: byDistance
        ? { ...travel, minutes }
        : { ...travel, kind: 'matrix', minutes, estimated: tableOf((row) => row.estimated) },
    },
    record,
  ];
}

/** The spread that the groups' means explain, less what chance alone would give them. */
function explained(groups: Mean[], all: Mean): number {
  const seen = groups.filter((group) => group.count > 0);
  return (
    sum(seen, (group) => group.count * ((group.value ?? 0) - (all.value ?? 0)) ** 2) - (seen.length - 1) * all.variance
  );
}

/** A zone's time on task replaces every priority's, so zones get one only where place matters as much as priority. */
function onTaskOf(
  region: Scenario,
  times: Times,
  remarks: Remarks,
): { zones: (number | undefined)[]; priorities: (number | undefined)[] } {
  const overall = times.onTask.value;
  if (overall === undefined) return { zones: [], priorities: [] };
  const bases = baseStations(region);
  // With no time of arrival, the drive is still in the busy time, and the model would add it again.
  const drives = region.zones.map((zone) => Math.min(...bases.map((base) => travelMinutes(region, base, zone))));
  const weighted =
    sum(drives, (minutes, z) => (Number.isFinite(minutes) ? minutes * times.onTaskByZone[z].count : 0)) /
    times.onTask.count;
  const drive = times.reach.count > 0 ? 0 : (region.turnoutMinutes ?? 0) + weighted;
  const pulled = (group: Mean): number | undefined => brief(Math.max(1, group.toward(overall, PULL_CALLS) - drive));
  const byZone =
    region.zones.some((zone) => zone.onTaskMinutes !== undefined) ||
    explained(times.onTaskByPriority, times.onTask) <=
      Math.max(4 * times.onTask.variance, explained(times.onTaskByZone, times.onTask));
  const thin = times.onTaskByZone.filter((group) => group.count < PULL_CALLS).length;
  if (!byZone)
    remarks.notes.push(
      'Time on task differs more by priority than by zone, so every zone takes the regional mean of each priority.',
    );
  else if (region.zones.length > 1)
    remarks.notes.push(
      `Each zone’s time on task is pulled toward the regional mean of ${(overall - drive).toFixed(1)} minutes` +
        (thin > 0 ? `, most of all in the ${plural(thin, 'thin zone')} with under ${count(PULL_CALLS)} calls.` : '.'),
    );
  return { zones: byZone ? times.onTaskByZone.map(pulled) : [], priorities: times.onTaskByPriority.map(pulled) };
}

export interface Updated {
  scenario: Scenario;
  imported: Imported;
  keptEdits: Move[];
  trips: TravelFit['trips'];
}

/** `earlier` are the ids of the priorities that the scenario had before this import. */
export function updated(
  region: Scenario,
  earlier: string[],
  reading: Reading,
  calls: Calls,
  period: Period,
  options: LogOptions,
  remarks: Remarks,
): Updated {
  const [last, assumed] = [region.callLog?.imported, assumedIn(region)];
  const chooser = new Chooser(last !== undefined && !options.replaceEdits);
  // A first log is there to give busy times, but turnout and travel times may have been typed with care.
  const typed = new Chooser(!options.replaceEdits, chooser.kept);
  const times = measureTimes(calls, region.zones.length, region.priorities.length, options.addSecondUnits);
  const single = (field: 'callHandlingMinutes' | 'busyCv', what: string, fresh?: number): (number | undefined)[] =>
    chooser.choose(() => what, region[field], last?.[field], brief(fresh));
  const turnout = typed.choose(
    () => 'Turnout, minutes',
    region.turnoutMinutes,
    (last ?? assumed)?.turnoutMinutes,
    brief(times.turnout.value),
  );
  const handling = single(
    'callHandlingMinutes',
    'Call handling, minutes',
    options.clockFromCall ? times.handling.value : undefined,
  );
  const spread = single(
    'busyCv',
    'Spread of busy times',
    times.busy.count > 1 ? Math.min(5, spreadOf(times.busy)) : undefined,
  );

  const drives = drivesOf(region, reading, calls, times.turnout.value ?? turnout[0] ?? 0);
  const factors = travelFactors(drives, region.priorities.length);
  const timed: Scenario = {
    ...region,
    turnoutMinutes: turnout[0],
    callHandlingMinutes: handling[0],
    busyCv: spread[0],
    demandByHour: profileOf(calls, period) ?? region.demandByHour,
    priorities: region.priorities.map((item, p) =>
      earlier.includes(item.id) || !factors[p] ? item : { ...item, travelFactor: factors[p] },
    ),
  };
  const fit = travelShown(timed, drives, calls, times.busy.total / 60 / hoursOf(period));
  const tabled = !timed.travel && timed.priorities.some((priority) => priority.rewardTable);
  const [paced, speedKmh] = withSpeed({ ...timed, assumed }, fit, typed, remarks);
  const [travelled, travelRecord] = tabled ? [timed, {}] : withTravel(paced, fit, typed, remarks);

  const onTask = onTaskOf(travelled, times, remarks);
  const chosen = (
    items: { id: string; name?: string; onTaskMinutes?: number }[],
    noun: string,
    record: ById<number> | undefined,
    fresh: (number | undefined)[],
  ): (number | undefined)[][] =>
    items.map((item, k) =>
      chooser.choose(
        () => `Time on task, ${noun} ${item.id}, minutes`,
        item.onTaskMinutes,
        own(record, item.id),
        fresh[k],
      ),
    );
  const zones = chosen(travelled.zones, 'zone', last?.onTaskByZone, onTask.zones);
  const priorities = chosen(travelled.priorities, 'priority', last?.onTaskByPriority, onTask.priorities);
  const rates = callRates(region, calls, period);
  if (times.onTask.count > 0 && (region.busyMinutes || mean(region.units, (unit) => unit.busyMinutes)))
    remarks.warnings.push(
      'The scenario has busy times of its own, by unit or in a table, which are used in place of the log’s time on task.',
    );
  return {
    scenario: {
      ...travelled,
      zones: travelled.zones.map((zone, z) => ({
        ...zone,
        onTaskMinutes: zones[z][0],
        callsPerHour: own(rates, zone.id) ?? {},
      })),
      priorities: travelled.priorities.map((priority, p) => ({ ...priority, onTaskMinutes: priorities[p][0] })),
    },
    imported: {
      turnoutMinutes: turnout[1],
      callHandlingMinutes: handling[1],
      busyCv: spread[1],
      speedKmh,
      onTaskByPriority: defined(region.priorities.map(({ id }, p) => [id, priorities[p][1]])),
      onTaskByZone: defined(region.zones.map(({ id }, z) => [id, zones[z][1]])),
      travelMinutes: travelRecord,
    },
    keptEdits: chooser.kept,
    trips: fit.trips,
  };
}

export function spreadOf(busy: Mean): number {
  return Math.sqrt(busy.variance) / (busy.value ?? 1);
}
