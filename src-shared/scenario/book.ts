/** One book of cards for all periods: it names every unit, and those that are off duty are skipped. */
import { inputError } from '../errors';
import { quoted } from '../text/format';
import { byId, cell, nameOf, own, type ById } from '../records';
import { applyChanges, caseBeforeRules, findCase, periodBehind } from './cases';
import { eligibleUnits, withRulesOfFleet } from './eligibility';
import { fitToFleet } from './fit';
import { applyPatch } from './patch';
import type { NamedLists, Scenario } from './schema';

export interface Period {
  case: string;
  name: string;
  hoursPerWeek: number;
  /** Of all the periods' hours. */
  share: number;
  scenario: Scenario;
}

/** A case that is itself a period is no what-if: on top of the others it would count twice. */
export function whatIfOf({ periods = [] }: Scenario, caseId?: string | null): string | undefined {
  return periods.some((period) => period.case === caseId) ? undefined : (caseId ?? undefined);
}

/** The what-if `caseId` applies on top of each; but one that was made from a period takes that period's place. */
export function periodsOf(base: Scenario, caseId?: string | null): Period[] {
  const { periods = [] } = base;
  if (periods.length === 0)
    throw inputError('The scenario has no periods; add them, each with a case and its hoursPerWeek.');
  const hours = periods.reduce((sum, period) => sum + period.hoursPerWeek, 0);
  if (hours === 0) throw inputError('Every period has 0 hours a week; give at least one of them some hours.');
  const id = whatIfOf(base, caseId);
  const replaced = periodBehind(base, id);
  const whatIf = id === undefined || replaced !== undefined ? undefined : findCase(base, id);
  return periods.map((period) => {
    const usual = caseBeforeRules(base, period.case === replaced ? id : period.case);
    return {
      ...period,
      name: nameOf(findCase(base, period.case)),
      share: period.hoursPerWeek / hours,
      scenario: withRulesOfFleet(base, whatIf ? applyChanges(usual, whatIf) : usual),
    };
  });
}

/** Adds the units that only `period` has, with their stations and the times from them. */
function withUnitsOf(book: Scenario, period: Scenario): Scenario {
  const lacking = <Item extends { id: string }>(ours: Item[], theirs: Item[]): Item[] =>
    theirs.filter(({ id }) => !ours.some((item) => item.id === id));
  const units = lacking(book.units, period.units);
  if (units.length === 0) return book;
  const rows = (ours?: ById<ById<number>>, theirs?: ById<ById<number>>): ById<ById<number>> | undefined =>
    ours && { ...theirs, ...ours };
  const { travel } = book;
  return {
    ...book,
    units: [...book.units, ...units],
    stations: [...book.stations, ...lacking(book.stations, period.stations)],
    travel: travel?.minutes ? { ...travel, minutes: { ...period.travel?.minutes, ...travel.minutes } } : travel,
    busyMinutes: rows(book.busyMinutes, period.busyMinutes),
    priorities: book.priorities.map((priority, p) => ({
      ...priority,
      rewardTable: rows(priority.rewardTable, period.priorities[p].rewardTable),
    })),
  };
}

/** The scenario that the one book is printed from: every unit of the base or of any period, and the mean demand. */
export function bookScenario(base: Scenario, caseId?: string | null, periods = periodsOf(base, caseId)): Scenario {
  const shown = caseBeforeRules(base, periodBehind(base, caseId) === undefined ? caseId : undefined);
  for (const period of periods) {
    for (const collection of ['zones', 'priorities'] as const) {
      const [ours, theirs] = [shown[collection], period.scenario[collection]];
      if (ours.length !== theirs.length || ours.some(({ id }, index) => id !== theirs[index].id))
        throw inputError(
          `The period ${quoted(period.name)} has other ${collection} than the base; one book needs the same in all periods.`,
        );
    }
  }
  const book = periods.reduce((sofar, period) => withUnitsOf(sofar, period.scenario), shown);
  const zones = book.zones.map((zone, z) => ({
    ...zone,
    callsPerHour: byId(book.priorities, ({ id }) =>
      periods.reduce((sum, { share, scenario }) => sum + share * (own(scenario.zones[z].callsPerHour, id) ?? 0), 0),
    ),
  }));
  // Today's lists are fitted from the base's, which may already name the units that periods add.
  const id = whatIfOf(base, caseId);
  const { byHand } = id === undefined ? base : applyPatch(base, { byHand: own(findCase(base, id).changes, 'byHand') });
  return fitToFleet({
    ...withRulesOfFleet(base, book),
    zones,
    byHand,
    currentLists: base.currentLists ?? book.currentLists,
  });
}

/** The book's lists as one period's fleet works them. */
export function listsInPeriod(period: Scenario, lists: NamedLists): NamedLists {
  const onDuty = period.priorities.map((priority) => new Set(eligibleUnits(period, priority).map(({ id }) => id)));
  return byId(period.zones, (zone) =>
    byId(period.priorities, ({ id }, p) => (cell(lists, zone.id, id) ?? []).filter((unit) => onDuty[p].has(unit))),
  );
}
