/** The workers' tasks for reasons. */
import type { Comparison } from '@shared/reasons';
import type { Observer } from '../engine/search';
import type { ReasonsRequest } from '../explain/explain';

export const EXPLAIN_TASKS = {
  explainSome: async (request: ReasonsRequest, observer: Observer) =>
    (await import('../explain/explain')).explainSome(request, observer),

  measureTogether: async (comparison: Comparison, observer: Observer) =>
    (await import('../explain/explain')).measureTogether(comparison, observer),
};
