/**
 * The packed networks that this process has met, by their ids. None is dropped, since an undo may go back to it. They are
 * in shared memory, so each task can be handed them all for nothing.
 */
import { createHash } from 'node:crypto';
import { inputError } from '@shared/errors';

export type HeldNetworks = ReadonlyMap<string, Uint8Array>;

const held = new Map<string, Uint8Array>();

export const heldNetworks = (): HeldNetworks => held;

export function idOfNetwork(packed: Uint8Array): string {
  return createHash('sha256').update(packed).digest('hex').slice(0, 16);
}

export function hold(id: string, packed: Uint8Array): void {
  if (held.has(id)) return;
  const shared =
    packed.buffer instanceof SharedArrayBuffer ? packed : new Uint8Array(new SharedArrayBuffer(packed.length));
  if (shared !== packed) shared.set(packed);
  held.set(id, shared);
}

export function heldNetwork(id: string): Uint8Array {
  const packed = held.get(id);
  if (!packed)
    throw inputError('The region’s road network is not loaded. Open its file again, or read the extract again.');
  return packed;
}
