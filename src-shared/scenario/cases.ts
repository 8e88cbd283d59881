/** A case is a named set of differences from the base. These turn one into a scenario, and an edited scenario back. */
import { inputError, toFailure } from '../errors';
import { listed, quoted } from '../text/format';
import { byId, cell, freshId, nameOf, own, type ById } from '../records';
import { withoutRoutedTimes, withRoutedTimes } from '../roads/routed-times';
import { withRulesOfFleet } from './eligibility';
import { fitToFleet, unitsOffDuty } from './fit';
import { COLLECTIONS, itemsOf, KEYED, removeIds } from './ids';
import { applyPatch, patchBetween, withoutRemoved } from './patch';
import type { Case, Scenario, Unit, Zone } from './schema';
import { usedIds } from './used-ids';

export const BASE_NAME = 'Base case';
export const HOURS_A_WEEK = 168;

function withDemand(scenario: Scenario, { callsPerHour, demandScale = 1 }: Case): Scenario {
  if (!callsPerHour && demandScale === 1) return scenario;
  const zones = scenario.zones.map((zone): Zone => {
    const rates = Object.entries({ ...zone.callsPerHour, ...own(callsPerHour, zone.id) });
    return { ...zone, callsPerHour: Object.fromEntries(rates.map(([id, rate]) => [id, rate * demandScale])) };
  });
  return { ...scenario, zones };
}

function withFleet(scenario: Scenario, { withoutUnits = [], addUnits = [], moveUnits }: Case): Scenario {
  if (withoutUnits.length + addUnits.length === 0 && !moveUnits) return scenario;
  const added = new Set(addUnits.map((unit) => unit.id));
  const rest = removeIds(
    scenario,
    'units',
    withoutUnits.filter((id) => !added.has(id)),
  );
  const units = [...rest.units.filter((unit) => !added.has(unit.id)), ...addUnits];
  return { ...rest, units: units.map((unit) => ({ ...unit, station: own(moveUnits, unit.id) ?? unit.station })) };
}

/** Without what belongs to the file and not to any one case. */
function standalone(scenario: Scenario): Scenario {
  const { cases, periods, results } = scenario;
  return cases || periods || results
    ? { ...scenario, cases: undefined, periods: undefined, results: undefined }
    : scenario;
}

/** The case's region alone: its times are not yet routed, and today's lists are not yet fitted to its fleet. */
export function changedRegion(scenario: Scenario, change: Case): Scenario {
  const patch = change.changes ?? {};
  // A unit may be moved out of a station that the case closes, so removals come last.
  return withoutRemoved(withFleet(withDemand(applyPatch(standalone(scenario), patch), change), change), patch);
}

/** A closure that covers no road is found only when it is routed, so its case is named here. */
function routedRegion(scenario: Scenario, change: Case): Scenario {
  const changed = changedRegion(scenario, change);
  try {
    return withRoutedTimes(scenario, changed);
  } catch (error) {
    const { kind, message } = toFailure(error);
    throw kind === 'input' ? inputError(`In the case ${quoted(nameOf(change))}: ${message}`) : error;
  }
}

/** Cases stack: a unit that has already gone is not missed. */
export function applyChanges(scenario: Scenario, change: Case): Scenario {
  const changed = routedRegion(scenario, change);
  const refit =
    changed.units !== scenario.units ||
    namesUnitsOffDuty(scenario) ||
    COLLECTIONS.some((name) => own(change.changes, name));
  const caseName = scenario.caseName ? `${scenario.caseName}, ${nameOf(change)}` : nameOf(change);
  return { ...(refit ? fitToFleet(changed) : changed), caseName };
}

function namesUnitsOffDuty(base: Scenario): boolean {
  return [base.currentLists, base.byHand].some((lists) => unitsOffDuty(base, lists).length > 0);
}

export function findCase({ cases = [] }: Scenario, id: string): Case {
  const found = cases.find((candidate) => candidate.id === id);
  if (found) return found;
  const known =
    cases.length > 0
      ? `${listed(
          cases.map((item) => item.id),
          Infinity,
        )}.`
      : 'none; leave --case out.';
  throw inputError(`There is no case ${quoted(id)}. Known cases: ${known}`);
}

/** The hours of a case that is a period, or is made from one; else those that it states. Undefined for a whole week. */
export function hoursOfCase(base: Scenario, id: string | null | undefined): number | undefined {
  const { periods = [], cases } = base;
  const hours = (some: typeof periods): number => some.reduce((sum, period) => sum + period.hoursPerWeek, 0);
  const behind = hours(periods.filter((period) => period.case === periodBehind(base, id)));
  // Periods that add up to more than a week are in proportion to it.
  const ofPeriod = (behind * HOURS_A_WEEK) / Math.max(HOURS_A_WEEK, hours(periods));
  return ofPeriod || cases?.find((change) => change.id === id)?.hoursPerWeek;
}

/** Of a scenario that is a case applied to its base. */
export function isPartOfWeek({ hoursPerWeek = HOURS_A_WEEK }: Scenario): boolean {
  return hoursPerWeek < HOURS_A_WEEK;
}

/** With no id, the base itself. */
export function applyCase(base: Scenario, id: string | null | undefined): Scenario {
  const scenario = withRulesOfFleet(base, caseBeforeRules(base, id));
  const hoursPerWeek = hoursOfCase(base, id);
  return hoursPerWeek === undefined ? scenario : { ...scenario, hoursPerWeek };
}

