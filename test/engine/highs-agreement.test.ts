import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { oneZoneScenario, paperScenario } from '@shared/paper/scenarios';
import { FORMULATIONS } from '@shared/results/result';
import type { HighsService } from '@main/workers/highs/protocol';
import { exportModel } from '@main/features/solve/export-model';
import { expectNear, useJobs } from '../support/jobs';
import { sized } from '../support/long';
import { QUIRKS, tinyScenario } from '../support/scenarios';

const jobs = useJobs();
const highs = await loadHighs();
const WITH_HIGHS = { solver: 'highs', timeLimitSeconds: 280 } as const;

describe.each(FORMULATIONS)('the %s formulation', (formulation) => {
  test.each(QUIRKS)('equals branch and bound: %s', async (quirk) => {
    for (const seed of sized([2], [1, 2, 3])) {
      for (const options of [
        {},
        { divert: true },
        { policy: 'unrestricted' },
        { policy: 'unrestricted', divert: true },
      ] as const) {
        const scenario = tinyScenario(seed, quirk);
        const own = await jobs.solve(scenario, options);
        const { status, highs: report } = await jobs.solve(scenario, { ...options, ...WITH_HIGHS, formulation });
        expect(status).toBe('optimal');
        // These are HiGHS's own figures and the value of its own lists, not those of the answer that is returned.
        for (const value of [report!.objectivePerHour, report!.boundPerHour, report!.rewardPerHour])
          expectNear(value, own.rewardPerHour, 1e-6 * own.rewardPerHour);
      }
    }
  });

  test.each(['lp', 'mps'] as const)('is read back from %s to the same optimum', async (format) => {
    const awkward = tinyScenario(2, 'max extra');
    awkward.zones.forEach((zone, z) => (zone.id = ['Ōtāhuhu: north', 'Ōtāhuhu + north'][z]));
    for (const [scenario, options] of [
      [tinyScenario(1), { divert: true }],
      [tinyScenario(3, 'rare calls'), {}],
      [oneZoneScenario(4), { policy: 'unrestricted' }],
      [awkward, {}],
    ] as const) {
      const data = await exportModel({ scenario, options: { ...options, format, formulation } }, jobs.context);
      const text = Buffer.from(data).toString();
      expect(text).toMatch(format === 'lp' ? /^max/im : /OBJSENSE\s+MAX/);
      expect(text).toMatch(/balance\([\d.]+/);
      const optimum = highs.withModel({ format, data: format === 'lp' ? text : data }, (model) => {
        model.options.set({ output_flag: false, mip_rel_gap: 0 });
        model.run();
        return model.getObjectiveValue();
      });
      expectNear(optimum, (await jobs.solve(scenario, options)).rewardPerHour, 1e-5);
    }
  });
});

test("the paper's models are built at the sizes that it prints", async () => {
  const sizeOf = async (policy: 'list' | 'unrestricted') => {
    const data = await exportModel(
      { scenario: paperScenario('R5', 'C2', 9), options: { policy, format: 'mps', formulation: 'paper' } },
      jobs.context,
    );
    return highs.withModel({ format: 'mps', data }, (model) => model.getDimensions());
  };
  expect(await sizeOf('unrestricted')).toMatchObject({ numCols: 6673, numRows: 5626 });
  expect(await sizeOf('list')).toMatchObject({ numCols: 6801, numRows: 11098 });
});

test('compact PL proves R5, C2 at 9 calls an hour, showing its progress', async () => {
  const bounds: (number | null)[] = [];
  const result = await jobs.solve(paperScenario('R5', 'C2', 9), WITH_HIGHS, {
    onProgress: ({ mip }) => mip && bounds.push(mip.bound),
  });
  expect(result).toMatchObject({ status: 'optimal', highs: { proven: true, formulation: 'compact' } });
  expectNear(result.highs!.objectivePerHour, 3.549480514, 1e-8);
  expectNear(result.highs!.boundPerHour, 3.549480514, 1e-8);
  expect(bounds.some((bound) => bound !== null && bound > 3.5495)).toBe(true);
});

test('an answer that the chain does not confirm is an error', async () => {
  const mistaken: HighsService = {
    write: jobs.highs.write,
    async solve(...request) {
      const state = (await jobs.highs.solve(...request))!;
      return { ...state, objective: state.objective! * 1.001 };
    },
  };
  await expect(jobs.solve(tinyScenario(1), WITH_HIGHS, { highs: mistaken })).rejects.toThrow(
    /HiGHS and Runcard disagree/,
  );
});

test('a model that cannot fit is refused before it is built', async () => {
  await expect(jobs.solve(oneZoneScenario(16), { ...WITH_HIGHS, formulation: 'paper' })).rejects.toMatchObject({
    kind: 'input',
    message: expect.stringMatching(/would have [\d,]+ variables.*HiGHS has memory for/),
  });
});
