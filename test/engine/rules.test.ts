import { describe, expect, test } from 'vitest';
import { applyCase, caseFor } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { validateScenario } from '@shared/scenario/validate';
import { statusSentence } from '@shared/results/wording';
import { evaluate, solve } from '@main/features/solve/solve';
import { ruleCosts } from '@main/features/solve/rule-costs';
import { withDayAndNight } from '../support/city-rules';
import { figuresOf, rulebook } from '../support/enumerate';
import { expectNear, useJobs } from '../support/jobs';
import { erlangDelay } from '../support/reference';
import { ruledScenario } from '../support/ruled';
import { tinyScenario, twoUnits } from '../support/scenarios';

const jobs = useJobs();
const failureOf = (solving: Promise<unknown>) =>
  solving.then(
    () => ({ kind: 'none', message: '' }),
    ({ kind, message }) => ({ kind, message }),
  );
const lockOn = (...first: string[]) => [{ zone: 'Z', priority: 'high', first }];

describe("units' priorities", () => {
  test('a last resort goes last though it is closest, in every policy, and is reported apart', async () => {
    const scenario = twoUnits();
    Object.assign(scenario.units[0], { priorities: [], lastResort: ['high'] });
    for (const policy of ['list', 'closest', 'unrestricted'] as const) {
      const result = await jobs.solve(scenario, { policy });
      expect(result.lists?.Z.high).toEqual(policy === 'unrestricted' ? undefined : ['B', 'A']);
      expectNear(result.busyShare.B, 0.5, 1e-10);
      expectNear(result.lastResort.high.share, 0.3, 1e-10);
      expectNear(result.lastResort.high.meanResponseMinutes, 4, 1e-10);
    }
    const simulated = await jobs.simulate(scenario, 'closest', { calls: 200_000 });
    expectNear(simulated.priorities.high.lastResortShare, 0.3, 0.01);
  });

  test.each(['auto', 'calibrated', 'approximate'] as const)(
    'a priority that no unit may take is all lost, in the %s model',
    async (model) => {
      const scenario = tinyScenario(2, 'plain', 2, 2);
      for (const unit of scenario.units) unit.priorities = ['high'];
      const result = await jobs.solve(scenario, { model });
      expect(result.lists!.Z0.low).toEqual([]);
      expect(result.priorities.low).toEqual({ lostShare: 1, onTimeShare: 0, meanResponseMinutes: null });
      expect(result.warnings).toContainEqual(expect.stringContaining('No unit may take the priority "low"'));
      expect((await jobs.evaluate(scenario, result.lists!)).divert).toBe(false);
    },
  );

  test('waiting calls are never given to a unit that may not take them', async () => {
    const scenario = twoUnits();
    scenario.zones[0].callsPerHour.high = 0.5;
    scenario.units[1].priorities = [];
    const { busyShare, waitShare } = await jobs.simulate(scenario, 'closest', { queue: true, calls: 300_000 });
    expect(busyShare.B).toBe(0);
    expectNear(waitShare, erlangDelay(1, 0.5), 0.01);
  });

  test('the unrestricted policy is the same by the chain and by HiGHS', async () => {
    const { scenario } = ruledScenario(3, ['priorities', 'last resort']);
    const own = await jobs.solve(scenario, { policy: 'unrestricted', divert: true });
    const { highs } = await jobs.solve(scenario, { policy: 'unrestricted', divert: true, solver: 'highs' });
    expectNear(highs!.objectivePerHour, own.rewardPerHour, 1e-8);
  });
});

