/** What an import answers. The JSON of `import-calls` is `LogReport`, field for field. */
import type { BaselineReport } from '../baseline/report';
import { count, percent } from '../text/format';
import type { ById } from '../records';
import type { Scenario } from '../scenario/schema';
import type { LogOptions, Question, Role, TableName, Zoning } from './options';

/** Why a row of a log is not used. */
export const SKIP_REASONS = {
  filtered: 'left out by the filter',
  outsideDates: 'outside the dates asked for',
  duplicate: 'a double of an earlier row',
  conflicting: 'the same call and unit as another row, with which it disagrees',
  repeatedHeader: 'a repeat of the header',
  total: 'a total or a footnote',
  badQuotes: 'a double quote is not closed',
  extraCells: 'more cells than the header has',
  noDate: 'no date that can be read',
  strayDate: 'dated far from all the others',
  noPlace: 'no zone or usable coordinates',
  outsideZones: 'outside every zone',
  deletedZone: 'in a zone that you deleted',
  partialDay: 'on a day that the log covers only in part',
} as const;
export type SkipReason = keyof typeof SKIP_REASONS;

export interface Remarks {
  /** What may make the result wrong. */
  warnings: string[];
  /** What was assumed or filled in. */
  notes: string[];
}

/** A figure before and after a log was imported onto a scenario. */
export interface Move {
  what: string;
  before: number | null;
  after: number | null;
}

export interface Moved {
  figures: Move[];
  /** Calls a day in the zones that moved most. `beyondChance` is null when the earlier count is unknown. */
  zones: { zone: string; before: number; after: number; beyondChance: boolean | null }[];
  newZones: string[];
  travelTimesChanged: number;
  /** The planner's own values, which stay: `before` is theirs and `after` is the log's. */
  keptEdits: Move[];
}

export interface ObservedCalls {
  calls: number;
  meanResponseMinutes: number | null;
  onTimeShare: number | null;
}

export interface Observed {
  from: string;
  to: string;
  /** These days played no part in the fit. */
  heldOut: boolean;
  priorities: ById<ObservedCalls>;
  /** The mean number of units that were busy. */
  busyUnits: number | null;
  /** For the scenario's units that the log names. */
  busyShare: ById<number>;
}

/** A scenario, and what really happened, to set beside what it predicts. */
export interface Trial {
  scenario: Scenario;
  observed: Observed;
}

export interface Reality extends Pick<Observed, 'from' | 'to' | 'heldOut'> {
  lists: 'current' | 'closest';
  figures: { what: string; kind: 'minutes' | 'share' | 'units'; observed: number; model: number }[];
  /** Both in points of the most urgent priority's on-time share. */
  errorPoints: number | null;
  gainPoints: number | null;
  errorExceedsGain: boolean;
  verdict: string;
}

export interface LogReport extends Remarks {
  /** The rows that were used. With those in `skipped`, they make `rowsRead`. */
  rows: number;
  rowsRead: number;
  incidents: number;
  hours: number;
  from: string;
  to: string;
  zones: number;
  callsPerHour: ById<number>;
  /** From dispatch to clear, over every unit sent. */
  meanBusyMinutes: number | null;
  busyCv: number | null;
  turnoutMinutes: number | null;
  onTaskMinutes: number | null;
  secondUnits: { responses: number; busyHours: number; shareOfBusyTime: number; added: boolean };
  demandByHour: number[] | null;
  /** From the first day to the last. */
  incidentsByDay: number[];
  /** The priority of each code. */
  codes: { code: string; priority: string; incidents: number }[];
  columns: Partial<Record<Role, string>>;
  zoning: Zoning;
  skipped: Partial<Record<SkipReason, number>>;
  /** The first thousand of each. */
  skippedLines: Partial<Record<SkipReason, number[]>>;
  /** What could be done otherwise, and the options that do it. */
  offers: Question[];
  moved: Moved | null;
  reality?: Reality;
  /** Of an import for real life. */
  baseline?: BaselineReport;
}

export interface LogImport {
  report: LogReport;
  /** Null when only the report was asked for. */
  scenario: Scenario | null;
  trial: Trial | null;
}

export interface TablesImport extends Remarks {
  scenario: Scenario;
  /** What each table gave, in words. */
  read: Partial<Record<TableName, string>>;
  /** What could be done otherwise, and the options of that table that do it. */
  offers: (Question & { table: TableName })[];
}

/** An import ends in its result, or in what it must be told first. */
export type Asking<Result> = Result | { question: Question; table?: TableName };

/** The first rows of a log, and what its columns seem to be. */
export interface LogPreview {
  names: string[];
  rows: string[][];
  /** How many rows `values` counts, and whether that is all of them. */
  sampled: number;
  whole: boolean;
  /** For each column with few enough: its values, commonest first. */
  values: ([value: string, rows: number][] | null)[];
  sheets: string[];
  /** With the scenario's remembered mapping and the guesses filled in. */
  options: LogOptions;
  /** The priority codes of the rows that the filter keeps, likely most urgent first, and the priority of each. */
  codes: { code: string; rows: number; priority: string }[];
  priorities: string[];
  /** Why their order may be wrong. */
  doubts: string[];
  /** The filter that leaves out fire engines and the like, where the rows that are kept have some. */
  ambulances: Question | null;
  offers: Question[];
  warnings: string[];
}

/** Line numbers as runs, such as "4–9, 12 and 30 more". */
export function linesText(lines: readonly number[], total = lines.length, mostRuns = 6, noun = 'line'): string {
  const runs: [number, number][] = [];
  let shown = 0;
  for (const line of lines) {
    const last = runs.at(-1);
    if (last && line === last[1] + 1) last[1] = line;
    else if (runs.length < mostRuns) runs.push([line, line]);
    else break;
    shown++;
  }
  const text = runs.map(([from, to]) => (from === to ? from : `${from}–${to}`)).join(', ');
  return `${noun}${total === 1 ? '' : 's'} ${text}${total > shown ? ` and ${count(total - shown)} more` : ''}`;
}

export function figureText(kind: Reality['figures'][0]['kind'], value: number): string {
  return kind === 'share' ? percent(value) : `${value.toFixed(1)}${kind === 'minutes' ? ' min' : ''}`;
}
