/** What a simulation counts. Sums only, so that tallies from different threads can be added. */

/** The columns of a row of sums. */
export const CALLS = 0;
export const LOST = 1;
export const ON_TIME = 2;
export const RESPONSE = 3;
export const WAITED = 4;
export const WAIT = 5;
export const REWARD = 6;
/** Calls that a unit of last resort answered. */
export const RESORTED = 7;
export const COLUMNS = 8;

/** Responses are counted to the next tenth of a minute up to 40, the next minute up to 120, then the next ten. */
export const BINS = 400 + 80 + 132 + 2;

export function binOf(minutes: number): number {
  const x = minutes - 1e-9;
  if (x <= 40) return Math.ceil(x * 10) | 0;
  if (x <= 120) return Math.ceil(360 + x) | 0;
  return Math.min(BINS - 1, Math.ceil(468 + x / 10)) | 0;
}

/** The longest response in a bin. The last bin, past a day, has no end. */
export function binEnd(bin: number): number {
  if (bin <= 400) return bin / 10;
  if (bin <= 480) return bin - 360;
  return bin < BINS - 1 ? (bin - 468) * 10 : Infinity;
}

export interface ReplicationSums {
  /** A row of sums for each priority. */
  priorities: Float64Array;
  busyShare: Float64Array;
  /** Calls still waiting when the run ended. */
  backlog: number;
}

export interface Tally {
  replications: ReplicationSums[];
  /** A row of sums for each call type. */
  types: Float64Array;
  /** If asked for: calls by type and unit. */
  sent: Uint32Array | null;
  /** If asked for: calls by type and bin of response. */
  responses: Uint32Array | null;
}

export function addInto(sum: Float64Array | Uint32Array, part: Float64Array | Uint32Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += part[i];
}

/** Adds the others into the first, in order, so that the sums do not depend on which finished first. */
export function mergeTallies([first, ...others]: Tally[]): Tally {
  for (const other of others) {
    first.replications.push(...other.replications);
    addInto(first.types, other.types);
    if (first.sent && other.sent) addInto(first.sent, other.sent);
    if (first.responses && other.responses) addInto(first.responses, other.responses);
  }
  return first;
}
