/** The calls that find and score lists. */
import { z } from 'zod';
import type { SolveCalls } from '@shared/calls/solve';
import { POLICIES, SOLVERS } from '@shared/result';
import { listsSchema } from '@shared/scenario/schema';
import { evaluate, solve } from '../jobs/solve';
import { listsSource, modelOptions, scenario, type CallTable } from './call-table';

export const solveOptions = z.object({
  ...modelOptions,
  policy: z.enum(POLICIES).optional(),
  solver: z.enum(SOLVERS).optional(),
  gap: z.number().min(0).max(1).optional(),
  timeLimitSeconds: z.number().positive().optional(),
  maxChanges: z.int().min(0).optional(),
  changeDepth: z.int().min(1).optional(),
  start: listsSchema.optional(),
});

export const SOLVE_CALLS: CallTable<keyof SolveCalls> = {
  solve: { input: z.object({ scenario, options: solveOptions }), handle: solve },
  evaluate: { input: z.object({ scenario, lists: listsSource }), handle: evaluate },
};
