import { expect, test } from 'vitest';
import { paperScenario } from '@shared/paper/scenarios';
import type { Scenario } from '@shared/scenario/schema';
import { expectNear, useJobs } from '../support/jobs';
import { twoUnits } from '../support/scenarios';

const jobs = useJobs();

async function inspect(scenario: Scenario, divert = false) {
  const input = { scenario, divert, lists: (await jobs.solve(scenario, { divert })).lists! };
  return { input, ...(await jobs.runner.run('inspectPolicy', input)) };
}

test.each([false, true])('where no list is optimal, two situations show it (mutual aid: %s)', async (divert) => {
  const { input, isList, conflict, listRewardPerHour, unrestrictedRewardPerHour } = await inspect(
    paperScenario('R5', 'C2', 9),
    divert,
  );
  expect(isList).toBe(false);
  expectNear(listRewardPerHour, divert ? 3.750585 : 3.549481, 1e-6);
  expectNear(unrestrictedRewardPerHour, divert ? 3.751057 : 3.551314, 1e-6);

  const { call, sides } = conflict!;
  expect(sides[0].sends).not.toBe(sides[1].sends);
  const listOptimal = [];
  for (const { busy, sends } of sides) {
    for (const side of sides) expect(Object.keys(busy)).not.toContain(side.sends);
    const dispatches = await jobs.runner.run('dispatchIn', { ...input, busy });
    const dispatch = dispatches.find(({ zone, priority }) => zone === call.zone && priority === call.priority)!;
    expect(dispatch.unrestricted).toBe(sends);
    listOptimal.push(dispatch.listIsOptimal);
  }
  expect(listOptimal).toContain(false);
});

test('ties between symmetric units do not hide a list', async () => {
  const inspection = await inspect(paperScenario('R2', 'C1', 9));
  expect(inspection).toMatchObject({ isList: true, conflict: null });
  expectNear(inspection.agreement.withUnrestricted, 1, 1e-9);
});

test('agreement counts only the states with a choice', async () => {
  const input = { scenario: twoUnits(), divert: false, lists: { Z: { high: ['B', 'A'] } } };
  expect((await jobs.runner.run('inspectPolicy', input)).agreement).toEqual({ withUnrestricted: 0, withClosest: 0 });
  const call = { zone: 'Z', priority: 'high' };
  expect(await jobs.runner.run('dispatchIn', { ...input, busy: { A: call, B: call } })).toEqual([
    { ...call, unrestricted: null, list: null, closest: null, listIsOptimal: true },
  ]);
});
