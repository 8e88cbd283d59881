/** Dijkstra's search, with a binary heap whose stale entries are skipped. Its arrays are used again by each run. */
import type { Links } from './graph';

export interface TimedLinks extends Links {
  minutes: Float32Array;
}

/** A vertex, and the minutes between it and a place. */
export interface Access {
  vertex: number;
  minutes: number;
}

export interface Extent {
  /** It ends once all of these vertices are settled. */
  wanted?: readonly number[];
  mostMinutes?: number;
}

export class Search {
  /** By vertex, after a run. Only those of settled vertices are final. */
  readonly minutes: Float64Array;
  /** The vertex before, or -1 at a source; and the link from it. */
  readonly previous: Int32Array;
  readonly link: Int32Array;
  private readonly isWanted: Uint8Array;
  private readonly keys: Float64Array;
  private readonly heap: Int32Array;

  constructor({ first, target }: Links) {
    const vertices = first.length - 1;
    this.minutes = new Float64Array(vertices);
    this.previous = new Int32Array(vertices);
    this.link = new Int32Array(vertices);
    this.isWanted = new Uint8Array(vertices);
    // Each link and each source adds an entry at most once.
    this.keys = new Float64Array(target.length + 2 * vertices + 1);
    this.heap = new Int32Array(this.keys.length);
  }

  run(links: TimedLinks, sources: readonly Access[], { wanted, mostMinutes = Infinity }: Extent = {}): void {
    const { first, target, minutes: cost } = links;
    const { minutes, previous, link: via, isWanted, keys, heap } = this;
    minutes.fill(Infinity);
    isWanted.fill(0);
    let left = wanted ? 0 : Infinity;
    for (const vertex of wanted ?? []) {
      left += 1 - isWanted[vertex];
      isWanted[vertex] = 1;
    }
    let size = 0;
    for (const source of sources) {
      if (source.minutes >= minutes[source.vertex]) continue;
      minutes[source.vertex] = source.minutes;
      previous[source.vertex] = -1;
      this.insert(size++, source.minutes, source.vertex);
    }
    while (size > 0 && left > 0 && keys[0] <= mostMinutes) {
      const reached = keys[0];
      const vertex = heap[0];
      this.removeLeast(--size);
      if (reached > minutes[vertex]) continue;
      left -= isWanted[vertex];
      for (let link = first[vertex], end = first[vertex + 1]; link < end; link++) {
        const next = target[link];
        const time = reached + cost[link];
        if (time >= minutes[next]) continue;
        minutes[next] = time;
        previous[next] = vertex;
        via[next] = link;
        this.insert(size++, time, next);
      }
    }
  }

  /** Moves an entry up from the hole `at`. */
  private insert(at: number, key: number, vertex: number): void {
    const { keys, heap } = this;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[parent] <= key) break;
      keys[at] = keys[parent];
      heap[at] = heap[parent];
      at = parent;
    }
    keys[at] = key;
    heap[at] = vertex;
  }

  /** Sinks the hole to a leaf without a branch on the keys, and fills it with the last entry, which is at `size`. */
  private removeLeast(size: number): void {
    const { keys, heap } = this;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      child += +(keys[child + 1] < keys[child]) & +(child + 1 < size);
      keys[at] = keys[child];
      heap[at] = heap[child];
      at = child;
    }
    this.insert(at, keys[size], heap[size]);
  }
}