describe('locks', () => {
  test('override maxExtraMinutes, with a warning, and leave closest-first and the bound alone', async () => {
    const scenario = { ...twoUnits(), locks: lockOn('B') };
    scenario.priorities[0].maxExtraMinutes = 0;
    const [result, free] = await Promise.all([jobs.solve(scenario), jobs.solve(twoUnits())]);
    expect(result).toMatchObject({ status: 'optimal', lists: { Z: { high: ['B', 'A'] } } });
    expect(result.warnings).toEqual([expect.stringContaining('overrides maxExtraMinutes')]);
    expectNear(result.closestRewardPerHour, free.closestRewardPerHour, 1e-12);
    expectNear(result.unrestrictedRewardPerHour, free.unrestrictedRewardPerHour!, 1e-10);
  });

  test.each(['auto', 'calibrated', 'approximate'] as const)(
    'a list stops short only after its locked units, in the %s model',
    async (model) => {
      const scenario = tinyScenario(4, 'weight 0', 3, 2);
      scenario.locks = [{ zone: 'Z1', priority: 'low', first: ['U2', 'U0'] }];
      const { lists } = await jobs.solve(scenario, { model, divert: true });
      expect([lists!.Z0.low, lists!.Z1.low]).toEqual([[], ['U2', 'U0']]);
    },
  );
});

test('given lists that break rules are scored, and each broken rule is reported', async () => {
  const scenario: Scenario = {
    ...twoUnits(),
    locks: lockOn('A'),
    limits: { maxBusyShare: 0.45, minOnTimeShare: { high: 0.25 } },
    budgets: [{ name: 'Far', capacity: 1, weights: [{ zone: 'Z', priority: 'high', unit: 'B', rank: 1, weight: 2 }] }],
  };
  scenario.priorities[0].maxExtraMinutes = 2;
  const result = await jobs.evaluate(scenario, { Z: { high: ['B', 'A'] } });
  expect(result.status).toBe('evaluated');
  expect(result.rules.map(({ id, kept, value, where }) => [id, kept, Number(value!.toFixed(9)), where])).toEqual([
    ['locks', false, 1, 'Harbour, high'],
    ['priorities.high.maxExtraMinutes', false, 5, 'Harbour, high'],
    ['limits.maxBusyShare', false, 0.5, 'B'],
    ['limits.minOnTimeShare.high', true, 0.3, 'Harbour'],
    ['budgets[0]', false, 2, null],
  ]);
  expect(result.warnings).toHaveLength(5);
  expect(result.warnings[4]).toContain('Harbour sends B (9.0 min) before A (4.0 min)');
});

test('a limit that is met exactly is kept', async () => {
  const result = await jobs.solve({ ...twoUnits(), limits: { maxBusyShare: 0.5, minOnTimeShare: { high: 0.5 } } });
  expect(result).toMatchObject({ status: 'optimal', rules: [{ binding: true }, { binding: true }] });
});

describe('rules that conflict', () => {
  test('are named, and those that play no part are not', async () => {
    const scenario = {
      ...twoUnits(),
      locks: lockOn('B'),
      limits: { maxBusyShare: 0.9, minOnTimeShare: { high: 0.4 } },
    };
    const { kind, message } = await failureOf(jobs.solve(scenario));
    expect(kind).toBe('rules');
    expect(message).toMatch(/^Proven impossible/);
    expect(message.match(/(?<=\()[\w.]+(?=\)$)/gm)).toEqual(['locks', 'limits.minOnTimeShare.high']);
  });

  test('a zone that no unit reaches on time is named, in any model', async () => {
    const scenario = { ...twoUnits(), limits: { minOnTimeShare: { high: 0.1 } } };
    scenario.zones[0].targetMinutes = { high: 3 };
    const { message } = await failureOf(jobs.solve(scenario, { model: 'approximate' }));
    expect(message).toMatch(/^Proven impossible[^]*reaches Harbour on time/);
  });

  test("a unit that a priority may not use does not make today's lists seem short", async () => {
    const scenario: Scenario = { ...twoUnits(), currentLists: { Z: { high: ['A', 'B'], low: ['A'] } } };
    scenario.priorities.push({ id: 'low', weight: 0.1, targetMinutes: 8, mayDivert: true });
    scenario.units[1].priorities = ['high'];
    const { message } = await failureOf(jobs.solve({ ...scenario, locks: lockOn('B') }, { maxChanges: 0 }));
    expect(message.match(/(?<=\()[\w.]+(?=\)$)/gm)).toEqual(['locks', 'maxChanges']);
    const { costs } = await ruleCosts({ scenario, options: { maxChanges: 0 } }, jobs.context);
    expect(costs[0]).toMatchObject({ kind: 'priorities', costPercent: expect.closeTo(0, 6) });
  });

  test("a lock that today's lists break uses up a change", async () => {
    const scenario = { ...twoUnits(), locks: lockOn('B') };
    expect((await failureOf(jobs.solve(scenario, { maxChanges: 0 }))).message).toMatch(/\(locks\)[^]*\(maxChanges\)/);
    expect((await jobs.solve(scenario, { maxChanges: 1 })).changes!.lists).toEqual([{ zone: 'Z', priority: 'high' }]);
  });
});

