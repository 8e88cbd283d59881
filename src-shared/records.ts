/** Records keyed by users' ids. `constructor` and `__proto__` are ordinary ids, so plain indexing is never safe. */
export type ById<T> = Record<string, T>;

export function own<T>(record: ById<T> | null | undefined, id: string): T | undefined {
  return record && Object.hasOwn(record, id) ? record[id] : undefined;
}

export function cell<T>(table: ById<ById<T>> | null | undefined, row: string, column: string): T | undefined {
  return own(own(table, row), column);
}

export function byId<Item extends { id: string }, T>(
  items: readonly Item[],
  value: (item: Item, index: number) => T,
): ById<T> {
  return Object.fromEntries(items.map((item, index) => [item.id, value(item, index)]));
}

export function indexById(items: readonly { id: string }[]): Map<string, number> {
  return new Map(items.map((item, index) => [item.id, index]));
}

export function nameOf(item: { id: string; name?: string }): string {
  return item.name?.trim() ? item.name : item.id;
}

/** The id itself where no item has it. */
export function nameIn(items: readonly { id: string; name?: string }[], id: string): string {
  return nameOf(items.find((item) => item.id === id) ?? { id });
}

/** `stem` itself if no item has it, else the first of `stem-2`, `stem-3`… that is free. */
export function freshId(items: readonly { id: string }[], stem: string): string {
  const taken = indexById(items);
  for (let n = 1; ; n++) {
    const id = n === 1 ? stem : `${stem}-${n}`;
    if (!taken.has(id)) return id;
  }
}
