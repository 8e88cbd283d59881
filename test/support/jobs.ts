import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import type { ListsSource } from '@shared/calls/api';
import type { Result, SolveOptions } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { validateScenario } from '@shared/scenario/validate';
import type { SimulateOptions } from '@shared/results/simulation';
import type { JobContext } from '@main/workers/context';
import { HighsProcess } from '@main/workers/highs/process';
import { Pool } from '@main/workers/pool';
import { simulate } from '@main/features/simulate/simulate';
import { evaluate, solve } from '@main/features/solve/solve';
import { BUILT } from './built';

/** The real jobs, over the built workers and the built HiGHS process. */
export function useJobs(threads = 2) {
  const runner = new Pool(join(BUILT, 'worker.js'), threads);
  const highs = new HighsProcess(join(BUILT, 'highs.js'));
  afterAll(() => {
    runner.close();
    highs.close();
  });
  const context: JobContext = { runner, highs, signal: new AbortController().signal };
  return {
    context,
    runner,
    highs,
    solve: (scenario: Scenario, options: SolveOptions = {}, more: Partial<JobContext> = {}) =>
      solve({ scenario: validateScenario(scenario).scenario, options }, { ...context, ...more }),
    /** With `periods`, the one book. */
    solveAs: (scenario: Scenario, { periods, ...options }: SolveOptions & { periods?: boolean }) =>
      solve({ scenario: validateScenario(scenario).scenario, periods, options }, context),
    evaluate: (scenario: Scenario, lists: ListsSource, model?: SolveOptions['model']) =>
      evaluate({ scenario, lists, model }, context),
    simulate: (scenario: Scenario, lists: ListsSource, options: SimulateOptions = {}, against?: ListsSource) =>
      simulate({ scenario, lists, against, options }, context),
  };
}

/** The one way that tests compare figures: within an absolute tolerance. */
export function expectNear(actual: number | null | undefined, expected: number, tolerance: number) {
  expect(
    Math.abs((actual ?? NaN) - expected),
    `${actual} should be within ${tolerance} of ${expected}`,
  ).toBeLessThanOrEqual(tolerance);
}

/** A result's lists as unit indices, by call type. */
export function indexed({ zones, priorities, units }: Scenario, { lists }: Result): number[][] {
  return zones.flatMap((zone) =>
    priorities.map(({ id }) => lists![zone.id][id].map((name) => units.findIndex((unit) => unit.id === name))),
  );
}