test('the cost of each rule is what enumeration gains without it', async () => {
  const { scenario } = ruledScenario(5, ['max extra']);
  const far = rulebook(scenario, {}).closest(scenario.zones[1], scenario.priorities[0])[2];
  scenario.locks = [{ zone: 'Z1', priority: 'high', first: [far] }];
  const best = (changed: Partial<Scenario>, maxChanges?: number) =>
    rulebook({ ...scenario, ...changed }, { maxChanges }).best()!;
  const freeOf = (p: number) => scenario.priorities.with(p, { ...scenario.priorities[p], maxExtraMinutes: undefined });
  const expected = [
    best({ locks: [] }, 2),
    best({ priorities: freeOf(0) }, 2),
    best({ priorities: freeOf(1) }, 2),
    best({}),
  ];
  const { withAll, costs } = await ruleCosts({ scenario, options: { maxChanges: 2 } }, jobs.context);
  expect(costs.map(({ kind }) => kind)).toEqual(['locks', 'maxExtraMinutes', 'maxExtraMinutes', 'maxChanges']);
  expectNear(withAll!.rewardPerHour, best({}, 2), 1e-8);
  costs.forEach((cost, k) => expectNear(cost.costPercent, 100 * (1 - best({}, 2) / expected[k]), 1e-6));
  expect(Math.max(...costs.map(({ costPercent }) => costPercent!))).toBeGreaterThan(0.01);
});

test('under a cap on changes, a list that gains nothing stays as it is today', async () => {
  const scenario = tinyScenario(5, 'no calls', 3, 3);
  for (const unit of scenario.units) unit.station = 'S0';
  const today = { high: ['U2', 'U0', 'U1'], low: ['U1', 'U2', 'U0'] };
  scenario.currentLists = { Z0: today, Z1: today, Z2: today };
  for (const unit of scenario.units) unit.busyMinutes = 40;
  expect((await jobs.solve(scenario, { maxChanges: 4 })).lists).toEqual(scenario.currentLists);
});

test('a start from other lists, which break the rules, ends at the same proven value', async () => {
  const { scenario, asked } = ruledScenario(8, ['locks', 'max changes', 'last resort']);
  const start = { Z0: { high: ['gone', 'U2', 'U1'], low: [] }, elsewhere: { high: ['U0'] } };
  const result = await jobs.solveAs(scenario, { ...asked, maxChanges: 3, start });
  expectNear(result.rewardPerHour, rulebook(scenario, { ...asked, maxChanges: 3 }).best()!, 1e-8);
});

test('the check by simulation says what it compared with', async () => {
  const scenario = tinyScenario(2, 'constant', 3, 2);
  const { closest } = rulebook(scenario, {});
  const farthest = (z: number, p: number) => closest(scenario.zones[z], scenario.priorities[p]).reverse();
  scenario.currentLists = Object.fromEntries(
    [0, 1].map((z) => [`Z${z}`, { high: farthest(z, 0), low: farthest(z, 1) }]),
  );
  const options = { model: 'calibrated', maxChanges: 3 } as const;
  expect(statusSentence(await jobs.solve(scenario, options))).toContain("against today's order:");
  const locks = [{ zone: 'Z0', priority: 'low', first: farthest(0, 1).slice(2) }];
  expect(statusSentence(await jobs.solve({ ...scenario, locks }, options))).toContain(
    "today's order as the rules allow it",
  );
});

