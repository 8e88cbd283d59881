/** A map projection, named by its EPSG code or spelled out as in a .prj file. Its code and register load when first needed. */
import { quoted } from '@shared/text/format';
import { Unsettled } from '../questions';

type Point = { x: number; y: number };
type Area = [north: number, west: number, south: number, east: number];

type Register = Record<string, [name: string, definition: string, area: Area | null]>;

let loading: Promise<Register> | undefined;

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

/**
 * Shifts from older datums to WGS 84, good to a few metres, by how the register and a .prj each name the datum. A .prj has
 * no shift, and the register gives these by grid files that are not shipped, or with their rotations the wrong way.
 */
const SHIFTS: [inRegister: RegExp | null, inPrj: RegExp, shift: string][] = [
  [/nadgrids=OSTN/i, /OSGB_?(19)?36/i, '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  [/nadgrids=BETA/i, /Hauptdreiecksnetz/i, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [/nadgrids=nzgd/i, /New_Zealand_(\w+_)?1949/i, '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993'],
  [/clrk66.*nadgrids/, /North_American_(Datum_)?1927/i, '-8,160,176'],
  [/aust_SA.*nadgrids/, /Australian_(\w+_)?19(66|84)/i, '-117.808,-51.536,137.784,0.303,0.446,0.234,-0.29'],
  [/towgs84=565\.\d+,50\./, /Amersfoort/i, '565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725'],
  [/towgs84=-106\.\d+,52\./, /Belge_1972/i, '-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747'],
  [/mod_airy|a=6377340\.189/, /TM[67]5|Geodetic_Datum_of_1965/i, '482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15'],
  [null, /European_(Datum_)?1950/i, '-87,-98,-121'],
  [null, /Monte_Mario/i, '-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68'],
];

function fromRegister(definition: string): string {
  const shift = SHIFTS.find(([datum]) => datum?.test(definition))?.[2];
  const bare = definition.replace(/ \+(geoidgrids=|nadgrids=(?!@null))\S+/g, '');
  return shift ? `${bare.replace(/ \+towgs84=\S+/, '')} +towgs84=${shift}` : bare;
}

function fromPrj(text: string): string {
  const datum = /DATUM\["([^"]*)"/.exec(text)?.[1] ?? '';
  const shift = text.includes('TOWGS84') ? undefined : SHIFTS.find(([, name]) => name.test(datum))?.[2];
  return text
    .replace(/"Longitude_Of_Origin"/i, '"Central_Meridian"')
    .replace('PROJECTION["Gauss_Kruger"]', 'PROJECTION["Transverse_Mercator"]')
    .replace(/SPHEROID\[[^[\]]*(\[[^\]]*\])?\]/, shift ? `$&,TOWGS84[${shift}]` : '$&');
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
  loading ??= import('virtual:projections').then(({ default: json }) => JSON.parse(json) as Register);
  const [{ default: proj4 }, register] = await Promise.all([import('proj4'), loading]);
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
    const projected = new proj4.Proj(entry ? fromRegister(entry[1]) : fromPrj(text));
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
