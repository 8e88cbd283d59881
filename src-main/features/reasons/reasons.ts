/** The jobs that give reasons for lists. */
import type { Comparison, Explanation, JointEffect, ListKey } from '@shared/results/reasons';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';

/** Each thread must first solve the lists as they are, which so few do not repay. */
const FEW_LISTS = 8;
const MOST_THREADS = 4;

/** A reason for each list that differs from `against`, or for those of them that `only` names, or the `largest` few. */
export async function explainLists(
  input: Comparison & { only?: ListKey[]; largest?: number },
  context: JobContext,
): Promise<Explanation> {
  const { zones, priorities } = input.scenario;
  const few = (input.largest ?? input.only?.length ?? zones.length * priorities.length) <= FEW_LISTS;
  const done = Array<number>(few ? 1 : Math.min(MOST_THREADS, context.runner.threads)).fill(0);
  const parts = await Promise.all(
    done.map((_, thread) =>
      context.runner.run(
        few ? 'explainFew' : 'explainSome',
        { ...input, thread, threads: done.length },
        {
          stop: stopOn(context.signal),
          onProgress({ stage = '', done: share = 0 }) {
            done[thread] = share;
            context.onProgress?.({ stage, done: done.reduce((sum, part) => sum + part) / done.length });
          },
        },
      ),
    ),
  );
  throwIfCancelled(context);
  const reasons = parts.flatMap((part) => part.reasons);
  reasons.sort((a, b) => b.effect.rewardPerHour.value - a.effect.rewardPerHour.value);
  return { method: parts[0].method, reasons };
}

/** The effect of all the differences at once, far more finely than two simulations of a large fleet could give it. */
export async function jointEffect(comparison: Comparison, context: JobContext): Promise<JointEffect> {
  const effect = await context.runner.run('measureTogether', comparison, { stop: stopOn(context.signal) });
  throwIfCancelled(context);
  return effect;
}
