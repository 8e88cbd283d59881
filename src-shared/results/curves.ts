/** The two trades that a planner can chart. The JSON of `curve` is `Curve`, field for field. */
import { count, fixed, gainPercent, percent, signed, UNKNOWN } from '../text/format';
import { byId, nameOf, own, type ById } from '../records';
import type { CallMeasures, Progress, Result, SolveOptions, Status } from './result';
import type { Scenario } from '../scenario/schema';
import { briefLife, type RealLifeResult } from './real-life';
import { callsAYear, change, demandOf, overAllCalls, signedCalls } from './yearly';
import type { Subject } from '../scenario/subject';

export const CURVES = ['changes', 'extra-minutes'] as const;
export type CurveKind = (typeof CURVES)[number];
export const MOST_POINTS = 30;
/** In real life a priority with no limit gets the default one, so "no limit" is a day, which no drive reaches. */
export const ANY_MINUTES = 1440;

export interface CurveRequest extends Subject {
  options: SolveOptions;
  vary: CurveKind;
  /** For `extra-minutes`: the priority whose limit varies. Without it, all have the same limit. */
  priority?: string;
  /** The limits to try, besides none. */
  at?: number[];
}

/** The best lists under one limit. The changes are from the curve's baseline, and null where the scenario cannot say. */
export interface CurvePoint {
  /** Null for no limit. */
  limit: number | null;
  status: Status;
  changedLists: number;
  rewardPerHour: number;
  gainPercent: number;
  /** Of the gain with no limit. Null when that is none. */
  shareOfGain: number | null;
  /** By priority. */
  onTimeCallsPerYear: ById<number | null>;
  /** Over all calls. */
  extraResponseMinutes: number | null;
  lostCallsPerYear: number;
  priorities: ById<CallMeasures>;
  /** The verdict on its lists, without the figures by zone. */
  realLife?: RealLifeResult;
}

export interface Curve {
  vary: CurveKind;
  priority: string | null;
  from: 'current' | 'closest';
  /** From the tightest limit. */
  points: CurvePoint[];
  /** The limits under which the rules admit no lists, or none was found. */
  refused: { limit: number | null; message: string }[];
  /** False while it is being drawn, and after a cancel. */
  complete: boolean;
}

export interface CurveProgress extends Progress {
  curve?: Curve;
}

export function withExtraMinutes(scenario: Scenario, minutes: number | null, priorityId?: string | null): Scenario {
  const priorities = scenario.priorities.map((priority) =>
    (priorityId ?? priority.id) === priority.id ? { ...priority, maxExtraMinutes: minutes ?? undefined } : priority,
  );
  return { ...scenario, priorities };
}

export function pointOf(scenario: Scenario, from: Curve['from'], limit: number | null, result: Result): CurvePoint {
  const baseline = (from === 'current' && result.current) || result.closest;
  const [ours, theirs] = [result, baseline].map(({ priorities }) => overAllCalls(demandOf(scenario), priorities));
  return {
    limit,
    status: result.status,
    changedLists: (result.changes?.from === from ? result.changes.count : result.changedLists) ?? 0,
    rewardPerHour: result.rewardPerHour,
    gainPercent: gainPercent(result.rewardPerHour, baseline.rewardPerHour),
    shareOfGain: null,
    onTimeCallsPerYear: byId(scenario.priorities, ({ id }) =>
      change(
        own(result.priorities, id)?.onTimeShare,
        own(baseline.priorities, id)?.onTimeShare,
        callsAYear(scenario, id),
      ),
    ),
    extraResponseMinutes: change(ours.meanResponseMinutes, theirs.meanResponseMinutes),
    lostCallsPerYear: ours.lostCalls - theirs.lostCalls,
    priorities: result.priorities,
    ...briefLife(result),
  };
}

export function limitName(vary: CurveKind, limit: number | null): string {
  return limit === null ? 'No limit' : vary === 'changes' ? count(limit) : `${limit} min`;
}

/** A head row, then a row for each point: the gain, with its cost beside it. Columns that say nothing are left out. */
export function curveTable({ priorities }: Scenario, { vary, points }: Curve): string[][] {
  const [urgent] = priorities;
  const sum = (values: (number | null)[]): number | null =>
    values.every((value) => value === null) ? null : values.reduce<number>((total, value) => total + (value ?? 0), 0);
  const rows = [
    [
      vary === 'changes' ? 'Most changes' : 'Extra allowed',
      'Lists changed',
      'Score',
      'Share of gain',
      `${nameOf(urgent)} on time, a year`,
      'Others on time, a year',
      'Mean response',
      'Mutual aid, a year',
    ],
    ...points.map((point) => [
      limitName(vary, point.limit),
      fixed(point.changedLists, 0),
      `${signed(point.gainPercent, 2)}%`,
      percent(point.shareOfGain !== null && point.shareOfGain > -0.005 ? Math.abs(point.shareOfGain) : null, 0),
      signedCalls(own(point.onTimeCallsPerYear, urgent.id) ?? null),
      signedCalls(sum(priorities.slice(1).map(({ id }) => own(point.onTimeCallsPerYear, id) ?? null))),
      point.extraResponseMinutes === null ? UNKNOWN : `${signed(point.extraResponseMinutes, 2)} min`,
      signedCalls(point.lostCallsPerYear),
    ]),
  ];
  const says = (column: number): boolean => rows.slice(1).some((row) => row[column] !== UNKNOWN);
  return rows.map((row) => row.filter((_, column) => says(column)));
}

export function curveStatus({ points }: Curve): string {
  if (points.every(({ status }) => status === 'optimal')) return 'Each point is proven best under its limit.';
  const noise = Math.max(0, ...points.map(({ realLife }) => realLife?.gainHalfWidth ?? 0));
  if (points.some(({ realLife }) => realLife))
    return `The points are simulated in real life, each to within ${noise.toFixed(2)} points of score, and are not proven best.`;
  return points.some(({ status }) => status === 'estimated')
    ? 'The points are estimates, and not proven best; neighbours may differ by the luck of the search.'
    : 'The figures are exact, but not every point is proven best.';
}
