/** Reads OpenStreetMap's PBF format a block at a time. The fields' numbers are those of fileformat.proto and osmformat.proto. */
import { inflateSync } from 'node:zlib';
import { PbfReader } from 'pbf';
import { inputError, RuncardError } from '@shared/errors';
import { count, quoted } from '@shared/text/format';
import { bytesAt, sizeOf, type Source } from '../table/source';
import { CUT_SHORT, type Member, type OnRead, type OsmVisitor, type Tags } from './elements';

/** The format's own limits. */
const [MOST_HEADER_BYTES, MOST_BLOCK_BYTES] = [64 << 10, 32 << 20];
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes'];
const OTHER_COMPRESSIONS: Record<number, string> = { 4: 'LZMA', 5: 'bzip2', 6: 'LZ4', 7: 'Zstandard' };
const MEMBER_TYPES = ['node', 'way', 'relation'] as const;
const NO_TAGS: Tags = new Map();

/** `visit` reads a field's value, or leaves it to be skipped. */
function eachField(reader: PbfReader, end: number, visit: (field: number) => void): void {
  if (end > reader.length) throw new Error('A message runs past its block.');
  reader.readFields(visit, undefined, end);
  if (reader.pos !== end) throw new Error('A field runs past its message.');
}

function inMessage(reader: PbfReader, visit: (field: number) => void): void {
  eachField(reader, reader.readVarint() + reader.pos, visit);
}

function undoDeltas(values: number[]): number[] {
  for (let k = 1; k < values.length; k++) values[k] += values[k - 1];
  return values;
}

function unpacked(blob: Uint8Array): Uint8Array {
  const reader = new PbfReader(blob);
  let data: Uint8Array | undefined;
  eachField(reader, blob.length, (field) => {
    if (field === 1) data = reader.readBytes();
    else if (field === 3) data = inflateSync(reader.readBytes(), { maxOutputLength: MOST_BLOCK_BYTES });
    else if (OTHER_COMPRESSIONS[field])
      throw inputError(
        `It is compressed with ${OTHER_COMPRESSIONS[field]}, and Runcard reads the usual zlib. Convert it with "osmium cat".`,
      );
  });
  if (!data) throw new Error('A block is empty.');
  return data;
}

function readHeader(reader: PbfReader, visitor: OsmVisitor): void {
  eachField(reader, reader.length, (field) => {
    if (field === 1) {
      const sides: number[] = [];
      inMessage(reader, (side) => side <= 4 && (sides[side] = reader.readSVarint() / 1e9));
      const [, west, east, north, south] = sides;
      if (Number.isFinite(west + east + north + south)) visitor.bounds(west, south, east, north);
    } else if (field === 4) {
      const feature = reader.readString();
      if (feature === 'HistoricalInformation')
        throw inputError('It holds the map’s whole history. Use an ordinary extract, of the map as it is today.');
      if (!KNOWN_FEATURES.includes(feature))
        throw inputError(`It needs the feature ${quoted(feature)}, which Runcard lacks. Use an ordinary extract.`);
    }
  });
}

class Block {
  private readonly stringsAt: number[] = [];
  private readonly strings: (string | undefined)[] = [];
  private granularity = 100;
  private readonly offset = { latitude: 0, longitude: 0 };

  constructor(
    private readonly reader: PbfReader,
    private readonly visitor: OsmVisitor,
  ) {}

  read(): void {
    const { reader } = this;
    const groups: number[] = [];
    // The scale of the coordinates comes after the groups that use it.
    eachField(reader, reader.length, (field) => {
      if (field === 1) inMessage(reader, () => this.stringsAt.push(reader.pos));
      else if (field === 2) groups.push(reader.pos);
      else if (field === 17) this.granularity = reader.readVarint();
      else if (field === 19) this.offset.latitude = reader.readVarint(true);
      else if (field === 20) this.offset.longitude = reader.readVarint(true);
    });
    for (const start of groups) {
      reader.pos = start;
      inMessage(reader, (field) => {
        if (field === 1) this.node();
        else if (field === 2) this.denseNodes();
        else if (field === 3) this.way();
        else if (field === 4) this.relation();
      });
    }
  }

  /** Decoded when first asked for, since most strings are addresses. */
  private text(index: number): string {
    const known = this.strings[index];
    if (known !== undefined) return known;
    if (!(index < this.stringsAt.length)) throw new Error('A tag is not in the table of strings.');
    const { reader } = this;
    const { pos } = reader;
    reader.pos = this.stringsAt[index];
    const text = (this.strings[index] = reader.readString());
    reader.pos = pos;
    return text;
  }

  private tags(keys: number[], values: number[]): Tags {
    return keys.length === 0 ? NO_TAGS : new Map(keys.map((key, k) => [this.text(key), this.text(values[k])]));
  }

  private has(keys: number[], wanted: ReadonlySet<string>): boolean {
    return keys.some((key) => wanted.has(this.text(key)));
  }

  private place(id: number, longitude: number, latitude: number, tags?: Tags): void {
    const { granularity, offset } = this;
    const [x, y] = [offset.longitude + granularity * longitude, offset.latitude + granularity * latitude];
    this.visitor.node(id, x / 1e9, y / 1e9, tags);
  }

