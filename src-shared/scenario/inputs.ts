/** A fingerprint of all that an answer depends on. Whether an answer is out of date is derived from it, never stored. */
import { applyCase } from './cases';
import { COLLECTIONS } from './ids';
import type { Scenario } from './schema';

const FIELDS = [
  'coordinates',
  'travel',
  'callHandlingMinutes',
  'turnoutMinutes',
  'busyMinutes',
  'currentLists',
  'locks',
  'limits',
  'budgets',
] as const;
const LOOKS = { name: undefined, outline: undefined, shifts: undefined };

/** Two 32-bit multiplicative hashes. They guard against accidents, not forgery. */
export function digest(text: string): string {
  let [a, b] = [0x811c9dc5, 0x2545f491];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul(b ^ code ^ (b >>> 15), 0x85ebca6b);
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Edits share whatever they do not change, so a large table is read once. */
const digests = new WeakMap<object, string>();

function digestOf(value: unknown, plain: () => unknown = () => value): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const known = digests.get(value) ?? digest(JSON.stringify(plain()));
  digests.set(value, known);
  return known;
}

/** `shown` is the case applied to the base, where the caller has it already. */
export function inputsOf(base: Scenario, caseId: string | null, shown = applyCase(base, caseId)): string {
  const { divert = false, maxChanges, changeDepth, periods } = base.settings ?? {};
  const items = COLLECTIONS.map((name) =>
    digestOf(shown[name], () => shown[name].map((item) => ({ ...item, ...LOOKS }))),
  );
  const book =
    periods &&
    base.periods?.map((period) => [period, { ...base.cases?.find(({ id }) => id === period.case), ...LOOKS }]);
  return digest(
    JSON.stringify([
      items,
      FIELDS.map((field) => digestOf(shown[field])),
      divert,
      maxChanges,
      changeDepth,
      book || null,
    ]),
  );
}
