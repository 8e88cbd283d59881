import { describe, expect, test } from 'vitest';
import type { Result, SolveOptions } from '@shared/results/result';
import { verdictSentences } from '@shared/results/verdict';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { keepsOrderRules } from '@main/engine/core/order-rules';
import { UNTIMED } from '@main/engine/core/problem';
import { pricedLists } from '@main/engine/search/priced';
import { answerLabel } from '@shared/results/answer';
import { Answers } from '@main/features/solve/answers';
import { explainLists } from '@main/features/reasons/reasons';
import { evaluate, solve } from '@main/features/solve/solve';
import { simulate } from '@main/features/simulate/simulate';
import { buildStandIn, prepareLife } from '@main/planning/life/prepare';
import { runcard, runcardJson, scratch } from '../support/built';
import { withDayAndNight } from '../support/city-rules';
import { expectNear, useJobs } from '../support/jobs';
import { sized } from '../support/long';
import { RULES, ruledScenario } from '../support/ruled';
import { QUIRKS, tinyScenario, twoUnits } from '../support/scenarios';
import { syntheticCity } from '../support/synthetic-city';

const jobs = useJobs();
const { context } = jobs;
const { write } = scratch();
const inLife = (scenario: Scenario, options: SolveOptions & { periods?: boolean } = {}) =>
  jobs.solveAs(scenario, { ...options, realLife: true });
const judged = (scenario: Scenario, lists: NamedLists | 'closest') =>
  evaluate({ scenario, lists, realLife: true }, context);

const town = (): Scenario => syntheticCity(7, 14, 2, 3, 0.35);
let solved: Promise<Result> | undefined;
const townAnswer = () => (solved ??= inLife(town()));

function withJourneys(region: Scenario): Scenario {
  const { x, y } = region.zones[0];
  const priorities = region.priorities.map((priority) => ({ ...priority, sceneMinutes: 12, transportShare: 0.7 }));
  return { ...region, priorities, hospitals: [{ id: 'H', x, y, handoverMinutes: 15 }] };
}

