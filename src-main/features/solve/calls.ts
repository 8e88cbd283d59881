/** The calls that find and score lists. */
import { z } from 'zod';
import type { SolveCalls } from '@shared/calls/solve';
import { POLICIES, SOLVERS } from '@shared/results/result';
import { listsSchema } from '@shared/scenario/schema';
import { evaluate, solve } from './solve';
import { ruleCosts } from './rule-costs';
import { flag, listsSource, modelOptions, subject, type CallTable } from '@main/features/call-table';

export const solveOptions = z.object({
  ...modelOptions,
  policy: z.enum(POLICIES).optional(),
  solver: z.enum(SOLVERS).optional(),
  gap: z.number().min(0).max(1).optional(),
  timeLimitSeconds: z.number().positive().optional(),
  maxChanges: z.int().min(0).optional(),
  changeDepth: z.int().min(1).optional(),
  start: listsSchema.optional(),
  terms: z.enum(['file', 'planner']).optional(),
  realLife: flag,
  allChanges: flag,
  depths: z.array(z.int().min(1)).max(8).optional(),
});

const solving = z.object({ ...subject, options: solveOptions });
const scoring = solveOptions
  .pick({ model: true, divert: true, maxChanges: true, changeDepth: true, realLife: true, terms: true, depths: true })
  .extend({ ...subject, lists: listsSource, against: listsSource.optional() });

export const SOLVE_CALLS: CallTable<keyof SolveCalls> = {
  solve: { input: solving, handle: solve },
  evaluate: { input: scoring, handle: evaluate },
  solvePeriods: { input: solving, handle: (input, context) => solve({ ...input, periods: true }, context) },
  evaluatePeriods: { input: scoring, handle: (input, context) => evaluate({ ...input, periods: true }, context) },
  ruleCosts: { input: solving, handle: (input, context) => ruleCosts(input, context) },
};