/** Its locks and budgets may still name units that another case adds, as a case on top of this one may. */
export function caseBeforeRules(base: Scenario, id: string | null | undefined): Scenario {
  if (typeof id === 'string') return applyChanges(base, findCase(base, id));
  return namesUnitsOffDuty(base) ? fitToFleet(standalone(base)) : standalone(base);
}

function orAbsent<T extends object>(value: T): T | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

/** The cells are kept as they were before `demandScale`, so that the scale can still be changed. */
function demandCells(base: Scenario, change: Case, edited: Scenario, scale: number): ById<ById<number>> {
  const rates = byId(base.zones, (zone) => zone.callsPerHour);
  const rows = edited.zones.map((zone): [string, ById<number>] => {
    const cells = edited.priorities.flatMap(({ id }) => {
      const usual = cell(rates, zone.id, id) ?? 0;
      const held = cell(change.callsPerHour, zone.id, id) ?? usual;
      const shown = own(zone.callsPerHour, id) ?? 0;
      const rate = shown === held * scale ? held : shown / scale;
      return Math.abs(rate - usual) <= 1e-12 * usual ? [] : [[id, rate]];
    });
    return [zone.id, Object.fromEntries(cells)];
  });
  return Object.fromEntries(rows.filter(([, row]) => orAbsent(row)));
}

/** The case that turns `base` into `shown`, in the contract's own fields wherever they can say it. */
export function caseFor(base: Scenario, change: Case, shown: Scenario): Case {
  const edited = base.roads ? withoutRoutedTimes(base, changedRegion(base, change), shown) : shown;
  const scale = change.demandScale || 1;
  const before = byId(base.units, (unit) => unit);
  const after = byId(edited.units, (unit) => unit);
  const kept = edited.units.filter((unit) => own(before, unit.id));
  const withoutUnits = base.units.filter((unit) => !own(after, unit.id)).map((unit) => unit.id);

  // What follows from a removal, such as a shorter lock, is not a change of its own.
  const removed = KEYED.filter((name) => name !== 'units').map((name): [typeof name, string[]] => {
    const left = new Set(itemsOf(edited, name).map((item) => item.id));
    return [
      name,
      itemsOf(base, name)
        .map((item) => item.id)
        .filter((id) => !left.has(id)),
    ];
  });
  const thinned = removed.reduce(
    (rest, [name, ids]) => removeIds(rest, name, ids),
    removeIds({ ...standalone(base), currentLists: undefined }, 'units', withoutUnits),
  );
  const bare = (scenario: Scenario, units: Scenario['units']): Scenario => ({
    ...scenario,
    units: units.map((unit) => ({ ...unit, station: '' })),
    zones: scenario.zones.map((zone) => ({ ...zone, callsPerHour: {} })),
  });
  const reference = {
    ...withRulesOfFleet(base, { ...thinned, units: edited.units }),
    byHand: fitToFleet({ ...edited, currentLists: undefined, byHand: thinned.byHand }).byHand,
  };
  const changes = {
    ...patchBetween(
      bare(
        reference,
        kept.map((unit) => before[unit.id]),
      ),
      bare(edited, kept),
    ),
  };
  for (const [name, ids] of removed)
    if (ids.length > 0)
      changes[name] = { ...(changes[name] as object), ...Object.fromEntries(ids.map((id) => [id, null])) };

  const moved = kept.filter((unit) => unit.station !== before[unit.id].station);
  return {
    ...change,
    callsPerHour: orAbsent(demandCells(base, change, edited, scale)),
    demandScale: change.demandScale || undefined,
    withoutUnits: orAbsent(withoutUnits),
    addUnits: orAbsent(edited.units.filter((unit) => !own(before, unit.id))),
    moveUnits: orAbsent(byId(moved, (unit) => unit.station)),
    changes: orAbsent(changes),
  };
}

/** One case that does what `parent` does, and then `step`. */
export function stackedCase(base: Scenario, parent: Case | undefined, step: Omit<Case, 'id'>): Case {
  const { demandScale = 1, hoursPerWeek = parent?.hoursPerWeek, ...rest } = step;
  const fleet = parent && Object.keys(rest).length > 0;
  const both = fleet
    ? caseFor(base, parent, applyChanges(applyChanges(base, parent), { id: '', ...rest }))
    : { id: '', ...parent, ...rest };
  const scale = (both.demandScale ?? 1) * demandScale;
  return { ...both, madeFrom: parent?.id, hoursPerWeek, demandScale: scale === 1 ? undefined : scale };
}

/** A unit to try at a station. Where every unit has its own busy time, it gets their mean. */
export function newUnitAt(base: Scenario, shown: Scenario, station: string): Unit {
  const { units } = shown;
  const others = [...usedIds(base, 'units')].map((id) => ({ id }));
  const mean = units.reduce((sum, unit) => sum + (unit.busyMinutes ?? NaN), 0) / units.length;
  return { id: freshId([...units, ...others], 'New'), station, busyMinutes: mean || undefined };
}

/** The period that a case is, or was made from. */
export function periodBehind(
  { cases = [], periods = [] }: Scenario,
  caseId: string | null | undefined,
): string | undefined {
  // No chain is longer than the cases are many, unless it is a ring.
  for (let id = caseId ?? undefined, left = cases.length; id !== undefined && left > 0; left--) {
    if (periods.some((period) => period.case === id)) return id;
    id = cases.find((item) => item.id === id)?.madeFrom;
  }
  return undefined;
}
