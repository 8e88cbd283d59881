/** What a scenario keeps for its baseline: totals of the last log, where its figures came from, and the last check. */
import { z } from 'zod';
import { table } from './values';

/** Responses are counted by the whole minute up to this. */
export const COUNTED_MINUTES = 60;
const ORIGINS = ['measured', 'fitted', 'invented'] as const;

const total = z.number().min(0);

/** Of the calls that a unit reached. */
const responses = z.object({
  calls: total,
  minutes: total,
  /** How many were on time, by the target that they had then. */
  onTime: total,
  target: total.optional(),
  /** At k: those that took over k minutes, and at most k + 1. */
  byMinute: z.array(total).max(COUNTED_MINUTES),
});

/** Mean minutes. One that the log does not give is absent. */
const parts = z.object({
  beforeDispatch: total.optional(),
  turnout: total.optional(),
  travel: total.optional(),
  onTask: total.optional(),
});

const priorityTotals = responses.extend({
  p90Minutes: total.optional(),
  parts,
  /** By hour of the day. Empty where the hours are not known. */
  byHour: z.array(responses).max(24),
});

const totals = z.object({
  priorities: z.record(z.string(), priorityTotals),
  zones: table(responses),
  busyUnits: total.optional(),
});

const observed = totals.extend({
  from: z.iso.date(),
  to: z.iso.date(),
  days: z.int().min(1),
  /** No time or speed was fitted to these days. */
  heldOut: z.boolean(),
  /** The clock starts at the call, and not at dispatch. */
  fromCall: z.boolean(),
  /** By hour of the week from Monday: the units that seem to be on duty. */
  unitsByHour: z.array(total).length(168).optional(),
});

const difference = z.number().nullable();

/** Simulated less observed. */
const error = z.object({ onTimePoints: difference, meanMinutes: difference, p90Minutes: difference });

export const baselineRecord = z.object({
  observed,
  /** By figure. `stamp` stands for the value that the import left, so one that differs from it is the planner's. */
  sources: z.record(z.string(), z.object({ origin: z.enum(ORIGINS), stamp: z.string().max(20) })),
  /** `matches` is null where chance could explain the errors. */
  check: z
    .object({ stamp: z.string().max(20), priorities: z.record(z.string(), error), matches: z.boolean().nullish() })
    .optional(),
});

export type Origin = (typeof ORIGINS)[number];
/** `given` is what the planner typed, or imported as a table. */
export type Source = Origin | 'given';
export type ResponseTotals = z.infer<typeof responses>;
export type ResponseParts = z.infer<typeof parts>;
export type Totals = z.infer<typeof totals>;
export type ObservedTotals = z.infer<typeof observed>;
export type ModelError = z.infer<typeof error>;
export type BaselineRecord = z.infer<typeof baselineRecord>;
export type BaselineCheck = NonNullable<BaselineRecord['check']>;
