import { expect, test } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { validateDraft } from '@shared/scenario/validate';
import { harbour } from '../support/harbour';

function refusal(edit: (scenario: Scenario) => unknown) {
  const scenario = harbour();
  edit(scenario);
  try {
    validateDraft(scenario, undefined, 'planner');
  } catch (error) {
    return (error as Error).message;
  }
}

test.each<[string, (scenario: Scenario) => unknown]>([
  [
    'The export for the dispatch system: number of units in a list is not a number; it must be a number.',
    (s) => Object.assign(s, { exportMapping: { depth: NaN } }),
  ],
  ['Zone "Town": calls for "urgent" is -3; it must be 0 or more.', (s) => (s.zones[0].callsPerHour.urgent = -3)],
  ['Workload cap is 2; it must be at most 1.', (s) => (s.limits = { maxBusyShare: 2 })],
  [
    'Unit "M9": shift 1: from is missing; it must be text.',
    (s) => Object.assign(s.units[2], { shifts: [{ to: '07:00' }] }),
  ],
  [
    'Case "Storm": Turnout time is -1; it must be 0 or more.',
    (s) => (s.cases = [{ id: 's', name: 'Storm', changes: { turnoutMinutes: -1 } }]),
  ],
  ['Case "s": units taken away names the unit "X"', (s) => (s.cases = [{ id: 's', withoutUnits: ['X'] }])],
])('an edit in the window is refused in the planner’s words: %s', (message, edit) => {
  expect(refusal(edit)).toContain(message);
});
