/** The jobs that give a region its roads, and its table of routed times. */
import { basename } from 'node:path';
import { inputError } from '@shared/errors';
import { byId, own, type ById } from '@shared/records';
import { drivingOf, layoutOf, pointOf, type Layout } from '@shared/roads/layout';
import { OSM_CREDIT, WHERE_TO_GET_ROADS, type RemotePlace, type RoutedRegion } from '@shared/roads/report';
import { roundedMinutes } from '@shared/roads/routed-times';
import type { Roads } from '@shared/scenario/road-fields';
import type { Scenario, Station } from '@shared/scenario/schema';
import type { NamedSource } from '@main/formats/table/source';
import { keepNetwork } from '@main/roads/keeping';
import { frameAround } from '@main/roads/network';
import { Rows } from '@main/roads/rerouting';
import type { JobContext } from '@main/workers/context';
import { stopOn, type RunOptions } from '@main/workers/runner';
import { FEWEST_PAIRS } from './fit';
import { loggedTimes, measuredTimes, tabledTimes } from './known-times';
import { ELSEWHERE_KM, isElsewhere, namedPlaces, remoteWarnings } from './remote';
import { filled } from './routing';

const MOST_NAMED_IN_ANSWER = 3;

type Table = ById<ById<number>>;

interface RouteRequest {
  /** As it is now. Its table is compared with its own roads, to tell which times were measured. */
  scenario: Scenario;
  /** Without it, the roads that the region has. */
  extract?: NamedSource;
  /** These take the place of the region's own. */
  settings?: Pick<Roads, 'uniformKmh'>;
  roadChanges?: Scenario['roadChanges'];
  keepMeasured: boolean;
  /** `if-logged` fits only a region that has a log's trips. */
  fit: boolean | 'if-logged';
}

function watched({ signal, onProgress }: JobContext): RunOptions {
  return { stop: stopOn(signal), onProgress: ({ stage = '', done }) => onProgress?.({ stage, done }) };
}

async function readRoads(scenario: Scenario, extract: NamedSource, context: JobContext): Promise<Roads> {
  const places = namedPlaces(scenario).flatMap(({ at }) => (at ? [at] : []));
  if (scenario.coordinates !== 'lonlat' || places.length === 0)
    throw inputError(
      'Roads need the longitudes and latitudes of the region’s stations and zones, and ' +
        `${places.length > 0 ? 'these are kilometres on a flat grid' : 'it has none'}. Give them as degrees first.`,
    );
  const { packed, km } = await context.runner.run(
    'readRoads',
    { extract, frame: frameAround(places, false) },
    watched(context),
  );
  return {
    ...scenario.roads,
    id: keepNetwork(packed),
    source: basename(extract.name).slice(0, 200),
    credit: OSM_CREDIT,
    km,
  };
}

async function tableOf(layout: Layout, context: JobContext): Promise<Table> {
  const rows = (await filled(new Rows(layout), context)).all();
  return byId(layout.stations, (_, s) => byId(layout.zones, (_zone, z) => roundedMinutes(rows[s][z])));
}

export async function findRemotePlaces(scenario: Scenario, { runner }: JobContext): Promise<RemotePlace[]> {
  const driving = drivingOf(scenario);
  return driving ? runner.run('remotePlaces', { driving, places: namedPlaces(scenario) }) : [];
}

/** A place that a closure cuts off has times that are only a guess, so every answer for its region says so. */
export async function cutOffWarnings(scenario: Scenario, context: JobContext): Promise<string[]> {
  if (Object.values(scenario.roadChanges ?? {}).every(({ speedShare }) => speedShare)) return [];
  const remote = await findRemotePlaces(scenario, context);
  return remoteWarnings(
    remote.filter(({ problem }) => problem === 'cut-off'),
    MOST_NAMED_IN_ANSWER,
  );
}

function refuseIfElsewhere(scenario: Scenario, remote: RemotePlace[], { name }: NamedSource): void {
  if (isElsewhere(namedPlaces(scenario), remote))
    throw inputError(
      `${name}: It seems to be an extract of another place: most of the region is over ${ELSEWHERE_KM} km from its roads. ` +
        'Use an extract that covers the region.',
    );
}

