/**
 * The tables that the chain's kernels read. `models/chain/records.ts` writes them, in the same order of fields.
 *
 * States lie in blocks, one for each set of free units, and are taken two at a time. A block with an odd number of
 * states ends in a ghost, which has no probability and no say in any bound. A state's place is in bytes.
 */

/** The addresses of a chain's arrays, and what a kernel reports. */
@unmanaged
export class Frame {
  /** The first block is the one with no unit free, and the last the one with all free. */
  firstBlock: usize;
  lastBlock: usize;
  bytes: usize;
  bias: usize;
  stationary: usize;
  fromAbove: usize;
  fromBelow: usize;
  upSum: usize;
  upRate: usize;
  downSum: usize;
  downRate: usize;
  /** Two values for each move of the block in hand. */
  cells: usize;
  largest: f64;
  smallest: f64;
  drift: f64;
  magnitude: f64;
}

export const BLOCK: usize = 48;

/** Each of its runs ends where that of the next block begins. */
@unmanaged
export class Block {
  start: usize;
  end: usize;
  /** Steps: every way in which a state one call fuller comes back to these. */
  returns: usize;
  /** Steps: the dispatches that the menus allow, at the rate of the calls that have no choice. */
  moves: usize;
  choices: usize;
  options: usize;
  /** For each two states and each choice: the option that either takes, as a byte. */
  picks: usize;
  /** The set of free units. */
  free: u32;
  forcedRate: f64;
  forcedReward: f64;
}

/** Steps, choices and options are all of this size. */
export const ENTRY: usize = 16;

/** Leads from each state of a block to the one in which another unit is busy, in a given class. */
@unmanaged
export class Step {
  /** For each state: the place of the one in which that unit is in its first class. */
  links: usize;
  /** From there to this class. */
  offset: usize;
  rate: f64;
}

@unmanaged
export class Choice {
  /** The bytes that its options take, mutual aid apart. */
  optionBytes: u16;
  /** Mutual aid is an option too, after the others. */
  mayDivert: u16;
  /** Among the call types with calls. */
  type: u32;
  rate: f64;
}

@unmanaged
export class Option {
  /** The cell of its move. */
  cell: usize;
  unit: u32;
  reward: f64;
}

/** The values of an array in the two states that a step leads to. `link` is the bytes before their links. */
export function across(step: Step, link: usize, array: usize): v128 {
  const links = step.links + link;
  const base = array + step.offset;
  return v128.load_lane<u64>(base + load<usize>(links, 4), v128.load_zero<u64>(base + load<usize>(links)), 1);
}

export function addAcross(step: Step, link: usize, array: usize, amounts: v128): void {
  const links = step.links + link;
  const first = array + step.offset + load<usize>(links);
  const second = array + step.offset + load<usize>(links, 4);
  store<f64>(first, load<f64>(first) + f64x2.extract_lane(amounts, 0));
  store<f64>(second, load<f64>(second) + f64x2.extract_lane(amounts, 1));
}

/** Each byte of a lane is the pick of that lane's state, so that comparing bytes gives a mask for whole lanes. */
export function loadPicks(at: usize): v128 {
  const both = v128.load_splat<u16>(at);
  return i8x16.shuffle(both, both, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
}

export function storePicks(at: usize, picks: v128): void {
  v128.store_lane<u16>(at, i8x16.shuffle(picks, picks, 0, 8, 0, 8, 0, 8, 0, 8, 0, 8, 0, 8, 0, 8, 0, 8), 0);
}
