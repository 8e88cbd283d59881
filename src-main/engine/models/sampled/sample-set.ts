/**
 * A set of sampled states, held as bits by the kernels in `assembly/samples.ts`. At 200 units, narrowing such sets down
 * all the lists takes about a quarter of the time that it takes with arrays of the samples' numbers.
 */
import { lowestBit } from '../../numeric/sets';
import { scratchArena, type Kernels } from '../../numeric/simd/arena';
import type { Samples } from '../../simulate/samples';

/** An entry has the two halves of a word, its place, and a gap. */
const ENTRY = 4;

/** What all sets of the same samples share. */
interface Common {
  kernels: Kernels;
  /** The number of words in a row. */
  width: number;
  /** Arrays by their addresses, since asking an array for its own is slow. `rows` has one for each unit. */
  at: { rows: number; sets: number; sizes: number; listed: number };
  /** Room for the kernels' scratch, for the set of all samples, and for a set at each place of a list. */
  sets: Int32Array;
  sizes: Int32Array;
  listed: Int32Array;
}

function lengthsFor({ count, busy }: Samples): Record<'width' | 'units' | 'rows' | 'sets' | 'listed', number> {
  const width = Math.ceil(count / 64);
  const units = busy.length / count;
  return { width, units, rows: 2 * width * units, sets: ENTRY * width * (units + 2), listed: 64 * width };
}

export class SampleSet {
  size = 0;
  /** The samples that any of these sets listed last, in no order. */
  readonly listed: Int32Array;
  private entries = 0;
  private readonly start: number;
  private readonly address: number;
  private next: SampleSet | undefined;

  private constructor(
    private readonly common: Common,
    private readonly level: number,
  ) {
    this.listed = common.listed;
    this.start = (level + 1) * ENTRY * common.width;
    this.address = common.at.sets + 4 * this.start;
  }

  /** The bytes of an arena that the sets of these samples take. */
  static bytes(samples: Samples): number {
    const { rows, sets, listed } = lengthsFor(samples);
    return 4 * (rows + sets + listed);
  }

  /** The set of all samples. It, and every set made from it, lasts as long as the arena does. */
  static of(samples: Samples, arena = scratchArena(SampleSet.bytes(samples))): SampleSet {
    const { count, busy } = samples;
    const { width, units, ...lengths } = lengthsFor(samples);
    const { kernels } = arena;
    const [rows, sets, listed, sizes] = [lengths.rows, lengths.sets, lengths.listed, 2].map((n) => arena.int32(n));
    const bytes = new Uint8Array(listed.buffer, listed.byteOffset, 64 * width).fill(0);
    for (let j = 0; j < units; j++) {
      bytes.set(busy.subarray(j * count, (j + 1) * count));
      kernels.packBits(bytes.byteOffset, bytes.length, rows.byteOffset + 8 * width * j);
    }
    const at = { rows: rows.byteOffset, sets: sets.byteOffset, sizes: sizes.byteOffset, listed: listed.byteOffset };
    const all = new SampleSet({ kernels, width, at, sets, sizes, listed }, 0);
    const half = (first: number): number => (first >= count ? 0 : -1 >>> Math.max(0, first + 32 - count));
    for (let word = 0; word < width; word++)
      sets.set([half(64 * word), half(64 * word + 32), 8 * word], all.start + ENTRY * word);
    [all.size, all.entries] = [count, width];
    return all;
  }

  /** Its samples in which unit j is busy. They are valid until it is asked again. */
  whereBusy(j: number): SampleSet {
    const { kernels, sizes, at } = this.common;
    const next = (this.next ??= new SampleSet(this.common, this.level + 1));
    kernels.keepBusy(this.address, this.entries, this.rowOf(j), next.address, at.sizes);
    next.entries = sizes[0];
    next.size = sizes[1];
    return next;
  }

  /** Lists those of about its first `most` samples in which a and b are both free, and returns how many they are. */
  listFree(a: number, b: number, most = this.size): number {
    const { kernels, at } = this.common;
    const entries = this.size > most ? Math.ceil((this.entries * most) / this.size) : this.entries;
    return kernels.listFree(this.address, entries, this.rowOf(a), this.rowOf(b), at.sets, at.listed);
  }

  /** Fills `into` with its first samples, and returns how many those are. */
  listFirst(into: Int32Array): number {
    const { sets } = this.common;
    let count = 0;
    for (let at = this.start, end = at + ENTRY * this.entries; at < end && count < into.length; at += ENTRY) {
      for (let half = 0; half < 2; half++) {
        for (let rest = sets[at + half]; rest && count < into.length; rest &= rest - 1)
          into[count++] = 8 * sets[at + 2] + 32 * half + lowestBit(rest);
      }
    }
    return count;
  }

  private rowOf(j: number): number {
    return this.common.at.rows + 8 * this.common.width * j;
  }
}
