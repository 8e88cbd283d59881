/** What is said to the process that runs HiGHS, and what it says back. */
import type { Failure } from '@shared/errors';
import type { MipRequest, MipState } from '@main/engine/bounds/mip/highs';
import type { Labels } from '@main/engine/bounds/mip/linear-model';
import type { MipSpec } from '@main/engine/bounds/mip/spec';

export interface WriteRequest {
  spec: MipSpec;
  labels: Labels;
  format: 'lp' | 'mps';
  negate?: boolean;
}

export type HighsRequest = { solve: MipRequest } | { write: WriteRequest };

export interface MemoryUse {
  wasmBytes: number;
  residentBytes: number;
}

export type HighsReply = { state: MipState } | (({ output: MipState | Uint8Array } | { failure: Failure }) & MemoryUse);

/** A process that runs `child.ts`. Its events are `message`, with a reply, and `exit`. */
export interface Child {
  events: NodeJS.EventEmitter;
  pid(): number | undefined;
  send(request: HighsRequest): void;
  kill(): void;
}

export type StartChild = (file: string) => Child;

export interface HighsService {
  /** When `signal` ends it, the answer is the last state that HiGHS reported, if any. */
  solve(request: MipRequest, signal: AbortSignal, onState: (state: MipState) => void): Promise<MipState | undefined>;
  write(request: WriteRequest, signal: AbortSignal): Promise<Uint8Array>;
}

/** HiGHS gave up, or gave an answer that does not hold. Other settings may succeed. */
export class HighsFailure extends Error {}
