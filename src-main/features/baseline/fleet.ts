/** The fleet that a log shows: its stations, its units and their shifts, and how they are sent. */
import { greatest, group, max, mean, median, min, range, sum } from 'd3-array';
import type { FigureName } from '@shared/baseline/figures';
import { isFromImport } from '@shared/baseline/provenance';
import type { Remarks } from '@shared/import/report';
import { indexById } from '@shared/records';
import type { Origin } from '@shared/scenario/baseline-fields';
import { hasShifts, unitsByHour } from '@shared/scenario/roster';
import type { Scenario, Shift, Station } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { listed, plural } from '@shared/text/format';
import { byName } from '@main/features/import/log/fleet';
import type { Reading } from '@main/features/import/log/read';
import { fleetIds } from '@main/features/import/log/travel';
import type { Point } from '@main/formats/gis/coordinates';
import { ownShifts } from './own-shifts';
import { apart, type Plane } from './plane';
import { layeredShifts, neededByHour, onDutyByHour } from './pooled-roster';
import { postOrder, type Demand } from './posting';
import { homeOf, sendingOf, type Sending } from './sending';
import { VISITOR_SHARE, type Trip, type Trips } from './trips';

export type Origins = Partial<Record<FigureName, Origin>>;

export interface Evidence {
  reading: Reading;
  trips: Trips;
  plane: Plane | undefined;
  /** By zone: its incidents. */
  demand: number[];
}

export interface Staffed {
  region: Scenario;
  origins: Origins;
  /** By hour of the week, where the log names its units. */
  unitsByHour?: number[];
  /** The region's units are made up to match the log's hours, so their names mean nothing in it. */
  madeUp?: boolean;
}

const MOST_SITES = 150;
/** Posts that were placed for a busier fleet than this would all crowd into the middle. */
const MOST_BUSY_SHARE = 0.7;
/** Two bases are one when they are within this share of the usual way to a call. */
const SAME_BASE_SHARE = 0.4;
/** The region's roster is called into question when it is off by this share of the log's. */
const MOST_ROSTER_GAP = 0.2;

const SENT: Record<Sending, string> = {
  cards: 'Units seem to be sent in a fixed order from their stations, as cards send them.',
  nearest: 'Units that have just cleared are often sent out of turn, so the nearest by position seems to go.',
  roaming: 'Units keep to no area of their own, so the nearest seems to be sent from wherever it is.',
};

const dispatchFor = (sending: Sending | undefined): Scenario['dispatch'] =>
  sending && sending !== 'cards' ? 'nearest' : undefined;

function span(byHour: number[]): string {
  const [least, most] = [min(byHour), max(byHour)].map((units = 0) => Math.round(units));
  return least === most ? plural(most, 'unit') : `${least} to ${most} units`;
}

function hoursOf(region: Scenario, shifts: Iterable<Shift[] | undefined>): number[] {
  return unitsByHour({ ...region, units: [...shifts].map((own) => ({ id: '', station: '', shifts: own })) });
}

interface Base {
  station: Station;
  at?: Point;
  measured: boolean;
  trips: Trip[];
}

function baseOf(station: Station, trips: Trip[], plane: Plane | undefined): Base {
  const home = homeOf(trips);
  const place = home && plane?.fromKm(home.at, trips.length);
  return { station: { ...station, ...place }, at: home?.at, measured: home?.measured ?? false, trips };
}

/** By the log's index: the stations that it names for most of its trips. */
function namedBases({ reading, trips, plane }: Evidence): Map<number, Base> {
  const named = [...group(trips.all, ({ station }) => station)].filter(([station]) => station >= 0);
  const most = max(named, ([, own]) => own.length) ?? 0;
  const usual = named.filter(([, own]) => own.length >= VISITOR_SHARE * most).sort(byName(reading.stations));
  if (sum(usual, ([, own]) => own.length) < trips.all.length / 2) return new Map();
  return new Map(
    usual.slice(0, LIMITS.stations).map(([s, own]) => [s, baseOf({ id: reading.stations[s] }, own, plane)]),
  );
}

/** By the log's unit: the station that it is most often sent from, or else a base of its own. */
function basesOfUnits({ reading, trips, plane }: Evidence, named: Map<number, Base>): Map<number, Base> {
  const crews = [...trips.byUnit].sort(byName(reading.units));
  return new Map(
    crews.map(([unit, own]) => {
      const [usual = -1] =
        greatest(
          group(own, ({ station }) => station),
          ([s, from]) => (named.has(s) ? from.length : 0),
        ) ?? [];
      const name = reading.units[unit];
      const station = { id: named.size > 0 ? `Base of ${name}`.slice(0, 200) : name, name: `Base of ${name}` };
      return [unit, named.get(usual) ?? baseOf(station, own, plane)];
    }),
  );
}

