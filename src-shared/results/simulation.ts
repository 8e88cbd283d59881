/** What a simulation is asked, and what it answers. The JSON of `simulate` is `Simulation`, field for field. */
import type { ById } from '../records';
import type { ListsSource } from '../scenario/lists';
import type { RealLifeResult } from './real-life';
import type { CallMeasures } from './result';

export const DEFAULT_CALLS = 4_000_000;
export const FEWEST_CALLS = 1000;
export const MOST_CALLS = 2e9;
export const DEFAULT_SEED = 1;
/** Seeds are 32 bits, and the negative half is kept for the solver's own searches and checks. */
export const MOST_SEED = 2 ** 31 - 1;
export const DEFAULT_BUSY_CV = 0.5;
export const DEFAULT_TRAVEL_CV = 0.3;

/** Each departs from the model's assumptions in one way. */
export interface RealLife {
  queue: boolean;
  lognormal: boolean;
  scatter: boolean;
  weekly: boolean;
  shifts: boolean;
}

export const AS_THE_MODEL: RealLife = { queue: false, lognormal: false, scatter: false, weekly: false, shifts: false };

export interface SimulateOptions extends Partial<RealLife> {
  calls?: number;
  seed?: number;
  /** Every departure that the region has figures for, with journeys. The nearest unit and posts imply it. */
  realLife?: boolean;
  /**
   * In real life: on the very calls that the verdict on these lists rests on, whatever `calls` and `seed` say.
   * True or false, it also has today's way of dispatching described in full, as if it had been named in `against`.
   */
  asVerdict?: boolean;
  /** A move-up table, as station ids, and whether idle units move too. */
  posts?: string[];
  moveIdle?: boolean;
}

/** Lists, or the free unit with the least expected response from where it is. */
export type Played = ListsSource | 'nearest';

/** With the half-width of its 95% interval. */
export interface Estimate {
  value: number;
  halfWidth: number;
}

export interface SimulatedCalls extends CallMeasures {
  calls: number;
  /** Rounded up to a tenth of a minute; past 40 minutes, more coarsely. */
  p90ResponseMinutes: number | null;
  /** Answered by a unit of last resort. */
  lastResortShare: number | null;
  waitShare: number | null;
  /** Over the calls that waited. */
  meanWaitMinutes: number | null;
}

export type IntervalMeasure = keyof CallMeasures | 'waitShare';

export interface SimulatedPriority extends SimulatedCalls {
  halfWidth: Record<IntervalMeasure, number | null>;
  /** The share of all its calls reached within so many minutes. */
  responseCurve: [minutes: number, share: number][] | null;
}

export interface SimulatedPolicy {
  rewardPerHour: number;
  rewardHalfWidth: number;
  waitShare: number;
  busyShare: ById<number>;
  busyShareHalfWidth: ById<number>;
  priorities: ById<SimulatedPriority>;
  zones: ById<ById<SimulatedCalls>>;
}

export interface Simulation extends SimulatedPolicy {
  calls: number;
  seed: number;
  assumptions: RealLife;
  /** These four are there only when two sets of lists were compared. */
  against?: SimulatedPolicy;
  gainPercent?: number | null;
  gainHalfWidth?: number | null;
  verdict?: { outcome: 'gain' | 'noise' | 'loss'; sentence: string };
  /** In real life: against those other lists, or else against how the agency dispatches today. */
  realLife?: RealLifeResult;
  warnings: string[];
  seconds: number;
}
