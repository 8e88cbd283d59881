/** Where a table's bytes are. An open file is read piece by piece, by whichever thread has its descriptor. */
import { readSync } from 'node:fs';

export type Source = Uint8Array | { descriptor: number; size: number };

export interface NamedSource {
  name: string;
  source: Source;
}

export function sizeOf(source: Source): number {
  return source instanceof Uint8Array ? source.length : source.size;
}

export function bytesAt(source: Source, start: number, length: number): Buffer {
  const wanted = Math.max(0, Math.min(length, sizeOf(source) - start));
  if (source instanceof Uint8Array)
    return Buffer.from(source.buffer, source.byteOffset + Math.min(start, source.length), wanted);
  const buffer = Buffer.allocUnsafe(wanted);
  return buffer.subarray(0, readSync(source.descriptor, buffer, 0, wanted, start));
}

/** A row as it stands in the file. Returning false ends the reading. */
export type Visitor = (cells: string[], number: number, badQuotes: boolean) => boolean | undefined;

/** One way to see a file as rows: a sheet of a workbook, or text cut at one delimiter. */
export interface Grid {
  delimiter?: string;
  sheet?: string;
  hidden?: boolean;
  /** `onProgress` is told the share that has been read. */
  scan(visit: Visitor, onProgress?: (done: number) => void): void;
}
