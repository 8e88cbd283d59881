/** GeoJSON features as a table of their properties, with the place and outline of each. */
import { greatest, mean } from 'd3-array';
import { polygonArea, polygonCentroid, polygonContains } from 'd3-polygon';
import { inputError } from '@shared/errors';
import { isRecord } from '@shared/scenario/places';
import { LIMITS, type Zone } from '@shared/scenario/schema';
import type { Point } from './coordinates';
import { parseJson } from '../json';
import type { Table } from '../table/table';
import { keyOf } from '../table/cells';
import { bytesAt, sizeOf, type Source } from '../table/source';
import { decodeText } from '../text';

export type Outline = NonNullable<Zone['outline']>;
type Ring = Outline[number];

export interface Shape {
  point?: Point;
  outline?: Outline;
}

export function isJson(source: Source): boolean {
  return /^(ï»¿)?\s*\{/.test(decodeText(bytesAt(source, 0, 200)));
}

function isPosition(value: unknown): value is [number, number] {
  return Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
}

function shapeOf(geometry: unknown, number: number): Shape {
  if (!isRecord(geometry)) return {};
  const { type, coordinates } = geometry;
  const parts: unknown[] = Array.isArray(coordinates) ? coordinates : [];
  const position = type === 'MultiPoint' ? parts[0] : type === 'Point' && parts;
  if (isPosition(position)) return { point: { x: position[0], y: position[1] } };
  const rings = type === 'Polygon' ? parts : type === 'MultiPolygon' ? parts.flat() : [];
  const isRing = (ring: unknown): ring is Ring => Array.isArray(ring) && ring.length >= 3 && ring.every(isPosition);
  if (rings.length === 0 || !rings.every(isRing))
    throw inputError(`feature ${number}: its geometry must be a Point, a Polygon or a MultiPolygon, with coordinates.`);
  const outline = rings.map((ring): Ring => ring.map(([x, y]) => [x, y]));
  const largest = greatest(outline, (ring) => Math.abs(polygonArea(ring))) ?? outline[0];
  const flat = polygonArea(largest) === 0;
  const [x = 0, y = 0] = flat ? [0, 1].map((axis) => mean(largest, (at) => at[axis])) : polygonCentroid(largest);
  return { point: { x, y }, outline };
}

export function readFeatures(source: Source): { table: Table; shapes: Shape[] } {
  if (sizeOf(source) > LIMITS.fileBytes)
    throw inputError(`This is over ${LIMITS.fileBytes / 1e6} MB; simplify the outlines and save it again.`);
  const root = parseJson(decodeText(bytesAt(source, 0, sizeOf(source))));
  const features = isRecord(root) && (root.type === 'Feature' ? [root] : root.features);
  if (!Array.isArray(features) || !features.every(isRecord))
    throw inputError('This is JSON but not GeoJSON; it must be a FeatureCollection.');
  if (features.length === 0) throw inputError('The FeatureCollection has no features.');
  const properties = features.map(({ id, properties: own }) => {
    const all = Object.entries({ ...(id !== undefined && { id }), ...(isRecord(own) ? own : {}) });
    return new Map(all.map(([name, value]) => [name, typeof value === 'object' ? '' : String(value)]));
  });
  const names = [...new Set(properties.flatMap((row) => [...row.keys()]))].slice(0, 500);
  const rows = properties.map((row, k) => ({ number: k + 1, cells: names.map((name) => row.get(name) ?? '') }));
  return {
    table: { names, header: names.map(keyOf), title: '', rows },
    shapes: features.map(({ geometry }, k) => shapeOf(geometry, k + 1)),
  };
}

/** By the even-odd rule, after a look at the outline's box. */
export function insideTest(outline: Outline): (x: number, y: number) => boolean {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of outline.flat())
    [west, east, south, north] = [Math.min(west, x), Math.max(east, x), Math.min(south, y), Math.max(north, y)];
  return (x, y) =>
    x >= west &&
    x <= east &&
    y >= south &&
    y <= north &&
    outline.filter((ring) => polygonContains(ring, [x, y])).length % 2 === 1;
}
