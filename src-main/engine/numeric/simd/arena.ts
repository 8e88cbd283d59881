/**
 * A block of WebAssembly memory with the SIMD kernels that work on it. Kernels take an array's `byteOffset`.
 * Against the same loops in TypeScript, they make a sweep of the 16-unit hypercube about twice as fast, and the fit
 * of a 44-unit bias about eight times.
 */
import binary from 'virtual:kernels';
import type { Vectors } from '../vectors';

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
}

const PAGE_BYTES = 65536;
/** Arrays of 2^m values laid end to end would all fall in the same cache sets; this staggers them. */
const STAGGER_BYTES = 320;
const MOST_ARRAYS = 64;

/** The thread's memory grows to no more than this. A larger model has a memory of its own, which is freed with it. */
const MOST_KEPT_BYTES = 128e6;
/** Enough for the hypercube of 16 units, so that most tasks fit from the first. Pages cost nothing until they are used. */
const LEAST_KEPT_BYTES = 64e6;

interface Heap {
  memory: WebAssembly.Memory;
  kernels: Kernels;
}

let compiled: WebAssembly.Module | undefined;

function newHeap(bytes: number, mostBytes = bytes): Heap {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (byte) => byte.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: pagesFor(bytes), maximum: pagesFor(mostBytes) });
  return { memory, kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels };
}

function pagesFor(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES);
}

/**
 * Each memory reserves gigabytes of address space, and V8's sandbox has room for about 124 in a process. So a thread
 * keeps one, and the arenas of a task lie end to end in it. `wanted` counts those that did not fit too.
 */
const thread: { heap?: Heap; used: number; wanted: number } = { used: 0, wanted: 0 };

/** Hands the thread's memory to the next task. No arena that was made before may be used again. */
export function releaseArenas(): void {
  const { heap, used, wanted } = thread;
  if (!heap) return;
  new Uint8Array(heap.memory.buffer, 0, used).fill(0);
  // Growing detaches every array in the memory, so it can be done only between tasks.
  const more = pagesFor(Math.min(wanted, MOST_KEPT_BYTES)) - pagesFor(heap.memory.buffer.byteLength);
  if (more > 0) heap.memory.grow(more);
  thread.used = thread.wanted = 0;
}

export class Arena implements Vectors {
  readonly kernels: Kernels;
  private readonly buffer: ArrayBuffer;
  private readonly end: number;
  private used = 0;

  /** Its arrays start as zeros, and must not outlive the task that made them. */
  constructor(bytes: number) {
    const size = PAGE_BYTES * pagesFor(bytes + MOST_ARRAYS * (STAGGER_BYTES + 64));
    let heap = (thread.heap ??= newHeap(LEAST_KEPT_BYTES, MOST_KEPT_BYTES));
    if (size <= MOST_KEPT_BYTES) thread.wanted += size;
    if (thread.used + size <= heap.memory.buffer.byteLength) {
      this.used = thread.used;
      thread.used += size;
    } else heap = newHeap(size);
    this.end = this.used + size;
    this.kernels = heap.kernels;
    this.buffer = heap.memory.buffer;
  }

  float64(length: number): Float64Array {
    return new Float64Array(this.buffer, this.take(8 * length), length);
  }

  float32(length: number): Float32Array {
    return new Float32Array(this.buffer, this.take(4 * length), length);
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.kernels.dot(a.byteOffset, b.byteOffset, a.length);
  }

  addScaled(to: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
    this.kernels.addScaled(to.byteOffset, a.byteOffset, factor, b.byteOffset, to.length);
  }

  private take(bytes: number): Address {
    const address = this.used;
    this.used += Math.ceil(bytes / 64) * 64 + STAGGER_BYTES;
    if (this.used > this.end) throw new Error('An arena was made too small for its arrays.');
    return address;
  }
}
