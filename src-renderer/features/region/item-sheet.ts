/** A sheet with a row for each station, unit, zone, priority or hospital. */
import { inputError } from '@shared/errors';
import { count, quoted } from '@shared/text/format';
import { itemsOf, NOUNS, removeIds, renameIds, type Keyed } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { renameOnCards } from '@shared/scenario/card-references';
import { usedIds } from '@shared/scenario/used-ids';
import { textUpTo } from '@renderer/ui/grid/parse';
import type { Column, Entry, Sheet, Value } from '@renderer/ui/grid/sheet';

/** What a sheet must know of the file around the scenario that it shows. */
export interface Surroundings {
  base: Scenario;
  inCase: boolean;
}

export interface Field<Item> extends Pick<
  Column,
  'key' | 'head' | 'otherHeads' | 'hint' | 'width' | 'numeric' | 'decimals' | 'choices' | 'parse'
> {
  get(item: Item): Value;
  implied?(item: Item): Value;
  set?(item: Item, value: Value): Item;
}

type ItemOf<Name extends Keyed> = NonNullable<Scenario[Name]>[number];

const PREFIXES = { stations: 'S', units: 'U', zones: 'Z', priorities: 'P', hospitals: 'H' };

/** A field that is the item's own property of that name. */
export function property<Item>(key: keyof Item & string, look: Omit<Field<Item>, 'key' | 'get' | 'set'>): Field<Item> {
  return { ...look, key, get: (item) => item[key] as Value, set: (item, value) => ({ ...item, [key]: value }) };
}

/** Ids that nothing in the file goes by, or has gone by on a card. */
export function* freeIds(
  collection: Keyed,
  scenario: Scenario,
  base: Scenario,
  taken: string[] = [],
): Generator<string, never> {
  const used = new Set([
    ...itemsOf(scenario, collection).map((item) => item.id),
    ...usedIds(base, collection),
    ...taken,
  ]);
  for (let n = itemsOf(scenario, collection).length + 1; ; n++)
    if (!used.has(`${PREFIXES[collection]}${n}`)) yield `${PREFIXES[collection]}${n}`;
}

export function itemSheet<Name extends Keyed>(
  collection: Name,
  shown: Scenario,
  { base, inCase }: Surroundings,
  fields: Field<ItemOf<Name>>[],
  create: (id: string) => ItemOf<Name>,
): Sheet {
  type Item = ItemOf<Name>;
  const noun = NOUNS[collection];
  const itemsIn = (scenario: Scenario): Item[] => scenario[collection] ?? [];
  const items = new Map<string, Item>(itemsIn(shown).map((item) => [item.id, item]));
  const inBase = new Set(itemsIn(base).map((item) => item.id));
  const read =
    (get?: (item: Item) => Value) =>
    (row: string): Value => {
      const item = items.get(row);
      return item && get?.(item);
    };
  const idColumn: Column = {
    key: 'id',
    head: 'Id',
    hint: 'What the cards and your dispatch system call it. Changing it updates everything that refers to it.',
    width: 92,
    value: (row) => (items.has(row) ? row : undefined),
    parse: textUpTo(200, true),
    fixed: (row) => (inCase && inBase.has(row) ? 'Ids are changed in the base case.' : undefined),
  };

  function write(scenario: Scenario, entries: Entry<Value>[]): Scenario {
    const typed = new Map(
      entries.flatMap(({ row, column, content }) =>
        column.key === 'id' && content !== undefined ? [[row, String(content)]] : [],
      ),
    );
    const free = freeIds(collection, scenario, base, [...typed.values()]);
    const rows = new Map<string | number, Item>(itemsIn(scenario).map((item) => [item.id, item]));
    for (const { row, column, content } of entries) {
      const item = rows.get(row) ?? create(typed.get(row) ?? free.next().value);
      const field = fields.find(({ key }) => key === column.key);
      rows.set(row, field?.set && (typeof row === 'string' || content !== undefined) ? field.set(item, content) : item);
    }
    if (rows.size > LIMITS[collection])
      throw inputError(`That makes ${count(rows.size)} ${collection}; a region may have ${count(LIMITS[collection])}.`);
    const ids = new Set<string>();
    for (const [row, item] of rows) {
      const id = typed.get(row) ?? item.id;
      if (ids.has(id)) throw inputError(`Two ${collection} would be called ${quoted(id)}; give each its own id.`);
      ids.add(id);
    }
    // A new row may take an id that an old one gives up, so the new ones join after the renaming.
    const part = (kind: string): Item[] => [...rows].flatMap(([row, item]) => (typeof row === kind ? [item] : []));
    const names = new Map([...typed].flatMap(([row, id]) => (typeof row === 'string' ? [[row, id]] : [])));
    const edited: Scenario = { ...scenario, [collection]: part('string') };
    const inRegion = renameIds(edited, collection, names);
    const renamed =
      names.size > 0 && collection !== 'hospitals' ? renameOnCards(inRegion, collection, names) : inRegion;
    return { ...renamed, [collection]: [...itemsIn(renamed), ...part('number')] };
  }

  return {
    noun,
    nouns: collection,
    rows: [...items.keys()],
    nameOf: (row) => items.get(row)?.name,
    columns: [
      idColumn,
      ...fields.map((field): Column => ({ ...field, value: read(field.get), implied: read(field.implied) })),
    ],
    unique: true,
    canAdd: true,
    write,
    remove: (scenario, rows) => removeIds(scenario, collection, rows),
  };
}
