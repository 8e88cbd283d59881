/** The `study` jobs: the paper's 125 scenarios over the worker pool, and its problems of growing size. */
import { PRINTED_SIZES } from '@shared/paper/printed';
import { CALL_RATES, CASE_IDS, REGION_IDS } from '@shared/paper/scenarios';
import type { RunTime, Study } from '@shared/paper/study';
import { modelSizes, sizedScenario } from './sizes';
import { throwIfCancelled, type JobContext } from '@main/workers/context';

/** Gurobi's default, and so the gap behind the paper's run times. */
const PAPER_GAP = 1e-4;

export async function study(context: JobContext): Promise<Study> {
  const started = performance.now();
  const batches = REGION_IDS.flatMap((region) =>
    CASE_IDS.map((caseId) => CALL_RATES.map((rate) => ({ region, case: caseId, calls_per_hour: rate }))),
  );
  let done = 0;
  const running = batches.map(async (keys) => {
    const rows = await context.runner.run('study', keys);
    context.onProgress?.({ stage: 'Solving the 125 scenarios', done: ++done / batches.length });
    return rows;
  });
  const sizes = PRINTED_SIZES.map(modelSizes);
  const scenarios = (await Promise.all(running)).flat();
  return { scenarios, sizes, seconds: (performance.now() - started) / 1000 };
}

/** One after another, so that each has a core to itself. */
export async function studyRunTimes(context: JobContext): Promise<RunTime[]> {
  // The study itself needs none of this, which takes a fifth as long to load as the study does to run.
  const { solve } = await import('@main/features/solve/solve');
  const times: RunTime[] = [];
  for (const { family, units } of PRINTED_SIZES) {
    context.onProgress?.({
      stage: `Timing ${units} units in the ${family} model`,
      done: times.length / PRINTED_SIZES.length,
    });
    const input = { scenario: sizedScenario({ family, units }), options: { gap: PAPER_GAP, timeLimitSeconds: 120 } };
    const { seconds, status, gap } = await solve(input, { ...context, onProgress: undefined });
    throwIfCancelled(context);
    times.push({ family, units, seconds, status, gap: gap ?? 0 });
  }
  return times;
}