/** The bases of units whose names come and go, with those that lie close together taken for one station. */
function joinedBases(bases: Base[], { trips, plane }: Evidence): Base[] {
  const reach = median(
    bases.flatMap(({ at: home, trips: own }) => own.flatMap(({ at }) => (at && home ? apart(home, at) : []))),
  );
  const groups: Base[][] = [];
  for (const base of bases.toSorted((a, b) => b.trips.length - a.trips.length)) {
    const near = groups.find(([{ at }]) => at && base.at && apart(at, base.at) < SAME_BASE_SHARE * (reach ?? 0));
    if (near) near.push(base);
    else groups.push([base]);
  }
  return groups
    .map((near) => near.flatMap((base) => base.trips))
    .filter((own) => own.length >= trips.all.length / groups.length / 4)
    .slice(0, LIMITS.stations)
    .map((own, k) => baseOf({ id: `S${k + 1}` }, own, plane));
}

const placesOf = (bases: Base[]): Origin => (bases.every(({ measured }) => measured) ? 'measured' : 'fitted');

/** Each unit at one of the log's stations, or else at a post among the calls. */
function posted(region: Scenario, evidence: Evidence, named: Base[], size: number, busyShare: number): Station[] {
  const places = region.zones.flatMap((zone, z): (Demand & { zone: Station })[] => {
    const at = evidence.plane?.toKm(zone);
    return at && evidence.demand[z] > 0 ? [{ zone, at, calls: evidence.demand[z] }] : [];
  });
  if (named.length > 0) {
    const staffed = named.map(() => 0);
    // One to each station, the busiest first, and the rest by the calls for each unit.
    const claim = (s: number): number => named[s].trips.length / (staffed[s] > 0 ? staffed[s] + 0.5 : 1e-9);
    return range(size).map(() => {
      const s = greatest(range(named.length), claim) ?? 0;
      staffed[s]++;
      return named[s].station;
    });
  }
  if (places.length === 0) return range(size).map(() => ({ id: 'Base' }));
  const sites = places.toSorted((a, b) => b.calls - a.calls).slice(0, MOST_SITES);
  const order = postOrder(
    sites.map(({ at }) => at),
    places,
    size,
    busyShare,
  );
  const posts = [...new Set(order)];
  return order.map((site) => {
    const { id, x, y } = sites[site].zone;
    return { id: `P${posts.indexOf(site) + 1}`, name: `Post in ${id}`.slice(0, 200), x, y };
  });
}

const distinct = (stations: Station[]): Station[] => [...new Map(stations.map((item) => [item.id, item])).values()];

/** For a region that has no stations. `size` is the most units on duty at once, where the planner gives it. */
export function inferFleet(region: Scenario, evidence: Evidence, size: number | undefined, remarks: Remarks): Staffed {
  const { reading, trips } = evidence;
  const named = namedBases(evidence);
  const bases = basesOfUnits(evidence, named);
  const homes = new Map([...bases].flatMap(([unit, { at }]) => (at ? [[unit, at]] : [])));
  const sending = sendingOf(trips, homes);
  if (sending) remarks.notes.push(SENT[sending]);
  const sent = { ...region, dispatch: region.dispatch ?? dispatchFor(sending) };
  const dispatch: Origin | undefined = region.dispatch ? undefined : sending ? 'fitted' : 'invented';

  const own = size === undefined && sending !== 'roaming' && bases.size <= LIMITS.units ? ownShifts(trips) : undefined;
  if (own) {
    const units = [...bases].map(([u, { station }]) => ({
      id: reading.units[u],
      station: station.id,
      shifts: own.get(u),
    }));
    const stations = distinct([...named.values(), ...bases.values()].map(({ station }) => station));
    const byHour = hoursOf(region, own.values());
    const where = homes.size > 0 ? ', and their stations are placed where their trips seem to start' : '';
    remarks.warnings.push(
      `The ${plural(units.length, 'unit')} are the regular ones of the log, with ${span(byHour)} on duty. Their shifts are the hours in which they are sent${where}. Correct them, or import your own.`,
    );
    const origins: Origins = { roster: 'fitted', stations: placesOf([...bases.values()]), dispatch };
    return { region: { ...sent, stations, units }, origins, unitsByHour: byHour };
  }

  const seen = trips.byUnit.size > 0 ? onDutyByHour(trips) : undefined;
  const roster = layeredShifts(seen ?? neededByHour(trips), size);
  const byHour = hoursOf(region, roster);
  const minutes = (trips.all.at(-1)?.sent ?? 0) - trips.all[0].sent + 1;
  const busyUnits = sum(trips.all, ({ sent: from, cleared }) => cleared - from) / minutes;
  const homed = sending === 'cards' || sending === 'nearest';
  const sites = named.size > 0 ? [...named.values()] : homed ? joinedBases([...bases.values()], evidence) : [];
  const posts = posted(
    region,
    evidence,
    sites,
    roster.length,
    Math.min(MOST_BUSY_SHARE, busyUnits / (mean(byHour) ?? 1)),
  );
  const stations = distinct([...sites.map(({ station }) => station), ...posts]);
  const why = seen
    ? `The roster has ${span(byHour)} on duty${size ? '' : ', as many in each hour as the log shows at work'}.`
    : `The log names no units, so the roster of ${span(byHour)} on duty is only a suggestion${size ? '' : ': enough for the load in each hour'}.`;
  const where =
    sites.length > 0
      ? `They stand at the ${plural(sites.length, 'station')} ${named.size > 0 ? 'that the log names' : 'where its trips seem to start'}.`
      : `The log does not say where they wait, so ${stations.length > 1 ? `their ${stations.length} posts are` : 'their post is'} invented.`;
  remarks.warnings.push(`${why} Their names, from A1, are made up. ${where} Correct them, or import your own.`);
  const units = roster.map((shifts, k) => ({ id: `A${k + 1}`, station: posts[k].id, shifts }));
  const origins: Origins = {
    roster: seen ? 'fitted' : 'invented',
    stations: sites.length > 0 ? placesOf(sites) : 'invented',
    dispatch,
  };
  return { region: { ...sent, stations, units }, origins, unitsByHour: seen, madeUp: named.size === 0 };
}

