import { nameOf } from '@shared/records';

/** By id: what to call each item in a table. That is its name, unless the name could mean another of them. */
export function labelsOf(items: readonly { id: string; name?: string }[]): Map<string, string> {
  const uses = new Map<string, number>();
  for (const text of items.flatMap((item) => [...new Set([item.id, nameOf(item)])]))
    uses.set(text, (uses.get(text) ?? 0) + 1);
  return new Map(items.map((item) => [item.id, uses.get(nameOf(item)) === 1 ? nameOf(item).trim() : item.id]));
}
