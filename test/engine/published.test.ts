import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { oneZoneScenario, paperScenario } from '@shared/paper/scenarios';
import type { Study } from '@shared/paper/study';
import { studyTables } from '@shared/paper/tables';
import { runcardJson } from '../support/built';
import { expectNear, useJobs } from '../support/jobs';
import { exampleFile, readScenario } from '../support/needs';
import { twoUnits } from '../support/scenarios';

const jobs = useJobs();

test('two units, as worked on paper', async () => {
  const result = await jobs.solve(twoUnits(), { policy: 'closest' });
  expect(result).toMatchObject({ status: 'evaluated', model: 'constant', lists: { Z: { high: ['A', 'B'] } } });
  expectNear(result.busyShare.A, 0.5, 1e-11);
  expectNear(result.busyShare.B, 0.3, 1e-11);
  expectNear(result.rewardPerHour, 0.5 * 1 + 0.3 * 0.25, 1e-11);
  expectNear(result.priorities.high.lostShare, 0.2, 1e-11);
  expectNear(result.priorities.high.onTimeShare, 0.5, 1e-11);
  expectNear(result.zones.Z.high.meanResponseMinutes, (0.5 * 4 + 0.3 * 9) / 0.8, 1e-10);
});

describe('Albert (2022)', () => {
  const computed: Promise<Study> = runcardJson('study');
  const table = async (id: string) => studyTables(await computed).find((one) => one.id === id)!.rows;

  test('all 125 scenarios match the reference to 1e-7, and are proven', async () => {
    const text = readFileSync('test/fixtures/paper-reference.csv', 'utf8').trim();
    const reference = Papa.parse<Record<string, number>>(text, { header: true, dynamicTyping: true }).data;
    const { scenarios } = await computed;
    expect([reference.length, scenarios.length]).toEqual([125, 125]);
    expect(Object.keys(scenarios[0]).slice(0, 8)).toEqual(Object.keys(reference[0]));
    reference.forEach((row, i) => {
      expect(scenarios[i]).toMatchObject({
        region: row.region,
        case: row.case,
        calls_per_hour: row.calls_per_hour,
        status: 'optimal',
      });
      for (const name of ['closest', 'list', 'unrestricted', 'list_divert', 'unrestricted_divert'] as const)
        expectNear(scenarios[i][name], row[name], 1e-7);
    });
  });

  test('the headline counts', async () => {
    expect((await table('headlines')).map((row) => row[2])).toEqual(['93', '74', '0.403%', '0.096%', '6']);
  });

  test('the gaps of closest-first are within a quarter point of the printed ones', async () => {
    for (const [, ...cells] of [...(await table('gap-list')), ...(await table('gap-unrestricted'))])
      for (let i = 0; i < cells.length; i += 2) expectNear(Number(cells[i + 1]), Number(cells[i]), 0.255);
  });

  test('what the printed lists fall short by', async () => {
    const short = async (id: string) =>
      (await table(id)).filter((row) => row[1] === 'Printed').map((row) => Number(row.at(-1)).toFixed(4));
    expect(await short('lists')).toEqual(['0.0489', '0.0000', '0.0000', '0.0000', '0.0000']);
    expect(await short('lists-idling')).toEqual(['0.3729', '0.0013', '0.0000', '0.0000', '0.0012']);
  });

  test('the gain from idling', async () => {
    const gains = (await table('idling')).map((row) => Number(row[2]));
    expectNear(gains[0], 0.03, 0.005);
    expectNear(gains[4], 17.7, 0.05);
  });

  test('policies that earn the same agree all the time, and others do not', async () => {
    for (const row of (await computed).scenarios) {
      if (row.list >= row.unrestricted * (1 - 1e-9)) expectNear(row.agreement_unrestricted, 1, 1e-6);
      else expect(row.agreement_unrestricted).toBeLessThanOrEqual(1);
      if (row.closest >= row.list * (1 - 1e-9)) expectNear(row.agreement_closest, 1, 1e-12);
      else expect(row.agreement_closest).toBeLessThanOrEqual(1);
      if (row.closest < 0.99 * row.list) expect(row.agreement_closest).toBeLessThan(1);
    }
  });

  test('the sizes of its models', async () => {
    expect((await computed).sizes[1]).toMatchObject({
      units: 4,
      unrestrictedVariables: 6673,
      unrestrictedRows: 5626,
      listVariables: 6801,
      listRows: 11098,
      listRowsOneRankFewer: 9146,
    });
  });

  test.each([
    [[1, 2, 3], 2.937262866, 3.029289105, 3.029289105],
    [[1, 2, 3, 4, 1], 4.239467748, 4.285955802, 4.296030394],
    [[1, 2, 3, 4, 1, 3], 4.433254908, 4.499019887, 4.512198543],
    [[1, 2, 3, 4, 1, 3, 2], 4.498901024, 4.583088395, 4.600296218],
  ])('R5, C2 with units at %j', async (homes, closest, list, unrestricted) => {
    const result = await jobs.solve(paperScenario('R5', 'C2', 9, homes), { timeLimitSeconds: 280 });
    expect(result).toMatchObject({ status: 'optimal', model: 'full' });
    expectNear(result.closestRewardPerHour, closest, 1e-8);
    expectNear(result.rewardPerHour, list, 1e-8);
    expectNear(result.unrestrictedRewardPerHour, unrestricted, 1e-8);
  });

  test.each([
    [8, 6.786704477],
    [9, 7.716926849],
    [10, 8.637241116],
  ])('one zone with %i units', async (units, list) => {
    const result = await jobs.solve(oneZoneScenario(units));
    expect(result).toMatchObject({ status: 'optimal', model: 'constant' });
    expectNear(result.rewardPerHour, list, 1e-8);
  });
});

test('Hanover County (McLay and Mayorga 2013)', async () => {
  const result = await jobs.solve(readScenario(exampleFile('hanover')));
  expect(result.status).toBe('optimal');
  expectNear(result.closestRewardPerHour, 0.25256677, 1e-8);
  expectNear(result.rewardPerHour, 0.268640897, 1e-8);
  expectNear(result.unrestrictedRewardPerHour, 0.268641275, 1e-8);
  expect(Object.values(result.lists!).map(({ low }) => low[0])).toEqual(['3', '3', '3', '3']);
  expect(result.priorities.high).toMatchObject({ onTimeShare: null, meanResponseMinutes: null });
});

test('three units without a queue (Larson and Odoni)', async () => {
  const { busyShare } = await jobs.evaluate(readScenario('test/fixtures/three-units.runcard'), 'closest');
  [0.49791, 0.40263, 0.39797].forEach((share, j) => expectNear(busyShare[j + 1], share, 5e-6));
});
