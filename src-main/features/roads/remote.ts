/** The places whose times deserve a look: far from a road, cut off from the rest, or with no coordinates. */
import { nameOf } from '@shared/records';
import { pointOf, type Driving, type Point } from '@shared/roads/layout';
import { FAR_FROM_ROAD_KM, remoteWords, type RemotePlace } from '@shared/roads/report';
import type { Scenario } from '@shared/scenario/schema';
import { listed } from '@shared/text/format';
import { routerFor } from '@main/roads/router';

/** Every extract has scraps of road that join nothing. One counts only if the main roads are this much further off. */
export const SCRAP_KM = 0.25;
/** A place that has lost its own road to a closure is cut off much sooner. */
const DISPLACED_KM = 0.05;
/** Roads are of another place if three quarters of the region's places are further than this from them. */
export const ELSEWHERE_KM = 5;
const ELSEWHERE_SHARE = 0.75;

type NamedPlace = Pick<RemotePlace, 'kind' | 'id' | 'name'> & { at: Point | undefined };

export function namedPlaces({ stations, zones, hospitals = [] }: Scenario): NamedPlace[] {
  const kinds = [
    ['station', stations],
    ['hospital', hospitals],
    ['zone', zones],
  ] as const;
  return kinds.flatMap(([kind, items]) =>
    items.map((item) => ({ kind, id: item.id, name: nameOf(item), at: pointOf(item) })),
  );
}

/** The worst first. */
export function remotePlaces({ driving, places }: { driving: Driving; places: NamedPlace[] }): RemotePlace[] {
  const router = routerFor(driving);
  const found = places.flatMap(({ at, ...place }): RemotePlace[] => {
    if (!at) return [{ ...place, problem: 'unplaced', km: null }];
    const { main, local, displaced } = router.join(at);
    if (local && main.km - local.km > (displaced ? DISPLACED_KM : SCRAP_KM))
      return [{ ...place, problem: 'cut-off', km: main.km }];
    return main.km > FAR_FROM_ROAD_KM ? [{ ...place, problem: 'far', km: main.km }] : [];
  });
  const rank = ({ problem }: RemotePlace): number => ['unplaced', 'cut-off', 'far'].indexOf(problem);
  return found.sort((a, b) => rank(a) - rank(b) || (b.km ?? 0) - (a.km ?? 0));
}

export function isElsewhere(places: NamedPlace[], remote: RemotePlace[]): boolean {
  const far = remote.filter(({ problem, km }) => problem === 'far' && (km ?? 0) > ELSEWHERE_KM);
  return far.length > ELSEWHERE_SHARE * places.filter(({ at }) => at).length;
}

/** A sentence for each of the first few, and one that names the rest. */
export function remoteWarnings(remote: RemotePlace[], most = 20): string[] {
  const rest = remote.slice(most).map(({ name }) => name);
  const more = rest.length > 0 ? [`Also far from a road or cut off: ${listed(rest, 10 * most)}.`] : [];
  return [...remote.slice(0, most).map(remoteWords), ...more];
}
