/** A map projection, named by its EPSG code or spelled out as in a .prj file. Its code and register load when first needed. */
import { quoted } from '@shared/text/format';
import { Unsettled } from '../questions';

type Point = { x: number; y: number };
type Area = [north: number, west: number, south: number, east: number];

export interface Projection {
  name: string;
  /** Its coordinates are degrees already, perhaps on another datum. */
  geographic: boolean;
  /** Longitude and latitude on WGS 84; NaN for a point that the projection does not have. */
  toDegrees(point: Point): Point;
  /** Whether a longitude and latitude lies in or near the area that the projection is made for. */
  covers(point: Point): boolean;
}

const WEB_MERCATOR = ['900913', '3785', '102100', '102113'];

/** The register shifts these datums by grid files, which are not shipped. Seven parameters do it to a few metres. */
const GRID_SHIFTS: [grid: RegExp, shift: string][] = [
  [/OSTN/i, '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  [/BETA2007/i, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [/nzgd2k/i, '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993'],
  [/clrk66/, '-8,160,176'],
  [/aust_SA/, '-117.808,-51.536,137.784,0.303,0.446,0.234,-0.29'],
];
/** The register gives the rotations of the Dutch datum in microradians, and with the other sign. */
const DUTCH_ROTATIONS = ['1.9342,-1.6677,9.1019', '-0.398957,0.343988,-1.8774'] as const;

function withoutGrids(definition: string): string {
  const shift = GRID_SHIFTS.find(([grid]) => grid.test(definition))?.[1];
  return definition
    .replace(/ \+geoidgrids=\S+/, '')
    .replace(/ \+nadgrids=(?!@null)\S+/, shift ? ` +towgs84=${shift}` : '')
    .replace(...DUTCH_ROTATIONS);
}

/** Of "EPSG:2263", "2263", "urn:ogc:def:crs:EPSG::2263" or an address that ends in "EPSG/0/2263". */
function codeIn(text: string): string | undefined {
  if (/CRS:?84$|^WGS ?84$/i.test(text)) return '4326';
  const code = /^(?:[\w:/.#-]*(?:EPSG|ESRI)[\w:/.# ]*?[:/# ])?\s*(?:EPSG)?(\d{4,6})$/i.exec(text)?.[1];
  return code && WEB_MERCATOR.includes(code) ? '3857' : code;
}

/** Grids are used well beyond their areas, so the margin is much of the area's own size, and at least a degree. */
function isNear([north, west, south, east]: Area, { x, y }: Point): boolean {
  const width = east > west ? east - west : east - west + 360;
  const [across, up] = [Math.max(1, 0.75 * width), Math.max(1, (north - south) / 2)];
  const eastward = (x - west + across + 720) % 360;
  return y >= south - up && y <= north + up && eastward <= width + 2 * across;
}

const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

export async function projectionOf(given: string): Promise<Projection> {
  const text = given.trim();
  const code = text.length < 200 ? codeIn(text) : undefined;
  if (code === '4326') return { name: 'WGS 84', geographic: true, toDegrees: (point) => point, covers: () => true };
  const [{ default: proj4 }, { default: json }] = await Promise.all([import('proj4'), import('virtual:projections')]);
  const register = JSON.parse(json) as Record<string, [name: string, definition: string, area: Area | null]>;
  const title = /^\w+\s*\[\s*"([^"]{1,120})"/.exec(text)?.[1];
  const entry = code === undefined ? undefined : register[code];
  const name = entry ? `EPSG:${code} (${entry[0]})` : quoted(title ?? text);
  const unknown = new Unsettled(
    code === undefined && title === undefined && !text.startsWith('+')
      ? `${name} does not name a projection; give its EPSG code, such as EPSG:2263.`
      : `The projection ${name} is not one that Runcard knows; give its EPSG code, or save the file in WGS 84.`,
  ).or('crs');
  const area = (entry ?? Object.values(register).find(([own]) => title && plain(own) === plain(title)))?.[2];
  let converter: { inverse(point: number[]): number[] };
  let geographic: boolean;
  try {
    const projected = new proj4.Proj(entry ? withoutGrids(entry[1]) : text);
    geographic = projected.names.includes('longlat');
    converter = proj4('EPSG:4326', projected);
  } catch {
    throw unknown;
  }
  return {
    name,
    geographic,
    toDegrees({ x, y }) {
      try {
        const [east, north] = converter.inverse([x, y]);
        return Math.abs(east) <= 360 && Math.abs(north) <= 90 ? { x: east, y: north } : { x: NaN, y: NaN };
      } catch {
        return { x: NaN, y: NaN };
      }
    },
    covers: (point) => !Number.isNaN(point.x) && (!area || isNear(area, point)),
  };
}
