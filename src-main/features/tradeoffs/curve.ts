/** The `curve` job: one solve for each limit on the changed lists, or on the extra minutes. */
import {
  ANY_MINUTES,
  pointOf,
  withExtraMinutes,
  type Curve,
  type CurvePoint,
  type CurveProgress,
  type CurveRequest,
} from '@shared/results/curves';
import { inputError, toFailure } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import type { Result } from '@shared/results/result';
import { resolveSubject } from '@shared/scenario/subject';
import type { Scenario } from '@shared/scenario/schema';
import type { JobContext } from '@main/workers/context';
import { solve } from '@main/features/solve/solve';

const EXTRA_MINUTES = [0, 1, 2, 3, 5, 8, 12];
const CHANGES = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
const MOST_CHANGES = 7;

/** Round numbers below the changes that the best lists make; with few of those, every number. */
function changesBelow(all: number): number[] {
  if (all <= MOST_CHANGES + 1) return Array.from({ length: all }, (_, k) => k);
  return [0, ...CHANGES.filter((k) => k < all).slice(-MOST_CHANGES)];
}

/** Where the rules force many changes, the curve starts somewhere between a refused limit and one that was met. */
function changesBetween(refused: number, met: number): number[] {
  const step = Math.max(1, Math.ceil((met - refused) / 5));
  return [1, 2, 3, 4].map((k) => refused + k * step).filter((limit) => limit < met);
}

function check({ vary, priority, at = [] }: CurveRequest, { priorities, travel }: Scenario): void {
  const ids = priorities.map(({ id }) => id);
  if (priority !== undefined && !ids.includes(priority))
    throw inputError(`There is no priority ${quoted(priority)}; use ${listed(ids)}.`);
  if (vary === 'extra-minutes' && !travel)
    throw inputError('The scenario has no travel times, so there are no extra minutes to vary.');
  if (vary === 'changes' && priority !== undefined)
    throw inputError('The limit on changes is for all lists together; leave the priority out.');
  const broken = vary === 'changes' ? at.find((limit) => !Number.isInteger(limit)) : undefined;
  if (broken !== undefined) throw inputError(`${broken} is not a number of lists; use whole numbers.`);
}

function solveAt(request: CurveRequest, limit: number | null, context: JobContext): Promise<Result> {
  const byChanges = request.vary === 'changes';
  const extra = limit ?? (request.options.realLife ? ANY_MINUTES : null);
  const scenario = byChanges ? request.scenario : withExtraMinutes(request.scenario, extra, request.priority);
  // Each point is the best lists under its limit, so real life's default of few changes is set aside.
  const best = { ...request.options, allChanges: request.options.realLife, depths: [] };
  const options = byChanges ? { ...best, maxChanges: limit ?? undefined } : best;
  const quiet = { ...context, onProgress: undefined };
  return solve({ ...request, scenario, options }, quiet);
}

/** A cancel keeps the points that were finished. */
export async function drawCurve(request: CurveRequest, context: JobContext): Promise<Curve> {
  const { vary, at } = request;
  const { scenario } = resolveSubject(request);
  check(request, scenario);
  const from = vary === 'changes' && scenario.currentLists ? 'current' : 'closest';
  const points: CurvePoint[] = [];
  const refused: Curve['refused'] = [];
  let planned = 1 + (at?.length ?? MOST_CHANGES + 1);

  const curve = (): Curve => {
    const byLimit = (a: { limit: number | null }, b: typeof a): number => (a.limit ?? Infinity) - (b.limit ?? Infinity);
    const whole = points.find((point) => point.limit === null)?.gainPercent ?? 0;
    return {
      vary,
      priority: request.priority ?? null,
      from,
      points: points
        .map((point) => ({ ...point, shareOfGain: whole > 1e-9 ? point.gainPercent / whole : null }))
        .sort(byLimit),
      refused: [...refused].sort(byLimit),
      complete: points.length + refused.length === planned,
    };
  };
  const report = (): void => {
    const progress: CurveProgress = {
      stage: 'Solving for each limit',
      done: (points.length + refused.length) / planned,
      curve: curve(),
    };
    context.onProgress?.(progress);
  };
  const add = async (limit: number | null): Promise<void> => {
    try {
      const result = await solveAt(request, limit, context);
      if (!context.signal.aborted) points.push(pointOf(scenario, from, limit, result));
    } catch (error) {
      const { kind, message } = toFailure(error);
      if (context.signal.aborted) return;
      if (kind !== 'rules') throw error;
      refused.push({ limit, message });
    }
    report();
  };

  report();
  await add(null);
  const usual = (): number[] => (vary === 'changes' ? changesBelow(points[0]?.changedLists ?? 0) : EXTRA_MINUTES);
  // From the loosest, since the limits below one that is refused need not be tried unless they were asked for.
  let waiting = [...new Set(at ?? usual())].sort((a, b) => a - b);
  let refilled = vary !== 'changes';
  const started = new Set<number>();
  const plan = (limits: number[]): void => {
    // Another lane may be at one of them still.
    const fresh = limits.filter((limit) => !started.has(limit));
    planned += fresh.length - waiting.length;
    waiting = fresh;
  };
  planned = 1 + waiting.length;
  if (!at && refused.length > 0) plan([]);
  // A solve keeps about two threads busy, and its time limit runs while it waits for them.
  const lanes = Array.from({ length: Math.ceil(context.runner.threads / 2) }, async () => {
    for (let limit = waiting.pop(); limit !== undefined && !context.signal.aborted; limit = waiting.pop()) {
      started.add(limit);
      await add(limit);
      if (at || !refused.some((one) => one.limit === limit)) continue;
      const met = Math.min(...points.map((point) => point.limit ?? point.changedLists));
      plan(refilled ? waiting.filter((other) => other > limit) : changesBetween(limit, met));
      refilled = true;
    }
  });
  await Promise.all(lanes);
  return curve();
}
