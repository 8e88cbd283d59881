/** The paper's study, as computed. The fields up to `unrestricted_divert` are the columns of its reference table. */
import type { CaseId, RegionId } from './scenarios';
import type { NamedLists } from '../scenario/schema';
import type { Status } from '../results/result';

export interface StudyKey {
  region: RegionId;
  case: CaseId;
  calls_per_hour: number;
}

export interface StudyScenario extends StudyKey {
  closest: number;
  list: number;
  unrestricted: number;
  list_divert: number;
  unrestricted_divert: number;
  /** `optimal` when both sets of lists are proven best. */
  status: Status;
  /** The share of time in which the best lists act like the unrestricted policy, and like closest-first. */
  agreement_unrestricted: number;
  agreement_closest: number;
  lists: NamedLists;
  lists_divert: NamedLists;
  /** What the lists that the paper prints are worth, where it prints any. */
  printed_list: number | null;
  printed_list_divert: number | null;
}

export interface SizeKey {
  family: 'full' | 'constant';
  units: number;
}

/** The paper's formulation, counted. */
export interface ModelSizes extends SizeKey {
  states: number;
  unrestrictedVariables: number;
  unrestrictedRows: number;
  listVariables: number;
  listRows: number;
  /** With one rank fewer in each link than the paper's text states. */
  listRowsOneRankFewer: number;
}

export interface RunTime extends SizeKey {
  seconds: number;
  status: Status;
  gap: number;
}

export interface Study {
  scenarios: StudyScenario[];
  sizes: ModelSizes[];
  seconds: number;
}

/** A table or figure of the paper, ready to show or export. */
export interface StudyTable {
  id: string;
  title: string;
  note: string;
  /** `digits` marks a column of numbers. */
  columns: { name: string; digits?: number }[];
  rows: (string | number | null)[][];
  /** How to draw it: the first column against these. */
  chart?: { kind: 'bar' | 'line'; series: number[]; axis: string; logarithmic?: boolean };
}
