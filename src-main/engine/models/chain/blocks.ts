/**
 * Where the sweeps keep each state. States with the same set of free units lie together in a block, in which the lowest
 * busy unit's class changes fastest. So every loop within a block has the same length, and reads memory in order.
 * A block has an even number of slots, since the kernels take two at a time.
 */
import { lowestBit, sizeOf } from '../../numeric/sets';
import type { StateSpace } from './state-space';

export class Blocks {
  /** By set of free units: its first slot, and how many states it has. */
  readonly start: Int32Array;
  readonly size: Int32Array;
  readonly slots: number;
  /** By state. */
  readonly slotOf: Int32Array;
  /**
   * For each set, each of its free units and each of its slots: 8 × the slot of the state in which that unit is busy in
   * its first class.
   */
  readonly links: Int32Array;
  /** At set × m + j, for a free unit j: where its links start, and the slots from one of its classes to the next. */
  readonly firstLink: Int32Array;
  readonly stride: Int32Array;
  private readonly classesOf: Int32Array;

  constructor(private readonly space: StateSpace) {
    const { units, states, free, classes } = space;
    const sets = 1 << units;
    const classesOf = (this.classesOf = classes.first.subarray(1).map((end, j) => end - classes.first[j]));
    const start = (this.start = new Int32Array(sets + 1));
    const size = (this.size = new Int32Array(sets));
    let links = 0;
    for (let set = 0; set < sets; set++) {
      size[set] = 1;
      for (let busy = ~set & (sets - 1); busy; busy &= busy - 1) size[set] *= classesOf[lowestBit(busy)];
      start[set + 1] = start[set] + size[set] + (size[set] & 1);
      links += sizeOf(set) * (start[set + 1] - start[set]);
    }
    this.slots = start[sets];
    // The states of a set come in the order of their numbers, which is the order of its block.
    const next = start.slice();
    this.slotOf = new Int32Array(states);
    for (let s = 0; s < states; s++) this.slotOf[s] = next[free[s]]++;
    this.links = new Int32Array(links);
    this.firstLink = new Int32Array(sets * units);
    this.stride = new Int32Array(sets * units);
    for (let set = 1, link = 0; set < sets; set++) link = this.link(set, link);
  }

  /** Writes the links of a set from `first` on, and returns where they end. */
  private link(set: number, first: number): number {
    const { links, start, size, classesOf } = this;
    const { units } = this.space;
    let at = first;
    for (let j = 0, stride = 1; j < units; j++) {
      if (!(set & (1 << j))) {
        stride *= classesOf[j];
        continue;
      }
      this.firstLink[set * units + j] = at;
      this.stride[set * units + j] = stride;
      for (let n = 0, to = start[set ^ (1 << j)]; n < size[set]; n += stride, to += stride * classesOf[j]) {
        for (let k = 0; k < stride; k++) links[at++] = 8 * (to + k);
      }
      if (size[set] & 1) links[at] = links[at++ - 1];
    }
    return at;
  }
}

const made = new WeakMap<StateSpace, Blocks>();

/** The chains of one problem share their blocks. */
export function blocksOf(space: StateSpace): Blocks {
  const blocks = made.get(space) ?? new Blocks(space);
  made.set(space, blocks);
  return blocks;
}
