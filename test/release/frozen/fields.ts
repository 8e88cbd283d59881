// The names and types in a JSON value, without its figures.

/**
 * A type such as "number" or "null|string", "any" for a field that must only be there, or "@name" for a shared part. An
 * array holds the fields of each of its items, and is empty where those were never seen.
 */
export type Fields = string | Fields[] | { [name: string]: Fields };
export type Parts = Record<string, Fields>;

const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

/** What `value` has lost or changed. It may have more. */
export function lacking(value: unknown, fields: Fields, parts: Parts, path = ''): string[] {
  if (typeof fields === 'string' && fields.startsWith('@')) return lacking(value, parts[fields.slice(1)], parts, path);
  const [found, wanted] = [typeOf(value), typeof fields === 'string' ? fields : typeOf(fields)];
  if (wanted === 'any' ? value === undefined : !wanted.split('|').includes(found))
    return [`${path} is ${found}, and was ${wanted}`];
  if (typeof fields === 'string') return [];
  if (Array.isArray(fields))
    return fields.flatMap((each) =>
      (value as unknown[]).flatMap((item, k) => lacking(item, each, parts, `${path}.${k}`)),
    );
  return Object.entries(fields).flatMap(([name, part]) =>
    lacking(Object.getOwnPropertyDescriptor(value, name)?.value, part, parts, `${path}.${name}`),
  );
}

/** What two items have in common. */
function common(a: Fields, b: Fields): Fields {
  if (Array.isArray(a) && Array.isArray(b)) return a.length > 0 && b.length > 0 ? [common(a[0], b[0])] : [...a, ...b];
  if (typeof a === 'object' && typeof b === 'object' && typeOf(a) === typeOf(b)) {
    const theirs = new Map(Object.entries(b));
    const both = Object.entries(a).filter(([name]) => theirs.has(name));
    return Object.fromEntries(both.map(([name, part]) => [name, common(part, theirs.get(name)!)]));
  }
  const types = [a, b].flatMap((one) => (typeof one === 'string' ? one.split('|') : typeOf(one)));
  return [...new Set(types)].sort().join('|');
}

/** Of a record keyed by `ids`, the first stands for all. */
export function fieldsOf(value: unknown, ids: Set<string>): Fields {
  if (typeof value !== 'object' || value === null) return typeOf(value);
  if (Array.isArray(value)) return value.length > 0 ? [value.map((item) => fieldsOf(item, ids)).reduce(common)] : [];
  const entries = Object.entries(value);
  const kept = entries.every(([name]) => ids.has(name)) ? entries.slice(0, 1) : entries;
  return Object.fromEntries(kept.map(([name, item]) => [name, fieldsOf(item, ids)]));
}

/** A part with fewer characters is clearer where it stands. */
const SHORTEST_PART = 120;

/** Moves large objects into `parts`, where equal ones are kept once. A field that was only ever null may become anything. */
export function sharing(fields: Fields, parts: Parts, name = ''): Fields {
  if (typeof fields === 'string') return fields === 'null' ? 'any' : fields;
  if (Array.isArray(fields)) return fields.map((each) => sharing(each, parts, name));
  const part = Object.fromEntries(Object.entries(fields).map(([key, item]) => [key, sharing(item, parts, key)]));
  const text = JSON.stringify(part);
  if (text.length < SHORTEST_PART) return part;
  const names = Object.keys(parts);
  const key = names.find((known) => JSON.stringify(parts[known]) === text) ?? `${names.length + 1}-${name}`;
  parts[key] = part;
  return `@${key}`;
}
