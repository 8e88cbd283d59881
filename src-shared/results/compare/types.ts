/** Cases and policies side by side. The JSON of `compare` and `sweep` is made of these. */
import type { Failure } from '../../errors';
import type { ById } from '../../records';
import type { CallMeasures, Demand, Status } from '../measures';
import type { RealLifeResult } from '../real-life';
import type { Case } from '../../scenario/schema';

/** `best` includes any lists set by hand. `nearest` exists in real life, where the agency dispatches by position. */
export const COMPARED_POLICIES = ['best', 'closest', 'current', 'nearest'] as const;
export type ComparedPolicy = (typeof COMPARED_POLICIES)[number];

/** One policy in one case. The base has no id. */
export interface Side {
  case: string | null;
  policy: ComparedPolicy;
}

export interface Figures {
  rewardPerHour: number;
  priorities: ById<CallMeasures>;
  groups: ById<ById<CallMeasures>>;
  /** Null for dispatch by position. */
  busiestShare: number | null;
  /** Only in real life, where `priorities` and `groups` also have the 90th percentile. */
  rewardHalfWidth?: number;
  noUnitFreeShare?: number;
  hospitalHoursPerYear?: number | null;
}

/** What figures are figures of. */
export interface Setting {
  units: number;
  /** Less than a whole year for a case that is one of the periods. */
  hoursPerYear: number;
  demand: Demand;
  /** The same for two settings that have the same targets, weights and clock. */
  standard: string;
}

export interface ComparedCase extends Setting {
  id: string | null;
  name: string;
  /** How it differs from the base. */
  description: string;
  /** The fingerprint of all that its figures depend on. */
  key: string;
  /** Such as "Proven best". Null, as all its figures are, until it is solved or if it cannot be. */
  label: string | null;
  /** Of its own lists, once it is solved. */
  origin?: 'solved' | 'edited' | 'adopted';
  status: Status | null;
  failure: Failure | null;
  figures: Record<ComparedPolicy, Figures | null>;
  /** The verdict on its lists, without the figures by zone. */
  realLife?: RealLifeResult;
}

export interface ChangedList {
  zone: string;
  priority: string;
  before: string[];
  after: string[];
  /** False where the only change is a unit that one side lacks. */
  reordered: boolean;
}

/** Two sides, zone by zone and list by list. Zones are those of `to`, in its order. */
export interface Contrast {
  /** By priority, then zone: the change in the on-time share, in points. */
  points: ById<(number | null)[]>;
  cards: number;
  changedCards: number;
  reorderedCards: number;
  changedLists: number;
  /** The first of them, reordered ones first, to the depth that was asked for. */
  lists: ChangedList[];
}

export const SWEEP_KINDS = ['demand', 'outage', 'extra'] as const;
export type SweepKind = (typeof SWEEP_KINDS)[number];

/** `kept` is the case's own best lists, left as they are; `made` is lists found for the point. */
export type SweptPolicy = 'made' | 'kept' | Exclude<ComparedPolicy, 'best'>;

export interface SweepPoint extends Setting {
  name: string;
  /** On top of the case that is swept. */
  change: Omit<Case, 'id'>;
  /** Of `made`. */
  status: Status | null;
  failure: Failure | null;
  figures: Record<SweptPolicy, Figures | null>;
  /** The verdict on `made`, without the figures by zone. */
  realLife?: RealLifeResult;
}

export interface Sweep {
  kind: SweepKind;
  caseName: string;
  key: string;
  /** The case itself. */
  reference: SweepPoint;
  /** By demand; else ranked by score, with the unit most missed or the best station first. */
  points: SweepPoint[];
  /** False if it was cancelled. */
  finished: boolean;
}

export interface Table {
  title: string;
  note: string;
  /** The first is the header. */
  rows: string[][];
  textColumns: number;
}

export interface ReportOptions {
  question: string;
  from: Side;
  to: Side;
  /** Whose on-time share the map shows. */
  priority?: string;
  paper: 'a4' | 'letter';
  date: string;
  /** Of any sweeps. */
  tables: Table[];
}
