/** Each unit's calls in order, with the time that it stood idle between them. Times are minutes since 1970. */
import { group, max, mean, sum } from 'd3-array';
import type { Scenario } from '@shared/scenario/schema';
import { countByDay, dayOf, type Period } from '@main/features/import/log/days';
import { eachResponse } from '@main/features/import/log/incidents';
import type { Point } from '@main/formats/gis/coordinates';
import type { Days } from './days';
import type { Plane } from './plane';

export interface Trip {
  /** Indices among the log's names, or -1. */
  unit: number;
  station: number;
  sent: number;
  cleared: number;
  /** Since the unit last cleared, and until it is next sent. Infinity at the ends of the log. */
  idleBefore: number;
  idleAfter: number;
  turnout: number;
  drive: number;
  /** In kilometres. */
  at?: Point;
  from?: Point;
  /** On one of the days of the fit. */
  fitted: boolean;
}

export interface Trips {
  /** In order of time. */
  all: Trip[];
  /** Those of the regular units, each in order of time. Empty where the log does not name most of its units. */
  byUnit: Map<number, Trip[]>;
  /** The days that they cover. The roster comes from all of them, since like demand it is not fitted to any response. */
  period: Period;
  /** A wait of this long or more for the next call is time off. */
  offDuty: number;
}

/** After this long a unit has driven home. */
export const SETTLED_MINUTES = 40;
/** The latest days are enough, and they show the roster as it is now. */
const [MOST_INCIDENTS, MOST_DAYS, FEWEST_DAYS] = [50_000, 366, 14];
/** Rest between shifts is at least the larger of these, and few waits on duty pass the smaller. */
const OFF_DUTY = { least: 4 * 60, most: 9 * 60, usualIdles: 6 } as const;
const USUAL_BUSY_MINUTES = 50;
/** A unit or station with under this share of the busiest one's calls is a visitor. */
export const VISITOR_SHARE = 0.02;
/** A log names its units if it does so for this share of its trips. */
export const NAMED_SHARE = 0.7;

function firstDayOf({ calls, period }: Days): number {
  const counts = countByDay(calls);
  let [first, incidents] = [period.last + 1, 0];
  const wanted = (days: number): boolean => days < FEWEST_DAYS || (days < MOST_DAYS && incidents < MOST_INCIDENTS);
  while (first > period.first && wanted(period.last - first + 1)) incidents += counts.get(--first) ?? 0;
  return first;
}

function regularsOf(all: Trip[]): Map<number, Trip[]> {
  const named = [...group(all, ({ unit }) => unit)].filter(([unit]) => unit >= 0);
  const most = max(named, ([, own]) => own.length) ?? 0;
  const regulars = named.filter(([, own]) => own.length >= VISITOR_SHARE * most);
  return new Map(sum(regulars, ([, own]) => own.length) < NAMED_SHARE * all.length ? [] : regulars);
}

export function tripsOf(region: Scenario, plane: Plane | undefined, whole: Days, fit: Period): Trips {
  const { calls } = whole;
  const { rows } = calls;
  const first = firstDayOf(whole);
  const centres = region.zones.map((zone) => plane?.toKm(zone));
  const all: Trip[] = [];
  const heads = calls.heads.filter((head) => rows.timed[head] === 1 && dayOf(calls, head) >= first);
  eachResponse({ ...calls, heads }, (r, head) => {
    const [day, sent] = [dayOf(calls, head), (rows.start[r] + (rows.sent[r] || 0)) / 60];
    all.push({
      unit: rows.unit[r],
      station: rows.station[r],
      sent,
      cleared: sent + rows.busy[r] / 60,
      idleBefore: Infinity,
      idleAfter: Infinity,
      turnout: rows.turnout[r] / 60,
      drive: (rows.reach[r] - (rows.turnout[r] || 0)) / 60,
      at: plane?.toKm({ x: rows.x[head], y: rows.y[head] }) ?? centres[rows.zone[head]],
      from: plane?.toKm({ x: rows.fromX[r], y: rows.fromY[r] }),
      fitted: day >= fit.first && day <= fit.last && !fit.left.has(day),
    });
  });
  all.sort((a, b) => a.sent - b.sent);
  const usualBusy = mean(all, ({ sent, cleared }) => cleared - sent) ?? USUAL_BUSY_MINUTES;
  for (const trip of all) if (Number.isNaN(trip.cleared)) trip.cleared = trip.sent + usualBusy;

  const byUnit = regularsOf(all);
  for (const own of byUnit.values())
    for (let k = 1; k < own.length; k++)
      own[k].idleBefore = own[k - 1].idleAfter = Math.max(0, own[k].sent - own[k - 1].cleared);
  const usualIdle =
    mean(all, ({ idleBefore }) => (idleBefore < OFF_DUTY.most ? idleBefore : undefined)) ?? OFF_DUTY.most;
  const offDuty = Math.min(OFF_DUTY.most, Math.max(OFF_DUTY.least, OFF_DUTY.usualIdles * usualIdle));
  return { all, byUnit, period: { ...whole.period, first }, offDuty };
}

/** The unit had been idle long enough to be standing at its station or post. */
export function isSettled({ idleBefore, fitted }: Trip): boolean {
  return fitted && idleBefore >= SETTLED_MINUTES;
}