/** `measured` is asked for only where there is no log. */
async function withFittedSpeeds(
  scenario: Scenario,
  roads: Roads,
  measured: () => Promise<Table>,
  context: JobContext,
): Promise<Roads> {
  const logged = loggedTimes(scenario);
  const pairs = logged.length >= FEWEST_PAIRS ? logged : tabledTimes(scenario, await measured());
  if (pairs.length < FEWEST_PAIRS)
    throw inputError(
      `Speeds are fitted to a log’s trips or to measured times, between at least ${FEWEST_PAIRS} pairs of a station and a zone. ` +
        `The region has ${Math.max(logged.length, pairs.length)}.`,
    );
  // The known times were driven before any closure that is being tried.
  const driving = {
    roads: { id: roads.id, speedsKmh: roads.speedsKmh, startMinutes: roads.startMinutes },
    changes: [],
  };
  const { settings, errors } = await context.runner.run('fitSpeeds', { driving, pairs }, watched(context));
  return { ...roads, ...settings, fit: { to: pairs === logged ? 'log' : 'table', ...errors } };
}

/** Every time that can be routed is, but for those in `kept`. A place with no coordinates keeps what it had. */
function merged(scenario: Scenario, routed: Table, kept: Table): RoutedRegion['travel'] {
  const { travel, stations, zones } = scenario;
  const unplaced = new Set(zones.filter((zone) => !pointOf(zone)).map(({ id }) => id));
  const estimated = Object.entries((travel?.kind === 'matrix' && travel.estimated) || {})
    .map(([station, ids]): [string, string[]] => [
      station,
      own(routed, station) ? ids.filter((id) => unplaced.has(id)) : ids,
    ])
    .filter(([, ids]) => ids.length > 0);
  const rowOf = ({ id }: Station): ById<number> => {
    const [row, measured] = [own(routed, id), own(kept, id)];
    // Copying the rows of the largest region takes two seconds, and most are wholly routed.
    return row && !measured && unplaced.size === 0 ? row : { ...own(travel?.minutes, id), ...row, ...measured };
  };
  return {
    kind: 'matrix',
    minutes: byId(stations, rowOf),
    estimated: estimated.length > 0 ? Object.fromEntries(estimated) : undefined,
  };
}

const cellsIn = (table: Table): number => Object.values(table).reduce((sum, row) => sum + Object.keys(row).length, 0);

/** Tables that take the place of times, and so would hide what the roads change. */
function overridingTables({ busyMinutes, priorities }: Scenario): string[] {
  return [
    ...(priorities.some(({ rewardTable }) => rewardTable)
      ? ['A priority’s rewardTable gives its scores, so they do not follow the roads.']
      : []),
    ...(busyMinutes ? ['The busyMinutes table gives the busy times, so they do not follow the roads.'] : []),
  ];
}

export async function routeRegion(request: RouteRequest, context: JobContext): Promise<RoutedRegion> {
  const { scenario, extract, keepMeasured, roadChanges = scenario.roadChanges } = request;
  const read = extract ? await readRoads(scenario, extract, context) : scenario.roads;
  if (!read) throw inputError(`The region has no roads. ${WHERE_TO_GET_ROADS}`);
  let roads: Roads = { ...read, ...request.settings };
  const remote = await findRemotePlaces({ ...scenario, roads, roadChanges }, context);
  if (extract) refuseIfElsewhere(scenario, remote, extract);

  const measured = async (): Promise<Table> => {
    const layout = layoutOf(scenario);
    return measuredTimes(scenario, layout && (await tableOf(layout, context)));
  };
  const fits =
    request.fit === 'if-logged' ? !roads.uniformKmh && loggedTimes(scenario).length >= FEWEST_PAIRS : request.fit;
  // An earlier fit's error is no longer that of these roads.
  if (fits) roads = await withFittedSpeeds(scenario, roads, measured, context);
  else if (roads.id !== scenario.roads?.id || roads.uniformKmh) roads = { ...roads, fit: undefined };

  const layout = layoutOf({ ...scenario, roads, roadChanges });
  const routed = layout ? await tableOf(layout, context) : {};
  const kept = keepMeasured ? await measured() : {};
  const travel = merged(scenario, routed, kept);
  const keptCells = Object.entries(routed).reduce(
    (sum, [station, row]) =>
      sum + Object.keys(own(kept, station) ?? {}).filter((zone) => own(row, zone) !== undefined).length,
    0,
  );
  const cautions = overridingTables(scenario);
  const warnings = [...remoteWarnings(remote), ...cautions];
  return {
    roads,
    travel,
    cautions,
    report: { routed: cellsIn(routed) - keptCells, kept: keptCells, remote, warnings },
  };
}
