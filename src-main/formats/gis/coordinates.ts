/** What two columns of coordinates are: degrees one way round or the other, or a distance in some unit. */
import { median, quantile } from 'd3-array';
import { inputError } from '@shared/errors';
import { count } from '@shared/text/format';
import type { Answer } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { distanceKm } from '@shared/scenario/times';
import { Unsettled } from '../questions';

export type System = NonNullable<Scenario['coordinates']>;
export type Point = { x: number; y: number };
type Spelling = Answer<'coordinates'>;

export const LATITUDE = /\b(lat|latitude|latitud|breite|breitengrad)\b/;
export const LONGITUDE = /\b(lon|lng|longitude|longitud|lange|langengrad)\b|\blong$|^long (dd|deg)/;
export const X =
  /^((geo|map|point|coord|utm|gps|pos|centroid|incident|scene|station|zone) ?)?x( ?coord\w*| pos\w*)?( in)?( km| m| ft| feet| kilomet\w+| met\w+| deg\w*)?$|\beasting\b/;
export const Y = new RegExp(X.source.replace(')?x(', ')?y(').replace('easting', 'northing'));

/** Further than this from all else, a place is a slip. */
export const FAR_KM = 150;
/** No region is this wide, so such coordinates are in a smaller unit. */
const WIDEST_KM = 1500;
const KM_IN = { kilometres: 1, metres: 0.001, feet: 0.0003048 };

/** The places that a scenario has already, which new ones should lie among. */
export interface Anchor {
  system: System;
  centre: Point;
}

export function isPlaced<Item extends { x?: number; y?: number }>(item: Item): item is Item & Point {
  return item.x !== undefined && item.y !== undefined;
}

export function centreOf(points: readonly Point[]): Point {
  return { x: median(points, ({ x }) => x) ?? NaN, y: median(points, ({ y }) => y) ?? NaN };
}

export function anchorOf(system: System | undefined, items: readonly Partial<Point>[]): Anchor | undefined {
  const points = items.filter(isPlaced);
  return system && points.length > 0 ? { system, centre: centreOf(points) } : undefined;
}

export function kmBetween(system: System | undefined, from: Partial<Point>, to: Partial<Point>): number {
  return distanceKm({ coordinates: system } as Scenario, from as Scenario['zones'][0], to as Scenario['zones'][0]);
}

/** Kilometres in one unit of x and of y, near a place. */
export function kmPerUnit(system: System, near: Point): Point {
  return system === 'planar' ? { x: 1, y: 1 } : { x: 111.195 * Math.cos((near.y * Math.PI) / 180), y: 111.195 };
}

export interface Claim {
  /** The words of the two headers. */
  words: string;
  /** Both came from one cell that does not say which is first. */
  unordered?: boolean;
  anchor?: Anchor;
  answer?: Spelling;
}

function inDegrees(points: readonly Point[], { unordered, anchor, answer }: Claim, remarks: Remarks): Spelling {
  const centre = centreOf(points);
  const turned = { x: centre.y, y: centre.x };
  const away = (point: Point): number => (anchor ? kmBetween('lonlat', point, anchor.centre) : NaN);
  const plainly =
    Math.abs(centre.y) > 90 || (Math.abs(centre.x) <= 90 && away(turned) < FAR_KM && away(centre) > FAR_KM);
  if (plainly && !unordered)
    remarks.warnings.push('Latitude and longitude are in each other’s columns, and were read the right way round.');
  if (plainly) return 'swapped';
  if (Math.abs(centre.x) > 90 || away(centre) < FAR_KM) return 'degrees';
  if (answer === 'swapped' || answer === 'degrees' || !unordered) return answer === 'swapped' ? answer : 'degrees';
  throw new Unsettled(
    `The coordinates are pairs such as ${points[0].y}, ${points[0].x}, and either could be the latitude. Which comes first?`,
    ['Latitude', { coordinates: 'degrees' }],
    ['Longitude', { coordinates: 'swapped' }],
  );
}

