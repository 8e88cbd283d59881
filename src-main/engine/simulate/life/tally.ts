/** What a simulation of real life counts. Sums only, so that threads, periods and further runs can be added. */
import { addInto, BINS, COLUMNS, type ReplicationSums, type Tally } from '../tally';

export interface LifeSums extends ReplicationSums {
  /** By unit: its minutes on duty, and those of them on a call. `busyShare` is their ratio. */
  dutyMinutes: Float64Array;
  busyMinutes: Float64Array;
}

/**
 * After the rows of the call types, `types` and `responses` have one for each of `probed`. The responses of all periods
 * are counted in the first one's tally, since they take much memory.
 */
export interface LifeTally extends Tally {
  replications: LifeSums[];
  /** The call types that were probed: see `plan.ts`. */
  probed: Int32Array;
  /** At 2 × row: of the calls that a last resort answered, those on time; and after it, their minutes of response. */
  resorted: Float64Array;
  /** The time that was counted, and the part of it in which no unit was free. */
  minutes: number;
  noneFreeMinutes: number;
  /** By hospital. */
  patients: Float64Array;
  handoverMinutes: Float64Array;
  /** How often a unit that stood idle was moved. */
  idleMoves: number;
}

export function emptyTally(types: number, hospitals: number, probed: Int32Array, responses: boolean): LifeTally {
  const rows = types + probed.length;
  return {
    replications: [],
    types: new Float64Array(rows * COLUMNS),
    sent: null,
    responses: responses ? new Uint32Array(rows * BINS) : null,
    probed,
    resorted: new Float64Array(2 * rows),
    minutes: 0,
    noneFreeMinutes: 0,
    patients: new Float64Array(hospitals),
    handoverMinutes: new Float64Array(hospitals),
    idleMoves: 0,
  };
}

export function busyShares({ busyMinutes, dutyMinutes }: Omit<LifeSums, keyof ReplicationSums>): Float64Array {
  return busyMinutes.map((busy, j) => (dutyMinutes[j] > 0 ? Math.min(1, busy / dutyMinutes[j]) : 0));
}

/** A row for each priority, of the real calls so far. */
export function sumsByPriority({ types, probed }: LifeTally, priorities: number): Float64Array {
  const sums = new Float64Array(priorities * COLUMNS);
  for (let zone = 0; zone < types.length - probed.length * COLUMNS; zone += sums.length)
    for (let i = 0; i < sums.length; i++) sums[i] += types[zone + i];
  return sums;
}

function addTotals(sum: LifeTally, other: LifeTally): void {
  addInto(sum.types, other.types);
  if (sum.responses && other.responses) addInto(sum.responses, other.responses);
  addInto(sum.resorted, other.resorted);
  addInto(sum.patients, other.patients);
  addInto(sum.handoverMinutes, other.handoverMinutes);
  sum.minutes += other.minutes;
  sum.noneFreeMinutes += other.noneFreeMinutes;
  sum.idleMoves += other.idleMoves;
}

/** Puts the parts of one run together, into the first. */
export function joinParts([first, ...others]: LifeTally[]): LifeTally {
  for (const other of others) {
    addTotals(first, other);
    first.replications.push(...other.replications);
  }
  return first;
}

/** Adds whole runs, such as those of the periods, replication by replication. The runs stay as they are. */
export function poolRuns([first, ...others]: LifeTally[]): LifeTally {
  if (others.length === 0) return first;
  const { responses, ...rest } = first;
  const sum = {
    ...structuredClone(rest),
    responses: others.some((run) => run.responses) ? (responses?.slice() ?? null) : responses,
  };
  for (const other of others) {
    addTotals(sum, other);
    sum.replications.forEach((sums, i) => {
      const more = other.replications[i];
      for (const name of ['priorities', 'dutyMinutes', 'busyMinutes'] as const) addInto(sums[name], more[name]);
      sums.backlog += more.backlog;
      sums.busyShare = busyShares(sums);
    });
  }
  return sum;
}
