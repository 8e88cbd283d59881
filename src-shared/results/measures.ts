/** The figures of one set of lists. */
import type { ById } from '../records';
import type { Priority } from '../scenario/schema';

/** The priorities, most urgent first, each with its calls in the hours that the figures stand for. */
export type Demand = (Pick<Priority, 'id' | 'name' | 'weight'> & { callsPerYear: number })[];

export type Status = 'optimal' | 'bounded' | 'estimated' | 'evaluated';

/** Null where the scenario cannot say. The mean is over the calls that the fleet answers. */
export interface CallMeasures {
  onTimeShare: number | null;
  meanResponseMinutes: number | null;
  lostShare: number | null;
}

/** The calls of one priority that a unit of last resort answers. The priority's own figures include them. */
export interface LastResortMeasures {
  /** Both are shares of all the priority's calls. */
  share: number | null;
  onTimeShare: number | null;
  meanResponseMinutes: number | null;
}

export interface Measures {
  rewardPerHour: number;
  busyShare: ById<number>;
  priorities: ById<CallMeasures>;
  /** By zone, then priority. */
  zones: ById<ById<CallMeasures>>;
  /** By zone group, then priority. */
  groups: ById<ById<CallMeasures>>;
  /** By priority, for those that have a unit of last resort. */
  lastResort: ById<LastResortMeasures>;
  /** Only in real life, where `priorities` and `groups` also have all that `LifeCalls` does. */
  rewardHalfWidth?: number;
  noUnitFreeShare?: number;
  hospitalHoursPerYear?: number | null;
}

/** The calls that go to one neighbouring service. */
export interface AidCalls {
  callsPerYear: number;
  /** Of those, the calls in zones where the service's time is not known. The waits leave them out. */
  untimedCallsPerYear: number;
  meanResponseMinutes: number | null;
  longestResponseMinutes: number | null;
}

export interface AidFigures extends AidCalls {
  priorities: ById<AidCalls>;
}
