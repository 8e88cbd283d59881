/** The features of a GeoJSON file. */
import { inputError } from '@shared/errors';
import { isRecord } from '@shared/scenario/places';
import { parseJson } from '../json';
import { Allowance, emptyFeature, type Feature, type Features } from './feature';
import type { Ring } from './outlines';

function isPosition(value: unknown): value is [number, number] {
  return Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
}

function isFilled(value: unknown): boolean {
  return !Array.isArray(value) || value.length > 0;
}

/** False for a geometry that is not sound. One that is null or empty adds nothing. */
function addGeometry(feature: Feature, geometry: unknown, allowance: Allowance): boolean {
  if (!isRecord(geometry)) return geometry === null || geometry === undefined;
  const { type, coordinates, geometries } = geometry;
  const parts = (type === 'GeometryCollection' ? geometries : coordinates) ?? [];
  if (!Array.isArray(parts)) return false;
  if (parts.length === 0) return true;
  if (type === 'GeometryCollection') return parts.every((part) => addGeometry(feature, part, allowance));
  if (type === 'LineString' || type === 'MultiLineString') return (feature.line = true);
  if (type === 'Point' || type === 'MultiPoint') {
    const positions = (type === 'Point' ? [parts] : parts).filter(isFilled);
    if (!positions.every(isPosition)) return false;
    for (const [x, y] of positions) feature.points.push({ x, y });
    return true;
  }
  if (type !== 'Polygon' && type !== 'MultiPolygon') return false;
  const rings = (type === 'Polygon' ? parts : parts.flat()).filter(isFilled);
  const isRing = (ring: unknown): ring is Ring => Array.isArray(ring) && ring.length >= 3 && ring.every(isPosition);
  if (!rings.every(isRing)) return false;
  for (const ring of rings) {
    allowance.addPoints(ring.length);
    feature.rings.push(ring.map(([x, y]) => [x, y]));
  }
  return true;
}

/** The standard has dropped `crs`, but programs still write it for coordinates that are not degrees. */
function crsOf(holder: unknown): string | undefined {
  const crs = isRecord(holder) ? holder.crs : undefined;
  if (typeof crs === 'string') return crs;
  const { name, code, href } =
    isRecord(crs) && isRecord(crs.properties) ? crs.properties : ({} as Record<string, unknown>);
  const named = name ?? code ?? href;
  return typeof named === 'string' || typeof named === 'number' ? String(named) : undefined;
}

export function readGeoJson(text: string): Features {
  const root = parseJson(text);
  const type = isRecord(root) ? root.type : undefined;
  if (type === 'Topology') throw inputError('This is TopoJSON; save it as GeoJSON or a zipped shapefile.');
  const items = !isRecord(root)
    ? undefined
    : type === 'Feature'
      ? [root]
      : Array.isArray(root.geometries)
        ? root.geometries.map((geometry: unknown) => ({ geometry }))
        : root.coordinates
          ? [{ geometry: root }]
          : root.features;
  if (!Array.isArray(items) || !items.every(isRecord))
    throw inputError('This is JSON but not GeoJSON; it must be a FeatureCollection.');
  if (items.some((item) => item.attributes !== undefined && item.properties === undefined))
    throw inputError('This is Esri’s own JSON; save it as GeoJSON or a zipped shapefile.');
  const allowance = new Allowance();
  const features = items.map(({ id, properties, geometry }, k) => {
    allowance.addFeature();
    const feature = emptyFeature();
    const all = Object.entries({ ...(id !== undefined && { id }), ...(isRecord(properties) ? properties : {}) });
    for (const [name, value] of all) feature.properties.set(name, typeof value === 'object' ? '' : String(value));
    if (!addGeometry(feature, geometry, allowance))
      throw inputError(`feature ${k + 1}: its geometry must be points or polygons, with numbers for coordinates.`);
    return feature;
  });
  return { features, crs: crsOf(root) ?? crsOf(items[0]) ?? crsOf(items[0]?.geometry) };
}
