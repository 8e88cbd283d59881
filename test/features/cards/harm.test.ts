import { expect, test } from 'vitest';
import { harmOf, harmWarnings, worstSkips } from '@shared/results/harm';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { drawCards, writeCards } from '@main/features/cards/write';
import { useJobs } from '../../support/jobs';
import { adoption, listsWith, OPTIONS, town } from '../../support/revisions';
import { twoUnits } from '../../support/scenarios';

const jobs = useJobs(1);
const FAR_FIRST = { N: { high: ['B', 'A1', 'A2'], low: [] }, S: { high: ['A1', 'B', 'A2'], low: ['A1', 'B'] } };
const warningsFor = (scenario: Scenario, changes: NamedLists) =>
  harmWarnings(harmOf(scenario, listsWith(scenario, changes)));

test('closest-first does no harm, nor does a swap of two units at one station', () => {
  const harm = harmOf(town(), listsWith(town(), { N: { high: ['A2', 'A1', 'B'], low: ['A1'] } }));
  expect(harm.priorities.map(({ skipping, emptied }) => skipping + emptied.length)).toEqual([0, 0]);
});

test('skips and emptied lists are data, worst first, and the warnings name the zones and the rule', () => {
  const harm = harmOf(town(), FAR_FIRST);
  expect(worstSkips(harm, 3).map((s) => [s.zone.id, s.priority.id, s.sent.id, s.closer.id, s.extraMinutes])).toEqual([
    ['S', 'high', 'A1', 'B', 11 - 3.245],
    ['N', 'high', 'B', 'A1', 6],
    ['S', 'low', 'A1', 'B', 11 - 3.245],
  ]);
  const [skips, emptied, ...others] = harmWarnings(harm);
  expect(skips).toMatch(
    /^2 lists for high-.* South sends A1 \(11.0 min\) before B \(3.2 min\); North.*maxExtraMinutes/,
  );
  expect(emptied).toMatch(/^1 of 2 lists for low-priority calls names no unit.*: North\. .*mayDivert/);
  expect(others).toEqual([]);
});

test('a closer unit that a short list leaves out is passed over too', () => {
  const [, low] = harmOf(town(), listsWith(town(), { S: { low: ['A2'] } })).priorities;
  expect(low.worstSkips).toMatchObject([{ place: 1, sent: { id: 'A2' }, closer: { id: 'B' } }]);
});

test('what the planner asked for is not warned of: a lock, a wide limit, a last resort', () => {
  const far = { N: { high: ['B', 'A1', 'A2'] } };
  expect(warningsFor(town(), far)).toHaveLength(1);
  expect(warningsFor({ ...town(), locks: [{ zone: 'N', priority: 'high', first: ['B'] }] }, far)).toEqual([]);
  const [limited, reserved] = [town(), town()];
  limited.priorities[0].maxExtraMinutes = 6;
  for (const unit of reserved.units.slice(0, 2)) unit.lastResort = ['high'];
  expect([...warningsFor(limited, far), ...warningsFor(reserved, far)]).toEqual([]);
});

test('scoring, adopting and every print give the same warnings, a reprint too', async () => {
  const expected = harmWarnings(harmOf(town(), FAR_FIRST));
  const { revision, warnings } = adoption(town(), FAR_FIRST);
  expect(warnings).toEqual(expected);
  expect((await jobs.evaluate(town(), FAR_FIRST)).warnings).toEqual(expected);
  for (const source of [{ scenario: town(), lists: FAR_FIRST }, { revision }]) {
    expect(drawCards(source, OPTIONS, 0, 1).warnings).toEqual(expected);
    for (const format of ['pdf', 'html', 'csv', 'xlsx'] as const)
      expect((await writeCards(source, OPTIONS, format)).warnings).toEqual(expected);
  }
});

test('estimated lists whose gain is sure, but prints as 0.00%, give way to closest-first', async () => {
  const scenario = twoUnits();
  const gaining = (by: number) => {
    scenario.priorities[0].rewardTable = { N: { Z: 1 }, F: { Z: 1 + by } };
    return jobs.solve(scenario, { model: 'calibrated' });
  };
  expect((await gaining(1e-2)).lists).toEqual({ Z: { high: ['B', 'A'] } });
  const { lists, check } = await gaining(1e-4);
  expect(check!.gainPercent).toBeGreaterThan(check!.gainHalfWidth);
  expect(lists).toEqual({ Z: { high: ['A', 'B'] } });
});
