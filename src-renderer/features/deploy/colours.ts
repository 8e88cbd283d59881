/** What the zones' colours mean on Deploy's maps. */
import { BLUES, byChange, byClass, type Colouring } from '@shared/map/colouring';
import type { Geometry } from '@shared/map/geometry';
import { cell } from '@shared/records';
import type { SiteWorth } from '@shared/results/deploy';
import { worthWords } from '@shared/results/deploy-words';
import type { RealLifeResult } from '@shared/results/real-life';
import { change } from '@shared/results/yearly';
import type { Priority, Scenario, Zone } from '@shared/scenario/schema';
import { distanceKm } from '@shared/scenario/times';

/** The classes of worth, as shares of the best site's. */
const SHARES_OF_BEST = [0.25, 0.5, 0.75, 0.9];

export function whoGains(
  scenario: Scenario,
  life: RealLifeResult,
  { id: priority }: Priority,
): (geometry: Geometry) => Colouring {
  const points = ({ id }: Zone): number | null =>
    change(cell(life.zones, id, priority)?.onTimeShare, cell(life.baseline.zones, id, priority)?.onTimeShare, 100);
  return (geometry) => byChange(scenario, geometry, points);
}

/** A zone that is no site itself has the worth of the nearest one. */
export function byWorth(scenario: Scenario, sites: SiteWorth[], geometry: Geometry): Colouring {
  const own = new Map(sites.map((site) => [site.zone, site]));
  const siteOf = (zone: Zone): SiteWorth =>
    own.get(zone.id) ??
    sites.reduce((a, b) => (distanceKm(scenario, b.station, zone) < distanceKm(scenario, a.station, zone) ? b : a));
  const most = Math.max(...sites.map(({ gainPercent }) => gainPercent));
  const breaks = SHARES_OF_BEST.map((share) => Number((share * most).toPrecision(2)));
  const colouring = byClass(scenario, geometry, {
    title: 'Gain in score from one more unit',
    value: (zone) => siteOf(zone).gainPercent,
    show: String,
    breaks,
    colours: BLUES,
    labels: [...breaks.map((edge) => `under ${edge}%`), `${breaks[breaks.length - 1]}% or more`],
  });
  return { ...colouring, describe: (zone) => worthWords(siteOf(zone)) };
}
