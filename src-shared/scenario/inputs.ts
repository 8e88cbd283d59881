/** A fingerprint of all that an answer depends on. Whether an answer is out of date is derived from it, never stored. */
import { whatIfOf } from './book';
import { applyCase, periodBehind } from './cases';
import { COLLECTIONS } from './ids';
import type { Scenario } from './schema';

const FIELDS = [
  'coordinates',
  'callHandlingMinutes',
  'turnoutMinutes',
  'busyMinutes',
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

function travelDigest({ travel }: Scenario): string {
  const rows = (): unknown => Object.entries(travel?.minutes ?? {}).map(([station, row]) => [station, digestOf(row)]);
  return digestOf(travel, () => ({ ...travel, estimated: undefined, minutes: rows() }));
}

/** Whether the app solves one book for all periods. */
export function usesBook({ settings, periods = [] }: Scenario): boolean {
  return settings?.periods === true && periods.length > 0;
}

/** With one book, a case that is a period is answered by the book itself. */
export function answeredCase(base: Scenario, caseId: string | null | undefined): string | null {
  return (usesBook(base) ? whatIfOf(base, caseId) : caseId) ?? null;
}

/** Of what the best lists depend on. `shown` is the case applied to the base, where the caller has it already. */
export function inputsOf(base: Scenario, caseId: string | null, shown = applyCase(base, caseId)): string {
  const { divert = false, maxChanges, changeDepth } = base.settings ?? {};
  const items = COLLECTIONS.map((name) =>
    digestOf(shown[name], () => shown[name].map((item) => ({ ...item, ...LOOKS }))),
  );
  // Hand edits are laid over the best lists, and play no part in finding them.
  const bare = (id: string | null): object => {
    const change = base.cases?.find((candidate) => candidate.id === id);
    return {
      ...change,
      ...LOOKS,
      id: undefined,
      hoursPerWeek: undefined,
      madeFrom: periodBehind(base, id),
      changes: { ...change?.changes, byHand: undefined },
    };
  };
  const book = usesBook(base) && [
    bare(caseId),
    base.periods?.map((period) => [period.hoursPerWeek, bare(period.case)]),
  ];
  const today = maxChanges !== undefined && [maxChanges, changeDepth, digestOf(shown.currentLists)];
  const diverts = divert && shown.priorities.some((priority) => priority.mayDivert);
  return digest(
    JSON.stringify([items, travelDigest(shown), FIELDS.map((field) => digestOf(shown[field])), diverts, today, book]),
  );
}

/** Of what the figures of given lists depend on, too. */
export function figuresOf(base: Scenario, caseId: string | null, shown = applyCase(base, caseId)): string {
  const periods =
    usesBook(base) && base.periods?.map(({ case: id }) => [id, base.cases?.find((item) => item.id === id)?.name]);
  const rest = [shown.currentLists, shown.mutualAid].map((value) => digestOf(value));
  // The reports on rules name units and zones.
  const names = (shown.locks ?? shown.limits) && COLLECTIONS.map((name) => shown[name].map((item) => item.name));
  return digest(JSON.stringify([inputsOf(base, caseId, shown), rest, base.settings?.changeDepth, periods, names]));
}

export function handEditsOf({ byHand }: Scenario): string {
  return digestOf(byHand);
}

export function answerKey(base: Scenario, caseId: string | null, shown = applyCase(base, caseId)): string {
  const hours = [base.periods, base.cases?.find(({ id }) => id === caseId)?.hoursPerWeek, periodBehind(base, caseId)];
  return (
    figuresOf(base, caseId, shown) +
    digest(JSON.stringify(hours)) +
    handEditsOf(shown) +
    (usesBook(base) ? handEditsOf(base) : '')
  );
}