describe('a solve in real life', () => {
  test('gains what it claims, in a simulation that it never saw, with safe lists and few changes', async () => {
    const result = await townAnswer();
    const life = result.realLife!;
    expect(result).toMatchObject({ status: 'estimated', upperBoundPerHour: null, unrestrictedRewardPerHour: null });
    expect(life).toMatchObject({ against: 'closest', verdict: 'better', rewardPerHour: result.rewardPerHour });
    expect(result.rules.map(({ limit, kept }) => [limit, kept])).toEqual([
      [2, true],
      [10, true],
    ]);
    // The fast simulator shares no code with the one that made the claim.
    const other = await jobs.simulate(
      town(),
      result.lists!,
      { queue: true, lognormal: true, scatter: true, calls: 2e6 },
      'closest',
    );
    expectNear(other.gainPercent, life.gainPercent, 0.15);

    const all = await inLife(town(), { allChanges: true });
    expect(result.changedLists).toBeLessThan(0.75 * all.changedLists!);
    expect(life.gainPercent).toBeGreaterThan(0.9 * all.realLife!.gainPercent - life.gainHalfWidth);
  });

  test('has the figures that evaluate gives, and is found again from its own answer and after a small edit', async () => {
    const { lists, realLife } = await townAnswer();
    expect((await judged(town(), lists!)).realLife).toEqual(realLife);
    const again = await inLife({ ...town(), currentLists: lists! });
    expect(again.lists).toEqual(lists);
    expect(again.realLife).toMatchObject({ against: 'current', verdict: 'no-change', gainPercent: 0 });

    const busier = { scenario: { ...town(), cases: [{ id: 'more', demandScale: 1.01 }] }, caseId: 'more' };
    expect((await solve({ ...busier, options: { realLife: true, start: lists! } }, context)).lists).toEqual(lists);
  });

  test('keeps a cap on changes, and a cap on workload as the simulation sees it, under shifts', async () => {
    const capped = await inLife(town(), { maxChanges: 3 });
    expect(capped.changes!.count).toBe(3);
    expect(capped.realLife!.verdict).toBe('better');

    const region = town();
    region.units[6].shifts = [{ from: '08:00', to: '20:00' }];
    region.demandByHour = Array.from({ length: 24 }, (_, hour) => (hour >= 8 && hour < 20 ? 1.2 : 0.8));
    const busiest = ({ busyShare }: Result) => Math.max(...Object.values(busyShare));
    const maxBusyShare = busiest(await judged(region, 'closest')) - 0.04;
    const limited = await inLife({ ...region, limits: { maxBusyShare } });
    expect(busiest(limited)).toBeLessThanOrEqual(maxBusyShare);
    expect(limited.rules.every(({ kept }) => kept)).toBe(true);
  });

  test('keeps the limits on extra minutes for units that are seldom on duty, or never together', () => {
    const region = town();
    for (const [j, unit] of region.units.slice(2).entries())
      unit.shifts = [{ from: `0${j}:00`, to: j % 2 ? `0${j + 1}:00` : `1${j}:00` }];
    region.priorities = region.priorities.map((priority) => ({ ...priority, maxExtraMinutes: 0.5 }));
    const request = { scenario: region, periods: null };
    const prepared = prepareLife(request);
    const lists = pricedLists(buildStandIn({ ...request, ...prepared }).problem, UNTIMED);
    expect([...lists.length.keys()].filter((w) => !keepsOrderRules(prepared.book.problem, lists, w))).toEqual([]);
  });

  test('gives each period its own fleet, and Test plays the book in the same way', async () => {
    const scenario = withDayAndNight(town());
    const result = await inLife(scenario, { periods: true });
    const [day, night] = result.periods!;
    expectNear((98 * day.rewardPerHour + 70 * night.rewardPerHour) / 168, result.rewardPerHour, 1e-9);
    expect(Object.keys(night.busyShare)).toHaveLength(5);
    const play = (options: object) => simulate({ scenario, periods: true, lists: result.lists!, options }, context);
    const played = await play({ realLife: true, calls: 300_000 });
    expectNear(played.rewardPerHour, result.rewardPerHour, 2 * played.rewardHalfWidth);
    const [modelled, asModel] = [
      await evaluate({ scenario, periods: true, lists: result.lists! }, context),
      await play({ calls: 300_000 }),
    ];
    expectNear(asModel.rewardPerHour, modelled.rewardPerHour, 0.012 * modelled.rewardPerHour);
  });

  test('offers cards as the fallback where the agency dispatches by position, and holds them to the standard', async () => {
    const scenario: Scenario = { ...withJourneys(town()), dispatch: 'nearest' };
    scenario.priorities[0].standard = 0.99;
    const life = (await inLife(scenario, { depths: [1] })).realLife!;
    expect(life).toMatchObject({ against: 'nearest', journeys: true, byPosition: { gainPercent: life.gainPercent } });
    expect(life.byPosition!.fallback).toMatchObject({ against: 'closest', verdict: 'better' });
    expect(life.atDepth[0].gainPercent).toBeLessThan(life.gainPercent);
    const words = verdictSentences(scenario, life).join('\n');
    expect(words).toMatch(/These cards beat sending the nearest unit by its position/);
    const beaten = { ...life, byPosition: { ...life.byPosition!, verdict: 'worse' as const } };
    expect(verdictSentences(scenario, beaten).join('\n')).toMatch(/do not beat .* hold these cards as the fallback/);
    expect(words).toMatch(/The standard of 99% for .* is missed/);
    expect(words).toMatch(/unit-hours a year/);
  });

  test('lifts a group of zones to its floor, which the best lists without one miss', async () => {
    const free = await townAnswer();
    const [region, urgent] = [town(), town().priorities[0].id];
    const onTime = ({ id }: { id: string }) => free.zones[id][urgent].onTimeShare!;
    const loser = region.zones.toSorted((a, b) => onTime(a) - onTime(b)).find((zone) => onTime(zone) > 0.5)!;
    loser.group = 'Far';
    const floor = onTime(loser) + 0.005;
    const result = await inLife({ ...region, limits: { minGroupOnTimeShare: { Far: { [urgent]: floor } } } });
    expect(result.realLife!.groups.Far[urgent].onTimeShare).toBeGreaterThanOrEqual(floor);
  });

  test('has reasons that agree with it, and speak of no mutual aid where calls wait', async () => {
    const { lists, changedLists } = await townAnswer();
    const asked = { scenario: town(), lists: lists!, against: 'closest', realLife: true } as const;
    const { method, reasons } = await explainLists(asked, context);
    expect(method).toBe('stand-in');
    expect(reasons.filter(({ effect }) => effect.finding === 'gain').length).toBeGreaterThan(0.8 * changedLists!);
    expect(reasons.map(({ text }) => text).join()).not.toMatch(/mutual aid/);
  });

  test('does not offer cards as a fallback when they are worse than those that they replace', async () => {
    const life = (await townAnswer()).realLife!;
    const worse = { gainPercent: -2, gainHalfWidth: 0.1, verdict: 'worse' } as const;
    const byPosition = { ...worse, fallback: { ...worse, against: 'closest' } } as const;
    const words = verdictSentences(town(), { ...life, ...worse, against: 'nearest', byPosition });
    expect(words.join(' ')).toContain('do not make these cards the fallback');
  });

  test('answers a cancel with lists and rough figures, which asking again makes final', async () => {
    const cancel = new AbortController();
    const [answers, base] = [new Answers(), { ...town(), settings: { realLife: true } }];
    const cancelled = { ...context, signal: cancel.signal, onProgress: () => cancel.abort() };
    const { solved: rough, saved, provisional } = await answers.answer({ base, caseId: null }, cancelled);
    expect([rough.stopped, provisional, rough.warnings[0]]).toEqual([
      'cancelled',
      true,
      expect.stringContaining('rough'),
    ]);
    const whole = await townAnswer();
    expectNear(rough.rewardPerHour, whole.rewardPerHour, 0.03 * rough.rewardPerHour);

    const again = await answers.answer({ base: { ...base, results: [saved] }, caseId: null }, context);
    expect([again.provisional, answerLabel(again)]).toEqual([undefined, 'Best so far']);
    expect(again.solved).toMatchObject({ lists: rough.lists, realLife: { baseline: whole.realLife!.baseline } });
  });

  test('keeps the rules or says that it cannot, in awkward regions and in every model', async () => {
    // A short limit only shortens the simulations, since these searches take no time.
    const quick = { timeLimitSeconds: sized(0.3, 3) };
    const regions: [Scenario, SolveOptions][] = [
      ...sized(QUIRKS.slice(1, 7), QUIRKS).map((quirk): [Scenario, SolveOptions] => [
        tinyScenario(3, quirk),
        { divert: true },
      ]),
      [{ ...twoUnits(), zones: [{ id: 'Z', callsPerHour: {} }] }, {}],
      [tinyScenario(5), { model: 'full' }],
      [tinyScenario(5), { model: 'approximate', allChanges: true }],
    ];
    for (const [scenario, options] of regions) {
      const result = await inLife(scenario, { ...options, ...quick });
      expect(result.realLife!.verdict, scenario.name).not.toBe('worse');
      expect(JSON.stringify(result)).not.toMatch(/NaN|undefined/);
    }
    for (let seed = 1; seed <= sized(3, 30); seed++) {
      const { scenario, asked } = ruledScenario(
        seed,
        RULES.filter((_, k) => (k + seed) % 3 === 0),
      );
      const outcome = await inLife(scenario, { ...asked, ...quick }).then(
        ({ rules }) => rules.every(({ kept }) => kept),
        (error) => error.kind === 'rules' || error,
      );
      expect(outcome, `seed ${seed}`).toBe(true);
    }
  });
});

