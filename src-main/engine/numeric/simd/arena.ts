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

let compiled: WebAssembly.Module | undefined;

export class Arena implements Vectors {
  readonly kernels: Kernels;
  private readonly buffer: ArrayBuffer;
  private used = 0;

  /** It never grows, since growing would detach the arrays. */
  constructor(bytes: number) {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (byte) => byte.charCodeAt(0)));
    const pages = Math.ceil((bytes + MOST_ARRAYS * (STAGGER_BYTES + 64)) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
    this.buffer = memory.buffer;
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
    return address;
  }
}
