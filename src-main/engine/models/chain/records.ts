/** The records that the chain's kernels read. `simd/assembly/chain-tables.ts` says what each field means. */
import type { Arena } from '../../numeric/simd/arena';

/** A record's size and its fields' places are in words of 4 bytes. The fields of 8 bytes come last. */
export const FRAME = { words: 20, largest: 12, smallest: 14, drift: 16, magnitude: 18 };
export const BLOCK = {
  words: 12,
  start: 0,
  end: 1,
  returns: 2,
  moves: 3,
  choices: 4,
  options: 5,
  picks: 6,
  free: 7,
  forcedRate: 8,
  forcedReward: 10,
};
/** Steps, choices and options each have two whole numbers and a real one. */
export const ENTRY_BYTES = 16;

export class Records {
  readonly address: number;
  readonly whole: Int32Array;
  /** The same memory, in which a field's place is half as far. */
  readonly real: Float64Array;

  constructor(arena: Arena, bytes: number) {
    this.real = arena.float64(bytes / 8);
    this.address = this.real.byteOffset;
    this.whole = new Int32Array(this.real.buffer, this.address, bytes / 4);
  }

  setEntry(index: number, first: number, second: number, value: number): void {
    this.whole[4 * index] = first;
    this.whole[4 * index + 1] = second;
    this.real[2 * index + 1] = value;
  }

  addressOfEntry(index: number): number {
    return this.address + ENTRY_BYTES * index;
  }
}
