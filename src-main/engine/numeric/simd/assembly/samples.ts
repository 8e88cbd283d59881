/**
 * Sets of sampled states. A unit's row has a bit for each sample in which it is busy, in words of 64 bits. A set is a
 * run of entries of 16 bytes, one for each word that is not empty: its bits, and then its place in a row, in bytes.
 *
 * Whether a word is empty is a coin toss, which a processor cannot predict. So no loop branches on it: each writes
 * its entry, and steps on only if the entry counts.
 */

/** Packs `count` bytes of 0 or 1 into bits. `count` is a multiple of 16. */
export function packBits(bytes: usize, count: i32, row: usize): void {
  for (let i: usize = 0; i < (count as usize); i += 16)
    store<u16>(row + (i >> 3), i8x16.bitmask(i8x16.neg(v128.load(bytes + i))) as u16);
}

/** Writes to `to` the samples of a set in which a unit is busy, and to `sizes` its number of entries and of samples. */
export function keepBusy(set: usize, entries: i32, row: usize, to: usize, sizes: usize): void {
  let kept = to;
  let size: u64 = 0;
  for (let at = set, end = set + ((entries as usize) << 4); at < end; at += 16) {
    const place = load<usize>(at, 8);
    const word = load<u64>(at) & load<u64>(row + place);
    store<u64>(kept, word);
    store<usize>(kept, place, 8);
    kept += ((word !== 0) as usize) << 4;
    size += popcnt(word);
  }
  store<usize>(sizes, (kept - to) >> 4);
  store<u32>(sizes, size as u32, 4);
}

/** Lists the samples of a set in which two units are both free, and returns how many they are. `pending` is scratch. */
export function listFree(set: usize, entries: i32, a: usize, b: usize, pending: usize, listed: usize): i32 {
  let left = pending;
  for (let at = set, end = set + ((entries as usize) << 4); at < end; at += 16) {
    const place = load<usize>(at, 8);
    const word = load<u64>(at) & ~(load<u64>(a + place) | load<u64>(b + place));
    store<u64>(left, word);
    store<usize>(left, place << 3, 8);
    left += ((word !== 0) as usize) << 4;
  }
  let next = listed;
  // Each turn takes one sample from every word that still has any.
  while (left > pending) {
    let kept = pending;
    for (let at = pending; at < left; at += 16, next += 4) {
      const word = load<u64>(at);
      const first = load<u32>(at, 8);
      const rest = word & (word - 1);
      store<u32>(next, first + (ctz(word) as u32));
      store<u64>(kept, rest);
      store<u32>(kept, first, 8);
      kept += ((rest !== 0) as usize) << 4;
    }
    left = kept;
  }
  return ((next - listed) >> 2) as i32;
}

/** Adds `rate` to the f32 of `rates`, and `earning` to the f64 of `earnings`, for each of `count` listed samples. */
export function addAtListed(listed: usize, count: i32, rates: usize, rate: f32, earnings: usize, earning: f64): void {
  for (let at = listed, end = listed + ((count as usize) << 2); at < end; at += 4) {
    const sample = load<usize>(at);
    store<f32>(rates + (sample << 2), load<f32>(rates + (sample << 2)) + rate);
    store<f64>(earnings + (sample << 3), load<f64>(earnings + (sample << 3)) + earning);
  }
}

/** Adds to the two f64 of `sums` those of two rows of f32, over `count` listed samples and times `weight`. */
export function sumAtListed(listed: usize, count: i32, a: usize, b: usize, weight: f64, sums: usize): void {
  let sum = f64x2.splat(0);
  for (let at = listed, end = listed + ((count as usize) << 2); at < end; at += 4) {
    const sample = load<usize>(at) << 2;
    sum = f64x2.add(sum, f64x2.promote_low_f32x4(v128.load_lane<u32>(b + sample, v128.load_zero<u32>(a + sample), 1)));
  }
  v128.store(sums, f64x2.add(v128.load(sums), f64x2.mul(sum, f64x2.splat(weight))));
}
