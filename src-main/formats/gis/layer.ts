/** A GIS file of any kind, as a table of its features' properties, with the place and outline of each. */
import { greatest } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, plural, quoted } from '@shared/text/format';
import { Unsettled } from '../questions';
import { keyOf } from '../table/cells';
import { bytesAt, sizeOf, type Source } from '../table/source';
import type { Table } from '../table/table';
import { decodeText } from '../text';
import { Archive, isZip } from '../zip';
import type { Point } from './coordinates';
import { checkBytes, MOST_PROPERTIES, type Feature, type Features } from './feature';
import { readGeoJson } from './geojson';
import { holds, pointOn, type Outline } from './outlines';
import { hasPolygons, isShp, readShapefile } from './shapefile';

export interface Shape {
  point?: Point;
  outline?: Outline;
}

export interface Layer {
  table: Table;
  shapes: Shape[];
  /** The projection, as the file gives it. */
  crs?: string;
  warnings: string[];
}

export interface LayerChoice {
  /** Which to take from a file that has both. */
  wanted?: 'points' | 'outlines';
  /** The name of a shapefile in the archive, or of a KML folder. */
  sheet?: string;
}

const stemOf = (name: string): string => name.replace(/^.*\/|\.\w+$/g, '');

function chosenLayer(archive: Archive, layers: string[], { wanted, sheet }: LayerChoice): string {
  const named = layers.find((name) => stemOf(name).toLowerCase() === sheet?.toLowerCase());
  if (named || layers.length === 1 || !wanted) return named ?? layers[0];
  const fitting = layers.filter((name) => {
    const [start = []] = archive.pieces(name);
    return hasPolygons(Buffer.from(start)) === (wanted === 'outlines');
  });
  if (fitting.length === 1) return fitting[0];
  throw new Unsettled(
    `The archive holds ${layers.length} layers. Which one is meant?`,
    ...layers.slice(0, 20).map((name): [string, { sheet: string }] => [stemOf(name), { sheet: stemOf(name) }]),
  );
}

