/** What Deploy is asked, and what it answers. Every figure is simulated, on seeds that chose nothing. */
import type { ById } from '../records';
import type { Case, NamedLists, SavedResult, Shift, Station, Unit } from '../scenario/schema';
import type { LifeGain, RealLifeResult } from './real-life';

export const SITE_CHOICES = ['stations', 'zones'] as const;
export type SiteChoice = (typeof SITE_CHOICES)[number];

/** The search's own time. Ordering its steps, making the lists and judging the plan come after it. */
export const DEPLOY_SECONDS = 60;
/** Idle moves are counted for each unit over a shift of this many hours. */
export const SHIFT_HOURS = 12;

export interface DeployOptions {
  /** How many of today's units may move. By default any, but none with `add`, `standard` or `retime`. */
  moves?: number;
  add?: number;
  /** The length of an added unit's daily shift, and on how many days in a row it works. By default 24 and 7. */
  hours?: number;
  days?: number;
  /** Looks for better start times for today's shifts. */
  retime?: boolean;
  sites?: SiteChoice;
  /** By priority: the share of calls that must be on time. */
  standard?: ById<number>;
  timeLimitSeconds?: number;
}

/** What a step does to one priority: its calls a year on time against the step before, and its figures after it. */
export interface StepCalls {
  onTimeCallsPerYear: number | null;
  onTimeShare: number | null;
  p90ResponseMinutes: number | null;
}

export interface Effect extends LifeGain {
  priorities: ById<StepCalls>;
}

export interface PlannedStep {
  kind: 'move' | 'add' | 'retime';
  unit: string;
  /** Stations. An added unit comes from none. */
  from: string | null;
  to: string;
  /** The unit's new shifts, where the step sets them. */
  shifts?: Shift[];
}

/** Its gain is over the steps before it, as a share of today's score, with the closest unit sent on both sides. */
export type DeployStep = PlannedStep & Effect;

/** The most that can be on time, with a unit always free at every station. */
export interface Ceiling {
  priority: string;
  onTimeShare: number;
  /** The share of its calls that are within their target of some station, if no drive is faster or slower than its mean. */
  withinTargetShare: number;
  /** The zones with the most calls a year that would still be late. */
  zones: { zone: string; onTimeShare: number; lateCallsPerYear: number }[];
}

export interface FleetPoint {
  units: number;
  /** By priority. */
  onTimeShare: ById<number | null>;
}

export interface Sizing {
  standard: ById<number>;
  /** With the closest unit sent. */
  curve: FleetPoint[];
  /** The fewest units found that meet the standard. It is below today's number if today's fleet meets it with room. */
  fewestUnits: number | null;
}

/** A plan as a case of the base, with the lists that were made for it. */
export interface PlanCase {
  case: Case;
  saved?: SavedResult;
}

interface Finished {
  stopped: 'time-limit' | 'cancelled' | null;
  warnings: string[];
  seconds: number;
}

export interface DeployPlan extends Finished, PlanCase {
  units: Unit[];
  stations: Station[];
  lists: NamedLists;
  steps: DeployStep[];
  /** The plan with its lists, against the region as it is. */
  realLife: RealLifeResult;
  unitHoursPerWeek: { today: number; plan: number };
  /** Null without a `unitHourCost`. */
  addedCostPerYear: number | null;
  ceilings: Ceiling[];
  sizing: Sizing | null;
}

/** The best so far. Its steps get their figures when the search ends. `stations` are those of its steps that the scenario lacks. */
export interface DeployPreview {
  steps: (PlannedStep | DeployStep)[];
  stations: Station[];
}

export interface SiteWorth {
  station: Station;
  /** The zone whose centre it is. Null for a station of the scenario. */
  zone: string | null;
  /** What one more unit adds there, in percent of today's score. */
  gainPercent: number;
  /** Null where the figure is the quick model's, scaled to the simulated ones. */
  gainHalfWidth: number | null;
}

export interface SiteRanking extends Finished {
  /** Every site, the best first, as the ranking saw it. */
  sites: SiteWorth[];
  /** The first few, simulated again on other calls. */
  best: (SiteWorth & Effect & PlanCase)[];
  /** The best place to move one station with all its units, if any gains clearly. */
  relocation: (Effect & PlanCase & { from: string; to: Station; cost: string }) | null;
}

export interface MoveUpTable extends Finished, PlanCase {
  posts: string[];
  moveIdle: boolean;
  /** For each unit, in `SHIFT_HOURS` on duty. */
  idleMovesPerShift: number;
  /** Against nearest-unit dispatch without a table. */
  realLife: RealLifeResult;
}

export const LEVERS = ['cards', 'position', 'move-up', 'moves', 'unit'] as const;
export type LeverKind = (typeof LEVERS)[number];

export interface Lever {
  kind: LeverKind;
  name: string;
  /** What it asks of the agency, or why it cannot be tried here. */
  cost: string;
  /** Against today's service. Null where it cannot be tried. */
  effect: Effect | null;
  plan: PlanCase | null;
}

export interface Levers extends Finished {
  levers: Lever[];
  /** Today's figures, by priority. */
  today: ById<Omit<StepCalls, 'onTimeCallsPerYear'>>;
}