function spellingOf(points: readonly Point[], claim: Claim, remarks: Remarks): Spelling {
  const { words, anchor, answer } = claim;
  const centre = centreOf(points);
  const width = (axis: 'x' | 'y'): number =>
    (quantile(points, 0.9, (point) => point[axis]) ?? 0) - (quantile(points, 0.1, (point) => point[axis]) ?? 0);
  const span = Math.max(width('x'), width('y'));
  const [small, large] = [Math.abs(centre.x), Math.abs(centre.y)].sort((a, b) => a - b);
  const fitsDegrees = small <= 90 && large <= 180;
  const saysKm = /\b(km|kilomet)/.test(words);
  const saysDegrees = LATITUDE.test(words) || claim.unordered || /\bdeg/.test(words);
  if (fitsDegrees && (saysDegrees || answer === 'degrees' || answer === 'swapped'))
    return inDegrees(points, claim, remarks);
  if (/\b(m|met(er|re)s?)\b/.test(words)) return 'metres';
  if (/\b(ft|feet)\b/.test(words)) return 'feet';
  const offAnchor =
    anchor?.system === 'planar' && large > 1000 && kmBetween('planar', centre, anchor.centre) > WIDEST_KM;
  const tooWide = span > WIDEST_KM || large > 2e4 || offAnchor;
  if (answer && answer in KM_IN && (tooWide || !saysKm)) return answer as keyof typeof KM_IN;
  if (tooWide)
    throw new Unsettled(
      `${saysKm ? 'The header says kilometres, but the' : 'The'} coordinates are numbers such as ${count(large)}, ` +
        'which look like metres, or feet. Which are they?',
      ['Metres', { coordinates: 'metres' }],
      ['Feet', { coordinates: 'feet' }],
      ['Kilometres', { coordinates: 'kilometres' }],
    );
  if (saysDegrees && !fitsDegrees)
    throw inputError(`The coordinates lie around ${centre.y}, ${centre.x}, which is no latitude and longitude.`);
  if (saysKm || !fitsDegrees) return 'kilometres';
  // A region spans a degree or two, far from 0,0, and its degrees need several decimals.
  const fine = points.some(({ x, y }) =>
    [x, y].some((value) => Math.abs(100 * value - Math.round(100 * value)) > 1e-3),
  );
  if (anchor?.system === 'lonlat' || (span < 3 && large > 10 && fine && !(anchor && large < 30)))
    return inDegrees(points, claim, remarks);
  if (anchor || span > large / 2 || (!fine && (span >= 3 || large <= 10))) return 'kilometres';
  throw new Unsettled(
    `x and y are numbers such as ${points[0].x}, ${points[0].y}, which may be degrees or kilometres. Which are they?`,
    ['Degrees, with x the longitude', { coordinates: 'degrees' }],
    ['Kilometres', { coordinates: 'kilometres' }],
  );
}

export interface Reading {
  system: System;
  convert(point: Point): Point;
}

/** `points` are all the places of a table, or a fair sample of a log's. */
export function readingOf(points: readonly Point[], claim: Claim, remarks: Remarks): Reading {
  const spelling = spellingOf(points, claim, remarks);
  const system = spelling === 'degrees' || spelling === 'swapped' ? 'lonlat' : 'planar';
  const words = { lonlat: 'degrees', planar: 'on a flat grid' };
  if (claim.anchor && claim.anchor.system !== system)
    throw inputError(
      `These coordinates are ${words[system]}, and the region’s other places are ${words[claim.anchor.system]}; give all of them the same way.`,
    );
  if (spelling === 'swapped') return { system, convert: ({ x, y }) => ({ x: y, y: x }) };
  const scale = spelling === 'degrees' ? 1 : KM_IN[spelling];
  return { system, convert: scale === 1 ? (point) => point : ({ x, y }) => ({ x: x * scale, y: y * scale }) };
}
