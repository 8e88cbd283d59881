/** Fingerprints of all that an answer depends on. Whether an answer is out of date is derived from them, never stored. */
import { depthsInUse } from '../cards/cards';
import { applyCase, isPartOfWeek, periodBehind } from './cases';
import { valueDigest } from './digest';
import { FIELD_NAMES, FIELDS, ITEM_FIELDS, type Bearing } from './fields';
import { isKeyed } from './ids';
import type { Scenario } from './schema';
import { spansOf } from './spans';
import { settingsOf, usesBook, type Resolved } from './subject';

/** Sets the fingerprints of today apart from those of release 1, which are hexadecimal digits alone. */
export const INPUTS_PREFIX = '2-';

/** By the array of items, then the bearings that were asked for. */
const itemDigests = new WeakMap<object, Map<string, string>>();

function itemsDigest(items: object[], bearings: Bearing[]): string {
  const known = itemDigests.get(items) ?? new Map<string, string>();
  const wanted = new Set(Object.entries(ITEM_FIELDS).flatMap(([field, on]) => (bearings.includes(on) ? field : [])));
  const picked = (item: object): object => Object.fromEntries(Object.entries(item).filter(([key]) => wanted.has(key)));
  const mark = known.get(bearings.join()) ?? valueDigest(items.map(picked));
  itemDigests.set(items, known.set(bearings.join(), mark));
  return mark;
}

/** Of the fields that have one of these bearings. An empty list is the same as none. */
function fieldsDigest(scenario: Scenario, ...bearings: Bearing[]): string {
  const entries = FIELD_NAMES.filter((field) => bearings.includes(FIELDS[field].bearing)).map((field) => {
    const value = scenario[field];
    if (Array.isArray(value) && value.length === 0) return [field, undefined];
    if (isKeyed(field)) return [field, value && itemsDigest(value as object[], bearings)];
    return [field, field === 'travel' ? { ...scenario.travel, estimated: undefined } : value];
  });
  return valueDigest(Object.fromEntries(entries));
}

/** What stands in for a priority's time on task where it gives none: see `onTaskMinutes`. */
function legsOnTask({ priorities, hospitals = [] }: Scenario): unknown {
  const legs = priorities.flatMap(({ id, onTaskMinutes, sceneMinutes, transportShare }) =>
    onTaskMinutes === undefined && sceneMinutes !== undefined ? { id, sceneMinutes, transportShare } : [],
  );
  const carries = legs.some(({ transportShare }) => transportShare);
  return legs.length > 0
    ? [legs, carries && hospitals.map(({ x, y, handoverMinutes }) => [x, y, handoverMinutes])]
    : undefined;
}

/** Of all in a scenario that its best lists depend on. */
function listsDigest(scenario: Scenario, realLife: boolean | undefined): string {
  // Real life leaves the hourly profile and the shifts out of a case that is part of the week.
  const more = realLife ? isPartOfWeek(scenario) || undefined : legsOnTask(scenario);
  const fields = realLife ? fieldsDigest(scenario, 'lists', 'real-life') : fieldsDigest(scenario, 'lists');
  return more === undefined ? fields : valueDigest([fields, more]);
}

/** Of a resolved subject alone, without the options that it is solved under. */
export function subjectDigest(subject: Resolved, realLife?: boolean): string {
  const spans = spansOf(subject).map(({ scenario, share }) => [share, listsDigest(scenario, realLife)]);
  return valueDigest(spans);
}

/** What the periods, and a case on top of them, change. Hand edits are laid over the best lists, and do not count. */
function periodChanges(base: Scenario, caseId: string | null): unknown {
  const bare = (id: string | null): object => {
    const change = base.cases?.find((candidate) => candidate.id === id);
    const unnamed = { id: undefined, name: undefined, hoursPerWeek: undefined };
    return {
      ...change,
      ...unnamed,
      madeFrom: periodBehind(base, id),
      changes: { ...change?.changes, byHand: undefined },
    };
  };
  return [bare(caseId), base.periods?.map((period) => [period.hoursPerWeek, bare(period.case)])];
}

/** Of what the best lists depend on. `shown` is the case applied to the base, where the caller has it already. */
export function inputsOf(base: Scenario, caseId: string | null, shown = applyCase(base, caseId)): string {
  const { changeDepth, ...settings } = settingsOf(base, shown);
  const startsFromToday = settings.maxChanges !== undefined || settings.realLife;
  const inputs = {
    fields: listsDigest(shown, settings.realLife),
    settings,
    today: startsFromToday ? [changeDepth, shown.currentLists] : undefined,
    periods: usesBook(base) ? periodChanges(base, caseId) : undefined,
  };
  return INPUTS_PREFIX + valueDigest(inputs);
}

/** Of what the figures of given lists depend on, too. Reports name units, zones, priorities and periods. */
export function figuresOf(base: Scenario, caseId: string | null, shown = applyCase(base, caseId)): string {
  const periods = base.periods?.map(({ case: id }) => [id, base.cases?.find((item) => item.id === id)?.name]);
  const rest = [fieldsDigest(shown, 'lists', 'figures'), base.settings?.realLife === true && depthsInUse(base)];
  return valueDigest([inputsOf(base, caseId, shown), rest, base.settings?.changeDepth, usesBook(base) && periods]);
}

/** Of the whole answer: its figures, and the lists set by hand. */
export function answerKey(base: Scenario, caseId: string | null, shown = applyCase(base, caseId)): string {
  return valueDigest([figuresOf(base, caseId, shown), shown.byHand, usesBook(base) ? base.byHand : undefined]);
}
