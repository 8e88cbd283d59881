/** Keeps a region's routed times in step with an import that has added or moved its places. */
import type { Remarks } from '@shared/import/report';
import { drivingOf } from '@shared/roads/layout';
import { layoutChange, withRoutedTimes } from '@shared/roads/routed-times';
import type { Scenario } from '@shared/scenario/schema';
import { isElsewhere, namedPlaces, remotePlaces, remoteWarnings } from './remote';

/** A scenario that only serves as a pattern for another region does not pass its roads on. */
export function withRoadsFollowing(before: Scenario | undefined, after: Scenario, remarks: Remarks): Scenario {
  const driving = drivingOf(after);
  if (!before || !driving || (before.stations === after.stations && before.zones === after.zones)) return after;
  const places = namedPlaces(after);
  const remote = before.coordinates === after.coordinates ? remotePlaces({ driving, places }) : undefined;
  if (!remote || isElsewhere(places, remote)) {
    remarks.warnings.push('The scenario’s roads are of another place, so they were left out.');
    return { ...after, roads: undefined, roadChanges: undefined };
  }
  if (!layoutChange(before, after)) return after;
  remarks.notes.push('Places that are new or have moved got their times from the roads.');
  remarks.warnings.push(...remoteWarnings(remote.filter(({ problem }) => problem !== 'unplaced')));
  return withRoutedTimes(before, after);
}
