/** What follows an arrival, from a log: the time at the scene, the share transported, the hospitals and their handovers. */
import { group, least, sum } from 'd3-array';
import type { Remarks } from '@shared/import/report';
import { freshId } from '@shared/records';
import type { Hospital, Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { listed, plural } from '@shared/text/format';
import { leadOf, sampleOf, type Calls } from '@main/features/import/log/incidents';
import type { Reading } from '@main/features/import/log/read';
import { Mean } from '@main/features/import/log/times';
import { finder } from '@main/features/import/log/zoning';
import { isPlaced, type Point } from '@main/formats/gis/coordinates';
import { hundredths } from '@main/formats/table/numbers';
import type { Origins } from './fleet';
import { minutesOnTask, usualResponseOf } from './observe';
import { apart, locate, type Plane } from './plane';

/** One incident, after its unit arrived. Times are minutes, and NaN where the log does not give them. */
export interface Stay {
  zone: number;
  priority: number;
  at?: Point;
  onTask: number;
  scene: number;
  transported: boolean;
  /** Among the log's names, or -1. */
  hospital: number;
  drive: number;
  handover: number;
}

const MOST_STAYS = 40_000;
const FEWEST_PATIENTS = 10;
/** A group's own mean counts for half when it has this many calls. */
const PULL_CALLS = 10;
const USUAL_HANDOVER_MINUTES = 20;

function meanOf<T>(items: Iterable<T>, value: (item: T) => number): Mean {
  const found = new Mean();
  for (const item of items) found.add(value(item));
  return found;
}

const orNaN = (minutes: number): number => (minutes >= 0 ? minutes : NaN);

/** The row of the unit that took the patient, or else of the one that had the call. */
export function carrierOf(calls: Calls, head: number): { row: number; transported: boolean } {
  const { left, atHospital, hospital } = calls.rows;
  for (let r = head; r >= 0; r = calls.next[r])
    if (left[r] >= 0 || atHospital[r] >= 0 || hospital[r] >= 0) return { row: r, transported: true };
  return { row: leadOf(calls, head), transported: false };
}

export function staysOf(region: Scenario, calls: Calls, plane: Plane | undefined, addSecondUnits = false): Stay[] {
  const { rows, next } = calls;
  const usualResponse = usualResponseOf(calls);
  return sampleOf(calls, MOST_STAYS).map((head) => {
    const { row, transported } = carrierOf(calls, head);
    let others = 0;
    for (let r = head; addSecondUnits && r >= 0; r = next[r])
      if (r !== leadOf(calls, head)) others += rows.busy[r] / 60 || 0;
    const onTask = minutesOnTask(calls, head, usualResponse) + others;
    const arrived = rows.reach[row] >= 0 ? rows.reach[row] / 60 : usualResponse;
    return {
      zone: rows.zone[head],
      priority: rows.code[head],
      at: plane?.toKm({ x: rows.x[head], y: rows.y[head] }) ?? plane?.toKm(region.zones[rows.zone[head]]),
      onTask,
      scene: transported ? rows.left[row] / 60 - arrived + others : onTask,
      transported,
      hospital: rows.hospital[row],
      drive: orNaN((rows.atHospital[row] - rows.left[row]) / 60),
      handover: orNaN((rows.busy[row] - rows.atHospital[row]) / 60),
    };
  });
}

interface Destination {
  hospital: Omit<Hospital, 'handoverMinutes'> & Partial<Hospital>;
  patients: Stay[];
  /** How its place was found, where the region did not have one. */
  origin?: Origins['hospitals'];
}

function placedBy(patients: Stay[], plane: Plane): Point & { found: boolean } {
  const { at, fit } = locate(patients.flatMap(({ at: scene, drive }) => (scene ? { at: scene, minutes: drive } : [])));
  return { ...plane.fromKm(at, patients.length), found: fit > 0 };
}

function namedDestinations(region: Scenario, reading: Reading, patients: Stay[], plane: Plane): Destination[] {
  const ours = region.hospitals ?? [];
  const find = finder(ours, undefined);
  const named = [
    ...group(patients, ({ hospital }) => (hospital < 0 ? '' : (find(reading.hospitals[hospital]) ?? hospital))),
  ];
  const taken = [...ours];
  return named
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([key, own]): Destination[] => {
      const known = ours.find(({ id }) => id === key);
      if (known && isPlaced(known)) return [{ hospital: known, patients: own }];
      const given = reading.hospitalPlaces[own[0].hospital];
      if (key === '' || (!known && (taken.length >= LIMITS.hospitals || (!given && own.length < FEWEST_PATIENTS))))
        return [];
      const { found, x, y } = given
        ? { x: +given.x.toFixed(5), y: +given.y.toFixed(5), found: true }
        : placedBy(own, plane);
      const hospital = { ...(known ?? { id: freshId(taken, reading.hospitals[own[0].hospital].slice(0, 190)) }), x, y };
      if (!known) taken.push({ ...hospital, handoverMinutes: 0 });
      return [{ hospital, patients: own, origin: given ? 'measured' : found ? 'fitted' : 'invented' }];
    });
}

/** Where the log names none: the region's own hospitals, each for the calls nearest to it, or else one that stands for all. */
function unnamedDestinations({ hospitals = [] }: Scenario, patients: Stay[], plane: Plane): Destination[] {
  if (hospitals.length > 0) {
    const km = (hospital: Hospital, { at }: Stay): number => {
      const place = plane.toKm(hospital);
      return place && at ? apart(place, at) : Infinity;
    };
    const nearest = group(patients, (stay) => least(hospitals, (hospital) => km(hospital, stay)));
    return hospitals.map((hospital) => ({ hospital, patients: nearest.get(hospital) ?? [] }));
  }
  if (meanOf(patients, ({ handover }) => handover).count < FEWEST_PATIENTS) return [];
  const { x, y } = placedBy(patients, plane);
  return [{ hospital: { id: 'Hospital', name: 'All hospitals', x, y }, patients, origin: 'invented' }];
}

