/** Tells an OpenStreetMap extract's format by its first bytes, whatever its name, and reads it. */
import { inputError } from '@shared/errors';
import { EXTRACT_TOO_LARGE, ROAD_LIMITS } from '@shared/roads/report';
import { bytesAt, sizeOf, type Source } from '../table/source';
import type { OnRead, OsmVisitor } from './elements';
import { isPbf, readPbf } from './pbf';
import { readXml } from './xml';

export async function readExtract(source: Source, visitor: OsmVisitor, onRead: OnRead): Promise<void> {
  if (sizeOf(source) > ROAD_LIMITS.fileBytes) throw inputError(EXTRACT_TOO_LARGE);
  const start = bytesAt(source, 0, 64);
  if (start.length === 0) throw inputError('The file is empty.');
  if (isPbf(start)) return readPbf(source, visitor, onRead);
  const signature = start.toString('latin1', 0, 4);
  if (signature.startsWith('BZh'))
    throw inputError('It is compressed with bzip2. Unpack it first, or use the .osm.pbf of the same place.');
  if (signature === 'PK\x03\x04')
    throw inputError('This is a zip archive, such as a shapefile. Roads come from an .osm.pbf, .osm or .osm.gz file.');
  return readXml(source, visitor, onRead);
}
