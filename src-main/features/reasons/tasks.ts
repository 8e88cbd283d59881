/** The workers' tasks for reasons. */
import type { Comparison, Explanation } from '@shared/results/reasons';
import type { Observer } from '@main/engine/core/observer';
import type { ReasonsRequest } from './explain';

const explainSome = async (request: ReasonsRequest, observer: Observer): Promise<Explanation> =>
  (await import('./explain')).explainSome(request, observer);

export const REASON_TASKS = {
  explainSome,
  /** The same under a name that does not wait behind a solve. */
  explainFew: explainSome,

  measureTogether: async (comparison: Comparison, observer: Observer) =>
    (await import('./explain')).measureTogether(comparison, observer),
};
