/**
 * An ambulance service as numbers: a region, a fleet and a way of dispatching. Times are by station, so another fleet
 * in the same region costs no rebuild.
 *
 *   z   a zone, of Z          s   a station, of S          h   a hospital, of H
 *   w   a call type, z × priorities + priority             j   a unit, of m
 *
 * A place is a zone z, a hospital Z + h, or a station Z + H + s.
 */
import { TIE_MINUTES, type Curve } from '@shared/scenario/times';
import type { Lists } from '../../core/lists';
import { BARRED } from '../../core/problem';
import type { Duty } from '../week';

/** Where units are while they drive on roads. Its points are the places, and after them any number of waypoints. */
export interface Routes {
  points: number;
  /** At s × points + point: the next point on the way to station s, and the minutes that are left from this one. */
  next: Int32Array;
  minutesLeft: Float32Array;
  /** At point × Z + z: the drive from the point to zone z. */
  toZone: Float32Array;
}

export interface Journeys {
  hospitals: number;
  /** By priority. */
  sceneMinutes: Float64Array;
  transportShare: Float64Array;
  /** By hospital. */
  handoverMinutes: Float64Array;
  /** At z × H + h: the share of the zone's patients that go to hospitals 0 to h, and the drive to h. */
  hospitalShares: Float64Array;
  toHospital: Float64Array;
  /** At place × S + s: the drive to station s. */
  toStation: Float64Array;
  /** Three coordinates for each place, scaled so that the straight line between two is the drive in minutes. */
  positions: Float64Array;
  /** Null where units drive on the straight line. */
  routes: Routes | null;
}

export interface Region {
  zones: number;
  priorities: number;
  stations: number;
  /** By call type. */
  callsPerHour: Float64Array;
  targetMinutes: Float64Array;
  curves: Curve[];
  onTaskMinutes: Float64Array;
  /** By priority. */
  travelFactor: Float64Array;
  handlingMinutes: number;
  turnoutMinutes: number;
  /** At z × S + s. NaN where the scenario has none. */
  travelMinutes: Float64Array;
  /** As `travelMinutes`; without travel, whatever else says which station is closer. */
  remoteness: Float64Array;
  /** Measured figures at z × S + s, with NaN for the cells that have none. Rewards are by priority, and weighted. */
  busyMinutes: Float64Array | null;
  rewards: (Float64Array | null)[];
  /** 24 or 168 hourly weights. */
  demandByHour: number[] | null;
  /** Null for exponential times. */
  busyCv: number | null;
  travelCv: number;
  journeys: Journeys | null;
}

/** All by unit. */
export interface Fleet {
  station: Int16Array;
  /** Its one mean for all calls, or NaN. Journeys do not use it. */
  busyMinutes: Float64Array;
  /** At priority × m + j: REGULAR, LAST_RESORT or BARRED. A unit that a period lacks is barred from all. */
  tier: Uint8Array;
  /** Null for a unit that is always on duty. */
  duties: (readonly Duty[] | null)[];
}

export interface Dispatch {
  /** Cards; closest-first cards for this fleet; or the free unit with the least expected response from where it is. */
  lists: Lists | 'closest' | 'nearest';
  /** A move-up table, as stations. It needs journeys. */
  posts?: Int16Array | null;
  /** With posts: a unit that stands idle also moves, when a post that is needed more than its own is uncovered. */
  moveIdle?: boolean;
  /** As in the paper's model, a call that finds no unit goes to mutual aid and does not wait. */
  losesCalls?: boolean;
}

export interface Service {
  region: Region;
  fleet: Fleet;
}

/** Closest-first for any fleet: by tier, then by response, then by order in the fleet. */
export function closestFor({ region, fleet }: Service): Lists {
  const { zones, priorities, stations, remoteness } = region;
  const units = fleet.station.length;
  const lists = { order: new Int16Array(zones * priorities * units), length: new Int16Array(zones * priorities) };
  const order = Array.from(fleet.station.keys());
  const key = new Float64Array(units);
  for (let z = 0; z < zones; z++) {
    for (let j = 0; j < units; j++) key[j] = remoteness[z * stations + fleet.station[j]] || 0;
    order.sort((a, b) => (Math.abs(key[a] - key[b]) > TIE_MINUTES ? key[a] - key[b] : a - b));
    for (let p = 0, w = z * priorities; p < priorities; p++, w++) {
      for (let tier = 0, place = 0; tier <= BARRED; tier++) {
        if (tier === BARRED) lists.length[w] = place;
        for (let k = 0; k < units && place < units; k++)
          if (fleet.tier[p * units + order[k]] === tier) lists.order[w * units + place++] = order[k];
      }
    }
  }
  return lists;
}

export function callsPerHourIn({ callsPerHour }: Region): number {
  return callsPerHour.reduce((sum, rate) => sum + rate, 0);
}
