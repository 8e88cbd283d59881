/** What an import can be told. A scenario remembers a log's mapping in this same shape. */
import { z } from 'zod';

export const INTAKE_LIMITS = { rows: 10e6, unpackedBytes: 500e6, logBytes: 20e9, outlinePoints: 2e6 } as const;

/** The window sends a file in pieces of this size. */
export const PIECE_BYTES = 3 << 20;

export const TABLES = ['stations', 'zones', 'travel', 'current'] as const;
export type TableName = (typeof TABLES)[number];
export const TEMPLATES = [...TABLES, 'calls'] as const;
export type TemplateName = (typeof TEMPLATES)[number];
export { TABLE_FORMATS, type TableFormat } from '../text/table-formats';

/** What a file may leave open, and the answers to each. */
export const ANSWERS = {
  dateOrder: ['dmy', 'mdy', 'ymd'],
  decimal: ['point', 'comma'],
  coordinates: ['degrees', 'swapped', 'kilometres', 'metres', 'feet'],
  timeUnit: ['minutes', 'seconds', 'hours', 'milliseconds'],
  demandPer: ['hour', 'day', 'week', 'month', 'year'],
  stationsIn: ['rows', 'columns'],
  cardsBy: ['unit', 'station'],
  distanceUnit: ['kilometres', 'miles', 'metres', 'feet'],
  noRoute: ['last', 'estimate'],
  unitsAre: ['counts', 'names'],
  priorityIs: ['priority', 'rank'],
} as const;
export type Answer<Name extends keyof typeof ANSWERS> = (typeof ANSWERS)[Name][number];

const answer = <Name extends keyof typeof ANSWERS>(
  name: Name,
): z.ZodOptional<z.ZodEnum<z.core.util.ToEnum<Answer<Name>>>> => z.enum(ANSWERS[name]).optional();
const flag = z.boolean().optional();
const text = z.string().max(500);
/** The projection of coordinates that do not say, such as EPSG:2263. */
const crs = z.string().max(5000).optional();

export const tableOptions = z.object({
  sheet: text.optional(),
  decimal: answer('decimal'),
  coordinates: answer('coordinates'),
  timeUnit: answer('timeUnit'),
  demandPer: answer('demandPer'),
  stationsIn: answer('stationsIn'),
  cardsBy: answer('cardsBy'),
  distanceUnit: answer('distanceUnit'),
  noRoute: answer('noRoute'),
  unitsAre: answer('unitsAre'),
  priorityIs: answer('priorityIs'),
  crs,
  /** The column of a long table that has the times. */
  travelColumn: text.optional(),
  /** `callsPerYear` are spread over the zones in proportion to this column. */
  demandFrom: text.optional(),
  callsPerYear: z.number().positive().max(1e8).optional(),
  /** Names in today's cards that stand for a unit or a station, and those that are neighbouring services. */
  same: z.array(z.object({ text, id: text })).optional(),
  neighbour: z.array(text).optional(),
  /** Keep the neighbouring services as `mutualAid`. */
  addNeighbours: flag,
  allowFar: flag,
  /** For travel by distance, where no table gives the times. */
  speed: z.number().positive().max(1000).optional(),
});
export type TableOptions = z.infer<typeof tableOptions>;

/** The moments of a response, in their order. */
export const MOMENTS = [
  'received',
  'dispatched',
  'enroute',
  'arrived',
  'transported',
  'atHospital',
  'cleared',
] as const;

export const ROLES = [
  'incident',
  'date',
  ...MOMENTS,
  'busy',
  'priority',
  'unit',
  'station',
  'zone',
  'latitude',
  'longitude',
  'point',
  'fromLatitude',
  'fromLongitude',
  'hospital',
  'hospitalLatitude',
  'hospitalLongitude',
] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_NAMES: Record<Role, string> = {
  incident: 'Incident number',
  date: 'Date',
  received: 'Call received',
  dispatched: 'Unit dispatched',
  enroute: 'Unit en route',
  arrived: 'Unit on scene',
  transported: 'Unit left scene',
  atHospital: 'Unit at hospital',
  cleared: 'Unit clear',
  busy: 'Busy time',
  priority: 'Priority',
  unit: 'Unit',
  station: 'Unit’s station',
  zone: 'Zone',
  latitude: 'Latitude or y',
  longitude: 'Longitude or x',
  point: 'Both coordinates',
  fromLatitude: 'Unit’s latitude',
  fromLongitude: 'Unit’s longitude',
  hospital: 'Hospital',
  hospitalLatitude: 'Hospital’s latitude',
  hospitalLongitude: 'Hospital’s longitude',
};

const ZONINGS = ['column', 'grid', 'shapes', 'one'] as const;
export type Zoning = (typeof ZONINGS)[number];

export const logMapping = z.object({
  sheet: text.optional(),
  /** The header of each role's column. An empty one says that the log has none; the others are guessed. */
  columns: z.partialRecord(z.enum(ROLES), text).optional(),
  /** A row is kept when, for each of these, its cell is one of the values; with `exclude`, none of them. */
  where: z.array(z.object({ column: text, values: z.array(text), exclude: flag })).optional(),
  /** `shapes` are outlines, else the nearest of the scenario's zones. */
  zoning: z.enum(ZONINGS).optional(),
  gridKm: z.number().min(0.05).max(500).optional(),
  /** Most urgent first. A code may use * for any text. */
  priorities: z.array(z.object({ id: z.string().min(1).max(200), codes: z.array(text) })).optional(),
  dateOrder: answer('dateOrder'),
  decimal: answer('decimal'),
  coordinates: answer('coordinates'),
  crs,
  timeUnit: answer('timeUnit'),
  allowFar: flag,
  skipGaps: flag,
  addSecondUnits: flag,
  clockFromCall: flag,
  timeCases: flag,
});
export type LogMapping = z.infer<typeof logMapping>;

export const logOptions = logMapping.extend({
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  /** Infer the roster and journeys, and fit travel by simulating the service. */
  realLife: flag,
  /** The size of a suggested fleet. */
  units: z.int().min(1).max(300).optional(),
  /** Replace times that the planner set, too. */
  replaceEdits: flag,
  /** Bring back the zones that the planner has deleted since an earlier log. */
  restoreZones: flag,
  /** Do not use the mapping that the scenario remembers. */
  forget: flag,
});
export type LogOptions = z.infer<typeof logOptions>;

/** An answer that cannot be chosen from a few: a projection, calls to spread over a column, or the column for a role. */
export type Typed = 'crs' | 'demand' | 'gridKm' | 'priorities' | Role;

/** What a file cannot settle. Each choice is the options that answer it. */
export interface Question {
  text: string;
  choices: { label: string; options: LogOptions & TableOptions }[];
  typed?: Typed;
}
