/**
 * A shapefile's geometry (.shp) and fields (.dbf), after Esri's technical description of 1998. Every count is held against
 * the bytes that there are, so that a damaged file is refused by name and cannot ask for more memory than its size.
 */
import { inputError } from '@shared/errors';
import { count } from '@shared/text/format';
import { decodeNarrow } from '../text';
import { Allowance, emptyFeature, MOST_PROPERTIES, type Feature } from './feature';
import type { Ring } from './outlines';

const [FILE_CODE, HEADER_BYTES] = [9994, 100];
/** A type's last digit is its kind; the tens say whether it also has heights or measures, which follow x and y. */
const KINDS = { none: 0, point: 1, line: 3, polygon: 5, points: 8 };
const [FIELD_BYTES, END_OF_FIELDS, DELETED] = [32, 0x0d, 0x2a];

export function isShp(bytes: Buffer): boolean {
  return bytes.length >= 4 && bytes.readInt32BE(0) === FILE_CODE;
}

export function hasPolygons(shp: Buffer): boolean {
  return shp.length >= HEADER_BYTES && shp.readInt32LE(32) % 10 === KINDS.polygon;
}

function damaged(part: string, where: string): Error {
  return inputError(`The shapefile’s ${part} is cut short or damaged, ${where}; save the layer again.`);
}

/** Undefined for a record that does not add up. */
function featureOf(record: Buffer, allowance: Allowance): Feature | undefined {
  const feature = emptyFeature();
  const type = record.length < 4 ? -1 : record.readInt32LE(0);
  const kind = type < 30 ? type % 10 : KINDS.line;
  if (kind === KINDS.none || kind === KINDS.line) return { ...feature, line: kind === KINDS.line };
  const positions = (start: number, size: number): Ring | undefined => {
    if (size < 0 || start + 16 * size > record.length) return undefined;
    allowance.addPoints(size);
    return Array.from({ length: size }, (_, k) => [
      record.readDoubleLE(start + 16 * k),
      record.readDoubleLE(start + 16 * k + 8),
    ]);
  };
  // An empty point is written as NaN, or as the most negative number.
  const isReal = ([x, y]: number[]): boolean => Math.abs(x) < 1e30 && Math.abs(y) < 1e30;
  if (kind === KINDS.point || kind === KINDS.points) {
    const found =
      kind === KINDS.point ? positions(4, 1) : positions(40, record.length < 40 ? -1 : record.readInt32LE(36));
    return found && { ...feature, points: found.filter(isReal).map(([x, y]) => ({ x, y })) };
  }
  if (kind !== KINDS.polygon || record.length < 44) return undefined;
  const [parts, size] = [record.readInt32LE(36), record.readInt32LE(40)];
  const all = parts < 0 ? undefined : positions(44 + 4 * parts, size);
  if (!all?.every(isReal)) return undefined;
  for (let part = 0; part < parts; part++) {
    const [from, to] = [record.readInt32LE(44 + 4 * part), part + 1 < parts ? record.readInt32LE(48 + 4 * part) : size];
    if (from < 0 || to < from || to > size) return undefined;
    if (to - from >= 3) feature.rings.push(all.slice(from, to));
  }
  return feature;
}

function geometryOf(shp: Buffer): Feature[] {
  if (shp.length < HEADER_BYTES || !isShp(shp)) throw damaged('.shp', 'in its header');
  const end = 2 * shp.readUInt32BE(24);
  const allowance = new Allowance();
  const features: Feature[] = [];
  for (let at = HEADER_BYTES; at < end;) {
    allowance.addFeature();
    const next = at + 8 > shp.length ? Infinity : at + 8 + 2 * shp.readUInt32BE(at + 4);
    const feature = next <= shp.length && featureOf(shp.subarray(at + 8, next), allowance);
    if (!feature) throw damaged('.shp', `at feature ${features.length + 1}`);
    features.push(feature);
    at = next;
  }
  return features;
}

/** A .cpg names the encoding as "UTF-8", "1252", "ANSI 1251" or "88591". */
function decoderFor(page: string): (bytes: Uint8Array) => string {
  const label = page
    .trim()
    .replace(/^(?:ANSI |CP)?(125\d|874)$/i, 'windows-$1')
    .replace(/^8859-?(\d+)$/, 'iso-8859-$1');
  try {
    const decoder = new TextDecoder(label);
    return /utf-8|1252/.test(decoder.encoding) ? decodeNarrow : (bytes) => decoder.decode(bytes);
  } catch {
    return decodeNarrow;
  }
}

/** Gives each feature its fields, and leaves out those that are marked as deleted. */
function withFields(features: Feature[], dbf: Buffer, page: string): Feature[] {
  if (dbf.length <= FIELD_BYTES) throw damaged('.dbf', 'in its header');
  const [records, start, width] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  if (records !== features.length)
    throw inputError(
      `The shapefile has ${count(features.length)} shapes in its .shp and ${count(records)} rows in its .dbf, so they do not belong together; save the layer again.`,
    );
  if (start + records * width > dbf.length) throw damaged('.dbf', 'before its last row');
  const decode = decoderFor(page);
  const text = (from: number, length: number): string =>
    decode(dbf.subarray(from, from + length))
      .split('\0')[0]
      .trim();
  const fields: { name: string; numeric: boolean; offset: number; length: number }[] = [];
  for (let at = FIELD_BYTES, offset = 1; at + FIELD_BYTES <= start && dbf[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    const length = dbf[at + 16];
    if (offset + length > width) throw damaged('.dbf', 'in its list of fields');
    if (length > 0)
      fields.push({ name: text(at, 11), numeric: 'NF'.includes(String.fromCharCode(dbf[at + 11])), offset, length });
    offset += length;
  }
  return features.filter(({ properties }, k) => {
    const row = start + k * width;
    for (const { name, numeric, offset, length } of fields.slice(0, MOST_PROPERTIES)) {
      const value = text(row + offset, length);
      // An empty number is written as stars, and 7 as 7.000.
      properties.set(
        name,
        !numeric || value === '' ? value : /^\*/.test(value) ? '' : String(Number(value.replace(',', '.'))),
      );
    }
    return dbf[row] !== DELETED;
  });
}

export function readShapefile(shp: Buffer, dbf: Buffer | undefined, page: string): Feature[] {
  const features = geometryOf(shp);
  return dbf ? withFields(features, dbf, page) : features;
}
