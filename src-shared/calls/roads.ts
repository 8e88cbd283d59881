/** Reading roads, routing on them, and what maps draw of them. The network itself never crosses to the window. */
import type { Driving, Layout, Point } from '../roads/layout';
import type { RemotePlace, RoutedRegion } from '../roads/report';
import type { Rerouted } from '../roads/routed-times';
import type { Band, Box, ChangedRoads, PickedRoad, RoadMap, Route } from '../roads/shapes';
import type { Scenario } from '../scenario/schema';

interface Routing {
  /** The base. */
  draft: Scenario;
  /** Times that were measured or typed stay, and only the others are routed. */
  keepMeasured: boolean;
}

export interface RoadCalls {
  /** `file` is an extract sent with `beginFile`. Speeds are fitted where the region came from a log. */
  importRoads: [Routing & { file: string }, RoutedRegion];
  /** Routes again on the roads that the region has. With `fit`, it first fits the speeds to the log or the table. */
  routeRegion: [Routing & { fit: boolean }, RoutedRegion];
  /** The times that differ between two layouts. */
  reroute: [{ from: Layout; to: Layout }, Rerouted];
  /** `draft` is a base, or a case applied to it. */
  remotePlaces: [{ draft: Scenario }, RemotePlace[]];
  /** `network` is the scenario's `roads.id`. By default it is the whole network, in at most 40,000 lines. */
  roadMap: [{ network: string; box?: Box; most?: number }, RoadMap];
  /** Null when no road is within `withinKm`. */
  pickRoad: [{ network: string; at: Point; withinKm: number }, PickedRoad | null];
  /** One for each of `driving.changes`, which are in the order of the scenario's `roadChanges`. */
  changedRoads: [{ driving: Driving }, ChangedRoads[]];
  driveBands: [{ driving: Driving; from: Point; minutes: number[] }, Band[]];
  routeBetween: [{ driving: Driving; from: Point; to: Point }, Route];
}