describe('one book', () => {
  const base = () => withDayAndNight(tinyScenario(11, 'plain', 3, 2));
  const book = (scenario: Scenario, caseId?: string) =>
    solve({ periods: true, scenario: validateScenario(scenario).scenario, caseId, options: {} }, jobs.context);

  test("gives each period's figures, and what its own book would earn", async () => {
    const scenario = base();
    const result = await book(scenario);
    for (const period of result.periods!) {
      const own = applyCase(scenario, period.case);
      expectNear(period.rewardPerHour, figuresOf(own, result.lists!).reward, 1e-10);
      expectNear(period.separate!.rewardPerHour, rulebook(own, {}).best()!, 1e-8);
    }
    const [day, night] = result.periods!;
    expect(result.busyShare.U2).toBeCloseTo(day.busyShare.U2, 12);
    expectNear(
      result.separateBooks!.rewardPerHour,
      (98 * day.separate!.rewardPerHour + 70 * night.separate!.rewardPerHour) / 168,
      1e-12,
    );
    const again = await evaluate({ periods: true, scenario, lists: result.lists! }, jobs.context);
    expect(again.status).toBe('evaluated');
    expectNear(again.rewardPerHour, result.rewardPerHour, 1e-12);
  });

  test('takes a what-if on top of every period, but not a period twice', async () => {
    const scenario = base();
    scenario.cases!.push({ id: 'growth', demandScale: 2 });
    const grown = base();
    for (const change of grown.cases!) change.demandScale! *= 2;
    expectNear((await book(scenario, 'growth')).rewardPerHour, (await book(grown)).rewardPerHour, 1e-8);
    const twice = await book(scenario, 'night');
    expectNear(twice.rewardPerHour, (await book(scenario)).rewardPerHour, 1e-12);
    expect(twice.warnings).toEqual([expect.stringContaining('is one of the periods')]);
  });

  test('a lock may name a unit that only one period has', async () => {
    const scenario = base();
    scenario.cases![0].addUnits = [{ id: 'Peak', station: 'S1' }];
    scenario.locks = [{ zone: 'Z0', priority: 'high', first: ['Peak', 'U1'] }];
    expect((await book(scenario)).lists!.Z0.high.slice(0, 2)).toEqual(['Peak', 'U1']);
    for (const id of [null, 'night']) expect((await jobs.solve(applyCase(scenario, id))).lists!.Z0.high[0]).toBe('U1');
    expect(caseFor(scenario, scenario.cases![1], applyCase(scenario, 'night')).changes).toBeUndefined();
  });

  test('a period may bar a unit from a priority, and set a limit of its own', async () => {
    const scenario = base();
    scenario.cases![1].changes = { units: { U0: { priorities: ['low'] } }, limits: { maxBusyShare: 0.95 } };
    const result = await book(scenario);
    expectNear(result.rewardPerHour, rulebook(scenario, { periods: true }).best()!, 1e-8);
    expect(result.rules.find(({ kind }) => kind === 'maxBusyShare')!.where).toMatch(/\(night\)$/);
  });

  test('a period with its own rule on order, or with no unit left, is refused by name', async () => {
    const [locked, emptied] = [base(), base()];
    locked.cases![1].changes = { locks: [{ zone: 'Z0', priority: 'high', first: ['U1'] }] };
    emptied.cases!.push({ id: 'cuts', withoutUnits: ['U0', 'U1'] });
    for (const solving of [() => book(locked), () => book(emptied, 'cuts')])
      expect(await failureOf(solving())).toEqual({ kind: 'input', message: expect.stringContaining('period "night"') });
  });
});
