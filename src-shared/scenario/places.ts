/** Names a place in a scenario file the way every message does: `zones[12] "Harbour": callsPerHour.high`. */
import type { RuleKind } from '../rules/rule';
import { quoted } from '../text/format';

export type Path = readonly PropertyKey[];

/** What is wrong, in a whole sentence that names its place, and the path by which the editor finds its cell. */
export interface Flaw {
  path: Path;
  message: string;
  /** The same for a planner, who never sees the file. It continues a sentence that the place, in words, begins. */
  plain: string;
  /** For a flaw in a rule: its kind, and the same sentence in the names that a planner knows. */
  rule?: { kind: RuleKind | 'periods'; text: string };
}

/** `complaint` continues the sentence that the place begins. Where it names fields of the file, `plain` does without. */
export function flawAt(root: unknown, path: Path, complaint: string, plain = complaint): Flaw {
  return { path, message: `${placeOf(root, path)} ${complaint}`, plain };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = Reflect.get(value, key);
  }
  return value;
}

function dotted(path: Path): string {
  const step = (key: PropertyKey): string => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[\w-]+$/.test(String(key)) ? `.${String(key)}` : `[${quoted(String(key))}]`;
  };
  return path.map(step).join('').replace(/^\./, '');
}

export function placeOf(root: unknown, path: Path): string {
  if (path.length === 0) return 'The file';
  if (path.length < 3 || typeof path[1] !== 'number') return dotted(path);
  const head = path.slice(0, 2);
  const label = [valueAt(root, [...head, 'name']), valueAt(root, [...head, 'id'])].find(
    (text): text is string => typeof text === 'string' && text !== '',
  );
  return `${dotted(head)}${label === undefined ? '' : ` ${quoted(label)}`}: ${dotted(path.slice(2))}`;
}

export function describeValue(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return value === '' ? 'empty' : `the text ${quoted(value)}`;
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : `a list of ${value.length}`;
  return isRecord(value) ? 'an object' : String(value);
}
