/**
 * A block of WebAssembly memory with the SIMD kernels that work on it. Kernels take an array's `byteOffset`.
 * Against the same loops in TypeScript, they make a sweep of the 16-unit hypercube about twice as fast, one of the
 * exact chain four times, and the fit of a 44-unit bias eight times.
 */
import binary from 'virtual:kernels';

type Address = number;

/** See `assembly/` for what each does. */
export interface Kernels {
  dot(a: Address, b: Address, length: number): number;
  addScaled(to: Address, a: Address, factor: number, b: Address, length: number): void;
  rescale(x: Address, factor: number, shift: number, length: number): void;
  sum(x: Address, length: number): number;
  distance(a: Address, b: Address, length: number): number;
  pass(
    x: Address,
    fresh: Address,
    kept: Address,
    hold: Address,
    weights: Address,
    tabled: boolean,
    up: boolean,
    states: number,
  ): void;
  dotOverFree(block: Address, unit: number, x: Address, states: number): number;
  addOverFree(block: Address, unit: number, x: Address, states: number): void;
  zeta(x: Address, length: number, supersets: boolean): void;
  addTwoProducts(delta: Address, weight: number, a: Address, b: Address, c: Address, d: Address, length: number): void;
  addWeighted(to: Address, weight: number, a: Address, length: number): void;
  sumOfProducts(a: Address, b: Address, c: Address, length: number): number;
  biasUpward(frame: Address, gain: number, relaxation: number): void;
  biasDownward(frame: Address, gain: number, relaxation: number, fixed: boolean): void;
  sweepStationary(frame: Address): number;
  sumBlocks(frame: Address, masses: Address, costs: Address): void;
  addLosses(frame: Address, units: number, direct: number, regrets: Address, losses: Address): void;
  packBits(bytes: Address, count: number, row: Address): void;
  keepBusy(set: Address, entries: number, row: Address, to: Address, sizes: Address): void;
  listFree(set: Address, entries: number, a: Address, b: Address, pending: Address, listed: Address): number;
  addAtListed(listed: Address, count: number, rates: Address, rate: number, earnings: Address, earning: number): void;
  sumAtListed(listed: Address, count: number, a: Address, b: Address, weight: number, sums: Address): void;
}

const PAGE_BYTES = 65536;
const LINE_BYTES = 64;
/** Arrays of 2^m values laid end to end would all fall in the same cache sets; this staggers them. */
const STAGGER_BYTES = 320;
const MOST_ARRAYS = 64;

/** The thread's memory grows to no more than this. A larger model has a memory of its own, which is freed with it. */
const MOST_KEPT_BYTES = 128e6;
/** Enough for the hypercube of 16 units, so that most tasks fit from the first. Pages cost nothing until they are used. */
const LEAST_KEPT_BYTES = 64e6;
const SPARE_BYTES = 16e6;

/** A memory with its kernels, and how much of it the arenas have taken. They lie end to end. */
interface Heap {
  memory: WebAssembly.Memory;
  kernels: Kernels;
  used: number;
}

let compiled: WebAssembly.Module | undefined;

function newHeap(bytes: number, mostBytes = bytes): Heap {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (byte) => byte.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: pagesFor(bytes), maximum: pagesFor(mostBytes) });
  const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
  return { memory, kernels, used: 0 };
}

function pagesFor(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES);
}

/**
 * Each memory reserves gigabytes of address space, and V8's sandbox has room for about 124 in a process. So a thread
 * keeps one for all its tasks. A task that fills it goes on in a `spare`, and in another when that is full, each of
 * which is freed with the last of its arenas. `wanted` counts all the arenas of a task.
 */
const thread: { kept?: Heap; spare?: Heap; scratch?: Arena; wanted: number } = { wanted: 0 };

function heapFor(bytes: number): Heap {
  const hasRoom = ({ memory, used }: Heap): boolean => used + bytes <= memory.buffer.byteLength;
  thread.kept ??= newHeap(LEAST_KEPT_BYTES, MOST_KEPT_BYTES);
  if (bytes <= MOST_KEPT_BYTES) thread.wanted += bytes;
  if (hasRoom(thread.kept)) return thread.kept;
  if (bytes > SPARE_BYTES) return newHeap(bytes);
  if (!thread.spare || !hasRoom(thread.spare)) thread.spare = newHeap(SPARE_BYTES);
  return thread.spare;
}

/** Hands the thread's memory to the next task. No arena that was made before may be used again. */
export function releaseArenas(): void {
  const { kept, wanted } = thread;
  if (!kept) return;
  new Uint8Array(kept.memory.buffer, 0, kept.used).fill(0);
  // Growing detaches every array in the memory, so it can be done only between tasks.
  const more = pagesFor(Math.min(wanted, MOST_KEPT_BYTES)) - pagesFor(kept.memory.buffer.byteLength);
  if (more > 0) kept.memory.grow(more);
  kept.used = thread.wanted = 0;
  thread.spare = thread.scratch = undefined;
}

/** An arena for work that is done before the next call of this, which takes it back. Its arrays do not start as zeros. */
export function scratchArena(bytes: number): Arena {
  if (!thread.scratch || thread.scratch.bytes < bytes) thread.scratch = new Arena(bytes);
  thread.scratch.rewind();
  return thread.scratch;
}

export class Arena {
  readonly kernels: Kernels;
  private readonly buffer: ArrayBuffer;
  private readonly start: number;
  private readonly end: number;
  private used: number;

  /** Its arrays start as zeros, and must not outlive the task that made them. */
  constructor(readonly bytes: number) {
    const size = LINE_BYTES * Math.ceil((bytes + MOST_ARRAYS * (STAGGER_BYTES + LINE_BYTES)) / LINE_BYTES);
    const heap = heapFor(size);
    this.start = this.used = heap.used;
    this.end = heap.used += size;
    this.kernels = heap.kernels;
    this.buffer = heap.memory.buffer;
  }

  float64(length: number): Float64Array {
    return new Float64Array(this.buffer, this.take(8 * length), length);
  }

  float32(length: number): Float32Array {
    return new Float32Array(this.buffer, this.take(4 * length), length);
  }

  int32(length: number): Int32Array {
    return new Int32Array(this.buffer, this.take(4 * length), length);
  }

  /** Hands out the same memory again. */
  rewind(): void {
    this.used = this.start;
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.kernels.dot(a.byteOffset, b.byteOffset, a.length);
  }

  /** to = a + factor × b */
  addScaled(to: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
    this.kernels.addScaled(to.byteOffset, a.byteOffset, factor, b.byteOffset, to.length);
  }

  private take(bytes: number): Address {
    const address = this.used;
    this.used += Math.ceil(bytes / LINE_BYTES) * LINE_BYTES + STAGGER_BYTES;
    if (this.used > this.end) throw new Error('An arena was made too small for its arrays.');
    return address;
  }
}
