/** The calls that find and score lists. */
import { z } from 'zod';
import type { SolveCalls } from '@shared/calls/solve';
import { POLICIES, SOLVERS } from '@shared/results/result';
import { listsSchema } from '@shared/scenario/schema';
import { evaluate, evaluatePeriods, solve, solvePeriods } from './solve';
import { ruleCosts } from './rule-costs';
import { flag, listsSource, modelOptions, scenario, type CallTable } from '@main/features/call-table';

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

const given = { lists: listsSource, ...solveOptions.pick({ model: true, divert: true, changeDepth: true }).shape };
const periodsInput = { scenario, caseId: z.string().optional() };

export const SOLVE_CALLS: CallTable<keyof SolveCalls> = {
  solve: { input: z.object({ scenario, options: solveOptions }), handle: solve },
  evaluate: { input: z.object({ scenario, ...given }), handle: evaluate },
  solvePeriods: { input: z.object({ ...periodsInput, options: solveOptions }), handle: solvePeriods },
  evaluatePeriods: { input: z.object({ ...periodsInput, ...given }), handle: evaluatePeriods },
  ruleCosts: {
    input: z.object({ ...periodsInput, periods: flag, options: solveOptions }),
    handle: (input, context) => ruleCosts(input, context),
  },
};
