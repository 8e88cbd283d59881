/** The agency's rules, as a scenario holds them. */
import { z } from 'zod';
import { amount, id, name, share, table } from './values';

export const unitRuleFields = {
  priorities: z.array(id).optional(),
  /** Priorities that it takes only when every unit meant for them is busy. */
  lastResort: z.array(id).optional(),
};

const budget = z.object({
  name,
  capacity: z.number(),
  weights: z.array(z.object({ zone: id, priority: id, unit: id, rank: z.int().min(1), weight: z.number() })),
});

export const ruleFields = {
  locks: z.array(z.object({ zone: id, priority: id, first: z.array(id) })).optional(),
  limits: z
    .object({
      maxBusyShare: share.optional(),
      minOnTimeShare: z.record(z.string(), share).optional(),
      /** By zone group, then priority. */
      minGroupOnTimeShare: table(share).optional(),
    })
    .optional(),
  budgets: z.array(budget).optional(),
};

export const periodsField = z.array(z.object({ case: id, hoursPerWeek: amount })).optional();
