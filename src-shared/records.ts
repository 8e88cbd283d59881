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
