/** The calls of the Deploy view. */
import { z } from 'zod';
import type { DeployCalls } from '@shared/calls/deploy';
import { SITE_CHOICES } from '@shared/results/deploy';
import { LIMITS } from '@shared/scenario/size-limits';
import { flag, scenario, type CallTable } from '@main/features/call-table';
import { deploy } from './deploy';
import { levers } from './levers';
import { moveUp } from './move-up';
import { rankSites } from './rank-sites';

const asked = { scenario, caseId: z.string().optional() };
const units = z.int().min(0).max(LIMITS.units);
const sites = z.enum(SITE_CHOICES);
const options = z.object({
  moves: units.optional(),
  add: units.optional(),
  hours: z.number().min(1).max(24).optional(),
  days: z.int().min(1).max(7).optional(),
  retime: flag,
  sites: sites.optional(),
  standard: z.record(z.string(), z.number().positive().max(1)).optional(),
});

export const DEPLOY_CALLS: CallTable<keyof DeployCalls> = {
  deploy: {
    input: z.object({ ...asked, options }),
    handle: (input, context) => deploy({ ...input, terms: 'planner' }, context),
  },
  rankSites: { input: z.object({ ...asked, sites }), handle: rankSites },
  moveUp: { input: z.object({ ...asked, moveIdle: flag }), handle: (input, context) => moveUp(input, context) },
  levers: {
    input: z.object({ ...asked, moves: units }),
    handle: (input, context) => levers({ ...input, terms: 'planner' }, context),
  },
};
