/** Checks a value against a schema, and words what is wrong for the person who must mend it. */
import { z } from 'zod';
import { MOST_PROBLEMS } from '../errors';
import type { Terms } from '../rules/rule';
import { count } from '../text/format';
import { describeValue, isRecord, valueAt, type Path } from './places';
import { PLACE_IN } from './plain-places';

const KINDS: Record<string, string> = {
  number: 'a number, without quotes',
  int: 'a whole number',
  string: 'text in double quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a pair such as [8, 0.5]',
  object: 'an object in { }',
  record: 'an object in { }',
};

/** A planner types into fields, and has no quotes or brackets to mend. */
const TYPED_KINDS: Record<string, string> = { number: 'a number', int: 'a whole number', string: 'text' };

function demand(issue: z.core.$ZodIssue, terms: Terms): string {
  switch (issue.code) {
    case 'invalid_type':
      if (terms === 'planner') return `be ${TYPED_KINDS[issue.expected] ?? 'filled in'}`;
      return `be ${KINDS[issue.expected] ?? issue.expected}`;
    case 'too_small':
      if (issue.origin === 'string') return 'have at least one character';
      if (issue.origin !== 'number') return `have at least ${issue.minimum}`;
      return issue.inclusive ? `be ${issue.minimum} or more` : `be more than ${issue.minimum}`;
    case 'too_big': {
      const most = count(Number(issue.maximum));
      if (issue.origin === 'string') return `have at most ${most} characters`;
      return issue.origin === 'number' ? `be at most ${most}` : `have at most ${most}`;
    }
    case 'invalid_value':
      return `be ${issue.values.map((value) => JSON.stringify(value)).join(' or ')}`;
    case 'invalid_union':
      return 'be "matrix" or "distance"';
    default:
      return `be ${issue.message}`;
  }
}

interface Findings {
  problems: string[];
  /** Fields that the schema does not know: harmless notes, or slips of the pen. */
  unknown: Path[];
}

/** Only the first of each kind is reported, so a file of nothing else need not be listed whole. */
const MOST_UNKNOWN = 100_000;
const ownRules = new WeakMap<z.ZodType, z.ZodType>();

/** What a list or an object must be as a whole, such as its length, without a look at its items. */
function wholeOf(part: z.ZodType): z.ZodType {
  const whole = ownRules.get(part) ?? z.unknown().check(...((part.def.checks ?? []) as z.core.$ZodCheck<unknown>[]));
  ownRules.set(part, whole);
  return whole;
}

function takesAnyKey({ keyType }: z.ZodRecord): boolean {
  return keyType instanceof z.ZodString && !keyType.def.checks?.length;
}

/** The option that the value says it is, or else the one that it fits. */
function optionOf(union: z.ZodUnion, value: unknown): z.core.$ZodType | undefined {
  if (!(union instanceof z.ZodDiscriminatedUnion)) return union.options.find((option) => z.validate(option, value));
  const key = union.def.discriminator;
  const named = (option: z.core.$ZodType): boolean =>
    option instanceof z.ZodObject && isRecord(value) && z.validate(option.shape[key], value[key]);
  return union.options.find(named);
}

/**
 * Checks the part of `root` at `where`. Lists and objects are walked here, and Zod judges what is in them. By itself
 * it would pass over unknown fields and the id `__proto__`, and gather a million faults before it reported one.
 */
export function checkShape(schema: z.ZodType, root: unknown, where: Path = [], terms: Terms = 'file'): Findings {
  const problems: string[] = [];
  const unknown: Path[] = [];
  const at = [...where];

  const check = (part: z.core.$ZodType, value: unknown): boolean => {
    if (z.validate(part, value)) return true;
    for (const issue of z.safeParse(part, value).error?.issues ?? []) {
      const path = [...at, ...issue.path];
      const value = valueAt(root, path);
      const found = terms === 'planner' && Number.isNaN(value) ? 'not a number' : describeValue(value);
      problems.push(`${PLACE_IN[terms](root, path)} is ${found}; it must ${demand(issue, terms)}.`);
    }
    return false;
  };

  const enter = (key: PropertyKey, part: z.core.$ZodType, value: unknown): void => {
    if (problems.length >= MOST_PROBLEMS) return;
    at.push(key);
    walk(part, value);
    at.pop();
  };

  // Told apart by `type`, since Zod's `instanceof` is slow enough to show on a matrix of a million cells.
  const walk = (any: z.core.$ZodType, value: unknown): void => {
    const part = any as z.ZodOptional | z.ZodArray | z.ZodObject | z.ZodRecord | z.ZodUnion;
    if (part.type === 'optional') {
      if (value !== undefined) walk((part as z.ZodOptional).unwrap(), value);
    } else if (part.type === 'array' && Array.isArray(value)) {
      const { element } = part as z.ZodArray;
      if (check(wholeOf(part), value)) value.forEach((item, index) => enter(index, element, item));
    } else if (part.type === 'object' && isRecord(value)) {
      const { shape } = part as z.ZodObject;
      const before = problems.length;
      for (const key in shape) enter(key, shape[key], value[key]);
      for (const key in value)
        if (!Object.hasOwn(shape, key) && unknown.length < MOST_UNKNOWN) unknown.push([...at, key]);
      if (problems.length === before) check(wholeOf(part), value);
    } else if (part.type === 'record' && isRecord(value) && takesAnyKey(part as z.ZodRecord)) {
      const { valueType } = part as z.ZodRecord;
      for (const key of Object.keys(value)) enter(key, valueType, value[key]);
    } else {
      const option = part.type === 'union' ? optionOf(part as z.ZodUnion, value) : undefined;
      if (option) walk(option, value);
      else check(part, value);
    }
  };

  walk(schema, valueAt(root, where));
  return { problems, unknown };
}
