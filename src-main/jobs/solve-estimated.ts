/**
 * The search in a model that is not exact, and the check of the limits on the lists that it ends with. The search sees
 * them through its own figures. Where the final ones or a simulation say otherwise, it goes on with that difference
 * allowed for.
 */
import { percent } from '@shared/format';
import { INERTIAS } from '../engine/approximate/search';
import { partScores } from '../engine/book/book';
import { keepsBudgets } from '../engine/book/budgets';
import { keepsLimits, limitExcess } from '../engine/book/limits';
import type { Found } from '../engine/book/steering';
import type { Lists } from '../engine/lists/lists';
import type { Score } from '../engine/score';
import type { Findings, Setting } from '../planning/result';
import { limitPlace } from '../planning/rule-reports';
import type { JobContext } from './context';
import type { Estimator } from './estimate';
import { hasStopped, type RunOptions } from './runner';

const MOST_RETRIES = 3;

interface Search {
  start?: Lists;
  current?: Lists;
  watching: RunOptions;
  onClosest(score: Score): void;
  onSearched(): void;
}

export async function searchAndVerify(
  setting: Setting,
  estimator: Estimator,
  context: JobContext,
  { start, current, watching, onClosest, onSearched }: Search,
): Promise<Findings> {
  const { book } = setting;
  const { stop } = watching;
  const calibrated = book.parts[0].choice.method === 'cube';
  const searches = (calibrated ? [undefined] : INERTIAS).map((inertia, index) =>
    context.runner.run('searchEstimated', { book, start, inertia }, index === 0 ? watching : { stop }),
  );
  const [candidates] = await Promise.all([
    Promise.all(searches).finally(onSearched),
    calibrated && estimator.prepare(onClosest),
  ]);
  context.onProgress?.({ stage: 'Checking the lists by simulation' });
  const keeping = candidates.filter(({ kept }) => kept);
  const pool = keeping.length > 0 ? keeping : candidates.slice(0, 1);
  let found: Found = pool[await estimator.bestOf(pool.map(({ lists }) => lists))];

  let keptInModel: Findings | undefined;
  for (let retries = 0; ; retries++) {
    const findings = await estimator.judge(found.lists, current);
    if (!findings.lists || !keepsBudgets(book.problem.units, book.budgets, findings.lists))
      return (await estimator.lastResort(current)) ?? findings;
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
    if (retries === MOST_RETRIES || !found.kept || (stop && hasStopped(stop)))
      return keptInModel ?? (await estimator.lastResort(current)) ?? findings;
    const { lists, prices } = found;
    const allowance = found.allowance.map((before, i) => (excess[i] > 0 ? excess[i] - found.excess[i] : before));
    const inertia = calibrated ? undefined : INERTIAS[INERTIAS.length - 1];
    const resume = { prices, allowance };
    found = await context.runner.run('searchEstimated', { book, start: lists, inertia, resume }, watching);
    onSearched();
  }
}
