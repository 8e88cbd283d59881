/** The workers' tasks for reasons. */
import type { Comparison, Explanation } from '@shared/reasons';
import type { Observer } from '../engine/search';
import type { ReasonsRequest } from '../explain/explain';

const explainSome = async (request: ReasonsRequest, observer: Observer): Promise<Explanation> =>
  (await import('../explain/explain')).explainSome(request, observer);

export const EXPLAIN_TASKS = {
  explainSome,
  /** The same under a name that does not wait behind a solve. */
  explainFew: explainSome,

  measureTogether: async (comparison: Comparison, observer: Observer) =>
    (await import('../explain/explain')).measureTogether(comparison, observer),
};
