/** What real life says of an answer. Every figure comes from one simulation, on seeds that no search used. */
import type { ById } from '../records';
import type { ModelError, Source } from '../scenario/baseline-fields';
import type { Skip } from './harm';

/** How the agency dispatches today: the nearest unit by position, its own cards, or closest-first cards. Or other lists. */
export type Baseline = 'nearest' | 'current' | 'closest' | 'given';
export type LifeOutcome = 'better' | 'no-change' | 'worse';

/** What a priority with no `maxExtraMinutes` of its own gets in real life. */
export const DEFAULT_EXTRA_MINUTES = { first: 2, others: 10 } as const;
/** By default a solve changes the fewest lists that earn this share of the best gain. */
export const SHARE_OF_GAIN = 0.9;

/** Null where the scenario cannot say, or no call came. */
export interface LifeCalls {
  /** Over the hours that the answer stands for. */
  callsPerYear: number;
  onTimeShare: number | null;
  meanResponseMinutes: number | null;
  p90ResponseMinutes: number | null;
  waitShare: number | null;
  lostShare: number | null;
}

/** One way of dispatching, simulated. */
export interface LifeFigures {
  rewardPerHour: number;
  /** Half of its 95% interval. */
  rewardHalfWidth: number;
  priorities: ById<LifeCalls>;
  /** By zone group, then priority. */
  groups: ById<ById<LifeCalls>>;
  /** By zone, then priority. */
  zones: ById<ById<LifeCalls>>;
  /** The share of the time in which no unit on duty is free. */
  noUnitFreeShare: number;
  /** The unit-hours a year spent handing patients over: in all, and by hospital. Null without journeys. */
  hospitalHoursPerYear: number | null;
  hospitals: ById<{ patientsPerYear: number; hoursPerYear: number }> | null;
}

/** In percent of the other's score, on common random numbers. */
export interface LifeGain {
  gainPercent: number;
  gainHalfWidth: number;
  verdict: LifeOutcome;
}

/** A priority's `standard`, or with `group` one of `groupStandards`. All are shares of calls on time. */
export interface StandardReport {
  priority: string;
  group: string | null;
  standard: number;
  onTimeShare: number;
  baselineOnTimeShare: number;
  met: boolean;
}

/** A zone whose calls of one priority are on time less often than under the baseline, by more than noise. */
export interface LosingZone {
  zone: string;
  priority: string;
  onTimeShare: number;
  baselineOnTimeShare: number;
  /** How many fewer are on time. */
  callsPerYear: number;
}

/** Under each source, the names of its figures. */
export interface Provenance extends Record<Source, string[]> {
  /** Simulated less observed, by priority. Null when the model has not been checked against a log. */
  error: ById<ModelError> | null;
  /** What that check found. Null when there was none, or chance could explain its errors. */
  matches: boolean | null;
  /** Whether the days of that check were left out of the fit. */
  heldOut: boolean;
  /** The region has been edited since that check, or this is a case of it. */
  changedSince: boolean;
  /** The error, then a sentence for each source. */
  sentences: string[];
}

export interface RealLifeResult extends LifeFigures, LifeGain {
  against: Baseline;
  baseline: LifeFigures;
  /** How many calls each side met. */
  calls: number;
  /** Whether units were followed to the scene, the hospital and home. */
  journeys: boolean;
  standards: StandardReport[];
  /** The largest loss first. */
  losingZones: LosingZone[];
  /** The worst skips of a closer unit, those of the most urgent priority first. */
  skips: Skip[];
  /** The gain over the baseline when the lists are cut to a printed or exported depth, and go on closest-first. */
  atDepth: (LifeGain & { depth: number })[];
  /**
   * With journeys: these cards against sending the nearest unit by position. Where that is the baseline, `fallback`
   * is their gain over the cards that the agency would otherwise fall back on.
   */
  byPosition: (LifeGain & { fallback: (LifeGain & { against: Exclude<Baseline, 'nearest'> }) | null }) | null;
  /** Where the model's figures came from, and how far it is from the agency's log: `provenanceOf` the scenario. */
  model?: Provenance;
}

export function outcomeOf(gainPercent: number, gainHalfWidth: number): LifeOutcome {
  // What prints as 0.00% is no change, however long the run.
  if (Math.abs(gainPercent) <= Math.max(gainHalfWidth, 0.005)) return 'no-change';
  return gainPercent > 0 ? 'better' : 'worse';
}

/** For where many results stand together. It is empty outside real life. */
export function briefLife({ realLife }: { realLife?: RealLifeResult }): { realLife?: RealLifeResult } {
  return realLife ? { realLife: { ...realLife, zones: {}, baseline: { ...realLife.baseline, zones: {} } } } : {};
}
