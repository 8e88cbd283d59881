/** The nodes of an extract that lie near the region, in 16 bytes each, found by their ids. */
import { inputError } from '@shared/errors';
import { MARGIN_KM, ROAD_LIMITS } from '@shared/roads/report';
import { count } from '@shared/text/format';
import { Column } from './column';

export class NodeTable {
  /** In a network's units. */
  readonly x = new Column(Int32Array);
  readonly y = new Column(Int32Array);
  private readonly ids = new Column(Float64Array);
  private sorted = true;
  private last = -Infinity;
  private index: Float64Array | undefined;

  constructor(private readonly most: number = ROAD_LIMITS.nodes) {}

  add(id: number, x: number, y: number): void {
    if (this.ids.length >= this.most)
      throw inputError(
        `It has over ${count(this.most)} points within ${MARGIN_KM} km of the region, which is the most that Runcard holds. ` +
          'Keep only its roads, with "osmium tags-filter FILE w/highway w/route=ferry r/type=restriction".',
      );
    if (id < this.last) this.sorted = false;
    this.last = id;
    this.ids.push(id);
    this.x.push(x);
    this.y.push(y);
    this.index = undefined;
  }

  /** The node's index, or -1. Indices hold only until the next node is added. */
  find(id: number): number {
    const ids = (this.index ??= this.sortedIds());
    let [low, high] = [0, ids.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return ids[low] === id ? low : -1;
  }

  private sortedIds(): Float64Array {
    const ids = this.ids.view();
    if (!this.sorted) {
      const order = Int32Array.from(ids.keys()).sort((a, b) => ids[a] - ids[b]);
      for (const values of [ids, this.x.view(), this.y.view()]) {
        const before = values.slice();
        order.forEach((from, to) => (values[to] = before[from]));
      }
      [this.sorted, this.last] = [true, ids[ids.length - 1]];
    }
    return ids;
  }
}
