/** Checks a value against a schema, and words what is wrong for the person who must mend it. */
import { z } from 'zod';
import { count } from '../format';
import { describeValue, isRecord, placeOf, valueAt, type Path } from './places';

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

function demand(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case 'invalid_type':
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

/** Checks the part of `root` at `where`. */
export function checkShape(schema: z.ZodType, root: unknown, where: Path = []): Findings {
  const findings: Findings = { problems: [], unknown: [] };

  const check = (part: z.core.$ZodType, value: unknown, at: Path): void => {
    for (const issue of z.safeParse(part, value).error?.issues ?? []) {
      const path = [...at, ...issue.path];
      findings.problems.push(
        `${placeOf(root, path)} is ${describeValue(valueAt(root, path))}; it must ${demand(issue)}.`,
      );
    }
  };

  // Zod passes over unknown fields, and over the key `__proto__`, which is an id like any other here.
  const walk = (part: z.core.$ZodType, value: unknown, at: Path): void => {
    if (part instanceof z.ZodOptional) {
      walk(part.unwrap(), value, at);
    } else if (part instanceof z.ZodArray && Array.isArray(value)) {
      value.forEach((item, index) => walk(part.element, item, [...at, index]));
    } else if (part instanceof z.ZodUnion) {
      const option = part.options.find((candidate) => z.safeParse(candidate, value).success);
      if (option) walk(option, value, at);
    } else if (part instanceof z.ZodObject && isRecord(value)) {
      for (const [key, item] of Object.entries(value)) {
        if (Object.hasOwn(part.shape, key)) walk(part.shape[key], item, [...at, key]);
        else findings.unknown.push([...at, key]);
      }
    } else if (part instanceof z.ZodRecord && isRecord(value)) {
      if (Object.hasOwn(value, '__proto__')) check(part.valueType, value['__proto__'], [...at, '__proto__']);
      if (!(part.valueType instanceof z.ZodRecord)) return;
      for (const [key, row] of Object.entries(value)) walk(part.valueType, row, [...at, key]);
    }
  };

  check(schema, valueAt(root, where), where);
  walk(schema, valueAt(root, where), where);
  return findings;
}
