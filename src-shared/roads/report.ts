/** What routing a region found, and its words. */
import type { Roads, SpeedFit } from '../scenario/road-fields';
import type { Scenario } from '../scenario/schema';
import { count, plural, quoted } from '../text/format';

export const OSM_CREDIT = '© OpenStreetMap contributors';

export const WHERE_TO_GET_ROADS =
  'Download an extract of your state or country as an .osm.pbf file, from download.geofabrik.de, or draw your own ' +
  'area at extract.bbbike.org. Runcard itself never goes online.';

export const ROAD_LIMITS = {
  fileBytes: 5e9,
  /** Of XML, once unzipped. */
  textBytes: 20e9,
  /** Points within `MARGIN_KM` of the region, of roads and of all else. */
  nodes: 60e6,
  /** Pieces of road between junctions. */
  stretches: 3e6,
} as const;

export const EXTRACT_TOO_LARGE = `It is over ${ROAD_LIMITS.fileBytes / 1e9} GB, which is the most that Runcard reads. Use an .osm.pbf of your state or county.`;

/** Roads are kept this far around the region, since detours leave it. */
export const MARGIN_KM = 20;
/** A place that is further than this from its road is named. */
export const FAR_FROM_ROAD_KM = 1;

/** A place whose times deserve a look. */
export interface RemotePlace {
  kind: 'station' | 'zone' | 'hospital';
  id: string;
  name: string;
  /** `cut-off`: its nearest road cannot be both reached and left. */
  problem: 'far' | 'cut-off' | 'unplaced';
  /** To the road that it joins. */
  km: number | null;
}

export interface RoadReport {
  /** Counts of station-to-zone times. */
  routed: number;
  kept: number;
  remote: RemotePlace[];
  warnings: string[];
}

/** The two fields take the place of the scenario's own. */
export interface RoutedRegion {
  roads: Roads;
  travel: NonNullable<Scenario['travel']>;
  report: RoadReport;
  /** Those of the report's warnings that are not about a remote place. */
  cautions: string[];
}

export function remoteWords({ kind, name, problem, km }: RemotePlace): string {
  const place = `The ${kind} ${quoted(name)}`;
  if (problem === 'unplaced') return `${place} has no coordinates, so its times are not routed.`;
  const distance = `${(km ?? 0).toFixed(km !== null && km < 0.1 ? 2 : 1)} km`;
  return problem === 'far'
    ? `${place} is ${distance} from the nearest road that it can join; its times count that as a straight line.`
    : `${place} cannot be reached by road from the rest of the region; its times count a straight line of ${distance} to the nearest road that can.`;
}

export function fitWords({ to, pairs, errorMinutes, errorBeforeMinutes }: SpeedFit): string {
  const known = to === 'log' ? 'the log’s trips' : 'the measured times';
  const basis = `${known} between ${plural(pairs, 'pair')} of a station and a zone`;
  return errorMinutes < errorBeforeMinutes
    ? `The speeds are fitted to ${basis}. On pairs left out of the fit, half of the routed times are within ` +
        `${errorMinutes.toFixed(1)} minutes, against ${errorBeforeMinutes.toFixed(1)} before it.`
    : `A fit to ${basis} was no better on pairs left out of it, so the speeds were kept. Half of the routed times are ` +
        `within ${errorBeforeMinutes.toFixed(1)} minutes.`;
}

export function routedWords({ routed, kept }: RoadReport): string {
  if (routed === 0 && kept > 0)
    return `Kept ${plural(kept, 'measured travel time')}, so none was routed. A closure or a new site will follow the roads.`;
  return `Routed ${plural(routed, 'travel time')}${kept > 0 ? `, and kept ${plural(kept, 'measured one')}` : ''}.`;
}

export function roadsSummary({ km, source }: Roads): string {
  return `${km === undefined ? 'Roads' : `${count(km)} km of road`}${source ? `, from ${source}` : ''}`;
}
