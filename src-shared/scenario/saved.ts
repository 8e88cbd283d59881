/** The lists that a file holds: those that the app found, and those set by hand. */
import { inputError } from '../errors';
import { quoted } from '../text/format';
import { packLists, unpackLists } from './packed-lists';
import { own } from '../records';
import type { Result } from '../results/result';
import { bookScenario } from './book';
import { applyCase } from './cases';
import { answeredCase, inputsOf, usesBook } from './inputs';
import type { NamedLists, SavedResult, Scenario } from './schema';

/** The scenario that the app's lists are for: the case, or the one book's if the settings ask for that. */
export function answeredScenario(base: Scenario, caseId: string | null | undefined): Scenario {
  return usesBook(base) ? bookScenario(base, caseId) : applyCase(base, caseId);
}

export function hasHandEdits({ byHand = {} }: Scenario): boolean {
  return Object.values(byHand).some((row) => Object.keys(row).length > 0);
}

export function withHandEdits({ byHand }: Scenario, lists: NamedLists): NamedLists {
  return Object.fromEntries(Object.entries(lists).map(([zone, row]) => [zone, { ...row, ...own(byHand, zone) }]));
}

export function toSavedResult(scenario: Scenario, inputs: string, result: Result): SavedResult {
  const { lists, status, stopped, rewardPerHour, upperBoundPerHour, check, seconds } = result;
  return {
    inputs,
    lists: packLists(scenario, lists ?? {}),
    status: status === 'evaluated' ? 'bounded' : status,
    stopped: stopped === 'time-limit' || stopped === 'cancelled' ? stopped : undefined,
    rewardPerHour,
    upperBoundPerHour: upperBoundPerHour ?? undefined,
    check: check ?? undefined,
    seconds,
  };
}

/** As the app would print them. */
export function savedLists(base: Scenario, caseId: string | null | undefined): NamedLists {
  const inputs = inputsOf(base, answeredCase(base, caseId));
  const saved = base.results?.find((result) => result.inputs === inputs);
  if (!saved) {
    const which = typeof caseId === 'string' ? `the case ${quoted(caseId)}` : 'the base case';
    throw inputError(
      base.results?.some((result) => result.case === (caseId ?? undefined))
        ? `The saved lists of ${which} are out of date, since the scenario has changed. Solve it again.`
        : `The file has no saved lists for ${which}. Solve it in the app, and save.`,
    );
  }
  const scenario = answeredScenario(base, caseId);
  return withHandEdits(scenario, unpackLists(scenario, saved.lists));
}
