/** The legs of a journey that the table of travel times lacks: to a hospital, back to a station, and from on the way. */
import { own } from '@shared/records';
import type { Hospital, Scenario, Station } from '@shared/scenario/schema';
import { EARTH_RADIUS_KM, USUAL_MINUTES_A_KM } from '@shared/scenario/times';
import type { Journeys } from '@main/engine/simulate/life/service';
import { routedLegs } from './routed-legs';

type Legs = Pick<Journeys, 'toHospital' | 'toStation' | 'routes'>;

/** Shared memory, so that handing a region to another thread copies nothing. */
export function sharedFloats(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

/** In kilometres. On the globe, a chord of 100 km is a metre short of its arc. */
function pointOf({ coordinates }: Scenario, { x = NaN, y = NaN }: Station): number[] {
  if (coordinates !== 'lonlat') return [x, y, 0];
  const [lon, lat] = [(x * Math.PI) / 180, (y * Math.PI) / 180];
  return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)].map((v) => v * EARTH_RADIUS_KM);
}

function between(points: Float64Array, a: number, b: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) sum += (points[3 * a + axis] - points[3 * b + axis]) ** 2;
  return Math.sqrt(sum);
}

/** The pace of a table is fitted to trips like those that units make: a pair weighs less the farther apart it is. */
function minutesAKm({ travel, zones }: Scenario, points: Float64Array, travelMinutes: Float64Array): number {
  if (travel?.kind === 'distance') return (60 * (travel.detour ?? 1)) / travel.speedKmh;
  const stations = travelMinutes.length / zones.length;
  const first = points.length / 3 - stations;
  let [minutes, km] = [0, 0];
  travelMinutes.forEach((time, cell) => {
    if (Number.isNaN(time)) return;
    const length = between(points, Math.floor(cell / stations), first + (cell % stations));
    minutes += time / (1 + length);
    km += length / (1 + length);
  });
  return km > 0 ? minutes / km : USUAL_MINUTES_A_KM;
}

/** The way back from a zone takes as long as the table's way there. */
function straightLegs(positions: Float64Array, travelMinutes: Float64Array, zones: number, hospitals: number): Legs {
  const stations = travelMinutes.length / zones;
  const toHospital = sharedFloats(zones * hospitals);
  const toStation = sharedFloats((zones + hospitals + stations) * stations);
  for (let at = 0; at < toHospital.length; at++)
    toHospital[at] = between(positions, Math.floor(at / hospitals), zones + (at % hospitals));
  for (let at = 0; at < toStation.length; at++) {
    const known = at < travelMinutes.length && !Number.isNaN(travelMinutes[at]);
    const station = zones + hospitals + (at % stations);
    toStation[at] = known ? travelMinutes[at] : between(positions, Math.floor(at / stations), station);
  }
  return { toHospital, toStation, routes: null };
}

function hospitalSharesOf({ zones }: Scenario, hospitals: Hospital[], open: boolean[], legs: Legs): Float64Array {
  const shares = sharedFloats(legs.toHospital.length);
  zones.forEach((zone, z) => {
    const row = z * hospitals.length;
    const minutes = hospitals.map((_, h) => (open[h] ? legs.toHospital[row + h] : Infinity));
    const nearest = minutes.indexOf(Math.min(...minutes));
    const given = hospitals.map(({ id }, h) => (open[h] ? (own(zone.hospitalShares, id) ?? 0) : 0));
    const total = given.reduce((sum, share) => sum + share, 0);
    for (let h = 0, sum = 0; h < hospitals.length; h++) {
      sum += total > 0 ? given[h] : Number(h === nearest);
      shares[row + h] = sum / (total || 1);
    }
  });
  return shares;
}

/** `places` are those of all the periods, of which this one may lack some. `travelMinutes` is by zone and station. */
export function buildJourneys(
  scenario: Scenario,
  { stations, hospitals }: { stations: Station[]; hospitals: Hospital[] },
  travelMinutes: Float64Array,
): Journeys {
  const { zones, priorities } = scenario;
  const points = Float64Array.from([...zones, ...hospitals, ...stations].flatMap((place) => pointOf(scenario, place)));
  const pace = minutesAKm(scenario, points, travelMinutes);
  const positions = points.map((km) => km * pace);
  const legs =
    routedLegs(scenario, { stations, hospitals }, travelMinutes) ??
    straightLegs(positions, travelMinutes, zones.length, hospitals.length);
  const open = hospitals.map((hospital) => scenario.hospitals?.includes(hospital) ?? false);
  return {
    ...legs,
    hospitals: hospitals.length,
    positions,
    sceneMinutes: Float64Array.from(priorities, ({ sceneMinutes = NaN }) => sceneMinutes),
    transportShare: Float64Array.from(priorities, ({ transportShare = 0 }) =>
      open.includes(true) ? transportShare : 0,
    ),
    handoverMinutes: Float64Array.from(hospitals, ({ handoverMinutes }) => handoverMinutes),
    hospitalShares: hospitalSharesOf(scenario, hospitals, open, legs),
  };
}
