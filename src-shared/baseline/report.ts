/** The JSON of `baseline` is `BaselineReport`, and that of `replay` is `Replay`, field for field. */
import type { ById } from '../records';
import type { Baseline, LifeGain, Provenance } from '../results/real-life';
import type { BaselineCheck, ModelError, ObservedTotals } from '../scenario/baseline-fields';

/** Fewer calls than this give no figure worth comparing. */
export const FEWEST_CALLS = 10;

/** A priority matches when it is this close to the log by each measure. */
export const CLOSE_ENOUGH: Record<keyof ModelError, number> = { onTimePoints: 3, meanMinutes: 1, p90Minutes: 1.5 };

export interface Pair<T> {
  observed: T;
  simulated: T;
}

/** Of the calls that a unit reached. Null where there were none, or there is no target. */
export interface Responses {
  calls: number;
  onTimeShare: number | null;
  meanResponseMinutes: number | null;
}

export interface PriorityResponses extends Responses {
  p90ResponseMinutes: number | null;
  /** Means. The first is call handling, with any wait for a unit; the last runs from arrival until the unit clears. */
  beforeDispatchMinutes: number | null;
  turnoutMinutes: number | null;
  travelMinutes: number | null;
  onTaskMinutes: number | null;
  /** At k: the share reached within k minutes. */
  curve: number[];
  /** By hour of the day. Empty where the hours are not known. */
  byHour: Responses[];
}

export interface PriorityCheck extends Pair<PriorityResponses> {
  /** Null for a priority with too few calls. */
  error: ModelError | null;
  /** Null when the log has too few arrival times to say: none, or so few that chance could explain the error. */
  matches: boolean | null;
}

export interface BaselineReport extends Pick<ObservedTotals, 'from' | 'to' | 'days' | 'heldOut' | 'fromCall'> {
  /** How the simulation dispatched. */
  against: Baseline;
  journeys: boolean;
  /** True if every priority that has an `error` matches, and false if any does not. */
  matches: boolean | null;
  priorities: ById<PriorityCheck>;
  /** By zone, then priority, where the log has calls. */
  zones: ById<ById<Pair<Responses>>>;
  busyUnits: Pair<number | null>;
  /** By hour of the week from Monday. */
  unitsByHour: { observed: number[] | null; simulated: number[] };
  model: Provenance;
  /** What the scenario keeps, so that verdicts can state the error. */
  check: BaselineCheck | null;
  warnings: string[];
}

/** Every call counts here: one that waited for a unit has that wait in its response, and one that was lost is late. */
export interface Replayed extends Responses {
  p90ResponseMinutes: number | null;
  lostShare: number | null;
}

export interface Replay {
  from: string;
  to: string;
  calls: number;
  /** How often the calls were played, each time with other drives. */
  runs: number;
  against: Baseline;
  /** `lists` is null when none were given. */
  priorities: ById<{ observed: Replayed; today: Replayed; lists: Replayed | null }>;
  /** Of the lists over today's way of dispatching. Its interval is that of the drives alone, since the calls are fixed. */
  gain: LifeGain | null;
  model: Provenance;
  warnings: string[];
}
