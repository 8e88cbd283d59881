/** What two columns of coordinates are: degrees one way round or the other, or a distance in some unit. */
import { median, quantile } from 'd3-array';
import { inputError } from '@shared/errors';
import { count } from '@shared/text/format';
import type { Answer } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { distanceKm } from '@shared/scenario/times';
import { Unsettled } from '../questions';
import type { Projection } from './projection';

export type System = NonNullable<Scenario['coordinates']>;
export type Point = { x: number; y: number };
type Spelling = Answer<'coordinates'>;

export const LATITUDE = /\b(lat|latitude|latitud|latitudine|breite|breitengrad|breddegrad)\b/;
export const LONGITUDE =
  /\b(lon|lng|longitude|longitud|longitudine|lange|langengrad|lengdegrad)\b|\blong$|^long (dd|deg)/;
const axisWords = (letter: string, word: string): RegExp =>
  new RegExp(
    `^((geo|map|point|[ck]oord\\w*|utm|gps|pos|cent(roid|er|re)|incident|scene|station|zone|sp|grid) ?)?${letter}( ?[ck]oo?r\\w*| pos\\w*)?( in)?( km| m| ft| feet| kilomet\\w+| met\\w+| deg\\w*)?$|\\b(${word})\\b`,
  );
export const X = axisWords('x', 'eastings?|rechtswert|ostwert');
export const Y = axisWords('y', 'northings?|hochwert|nordwert');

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
  /** The projection that the file names, and the one that the planner has named for files that do not. */
  stated?: Projection;
  projection?: Projection;
  allowFar?: boolean;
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
  if (tooWide && anchor?.system === 'lonlat')
    throw new Unsettled(
      `The coordinates are numbers such as ${count(large)}, which look like metres or feet, and the region’s other places are degrees. Which projection are they in?`,
    ).or('crs');
  if (tooWide)
    throw new Unsettled(
      `${saysKm ? 'The header says kilometres, but the' : 'The'} coordinates are numbers such as ${count(large)}, ` +
        'which look like metres, or feet. Which are they?',
      ['Metres', { coordinates: 'metres' }],
      ['Feet', { coordinates: 'feet' }],
      ['Kilometres', { coordinates: 'kilometres' }],
    ).or('crs');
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

function inWords({ x, y }: Point): string {
  return `${Math.abs(y).toFixed(1)}° ${y < 0 ? 'S' : 'N'}, ${Math.abs(x).toFixed(1)}° ${x < 0 ? 'W' : 'E'}`;
}

/** A projection is held against the coordinates too: they must come out where it is used, or among the region's places. */
function unprojected(centre: Point, projection: Projection, claim: Claim, remarks: Remarks): Reading {
  const { name, toDegrees, covers } = projection;
  const turned = ({ x, y }: Point): Point => toDegrees({ x: y, y: x });
  const near = (point: Point): boolean =>
    claim.anchor !== undefined && kmBetween('lonlat', point, claim.anchor.centre) < FAR_KM;
  const [straight, other] = [toDegrees(centre), turned(centre)];
  const own = projection === claim.stated;
  if (!own && !near(straight) && (near(other) || (!covers(straight) && covers(other)))) {
    remarks.warnings.push('The northing comes before the easting, and they were read that way round.');
    return { system: 'lonlat', convert: turned };
  }
  if (Number.isNaN(straight.x))
    throw new Unsettled(
      `Coordinates such as ${count(centre.x)}, ${count(centre.y)} are no place in ${name}. Which projection are they in?`,
    ).or('crs');
  if (!covers(straight) && !near(straight)) {
    const text = `In ${name} the places lie around ${inWords(straight)}, far from where that projection is used.`;
    if (!own && !claim.allowFar)
      throw new Unsettled(`${text} Is it the right one, and in the right unit?`, [
        'It is right',
        { allowFar: true },
      ]).or('crs');
    remarks.warnings.push(text);
  }
  remarks.notes.push(`The coordinates were turned into degrees from ${name}, and lie around ${inWords(straight)}.`);
  return { system: 'lonlat', convert: toDegrees };
}

/** `points` are all the places of a table, or a fair sample of a log's. */
export function readingOf(points: readonly Point[], claim: Claim, remarks: Remarks): Reading {
  const centre = centreOf(points);
  const small = Math.max(Math.abs(centre.x), Math.abs(centre.y)) <= 180;
  // Files often name a projection that they are not in, but degrees cannot be mistaken for metres.
  const projection = [claim.stated, claim.projection].find((named) => named?.geographic === small);
  const onGrid = claim.anchor?.system === 'planar';
  if (projection && !small && !onGrid) return unprojected(centre, projection, claim, remarks);
  if (projection && !small)
    remarks.warnings.push(
      `The region is on a flat grid, so these coordinates are taken to be on it, and not turned into degrees from ${projection.name}.`,
    );
  if (claim.projection?.geographic && !projection)
    throw new Unsettled(
      `${claim.projection.name} is in degrees, and coordinates such as ${count(centre.x)}, ${count(centre.y)} are not. Which projection are they in?`,
    ).or('crs');
  const words = projection?.geographic && !claim.unordered ? 'latitude' : claim.words;
  const spelling = spellingOf(points, { ...claim, words }, remarks);
  const system = spelling === 'degrees' || spelling === 'swapped' ? 'lonlat' : 'planar';
  if (claim.anchor?.system === 'lonlat' && system === 'planar')
    throw new Unsettled(
      'These coordinates are on a flat grid, and the region’s other places are degrees; name their projection, or give all of them the same way.',
    ).or('crs');
  if (onGrid && system === 'lonlat')
    throw inputError(
      'These coordinates are degrees, and the region’s other places are on a flat grid; give all of them the same way.',
    );
  const onDatum = projection?.geographic ? projection.toDegrees : (point: Point): Point => point;
  if (spelling === 'swapped') return { system, convert: ({ x, y }) => onDatum({ x: y, y: x }) };
  const scale = spelling === 'degrees' ? 1 : KM_IN[spelling];
  return { system, convert: scale === 1 ? onDatum : ({ x, y }) => ({ x: x * scale, y: y * scale }) };
}
