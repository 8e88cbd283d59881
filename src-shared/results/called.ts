import { nameOf } from '../records';

/** Its name in a sentence. A bare number would not read as one, so it gets its noun. */
export function called(noun: 'unit' | 'zone', item: { id: string; name?: string }): string {
  return /^\d+$/.test(nameOf(item)) ? `${noun} ${nameOf(item)}` : nameOf(item);
}
