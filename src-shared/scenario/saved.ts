/** The lists that a file holds: those that the app found, and those set by hand. */
import { inputError } from '../errors';
import { quoted } from '../text/format';
import { packLists, unpackLists } from './packed-lists';
import { own } from '../records';
import type { Result } from '../results/result';
import { INPUTS_PREFIX, inputsOf } from './inputs';
import { release1Inputs } from './release-1-inputs';
import type { NamedLists, SavedResult, Scenario } from './schema';
import { resolveSubject, subjectOf } from './subject';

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

/** The file's results, with those that release 1 saved under today's fingerprint if they still fit. */
export function savedResults(base: Scenario): SavedResult[] {
  const { results = [], cases = [], settings } = base;
  return results.map((result) => {
    const id = result.case ?? null;
    const known = id === null || cases.some((change) => change.id === id);
    if (result.inputs.startsWith(INPUTS_PREFIX) || !known || settings?.realLife) return result;
    return result.inputs === release1Inputs(base, id) ? { ...result, inputs: inputsOf(base, id) } : result;
  });
}

/** As the app would print them. */
export function savedLists(base: Scenario, caseId: string | null | undefined): NamedLists {
  const subject = subjectOf(base, caseId);
  const inputs = inputsOf(base, subject.caseId ?? null);
  const saved = savedResults(base).find((result) => result.inputs === inputs);
  if (!saved) {
    const which = typeof caseId === 'string' ? `the case ${quoted(caseId)}` : 'the base case';
    throw inputError(
      base.results?.some((result) => result.case === (caseId ?? undefined))
        ? `The saved lists of ${which} are out of date, since the scenario has changed. Solve it again.`
        : `The file has no saved lists for ${which}. Solve it in the app, and save.`,
    );
  }
  const { scenario } = resolveSubject(subject);
  return withHandEdits(scenario, unpackLists(scenario, saved.lists));
}
