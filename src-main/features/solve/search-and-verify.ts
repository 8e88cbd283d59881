/**
 * The search in a model that is not exact, and the check of the limits on the lists that it ends with. The search sees
 * them through its own figures. Where the final ones or a simulation say otherwise, it goes on with that difference
 * allowed for.
 */
import { percent } from '@shared/text/format';
import { INERTIAS } from '@main/engine/search/sampled/search';
import { partScores } from '@main/engine/constraints/book';
import { keepsBudgets } from '@main/engine/constraints/budgets';
import { keepsLimits, limitExcess } from '@main/engine/constraints/limits';
import type { Found } from '@main/engine/search/constrained/multipliers';
import type { Lists } from '@main/engine/core/lists';
import type { Score } from '@main/engine/core/score';
import type { Findings, Setting } from '@main/planning/result';
import { limitPlace } from '@main/planning/rule-reports';
import type { JobContext } from '@main/workers/context';
import type { Estimator } from './estimator';
import { hasStopped, type RunOptions, type Stop } from '@main/workers/runner';

const MOST_RETRIES = 3;
/** Sampling mends the limits only in its last rounds, so under limits its first part leaves time for those. */
const FIRST_SHARE_OF_TIME = 0.65;

interface Search {
  start?: Lists;
  current?: Lists;
  /** Searches to run side by side. */
  most: number;
  watching: RunOptions & { stop: Stop };
  onClosest(score: Score): void;
  onSearched(stopped: boolean): void;
}

export async function searchAndVerify(
  setting: Setting,
  estimator: Estimator,
  context: JobContext,
  { start, current, most, watching, onClosest, onSearched }: Search,
): Promise<Findings> {
  const { book } = setting;
  const { stop } = watching;
  const calibrated = book.parts[0].choice.method === 'cube';
  const share = calibrated || book.limits.length === 0 ? 1 : FIRST_SHARE_OF_TIME;
  const first = { ...stop, deadline: stop.deadline - (1 - share) * (stop.deadline - Date.now()) };
  let cutShort = false;
  const searches = (calibrated ? [undefined] : INERTIAS.slice(-most)).map((inertia, index) =>
    context.runner.run('searchEstimated', { book, start, inertia }, { ...(index === 0 && watching), stop: first }),
  );
  const [candidates] = await Promise.all([
    Promise.all(searches).finally(() => onSearched((cutShort = hasStopped(first)))),
    calibrated && estimator.prepare(onClosest),
  ]);
  context.onProgress?.({ stage: 'Checking the lists by simulation' });
  const keeping = candidates.filter(({ kept }) => kept);
  const pool = keeping.length > 0 ? keeping : candidates.slice(0, 1);
  let found: Found = pool[await estimator.bestOf(pool.map(({ lists }) => lists))];

  const resume = async ({ lists, prices }: Found, allowance: Float64Array): Promise<Found> => {
    const inertia = calibrated ? undefined : INERTIAS[INERTIAS.length - 1];
    const request = { book, start: lists, inertia, resume: { prices, allowance } };
    const resumed = await context.runner.run('searchEstimated', request, watching);
    onSearched(cutShort || hasStopped(stop));
    return resumed;
  };
  if (cutShort && !found.kept && !hasStopped(stop)) found = await resume(found, found.allowance);

  let keptInModel: Findings | undefined;
  for (let retries = 0; ; retries++) {
    const findings = await estimator.judge(found.lists, current);
    if (!findings.lists || !keepsBudgets(book.problem.units, book.budgets, findings.lists))
      return (await estimator.fallBack(current)) ?? findings;
    if (book.limits.length === 0) return findings;
    const shown = limitExcess(book, partScores(findings.score));
    const excess = found.kept || keepsLimits(shown) ? await estimator.simulatedExcess(findings.lists, shown) : shown;
    if (keepsLimits(excess)) return findings;
    if (keepsLimits(shown)) {
      const worst = excess.indexOf(excess.reduce((most, amount) => Math.max(most, amount)));
      const warning =
        `The lists keep the limits in the model, but in simulation ${limitPlace(setting, book.limits[worst])} misses ` +
        `${book.limits[worst].rule} by ${percent(excess[worst]).slice(0, -1)} points or more.`;
      keptInModel = { ...findings, warnings: [...(findings.warnings ?? []), warning] };
    }
    if (retries === MOST_RETRIES || !found.kept || hasStopped(stop))
      return keptInModel ?? (await estimator.fallBack(current)) ?? findings;
    const own = found.excess;
    found = await resume(
      found,
      found.allowance.map((before, i) => (excess[i] > 0 ? excess[i] - own[i] : before)),
    );
  }
}
