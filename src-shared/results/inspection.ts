/** The unrestricted policy beside the lists: is it a list, and what does each send in a given situation? */
import type { ById } from '../records';

export interface Call {
  zone: string;
  priority: string;
}

/** The busy units, each with the call that it is on. */
export type Situation = ById<Call>;

/** A unit id, or null for mutual aid. */
export type Sent = string | null;

export interface Inspection {
  /** Null when the search could neither find an optimal list nor rule one out. */
  isList: boolean | null;
  unrestrictedRewardPerHour: number;
  /** The best lists found with no rule but who may take which priority, and whether they are proven best. */
  listRewardPerHour: number;
  listProven: boolean;
  conflict: { call: Call; sides: { busy: Situation; sends: Sent }[] } | null;
  /** Of the lists given: the share of time in which they act alike. */
  agreement: { withUnrestricted: number | null; withClosest: number | null };
  /** Whether it matters which call a busy unit is on. */
  callsMatter: boolean;
}

export interface Dispatch extends Call {
  unrestricted: Sent;
  list: Sent;
  closest: Sent;
  /** The list's choice is worth as much as the unrestricted policy's. */
  listIsOptimal: boolean;
}
