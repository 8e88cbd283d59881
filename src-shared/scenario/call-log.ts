/** What a scenario remembers of the log that it was made from. It holds totals, and nothing of any one call. */
import { z } from 'zod';
import { logMapping } from '../import/options';
import { baselineRecord } from './baseline-fields';
import { amount, table } from './values';

const byId = z.record(z.string(), amount);

/** What the last import gave. A value in the scenario that differs from it is the planner's, and stays. */
const imported = z.object({
  turnoutMinutes: amount.optional(),
  callHandlingMinutes: amount.optional(),
  busyCv: amount.optional(),
  speedKmh: amount.optional(),
  onTaskByPriority: byId,
  onTaskByZone: byId,
  travelMinutes: table(amount),
});

const names = z.record(z.string(), z.string()).optional();

const callLog = z.object({
  mapping: logMapping,
  from: z.iso.date(),
  to: z.iso.date(),
  hours: z.number().positive(),
  incidents: z.int().min(0),
  /** The corner that the cells are counted from, so that the next log falls in the same ones. */
  grid: z.object({ x: z.number(), y: z.number(), km: z.number().positive() }).optional(),
  /** What the log calls each, by id, so that one renamed here is still found. */
  names: z.object({ zones: names, units: names, stations: names }).optional(),
  /** The zones that the logs have had, as they call them. One that the scenario now lacks was deleted, and stays so. */
  zonesSeen: z.array(z.string()).optional(),
  imported,
  /** By station, then zone: the number of drives and their median minutes, where there were a few. Road speeds are fitted to them. */
  trips: table(z.tuple([z.int().min(1), amount])).optional(),
  baseline: baselineRecord.optional(),
});

/** What Runcard filled in for want of a figure. A first log replaces a value that is still this, and keeps any other. */
const assumed = z.object({ turnoutMinutes: amount.optional(), speedKmh: amount.optional() });

export const callLogFields = { callLog: callLog.optional(), assumed: assumed.optional() };

export type CallLog = z.infer<typeof callLog>;
export type Imported = z.infer<typeof imported>;