  private node(): void {
    const { reader } = this;
    const [keys, values]: number[][] = [[], []];
    let [id, latitude, longitude] = [0, NaN, NaN];
    inMessage(reader, (field) => {
      if (field === 1) id = reader.readSVarint();
      else if (field === 2) reader.readPackedVarint(keys);
      else if (field === 3) reader.readPackedVarint(values);
      else if (field === 8) latitude = reader.readSVarint();
      else if (field === 9) longitude = reader.readSVarint();
    });
    this.place(id, longitude, latitude, this.tags(keys, values));
  }

  private denseNodes(): void {
    const { reader } = this;
    const [ids, latitudes, longitudes, pairs]: number[][] = [[], [], [], []];
    inMessage(reader, (field) => {
      if (field === 1) reader.readPackedSVarint(ids);
      else if (field === 8) reader.readPackedSVarint(latitudes);
      else if (field === 9) reader.readPackedSVarint(longitudes);
      else if (field === 10) reader.readPackedVarint(pairs);
    });
    if (latitudes.length !== ids.length || longitudes.length !== ids.length) throw new Error('Nodes lack places.');
    [ids, latitudes, longitudes].forEach(undoDeltas);
    // Each node's keys and values alternate, and end with a 0.
    for (let k = 0, at = 0; k < ids.length; k++, at++) {
      let tags: Tags | undefined;
      if (pairs[at]) {
        const [keys, values]: number[][] = [[], []];
        for (; pairs[at]; at += 2) {
          keys.push(pairs[at]);
          values.push(pairs[at + 1]);
        }
        if (this.has(keys, this.visitor.keys.node)) tags = this.tags(keys, values);
      }
      this.place(ids[k], longitudes[k], latitudes[k], tags);
    }
  }

  private way(): void {
    const { reader, visitor } = this;
    const [keys, values, nodes, latitudes, longitudes]: number[][] = [[], [], [], [], []];
    let id = 0;
    inMessage(reader, (field) => {
      if (field === 1) id = reader.readVarint(true);
      else if (field === 2) reader.readPackedVarint(keys);
      else if (field === 3) reader.readPackedVarint(values);
      else if (field === 8) reader.readPackedSVarint(nodes);
      else if (field === 9) reader.readPackedSVarint(latitudes);
      else if (field === 10) reader.readPackedSVarint(longitudes);
    });
    if (keys.length > 0 && !this.has(keys, visitor.keys.way)) return;
    [nodes, latitudes, longitudes].forEach(undoDeltas);
    // Some files give the places on the ways, and leave the nodes out.
    latitudes.forEach((latitude, k) => this.place(nodes[k], longitudes[k], latitude));
    visitor.way(id, nodes, this.tags(keys, values));
  }

  private relation(): void {
    const { reader } = this;
    const [keys, values, roles, ids, types]: number[][] = [[], [], [], [], []];
    inMessage(reader, (field) => {
      if (field === 2) reader.readPackedVarint(keys);
      else if (field === 3) reader.readPackedVarint(values);
      else if (field === 8) reader.readPackedVarint(roles);
      else if (field === 9) reader.readPackedSVarint(ids);
      else if (field === 10) reader.readPackedVarint(types);
    });
    const members = undoDeltas(ids).map((id, k): Member => ({
      type: MEMBER_TYPES[types[k]] ?? 'relation',
      id,
      role: this.text(roles[k]),
    }));
    this.visitor.relation(members, this.tags(keys, values));
  }
}

export function isPbf(start: Buffer): boolean {
  return start.length > 4 && start.readUInt16BE(0) === 0 && start.subarray(4, 64).includes('OSMHeader');
}

export function readPbf(source: Source, visitor: OsmVisitor, onRead: OnRead): void {
  let at = 0;
  const take = (length: number, most: number): Buffer => {
    if (!(length >= 0 && length <= most)) throw new Error('A block is too long.');
    const bytes = bytesAt(source, at, length);
    if (bytes.length < length) throw inputError(CUT_SHORT);
    at += length;
    return bytes;
  };
  while (at < sizeOf(source)) {
    const start = at;
    onRead(at / sizeOf(source));
    try {
      const header = new PbfReader(take(take(4, 4).readUInt32BE(0), MOST_HEADER_BYTES));
      let [type, length] = ['', NaN];
      eachField(header, header.length, (field) => {
        if (field === 1) type = header.readString();
        else if (field === 3) length = header.readVarint();
      });
      const blob = take(length, MOST_BLOCK_BYTES);
      if (type === 'OSMHeader') readHeader(new PbfReader(unpacked(blob)), visitor);
      else if (type === 'OSMData') new Block(new PbfReader(unpacked(blob)), visitor).read();
      // The format lets a reader skip other types, but nobody writes any, and a damaged name would drop roads unseen.
      else throw new Error('A block is of no known type.');
    } catch (error) {
      if (error instanceof RuncardError) throw error;
      throw inputError(`The block at byte ${count(start)} is damaged. Fetch the extract again.`);
    }
  }
}
