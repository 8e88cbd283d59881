/** The legs of a journey in a region that has roads. */
import { drivingOf, placesOf } from '@shared/roads/layout';
import type { Scenario, Station } from '@shared/scenario/schema';
import type { Journeys } from '@main/engine/simulate/life/service';
import { roadLegs } from '@main/roads/legs';

/** The table's times are rounded, so they differ by this little even where they were routed. */
const ROUNDING_MINUTES = 0.001;

/** Undefined without roads. `travelMinutes` is by zone and station, and every place has coordinates. */
export function routedLegs(
  scenario: Scenario,
  places: { stations: Station[]; hospitals: Station[] },
  travelMinutes: Float64Array,
): Pick<Journeys, 'toHospital' | 'toStation' | 'routes'> | undefined {
  const driving = drivingOf(scenario);
  if (!driving) return undefined;
  const [zones, hospitals, stations] = [scenario.zones, places.hospitals, places.stations].map((items) =>
    placesOf(items).map(({ at }) => at),
  );
  const { toHospital, toStation, ...routes } = roadLegs(driving, { zones, hospitals, stations });
  // A unit that is almost home must take about as long as one that is there, whose time may have been measured.
  let { toZone } = routes;
  travelMinutes.forEach((minutes, cell) => {
    const station = zones.length + hospitals.length + (cell % stations.length);
    const at = station * zones.length + Math.floor(cell / stations.length);
    if (!(Math.abs(minutes - toZone[at]) > ROUNDING_MINUTES)) return;
    if (toZone === routes.toZone)
      (toZone = new Float32Array(new SharedArrayBuffer(toZone.byteLength))).set(routes.toZone);
    toZone[at] = minutes;
  });
  return { toHospital, toStation, routes: { ...routes, toZone } };
}
