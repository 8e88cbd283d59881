// What release 1 answered under the paper's model. A result may gain fields and warnings, but keeps every figure.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Result, SolveOptions } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { useJobs } from '../support/jobs';
import { readScenario } from '../support/needs';

const jobs = useJobs();
const recorded: Record<string, Result> = JSON.parse(readFileSync('test/fixtures/recorded-results.json', 'utf8'));

function scenarioFor(model: string, rules: string): Scenario {
  const ruled = readScenario('test/fixtures/version-1/by-hand.runcard');
  if (model === 'constant') ruled.units = ruled.units.map((unit) => ({ busyMinutes: 50, ...unit }));
  if (rules === 'rules') return ruled;
  return {
    ...ruled,
    units: ruled.units.map((unit) => ({ ...unit, priorities: undefined, lastResort: undefined })),
    priorities: ruled.priorities.map((priority) => ({ ...priority, maxExtraMinutes: undefined })),
    locks: undefined,
    limits: undefined,
    budgets: undefined,
  };
}

function differences(now: unknown, then: unknown, path: string): string[] {
  if (typeof then === 'number' && typeof now === 'number' && Math.abs(now - then) <= 1e-9) return [];
  if (typeof then !== 'object' || typeof now !== 'object' || then === null || now === null)
    return now === then ? [] : [`${path} is ${now}, and was ${then}`];
  const fields = [...Object.keys(then), ...(Array.isArray(then) ? ['length'] : [])];
  return fields.flatMap((field) => differences(Reflect.get(now, field), Reflect.get(then, field), `${path}.${field}`));
}

test.each(Object.keys(recorded))('%s', async (name) => {
  const [model, rules, periods] = name.split(', ');
  const options = { model: model as SolveOptions['model'], periods: periods !== undefined };
  const result = await jobs.solveAs(scenarioFor(model, rules), options);
  const { warnings, ...figures } = recorded[name];
  expect(differences(result, figures, 'result')).toEqual([]);
  expect(result.warnings).toEqual(expect.arrayContaining(warnings));
});