/** Each zone's shares, pulled toward its nearest hospital by one patient. None where all go there. */
function withShares(region: Scenario, destinations: Destination[], plane: Plane): Scenario {
  const byZone = destinations.map(({ patients }) => group(patients, ({ zone }) => zone));
  const places = destinations.map(({ hospital }) => plane.toKm(hospital));
  const zones = region.zones.map((zone, z) => {
    const at = plane.toKm(zone);
    const counts = byZone.map((patients) => patients.get(z)?.length ?? 0);
    const nearest = least(places.keys(), (h) => (at && places[h] ? apart(at, places[h]) : Infinity)) ?? 0;
    if (sum(counts) === 0) return zone;
    const total = sum(counts) + 1;
    const shares = counts.map((patients, h) => Number(((patients + Number(h === nearest)) / total).toFixed(3)));
    const entries = destinations
      .map(({ hospital }, h) => [hospital.id, shares[h]] as const)
      .filter(([, share]) => share > 0);
    return { ...zone, hospitalShares: shares[nearest] === 1 ? undefined : Object.fromEntries(entries) };
  });
  return { ...region, zones };
}

/** The one spread that gives scene and handover times together their variance. */
function spreadOf(stays: Stay[], destinations: Destination[], transports: boolean): number | undefined {
  const groups = [
    ...[...group(stays, ({ priority }) => priority).values()].map((own) =>
      meanOf(own, ({ scene, onTask }) => (transports ? scene : onTask)),
    ),
    ...destinations.map(({ patients }) => meanOf(patients, ({ handover }) => handover)),
  ].filter(({ count }) => count > 1);
  const squares = sum(groups, ({ count, value = 0 }) => count * value ** 2);
  return squares > 0
    ? hundredths(Math.min(5, Math.sqrt(sum(groups, ({ count, variance }) => count * variance) / squares)))
    : undefined;
}

export interface Journeys {
  scenario: Scenario;
  origins: Origins;
  /** By priority: the mean time on task, which the simulated journeys must add up to. */
  onTaskMinutes: number[];
  busyCv: number | undefined;
}

/** Undefined for a log with no clearing times. */
export function withJourneys(
  region: Scenario,
  reading: Reading,
  stays: Stay[],
  plane: Plane,
  remarks: Remarks,
): Journeys | undefined {
  const overall = meanOf(stays, ({ onTask }) => onTask).value;
  if (overall === undefined) return undefined;
  const patients = stays.filter(({ transported }) => transported);
  const named = namedDestinations(region, reading, patients, plane);
  const shown = patients.length >= FEWEST_PATIENTS;
  const destinations = named.length > 0 || !shown ? named : unnamedDestinations(region, patients, plane);
  const handover = meanOf(patients, (stay) => stay.handover).value;
  const hospitals = new Map((region.hospitals ?? []).map((hospital) => [hospital.id, hospital]));
  for (const { hospital, patients: taken } of destinations) {
    const measured = handover && hundredths(meanOf(taken, (stay) => stay.handover).toward(handover, PULL_CALLS));
    hospitals.set(hospital.id, {
      ...hospital,
      handoverMinutes: measured ?? hospital.handoverMinutes ?? USUAL_HANDOVER_MINUTES,
    });
  }

  const transports = destinations.length > 0;
  const pulled = (p: number, value: (stay: Stay) => number): number | undefined => {
    const all = meanOf(stays, value).value;
    return (
      all &&
      meanOf(
        stays.filter(({ priority }) => priority === p),
        value,
      ).toward(all, PULL_CALLS)
    );
  };
  const onTaskMinutes = region.priorities.map((_, p) => Math.max(0, pulled(p, ({ onTask }) => onTask) ?? 0));
  const priorities = region.priorities.map((priority, p) => ({
    ...priority,
    sceneMinutes: hundredths(
      Math.max(0, (transports ? pulled(p, ({ scene }) => scene) : undefined) ?? onTaskMinutes[p]),
    ),
    transportShare: transports
      ? Number((pulled(p, ({ transported }) => Number(transported)) ?? 0).toFixed(3))
      : priority.transportShare,
  }));
  const timed = { ...region, priorities, hospitals: hospitals.size > 0 ? [...hospitals.values()] : undefined };
  const busyCv = spreadOf(stays, destinations, transports);

  const added = destinations.filter(({ origin }) => origin);
  const guessed = added.filter(({ origin }) => origin !== 'measured').map(({ hospital }) => hospital.id);
  if (named.length === 0 && added.length > 0)
    remarks.notes.push(
      `The log has ${plural(patients.length, 'transport')} but names no hospital, so one stands for them all, where the drives to hospital point. Put your own in its place.`,
    );
  else if (guessed.length > 0)
    remarks.notes.push(
      `The log gives no place for ${listed(guessed)}, so each stands where the drives to it point. Check them on the map.`,
    );
  else if (hospitals.size === 0)
    remarks.notes.push('The log shows no hospitals, so the time at the scene is the whole time on task.');
  const origins: Origins = {
    scene: 'measured',
    ...(transports && { transport: 'measured' }),
    ...(transports && (handover || added.length > 0) && { handover: handover ? 'measured' : 'invented' }),
    hospitals: (['invented', 'fitted', 'measured'] as const).find((origin) =>
      added.some((one) => one.origin === origin),
    ),
  };
  const scenario = named.length > 1 ? withShares(timed, named, plane) : timed;
  return { scenario, origins, onTaskMinutes, busyCv };
}