test('the exchange of two like units at one station is no change', async () => {
  const scenario = { ...twoUnits(), units: [...twoUnits().units, { id: 'C', station: 'N', busyMinutes: 60 }] };
  const changes = async (list: string[], region = scenario) =>
    (await judged(region, { Z: { high: list } })).changes!.count;
  expect(await changes(['C', 'A', 'B'])).toBe(0);
  expect(await changes(['A', 'B', 'C'])).toBe(1);
});

test('the commands take real life from the flag, and compare from the file too', async () => {
  const scenario = withJourneys(tinyScenario(2, 'rare calls', 3, 2));
  scenario.units[2].shifts = [{ from: '06:00', to: '22:00' }];
  const file = write('small.runcard', { ...scenario, settings: { realLife: true } });
  const table = write('posts.json', { posts: ['S1', 'S0', 'S1'] });

  const paper = await runcard(['solve', file]);
  expect(paper.stderr).toMatch(/set to real life[^]*ignores shifts/);
  expect((await runcard(['solve', file, '--real-life', '--solver', 'highs'])).code).toBe(2);
  const played = await runcardJson('simulate', file, '--lists', 'nearest', '--posts', table, '--calls', '20000');
  expect(played.realLife).toMatchObject({ against: 'closest', journeys: true });
  const compared = (...flags: string[]) => runcardJson('compare', file, '--time-limit', '0.3', ...flags);
  expect((await compared()).cases[0].realLife.against).toBe('closest');
  expect((await compared('--no-real-life')).cases[0].realLife).toBeUndefined();
});
