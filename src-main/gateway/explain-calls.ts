import type { ExplainCalls } from '@shared/calls/explain';
import type { CallTable } from './call-table';

export const EXPLAIN_CALLS: CallTable<keyof ExplainCalls> = {};
