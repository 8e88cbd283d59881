/** The same solve with one rule lifted. */
import { byId, cell, type ById } from '@shared/records';
import type { SolveOptions } from '@shared/results/result';
import { eligibleUnits } from '@shared/scenario/eligibility';
import { fitToFleet } from '@shared/scenario/fit';
import type { Rule } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import type { Resolved } from '@shared/scenario/subject';

function omit<T>(record: ById<T> | undefined, id: string | undefined): ById<T> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => key !== id));
}

/** Today's lists gain the freed units, unless they stop short already; else a whole list would seem to stop short. */
function withEveryUnitEligible(scenario: Scenario): Scenario {
  const { units, zones, priorities, currentLists } = scenario;
  const freed = { ...scenario, units: units.map((unit) => ({ ...unit, priorities: undefined })) };
  const fitted = fitToFleet(freed);
  if (!currentLists) return fitted;
  const whole = fitToFleet({ ...freed, priorities: priorities.map((item) => ({ ...item, mayDivert: false })) });
  return {
    ...fitted,
    currentLists: byId(zones, (zone) =>
      byId(priorities, (priority) => {
        const today = cell(currentLists, zone.id, priority.id) ?? [];
        const wasWhole = eligibleUnits(scenario, priority).every(({ id }) => today.includes(id));
        return cell((wasWhole ? whole : fitted).currentLists, zone.id, priority.id) ?? today;
      }),
    ),
  };
}

function lifted(scenario: Scenario, { kind, priority, group, budget }: Rule): Scenario {
  const { units, priorities, limits = {}, budgets } = scenario;
  switch (kind) {
    case 'priorities':
      return withEveryUnitEligible(scenario);
    case 'lastResort':
      // Such a unit still takes those calls, now in any place.
      return {
        ...scenario,
        units: units.map(({ lastResort = [], ...unit }) => ({
          ...unit,
          priorities: unit.priorities && [...unit.priorities, ...lastResort],
        })),
      };
    case 'locks':
      return { ...scenario, locks: undefined };
    case 'maxExtraMinutes':
      return {
        ...scenario,
        priorities: priorities.map((item) => (item.id === priority ? { ...item, maxExtraMinutes: undefined } : item)),
      };
    case 'maxBusyShare':
      return { ...scenario, limits: { ...limits, maxBusyShare: undefined } };
    case 'minOnTimeShare':
      return { ...scenario, limits: { ...limits, minOnTimeShare: omit(limits.minOnTimeShare, priority) } };
    case 'minGroupOnTimeShare': {
      const groups = Object.entries(limits.minGroupOnTimeShare ?? {});
      const rest = groups.map(([id, floors]) => [id, id === group ? omit(floors, priority) : floors]);
      return { ...scenario, limits: { ...limits, minGroupOnTimeShare: Object.fromEntries(rest) } };
    }
    case 'budget':
      // It is emptied and not removed, so that the others keep their ids.
      return { ...scenario, budgets: budgets?.map((item, k) => (k === budget ? { capacity: 0, weights: [] } : item)) };
    case 'maxChanges':
      return scenario;
  }
}

export function withoutRule(
  { scenario, periods }: Resolved,
  options: SolveOptions,
  rule: Rule,
): { subject: Resolved; options: SolveOptions } {
  return {
    subject: {
      scenario: lifted(scenario, rule),
      periods: periods?.map((period) => ({ ...period, scenario: lifted(period.scenario, rule) })) ?? null,
    },
    options: rule.kind === 'maxChanges' ? { ...options, maxChanges: undefined } : options,
  };
}
