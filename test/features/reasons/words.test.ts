import { expect, test } from 'vitest';
import type { ListsSource } from '@shared/calls/api';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import type { ById } from '@shared/records';
import type { CallFigures } from '@shared/results/scorecard';
import { tradeOf, tradeSentences } from '@shared/results/trade';
import { demandOf, roughly, signedCalls } from '@shared/results/yearly';
import { explainLists } from '@main/features/reasons/reasons';
import { awkwardScenario } from '../../support/awkward';
import { useJobs } from '../../support/jobs';
import { harbour } from '../../support/harbour';
import { exampleFile, readScenario } from '../../support/needs';
import { twoUnits } from '../../support/scenarios';

const jobs = useJobs();
const reasonsFor = async (scenario: Scenario, lists: ListsSource, against: ListsSource = 'closest') =>
  (await explainLists({ scenario, lists, against }, jobs.context)).reasons;
const FAR_FIRST: NamedLists = { Z: { high: ['B', 'A'] } };

test('a unit that is held back is named with the zones that only it reaches, the gain and the cost', async () => {
  const lists = (await jobs.evaluate(harbour(), 'closest')).lists!;
  lists.T.routine = ['M3', 'M7', 'M9'];
  const [reason] = await reasonsFor(harbour(), lists);
  expect(reason).toMatchObject({ zone: 'T', cause: 'holds', sent: 'M3', passed: 'M7', keptFor: ['H', 'R'] });
  expect(reason.text).toMatch(
    /^M7 is 1\.4 minutes closer, but it is the only unit that reaches Harbour and Ridge on time\. Both are on time here\. Sending M3 first keeps M7 free: about 290 more Urgent calls .*a year on time.*\. The cost: a mean response here \d\.\d minutes longer/,
  );
});

test('a lock is given as the reason, with what it costs', async () => {
  const [reason] = await reasonsFor(
    { ...twoUnits(), locks: [{ zone: 'Z', priority: 'high', first: ['B'] }] },
    FAR_FIRST,
  );
  expect(reason).toMatchObject({ cause: 'lock', rule: 'locks' });
  expect(reason.text).toMatch(/^This list is locked to start B\. The cost: .* does worse than closest-first/);
});

test('a workload cap is the reason when undoing the list would break it', async () => {
  const scenario = { ...twoUnits(), limits: { maxBusyShare: 0.45 } };
  scenario.units[1].busyMinutes = 30;
  scenario.units[0].name = 'Medic 1';
  const [reason] = await reasonsFor(scenario, FAR_FIRST);
  expect(reason).toMatchObject({ cause: 'rule', rule: 'limits.maxBusyShare' });
  expect(reason.text).toContain('takes work from Medic 1, to keep it under the workload cap of 45%');
});

test('a budget is the reason when it has no room for closest-first', async () => {
  const weights = [{ zone: 'Z', priority: 'high', unit: 'A', rank: 1, weight: 1 }];
  const [reason] = await reasonsFor({ ...twoUnits(), budgets: [{ name: 'Bridge', capacity: 0, weights }] }, FAR_FIRST);
  expect(reason).toMatchObject({ cause: 'rule', rule: 'budgets[0]' });
});

test('against today’s cards: a card that is kept, one that is bettered, and one that breaks a rule', async () => {
  const today = { ...twoUnits(), currentLists: FAR_FIRST };
  expect(await reasonsFor(today, 'current')).toMatchObject([{ cause: 'today' }]);
  const [better] = await reasonsFor(today, 'closest', 'current');
  expect(better.text).toMatch(
    /^A is 5\.0 minutes closer than B\. Only A is on time here\. This brings about 1,800 more/,
  );
  today.priorities[0].maxExtraMinutes = 2;
  const [forced] = await reasonsFor(today, 'closest', 'current');
  expect(forced.text).toContain('today’s card sends B ahead of A, which is 5.0 minutes closer; the rules allow 2.');
});

test('a list that stops short says so, and counts the calls that it gives away', async () => {
  const scenario = twoUnits();
  scenario.priorities[0].mayDivert = true;
  const [reason] = await reasonsFor(scenario, { Z: { high: ['A'] } });
  expect(reason).toMatchObject({ cause: 'stops', place: 2, sent: null, passed: 'B' });
  expect(reason.text).toMatch(
    /^When A is busy, the call goes to mutual aid.*2,600 more high-priority calls a year sent/,
  );
});

test.each([
  ['no travel times', () => readScenario(exampleFile('hanover'))],
  ['no targets', () => readScenario(exampleFile('paper-r5-c2'))],
  ['awkward ids', awkwardScenario],
  ['no calls', () => ({ ...twoUnits(), zones: [{ id: 'Z', callsPerHour: {} }] })],
])('with %s, every reversed list has a whole reason', async (_, make) => {
  const scenario = make();
  const lists = (await jobs.evaluate(scenario, 'closest')).lists!;
  for (const row of Object.values(lists)) for (const list of Object.values(row)) list.reverse();
  const reasons = await reasonsFor(scenario, lists);
  expect(reasons).toHaveLength(scenario.zones.length * scenario.priorities.length);
  for (const { text } of reasons) expect(text).not.toMatch(/NaN|undefined|null|Infinity/);
});

test('units and zones that have only numbers are given their nouns', async () => {
  const hanover = readScenario(exampleFile('hanover'));
  const reasons = await reasonsFor(hanover, (await jobs.solve(hanover)).lists!);
  expect(reasons.find(({ zone, priority }) => zone === '1' && priority === 'low')!.text).toMatch(
    /^Unit 1 would go first, but it is needed more for calls in zone \d.*Sending unit 3 first/,
  );
});

test('calls a year have two figures, and a gain is said with its cost', () => {
  expect([812.4, -0.4, 14.6, 99_950].map(roughly)).toEqual([810, 0, 15, 100_000]);
  expect([1234, -7.2, 0.3, null].map(signedCalls)).toEqual(['+1,200', '−7', '0', '–']);
  const measures = (onTimeShare: number, meanResponseMinutes: number, lostShare: number, p90ResponseMinutes = 9) => ({
    high: { onTimeShare, meanResponseMinutes, lostShare, p90ResponseMinutes },
  });
  const words = (...sides: [ById<CallFigures>, ById<CallFigures>]) =>
    tradeSentences(tradeOf(demandOf(twoUnits()), ...sides));
  expect(words(measures(0.6, 7, 0.21), measures(0.5, 6.5, 0.2))).toEqual([
    'About 880 more high-priority calls a year are reached on time.',
    'The cost: high-priority calls wait 0.5 minutes longer on average; about 88 more calls a year go to mutual aid.',
  ]);
  expect(words(measures(0.4, 6, 0.2), measures(0.5, 6, 0.2))).toEqual([
    'The cost: about 880 fewer high-priority calls a year are reached on time.',
  ]);
  expect(words(measures(0.5, 6.5, 0, 11), measures(0.5, 6, 0, 10))).toEqual([
    'The cost: high-priority calls wait 0.5 minutes longer on average (1.0 at the 90th percentile).',
  ]);
  expect(words(measures(0.5, 6, 0, 11), measures(0.5, 6, 0, 10))).toEqual([
    'The cost: high-priority calls wait 1.0 minutes longer at the 90th percentile.',
  ]);
});
