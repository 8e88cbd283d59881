/** The shape of a scenario file. What needs two fields to check is in `references.ts` and `completeness.ts`. */
import { z } from 'zod';
import { amount, duration, id, listsSchema, name, share, table } from './values';
import { callLogFields } from './call-log';
import { periodsField, ruleFields, unitRuleFields } from './rule-fields';
import { cardFields } from './card-fields';
import { roadFields } from './road-fields';
import { LIMITS } from './size-limits';

export { listsSchema };

export const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

const place = { x: z.number().optional(), y: z.number().optional() };
const clock = z.string().regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, 'a time of day such as "07:30"');

/** `capacity` is the most units that Deploy may base there. */
const station = z.object({ id, name, ...place, capacity: z.int().min(0).optional() });

const hospital = z.object({ id, name, ...place, handoverMinutes: amount });

const shift = z.object({ days: z.array(z.enum(DAYS)).min(1).optional(), from: clock, to: clock });

const unit = z.object({
  id,
  name,
  station: id,
  busyMinutes: duration.optional(),
  shifts: z.array(shift).min(1).optional(),
  /** Deploy leaves its station and its shifts as they are. */
  pinned: z.boolean().optional(),
  ...unitRuleFields,
});

const zone = z.object({
  id,
  name,
  ...place,
  group: id.optional(),
  /** Rings of [x, y], drawn by the even-odd rule. */
  outline: z.array(z.array(z.tuple([z.number(), z.number()])).min(3)).optional(),
  callsPerHour: z.record(z.string(), amount),
  onTaskMinutes: amount.optional(),
  targetMinutes: z.record(z.string(), duration).optional(),
  /** By hospital: the share of the zone's patients taken there. Without it, all go to the nearest. */
  hospitalShares: z.record(z.string(), amount).optional(),
});

const priority = z.object({
  id,
  name,
  weight: amount,
  targetMinutes: duration.optional(),
  reward: z
    .array(z.tuple([amount, amount]))
    .min(1)
    .optional(),
  rewardTable: table(amount).optional(),
  onTaskMinutes: amount.optional(),
  travelFactor: duration.optional(),
  mayDivert: z.boolean().optional(),
  maxExtraMinutes: amount.optional(),
  sceneMinutes: amount.optional(),
  transportShare: share.optional(),
  /** The share of its calls that must be on time. Results are held against it, but it does not bind the lists. */
  standard: share.optional(),
});

const travel = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('matrix'),
    minutes: table(amount),
    /** By station: the zones whose times were not measured. */
    estimated: z.record(z.string(), z.array(z.string())).optional(),
  }),
  z.object({
    kind: z.literal('distance'),
    speedKmh: duration,
    detour: duration.optional(),
    /** Known times, which stand in for the distance. */
    minutes: table(amount).optional(),
  }),
]);

const whatIf = z.object({
  id,
  name,
  callsPerHour: table(amount).optional(),
  demandScale: amount.optional(),
  withoutUnits: z.array(id).optional(),
  addUnits: z.array(unit).max(LIMITS.units).optional(),
  moveUnits: z.record(z.string(), id).optional(),
  /** The case that it started as a copy of, and is compared with. */
  madeFrom: id.optional(),
  /** For a case that stands for part of the week, and is not one of the periods. */
  hoursPerWeek: z.number().positive().max(168).optional(),
  /** Any other difference, as a patch: see `patch.ts`. */
  changes: z.record(z.string(), z.unknown()).optional(),
});

const settings = z.object({
  divert: z.boolean().optional(),
  maxChanges: z.int().min(0).optional(),
  changeDepth: z.int().min(1).optional(),
  periods: z.boolean().optional(),
  realLife: z.boolean().optional(),
  /** In real life: the best lists however many change, in place of the fewest changes that earn most of the gain. */
  allChanges: z.boolean().optional(),
});

/** Lists, and what the search knew of them. Their figures are worked out again when the file opens. */
const savedResult = z.object({
  case: id.optional(),
  /** The fingerprint of what was solved. */
  inputs: z.string().max(64),
  lists: z.string(),
  /** Set if they were not searched for, but are those of this revision. */
  revision: z.int().min(1).optional(),
  status: z.enum(['optimal', 'bounded', 'estimated']),
  stopped: z.enum(['time-limit', 'cancelled']).optional(),
  rewardPerHour: z.number(),
  upperBoundPerHour: z.number().optional(),
  check: z
    .object({
      calls: z.number(),
      gainPercent: z.number(),
      gainHalfWidth: z.number(),
      beatsClosest: z.boolean(),
      against: z.enum(['ruled', 'current']).optional(),
    })
    .optional(),
  seconds: z.number(),
});

const spread = z.number().min(0).max(5).optional();

export const scenarioSchema = z.object({
  format: z.literal('runcard'),
  version: z.literal(1),
  name,
  notes: z.string().optional(),
  coordinates: z.enum(['lonlat', 'planar']).optional(),
  stations: z.array(station).max(LIMITS.stations),
  units: z.array(unit).max(LIMITS.units),
  zones: z.array(zone).max(LIMITS.zones),
  priorities: z.array(priority).max(LIMITS.priorities),
  hospitals: z.array(hospital).max(LIMITS.hospitals).optional(),
  /** By zone group, then priority: the share of calls that must be on time there. */
  groupStandards: table(share).optional(),
  travel: travel.optional(),
  callHandlingMinutes: amount.optional(),
  turnoutMinutes: amount.optional(),
  busyMinutes: table(duration).optional(),
  currentLists: listsSchema.optional(),
  /** How the agency dispatches today: by cards, which is the default, or the nearest free unit wherever it is. */
  dispatch: z.enum(['cards', 'nearest']).optional(),
  /** A move-up table: one station for each unit, the most needed first. */
  posts: z.array(id).max(LIMITS.units).optional(),
  /** With `posts`: a unit that stands idle also moves, when a post that is needed more than its own is uncovered. */
  moveIdle: z.boolean().optional(),
  /** What one unit costs for an hour on duty, in any currency. */
  unitHourCost: amount.optional(),
  demandByHour: z.array(amount).optional(),
  busyCv: spread,
  travelCv: spread,
  cases: z.array(whatIf).max(LIMITS.cases).optional(),
  periods: periodsField,
  /** Set on a scenario that is a case applied to its base, for the heads of cards and reports. */
  caseName: name,
  /** Set on such a scenario if the case stands for part of the week. Its calls a year are counted over these hours. */
  hoursPerWeek: z.number().positive().max(168).optional(),
  /** What the app solves for. */
  settings: settings.optional(),
  /** Lists set by hand in the app, which take the place of the solved ones. */
  byHand: listsSchema.optional(),
  results: z
    .array(savedResult)
    .max(LIMITS.cases + 1)
    .optional(),
  ...ruleFields,
  ...cardFields,
  ...callLogFields,
  ...roadFields,
});

export type Scenario = z.infer<typeof scenarioSchema>;
export type Station = z.infer<typeof station>;
export type Hospital = z.infer<typeof hospital>;
export type Shift = z.infer<typeof shift>;
export type Unit = z.infer<typeof unit>;
export type Case = z.infer<typeof whatIf>;
export type Settings = z.infer<typeof settings>;
export type SavedResult = z.infer<typeof savedResult>;
export type Zone = z.infer<typeof zone>;
export type Priority = z.infer<typeof priority>;
/** Zone id → priority id → unit ids, first choice first. */
export type NamedLists = z.infer<typeof listsSchema>;
