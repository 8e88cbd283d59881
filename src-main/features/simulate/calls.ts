/** The calls behind the Test, Model and Study views. */
import { z } from 'zod';
import { DEFAULT_TIME_LIMIT_SECONDS } from '@shared/results/result';
import { FEWEST_CALLS, MOST_CALLS, MOST_SEED } from '@shared/results/simulation';
import { LIMITS } from '@shared/scenario/size-limits';
import { exportModel } from '@main/features/solve/export-model';
import { stopOn } from '@main/workers/runner';
import { simulate } from './simulate';
import { study, studyRunTimes } from '@main/features/study/study';
import {
  base64,
  flag,
  listsSource,
  modelOptions,
  nothing,
  scenario,
  subject,
  withLists,
  type CallTable,
} from '@main/features/call-table';

const played = z.union([z.literal('nearest'), listsSource]);

export const ANALYSIS_CALLS: CallTable<
  'simulate' | 'inspect' | 'dispatchIn' | 'exportModel' | 'study' | 'studyRunTimes'
> = {
  simulate: {
    input: z.object({
      ...subject,
      lists: played,
      against: played.optional(),
      options: z.object({
        calls: z.int().min(FEWEST_CALLS).max(MOST_CALLS).optional(),
        seed: z.int().min(0).max(MOST_SEED).optional(),
        queue: flag,
        lognormal: flag,
        scatter: flag,
        weekly: flag,
        shifts: flag,
        realLife: flag,
        asVerdict: flag,
        posts: z.array(z.string()).max(LIMITS.units).optional(),
        moveIdle: flag,
      }),
    }),
    handle: simulate,
  },
  inspect: {
    input: z.object({ ...withLists, divert: z.boolean() }),
    handle: (input, { runner, signal }) =>
      runner.run('inspectPolicy', input, { stop: stopOn(signal, Date.now() + 1000 * DEFAULT_TIME_LIMIT_SECONDS) }),
  },
  dispatchIn: {
    input: z.object({
      ...withLists,
      divert: z.boolean(),
      busy: z.record(z.string(), z.object({ zone: z.string(), priority: z.string() })),
    }),
    handle: (input, { runner }) => runner.run('dispatchIn', input),
  },
  exportModel: {
    input: z.object({
      scenario,
      options: z.object({
        ...modelOptions,
        format: z.enum(['lp', 'mps']),
        negate: z.boolean().optional(),
        maxChanges: z.int().min(0).optional(),
        changeDepth: z.int().min(1).optional(),
        policy: z.enum(['list', 'unrestricted']).optional(),
      }),
    }),
    handle: async (input, context) => ({ base64: base64(await exportModel(input, context)) }),
  },
  study: { input: nothing, handle: (_input, context) => study(context) },
  studyRunTimes: { input: nothing, handle: (_input, context) => studyRunTimes(context) },
};
