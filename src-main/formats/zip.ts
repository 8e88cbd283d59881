/**
 * A zip archive, read by its central directory and a piece at a time. The streaming readers look for each part's end
 * among its bytes instead, and find it too soon where packed data happen to hold a signature.
 */
import { crc32 } from 'node:zlib';
import { Inflate } from 'fflate';
import { inputError } from '@shared/errors';
import { INTAKE_LIMITS } from '@shared/import/options';
import { bytesAt, sizeOf, type Source } from './table/source';
import { decodeNarrow } from './text';

const PIECE_BYTES = 1 << 14;
const LONGEST_COMMENT = 0xffff;
const LARGEST_DIRECTORY = 1 << 24;
/** A field that is full stands for a wider one, in the zip64 records. */
const FULL = 0xffffffff;
const SIGNS = { part: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, wideEnd: 0x06064b50, locator: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const MOST_MB = INTAKE_LIMITS.unpackedBytes / 1e6;

interface Entry {
  name: string;
  method: number;
  locked: boolean;
  checksum: number;
  size: number;
  packed: number;
  start: number;
}

export function isZip(source: Source): boolean {
  const [a, b, c] = bytesAt(source, 0, 3);
  return a === 0x50 && b === 0x4b && c < 8;
}

function damaged(): Error {
  return inputError(
    'This is not a workbook that can be read, nor any other zip file: it is cut short or damaged. Save or download it again.',
  );
}

function directoryOf(source: Source): Buffer {
  const tail = bytesAt(source, Math.max(0, sizeOf(source) - LONGEST_COMMENT - 42), LONGEST_COMMENT + 42);
  for (let at = tail.length - 22; at >= 0; at--) {
    if (tail.readUInt32LE(at) !== SIGNS.end) continue;
    let [length, start] = [tail.readUInt32LE(at + 12), tail.readUInt32LE(at + 16)];
    if (at >= 20 && tail.readUInt32LE(at - 20) === SIGNS.locator) {
      const wide = bytesAt(source, Math.min(sizeOf(source), Number(tail.readBigUInt64LE(at - 12))), 56);
      if (wide.length < 56 || wide.readUInt32LE(0) !== SIGNS.wideEnd) continue;
      [length, start] = [Number(wide.readBigUInt64LE(40)), Number(wide.readBigUInt64LE(48))];
    }
    if (length > LARGEST_DIRECTORY || start + length > sizeOf(source)) continue;
    const directory = bytesAt(source, start, length);
    if (length === 0 || (length >= 46 && directory.readUInt32LE(0) === SIGNS.entry)) return directory;
  }
  throw damaged();
}

function widened(fields: number[], extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    let next = at - 4;
    return fields.map((field) =>
      field === FULL && (next += 8) + 8 <= extra.length ? Number(extra.readBigUInt64LE(next)) : field,
    );
  }
  return fields;
}

function* entriesOf(directory: Buffer): Generator<Entry> {
  for (let at = 0; at + 46 <= directory.length && directory.readUInt32LE(at) === SIGNS.entry;) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => directory.readUInt16LE(at + field));
    const extra = at + 46 + nameLength;
    const [size, packed, start] = widened(
      [24, 20, 42].map((field) => directory.readUInt32LE(at + field)),
      directory.subarray(extra, extra + extraLength),
    );
    yield {
      name: decodeNarrow(directory.subarray(at + 46, extra))
        .replaceAll('\\', '/')
        .replace(/^\.?\//, ''),
      method: directory.readUInt16LE(at + 10),
      locked: (directory.readUInt16LE(at + 8) & 1) === 1,
      checksum: directory.readUInt32LE(at + 16),
      size,
      packed,
      start,
    };
    at = extra + extraLength + commentLength;
  }
}

/** Parts are found by name, whatever its case. */
export class Archive {
  /** Without folders, or the shadows that macOS adds. */
  readonly names: string[];
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly source: Source) {
    let declared = 0;
    for (const entry of entriesOf(directoryOf(source))) {
      if ((declared += entry.size) > INTAKE_LIMITS.unpackedBytes)
        throw inputError(
          `This file unpacks to over ${MOST_MB} MB, which is the most that Runcard opens; save a sheet as CSV, or zip one layer alone.`,
        );
      if (!/\/$|(^|\/)(__MACOSX\/|\._)/.test(entry.name)) this.entries.set(entry.name.toLowerCase(), entry);
    }
    this.names = [...this.entries.values()].map(({ name }) => name);
  }

  /** Undefined for a part that is absent. */
  sizeOf(name: string): number | undefined {
    return this.entries.get(name.toLowerCase())?.size;
  }

  /** A part that is absent has no pieces. */
  *pieces(name: string): Generator<Uint8Array> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) return;
    let [unpacked, checksum] = [0, 0];
    for (const piece of this.unpack(entry)) {
      // The sizes were checked as declared, so a part may not be larger than it says.
      if ((unpacked += piece.length) > entry.size)
        throw inputError(
          `This file unpacks to more than it declares, so it is damaged, or over the ${MOST_MB} MB that Runcard opens.`,
        );
      if (piece.length === 0) continue;
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (unpacked < entry.size || (entry.checksum !== 0 && checksum !== entry.checksum)) throw damaged();
  }

  bytes(name: string): Buffer {
    return Buffer.concat([...this.pieces(name)]);
  }

  private *unpack({ method, locked, packed, start }: Entry): Generator<Uint8Array> {
    if (locked) throw inputError('This file has a password; save it without one.');
    const head = bytesAt(this.source, Math.min(start, sizeOf(this.source)), 30);
    if (head.length < 30 || head.readUInt32LE(0) !== SIGNS.part) throw damaged();
    if (method !== STORED && method !== DEFLATED)
      throw inputError('This archive is packed by an unusual method; unpack it, and zip it again in the usual way.');
    const first = start + 30 + head.readUInt16LE(26) + head.readUInt16LE(28);
    if (first + packed > sizeOf(this.source)) throw damaged();
    const ready: Uint8Array[] = [];
    const inflate = new Inflate((piece) => ready.push(piece));
    for (let at = 0; at < packed; at += PIECE_BYTES) {
      const piece = bytesAt(this.source, first + at, Math.min(PIECE_BYTES, packed - at));
      try {
        if (method === STORED) ready.push(piece);
        else inflate.push(piece, at + PIECE_BYTES >= packed);
      } catch {
        throw damaged();
      }
      yield* ready.splice(0);
    }
  }
}