async function inArchive(archive: Archive, choice: LayerChoice, warnings: string[]): Promise<Features | undefined> {
  const ending = (pattern: RegExp): string[] => archive.names.filter((name) => pattern.test(name));
  const whole = (name: string): Buffer | undefined => {
    const size = archive.sizeOf(name);
    checkBytes(size ?? 0);
    return size === undefined ? undefined : archive.bytes(name);
  };
  const [shapefiles, documents, jsons] = [/\.shp$/i, /\.kml$/i, /\.geojson$/i].map(ending);
  if (shapefiles.length > 0) {
    const stem = chosenLayer(archive, shapefiles, choice).slice(0, -3);
    const [shp, dbf, prj, cpg] = ['shp', 'dbf', 'prj', 'cpg'].map((part) => whole(stem + part));
    if (!dbf) warnings.push('The archive has no .dbf, so the shapes have no names or other fields.');
    const features = readShapefile(shp ?? Buffer.alloc(0), dbf, cpg?.toString('latin1', 0, 40) ?? '');
    return { features, crs: (prj && decodeText(prj.subarray(0, 20_000)).trim()) || undefined };
  }
  if (documents.length > 0) {
    const { readKml } = await import('./kml');
    // Of several, the first only links to the others.
    const main = greatest(documents, (name) => archive.sizeOf(name)) ?? documents[0];
    if (documents.length > 1)
      warnings.push(`Of the archive’s ${documents.length} KML files, only ${quoted(main)} was read.`);
    return readKml(archive.pieces(main), choice.sheet);
  }
  if (jsons.length === 1) return readGeoJson(decodeText(whole(jsons[0]) ?? Buffer.alloc(0)));
  if (ending(/\.(dbf|shx|prj)$/i).length > 0)
    throw inputError(`The archive has ${listed(archive.names, 4)} but no .shp; zip all the files of the shapefile.`);
  if (ending(/\.gdb\//i).length > 0)
    throw inputError('This is a file geodatabase; save the layer as a zipped shapefile, GeoJSON or KML.');
  return undefined;
}

function* piecesOf(source: Source): Generator<Uint8Array> {
  for (let at = 0; at < sizeOf(source); at += 1 << 16) yield bytesAt(source, at, 1 << 16);
}

async function featuresOf(source: Source, choice: LayerChoice, warnings: string[]): Promise<Features | undefined> {
  if (isZip(source)) return inArchive(new Archive(source), choice, warnings);
  const start = bytesAt(source, 0, 400);
  if (isShp(start))
    throw inputError('A .shp holds only the shapes; zip it with its .dbf and .prj, and give the zip file.');
  if (start.toString('latin1', 0, 13) === 'SQLite format')
    throw inputError('This is a GeoPackage or another database; save the layer as a zipped shapefile, GeoJSON or KML.');
  const text = decodeText(start).replace(/^(ï»¿)?\s*/, '');
  if (/^<(\?xml|!--|(\w+:)?kml)/i.test(text)) return (await import('./kml')).readKml(piecesOf(source), choice.sheet);
  if (!/^\{\s*("|\}|$)/.test(text)) return undefined;
  checkBytes(sizeOf(source));
  return readGeoJson(decodeText(bytesAt(source, 0, sizeOf(source))));
}

/** A point that comes with an outline is its label, and serves if it lies on it. */
function shapeOf({ points: [point], rings }: Feature): Shape {
  if (rings.length === 0) return point ? { point } : {};
  return { point: point && holds(rings, point.x, point.y) ? point : pointOn(rings), outline: rings };
}

function kindOf({ rings, points, line }: Feature): 'outlines' | 'points' | 'lines' | 'nothing' {
  return rings.length > 0 ? 'outlines' : points.length > 0 ? 'points' : line ? 'lines' : 'nothing';
}

/** Undefined for a file that is no GIS file, and so may be a table. */
export async function readLayer(source: Source, choice: LayerChoice = {}): Promise<Layer | undefined> {
  const warnings: string[] = [];
  const found = await featuresOf(source, choice, warnings);
  if (!found) return undefined;
  if (found.features.length === 0) throw inputError('The file has no features.');
  const all = found.features.map((feature, k) => ({ feature, number: k + 1, kind: kindOf(feature) }));
  const choosing = found.mixed && all.some(({ kind }) => kind === choice.wanted);
  const kept = all.filter(({ kind }) => (choosing ? kind === choice.wanted : kind !== 'lines'));
  if (kept.length === 0)
    throw inputError('The file has only lines, such as roads; stations must be points, and zones points or polygons.');
  const label = ({ feature, number }: (typeof all)[0]): string =>
    feature.properties.get('name') ? quoted(feature.properties.get('name') ?? '') : `feature ${count(number)}`;
  const [keeping, empty] = [new Set(kept), kept.filter(({ kind }) => kind === 'nothing')];
  const left = all.filter((item) => !keeping.has(item));
  if (left.length > 0)
    warnings.push(
      `${plural(left.length, 'feature')} left out, with ${[...new Set(left.map(({ kind }) => kind))].join(' or ')} for geometry, such as ${label(left[0])}.`,
    );
  if (empty.length > 0)
    warnings.push(
      `${plural(empty.length, 'feature')} with empty geometry, and so with no place, such as ${label(empty[0])}.`,
    );
  const names = [...new Set(kept.flatMap(({ feature }) => [...feature.properties.keys()]))].slice(0, MOST_PROPERTIES);
  const rows = kept.map(({ feature, number }) => ({
    number,
    cells: names.map((name) => feature.properties.get(name) ?? ''),
  }));
  return {
    table: { names, header: names.map(keyOf), title: '', rows, decimal: 'point' },
    shapes: kept.map(({ feature }) => shapeOf(feature)),
    crs: found.crs,
    warnings,
  };
}