function withSending(region: Scenario, sending: Sending | undefined, remarks: Remarks): Staffed {
  const found = dispatchFor(sending);
  const earlier = region.callLog?.baseline?.sources.dispatch;
  const theirs = earlier ? !isFromImport(region, 'dispatch') : Boolean(region.dispatch ?? region.currentLists);
  if (!sending) return { region, origins: {} };
  if (!theirs) {
    remarks.notes.push(SENT[sending]);
    return { region: { ...region, dispatch: found }, origins: { dispatch: 'fitted' } };
  }
  if ((found ?? 'cards') !== (region.dispatch ?? 'cards'))
    remarks.warnings.push(`${SENT[sending]} The region says otherwise, and was left as it is.`);
  return { region, origins: {} };
}

/**
 * A region keeps its own stations and units. Those that the log names get the shifts that it shows, unless the planner
 * has set the roster, by shifts or by periods.
 */
export function reviewFleet(region: Scenario, evidence: Evidence, replaceEdits: boolean, remarks: Remarks): Staffed {
  const { reading, trips, plane } = evidence;
  if (trips.byUnit.size === 0) return { region, origins: {} };
  const [ids, unitIndex, stationIndex] = [
    fleetIds(region, reading, 'units'),
    indexById(region.units),
    indexById(region.stations),
  ];
  const unitOf = (u: number): Scenario['units'][number] | undefined => region.units[unitIndex.get(ids[u] ?? '') ?? -1];
  const homes = new Map(
    [...trips.byUnit].flatMap(([u, own]) => {
      const at = plane?.toKm(region.stations[stationIndex.get(unitOf(u)?.station ?? '') ?? -1]) ?? homeOf(own)?.at;
      return at ? [[u, at]] : [];
    }),
  );
  const sending = sendingOf(trips, homes);
  const sent = withSending(region, sending, remarks);
  const own = ownShifts(trips);
  const seen = own && sending !== 'roaming' ? hoursOf(region, own.values()) : onDutyByHour(trips);

  const known = [...trips.byUnit].filter(([u]) => unitOf(u));
  const byPeriods = region.periods?.some((period) =>
    region.cases?.some(({ id, withoutUnits, addUnits }) => id === period.case && (withoutUnits ?? addUnits)),
  );
  const theirs =
    Boolean(region.periods?.length) || (hasShifts(region) && !replaceEdits && !isFromImport(region, 'roster'));
  if (own && !theirs && sum(known, ([, calls]) => calls.length) >= trips.all.length / 2) {
    const shifts = new Map(known.map(([u]) => [unitOf(u), own.get(u)]));
    const units = region.units.map((unit) => (shifts.has(unit) ? { ...unit, shifts: shifts.get(unit) } : unit));
    const strangers = [...trips.byUnit.keys()].filter((u) => !unitOf(u)).map((u) => reading.units[u]);
    const unused = region.units.filter((unit) => !shifts.has(unit)).map(({ id }) => id);
    remarks.notes.push(`The units’ shifts are the hours in which they are sent: ${span(seen)} on duty.`);
    if (strangers.length > 0)
      remarks.warnings.push(`The log has regular units that the region lacks: ${listed(strangers)}.`);
    if (unused.length > 0)
      remarks.warnings.push(`The log seldom or never sends ${listed(unused)}; check their shifts.`);
    return { region: { ...sent.region, units }, origins: { ...sent.origins, roster: 'fitted' }, unitsByHour: seen };
  }
  const ours = unitsByHour(region);
  if (!byPeriods && sum(seen, (units, hour) => Math.abs(units - ours[hour])) > MOST_ROSTER_GAP * sum(seen))
    remarks.warnings.push(`The log shows ${span(seen)} on duty, and the region has ${span(ours)}. Check its roster.`);
  return { ...sent, unitsByHour: seen };
}
