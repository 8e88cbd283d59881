/** The placemarks of a KML document. The converters on npm need a browser's DOM, and the whole document in it. */
import { inputError } from '@shared/errors';
import { quoted } from '@shared/text/format';
import { readXml } from '../xml';
import { Allowance, emptyFeature, MOST_PROPERTIES, type Feature, type Features } from './feature';
import type { Ring } from './outlines';

const LONGEST_TEXT = 1 << 25;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };

/** ArcGIS writes a placemark's fields only as a table in its description. */
function fieldsIn(html: string): [string, string][] {
  const plain = (text: string): string =>
    text.replace(/&(amp|lt|gt|quot|nbsp);/g, (_all, name: string) => ENTITIES[name]).trim();
  const rows = html.slice(0, 100_000).matchAll(/<t[dh][^<>]*>([^<>]+)<\/t[dh]>\s*<td[^<>]*>([^<>]*)<\/td>\s*<\/tr>/gi);
  return [...rows].map(([, name, value]) => [plain(name), plain(value)]);
}

function positionsIn(text: string, number: number, allowance: Allowance): Ring {
  const ring: Ring = [];
  for (const [position] of text.replace(/,\s+/g, ',').matchAll(/\S+/g)) {
    allowance.addPoints(1);
    const [x, y] = position.split(',', 2).map((part) => (part === '' ? NaN : Number(part)));
    if (!Number.isFinite(x) || !Number.isFinite(y))
      throw inputError(`placemark ${number}: ${quoted(position)} is not a longitude and a latitude.`);
    ring.push([x, y]);
  }
  return ring;
}

/** With `folder`, only the placemarks in a folder of that name, if there is one. */
export function readKml(pieces: Iterable<Uint8Array>, folder?: string): Features {
  const allowance = new Allowance();
  const [features, chosen]: Feature[][] = [[], []];
  const path: string[] = [];
  const folders: string[] = [];
  let feature: Feature | undefined;
  let [field, linked] = ['', false];
  const set = (name: string, value: string): void => {
    if (feature && feature.properties.size < MOST_PROPERTIES && !feature.properties.get(name))
      feature.properties.set(name, value.trim().slice(0, 1000));
  };
  const addPositions = (own: Feature, text: string): void => {
    const positions = positionsIn(text, features.length + 1, allowance);
    if (path.at(-1) === 'Point') own.points.push(...positions.slice(0, 1).map(([x, y]) => ({ x, y })));
    else if (path.at(-1) === 'LinearRing' && positions.length >= 3) own.rings.push(positions);
    else own.line ||= positions.length > 0;
  };
  const open = (name: string, attributes: Record<string, string>): void => {
    if (path.length === 0 && !/^(kml|Document|Folder|Placemark)$/.test(name))
      throw inputError(
        `This is XML but not KML: it starts with <${name.slice(0, 40)}>. Give a table, or a GIS file of places.`,
      );
    path.push(name);
    if (name === 'Placemark') feature = emptyFeature();
    else if (name === 'Folder') folders.push('');
    else if (name === 'Data' || name === 'SimpleData') field = attributes.name ?? '';
    else if (name === 'NetworkLink') linked = true;
  };
  const close = (name: string, text: string): void => {
    path.pop();
    const parent = path.at(-1);
    if (name === 'Folder') folders.pop();
    else if (name === 'name' && parent === 'Folder') folders[folders.length - 1] = text.trim().toLowerCase();
    if (!feature) return;
    if (name === 'name' && parent === 'Placemark') set('name', text);
    else if (name === 'description') for (const [key, value] of fieldsIn(text)) set(key, value);
    else if (name === 'SimpleData' || (name === 'value' && parent === 'Data')) set(field, text);
    else if (name === 'coordinates') addPositions(feature, text);
    else if (name === 'Placemark') {
      allowance.addFeature();
      features.push(feature);
      if (folder !== undefined && folders.includes(folder.toLowerCase())) chosen.push(feature);
      feature = undefined;
    }
  };
  readXml(pieces, { open, close }, LONGEST_TEXT);
  if (features.length === 0 && linked)
    throw inputError(
      'This KML holds only a link to a map online, and Runcard never goes online; export the map’s own data.',
    );
  return { features: chosen.length > 0 ? chosen : features, crs: 'EPSG:4326', mixed: true };
}
