/**
 * What each field of a scenario bears on, and whether a case may change it. The tables are exhaustive, so a field that
 * is added to the schema does not compile until it has a row here.
 */
import type { Hospital, Priority, Scenario, Station, Unit, Zone } from './schema';

/**
 * `lists`: the best lists depend on it. `real-life`: they do only in real life. `figures`: the lists do not, but what is
 * reported of them does. `subject`: it says what is solved, and `subject.ts` resolves it. `nothing`: no answer reads it.
 */
export type Bearing = 'lists' | 'real-life' | 'figures' | 'subject' | 'nothing';

interface Field {
  bearing: Bearing;
  /** Present if a case may change the field: what a case that does is said to have. */
  inCase?: string;
}

export const FIELDS: Record<keyof Scenario, Field> = {
  format: { bearing: 'nothing' },
  version: { bearing: 'nothing' },
  name: { bearing: 'nothing' },
  notes: { bearing: 'nothing' },
  coordinates: { bearing: 'lists' },
  stations: { bearing: 'lists', inCase: 'Other stations' },
  units: { bearing: 'lists', inCase: 'Other units' },
  zones: { bearing: 'lists', inCase: 'Other zones' },
  priorities: { bearing: 'lists', inCase: 'Other priorities' },
  hospitals: { bearing: 'real-life', inCase: 'Other hospitals' },
  travel: { bearing: 'lists', inCase: 'Other travel times' },
  callHandlingMinutes: { bearing: 'lists', inCase: 'Another call-handling time' },
  turnoutMinutes: { bearing: 'lists', inCase: 'Another turnout time' },
  busyMinutes: { bearing: 'lists', inCase: 'Other busy times' },
  demandByHour: { bearing: 'real-life', inCase: 'Another profile by the hour' },
  busyCv: { bearing: 'real-life', inCase: 'Another spread of busy times' },
  travelCv: { bearing: 'real-life', inCase: 'Another spread of travel times' },
  dispatch: { bearing: 'real-life', inCase: 'Another way of dispatching' },
  posts: { bearing: 'real-life', inCase: 'Another move-up table' },
  // The table of times is what the lists see of these two. Only journeys are driven on the roads themselves.
  roads: { bearing: 'real-life' },
  roadChanges: { bearing: 'real-life', inCase: 'Other closures and slow roads' },
  moveIdle: { bearing: 'real-life', inCase: 'Another rule on moving idle units' },
  unitHourCost: { bearing: 'nothing' },
  locks: { bearing: 'lists', inCase: 'Other locks' },
  limits: { bearing: 'lists', inCase: 'Other limits' },
  budgets: { bearing: 'lists', inCase: 'Other budgets' },
  groupStandards: { bearing: 'figures', inCase: 'Other standards for zone groups' },
  currentLists: { bearing: 'figures' },
  mutualAid: { bearing: 'figures' },
  hoursPerWeek: { bearing: 'figures' },
  callLog: { bearing: 'figures' },
  cases: { bearing: 'subject' },
  periods: { bearing: 'subject' },
  settings: { bearing: 'subject' },
  byHand: { bearing: 'subject', inCase: 'Lists set by hand' },
  assumed: { bearing: 'figures' },
  caseName: { bearing: 'nothing' },
  results: { bearing: 'nothing' },
  mutualAidContact: { bearing: 'nothing' },
  // A verdict reads only the depths of revisions and of the export mapping, which `figuresOf` adds.
  revisions: { bearing: 'nothing' },
  revisionArchives: { bearing: 'nothing' },
  exportMapping: { bearing: 'nothing' },
};

/** The same for the fields of a station, unit, zone, priority or hospital. A case may change any of them. */
export const ITEM_FIELDS: Record<keyof (Station & Unit & Zone & Priority & Hospital), Bearing> = {
  id: 'lists',
  name: 'figures',
  x: 'lists',
  y: 'lists',
  station: 'lists',
  busyMinutes: 'lists',
  shifts: 'real-life',
  pinned: 'nothing',
  capacity: 'nothing',
  priorities: 'lists',
  lastResort: 'lists',
  group: 'lists',
  outline: 'nothing',
  callsPerHour: 'lists',
  onTaskMinutes: 'lists',
  targetMinutes: 'lists',
  hospitalShares: 'real-life',
  weight: 'lists',
  reward: 'lists',
  rewardTable: 'lists',
  travelFactor: 'lists',
  mayDivert: 'lists',
  maxExtraMinutes: 'lists',
  sceneMinutes: 'real-life',
  transportShare: 'real-life',
  standard: 'figures',
  handoverMinutes: 'real-life',
};

export const FIELD_NAMES = Object.keys(FIELDS) as (keyof Scenario)[];

/** What a case may change. The rest belongs to the file as a whole. */
export const CASE_FIELDS = FIELD_NAMES.filter((field) => FIELDS[field].inCase !== undefined);
