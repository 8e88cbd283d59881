/**
 * Rearranges one list at a time against fixed prefix values.
 * Mutual aid is item m: a unit that is always free and earns nothing, so whatever follows it is worth nothing.
 */
import type { Problem } from '../core/problem';
import { completeClosestFirst, type Lists } from '../core/lists';
import { mustPrecede } from '../core/order-rules';
import { placeWorth, type PrefixValues } from '../core/prefix-values';

/** Edits against any measure of what a place is worth. */
export abstract class Editor {
  private readonly items: Int32Array;
  /** The set of items before each place. */
  private readonly ahead: Int32Array;
  /** What each place is worth as the list stands. */
  private readonly earned: Float64Array;
  private readonly rank: Int32Array;
  protected w = 0;
  private size = 0;

  constructor(protected readonly problem: Problem) {
    this.items = new Int32Array(problem.units + 1);
    this.ahead = new Int32Array(problem.units + 2);
    this.earned = new Float64Array(problem.units + 1);
    this.rank = new Int32Array(problem.units + 1);
  }

  /** Moves items while a move gains more than `least` a call. The first `fixed` places stay. Returns the gain a call. */
  improve(lists: Lists, w: number, least: number, fixed = 0): number {
    const first = Math.max(fixed, this.problem.locked[w]);
    this.load(lists, w);
    let total = 0;
    for (let gained = Infinity; gained > 0; total += gained) {
      gained = 0;
      for (let from = first; from < this.size; from++) gained += this.moveToBestPlace(from, first, least);
    }
    this.store(lists);
    return total;
  }

  /** Undoes each departure from closest-first that earns no more than `most` a call, and loses no more than `dearest`. */
  tidy(lists: Lists, w: number, most: number, dearest = Infinity): void {
    const { units, plain } = this.problem;
    const { items, ahead, rank } = this;
    this.load(lists, w);
    for (let k = 0; k < units; k++) rank[plain[w * units + k]] = k;
    rank[units] = units;
    for (let moved = true; moved;) {
      moved = false;
      for (let k = this.size - 2; k >= 0; k--) {
        if (rank[items[k]] < rank[items[k + 1]]) continue;
        const gain = this.swapGain(items[k], items[k + 1], ahead[k]);
        if (gain < -most || gain > dearest) continue;
        this.move(k, k + 1);
        moved = true;
      }
    }
    this.store(lists);
  }

  /** Fills the list a place at a time, each with the item that beats the others which `after` lets stand there. */
  construct(lists: Lists, w: number, after: Int32Array): void {
    const { units, plain, mayDivert, eligible } = this.problem;
    this.w = w;
    for (let place = 0, placed = 0; place < eligible[w]; place++) {
      let barred = placed;
      for (let j = 0; j <= units; j++) if (!(placed & (1 << j))) barred |= after[j];
      let leader = -1;
      for (let k = 0; k < eligible[w] + mayDivert[w]; k++) {
        const item = k < eligible[w] ? plain[w * units + k] : units;
        if (!(barred & (1 << item)) && (leader < 0 || this.swapGain(leader, item, placed) > 0)) leader = item;
      }
      this.items[place] = leader;
      if (leader === units) break;
      placed |= 1 << leader;
    }
    this.store(lists);
  }

  /** The worth a call of list w. */
  worthOf(lists: Lists, w: number): number {
    this.load(lists, w);
    let sum = 0;
    for (let k = 0; k < this.size; k++) sum += this.earned[k];
    return sum;
  }

  private load(lists: Lists, w: number): void {
    const { units, mayDivert, eligible } = this.problem;
    this.w = w;
    this.size = 0;
    for (let k = 0; k <= eligible[w]; k++) {
      if (k === lists.length[w] && mayDivert[w]) this.items[this.size++] = units;
      if (k < eligible[w]) this.items[this.size++] = lists.order[w * units + k];
    }
    this.refresh(0, this.size - 1);
  }

  private refresh(first: number, last: number): void {
    const { items, ahead, earned } = this;
    for (let k = first; k <= last; k++) {
      ahead[k + 1] = ahead[k] | (1 << items[k]);
      earned[k] = this.worth(items[k], ahead[k]);
    }
  }

  private store(lists: Lists): void {
    const { units, eligible } = this.problem;
    let length = 0;
    for (; length < eligible[this.w] && this.items[length] !== units; length++)
      lists.order[this.w * units + length] = this.items[length];
    lists.length[this.w] = length;
    completeClosestFirst(this.problem, lists, this.w, length);
  }

  private worth(j: number, prefix: number): number {
    const { units } = this.problem;
    return j === units || prefix >> units !== 0 ? 0 : this.unitWorth(j, prefix);
  }

  /** What unit j earns a call of the list in hand, when it follows the units of `prefix`. */
  protected abstract unitWorth(j: number, prefix: number): number;

  /** The gain when neighbours `first`, `second`, which follow `prefix`, change places. */
  private swapGain(first: number, second: number, prefix: number): number {
    return (
      this.worth(second, prefix) +
      this.worth(first, prefix | (1 << second)) -
      this.worth(first, prefix) -
      this.worth(second, prefix | (1 << first))
    );
  }

  private bound(first: number, second: number): boolean {
    const { units } = this.problem;
    return first < units && second < units && mustPrecede(this.problem, this.w, first, second);
  }

  private moveToBestPlace(from: number, first: number, least: number): number {
    const { items, ahead, earned } = this;
    const item = items[from];
    const bit = 1 << item;
    let best = least;
    let bestPlace = from;
    // `others` is what the item costs those that it passes, or saves them.
    for (let to = from - 1, others = 0; to >= first && !this.bound(items[to], item); to--) {
      others += this.worth(items[to], ahead[to] | bit) - earned[to];
      const gain = others + (this.worth(item, ahead[to]) - earned[from]);
      if (gain <= best) continue;
      best = gain;
      bestPlace = to;
    }
    for (let to = from + 1, others = 0; to < this.size && !this.bound(item, items[to]); to++) {
      others += this.worth(items[to], ahead[to] & ~bit) - earned[to];
      const gain = others + (this.worth(item, ahead[to + 1] & ~bit) - earned[from]);
      if (gain <= best) continue;
      best = gain;
      bestPlace = to;
    }
    if (bestPlace === from) return 0;
    this.move(from, bestPlace);
    return best;
  }

  private move(from: number, to: number): void {
    const { items } = this;
    const item = items[from];
    const step = to > from ? 1 : -1;
    for (let k = from; k !== to; k += step) items[k] = items[k + step];
    items[to] = item;
    this.refresh(Math.min(from, to), Math.max(from, to));
  }
}

export class ListEditor extends Editor {
  constructor(
    problem: Problem,
    private readonly values: PrefixValues,
  ) {
    super(problem);
  }

  protected unitWorth(j: number, prefix: number): number {
    return placeWorth(this.values, this.problem.units, this.w, j, prefix);
  }
}
