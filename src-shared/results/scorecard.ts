/** The figures that a planner is judged on, priority by priority, beside those of another way of dispatching. */
import { cell, own, type ById } from '../records';
import type { Priority, Scenario } from '../scenario/schema';
import { fixed, percent, typedPercent } from '../text/format';
import type { CallMeasures, Measures } from './result';

/** Only a simulation gives the last two. */
export type CallFigures = CallMeasures & { p90ResponseMinutes?: number | null; waitShare?: number | null };

const minutes = (value: number | null): string => fixed(value, 1);

/** `good` is the sign of a change for the better. A `rare` measure is left out where it reads 0 throughout. */
const MEASURES = [
  { field: 'onTimeShare', name: 'On time', show: percent, good: 1, rare: false },
  { field: 'p90ResponseMinutes', name: '90% within, min', show: minutes, good: -1, rare: false },
  { field: 'meanResponseMinutes', name: 'Mean, min', show: minutes, good: -1, rare: false },
  { field: 'lostShare', name: 'To mutual aid', show: percent, good: -1, rare: true },
] as const;

export interface StandardStanding {
  met: boolean;
  /** Such as "90%". */
  standard: string;
  /** Such as "missed by 11.6 points". */
  margin: string;
  /** For a narrow column, such as "11.6 short". */
  brief: string;
}

export function standardStanding(standard: number, onTimeShare: number): StandardStanding {
  const met = onTimeShare >= standard;
  const points = 100 * Math.abs(onTimeShare - standard);
  const size = points < 0.05 ? 'under 0.1' : points.toFixed(1);
  return {
    met,
    standard: typedPercent(standard),
    margin: points === 0 ? 'met exactly' : `${met ? 'met' : 'missed'} by ${size} points`,
    brief: met ? 'met' : `${points < 0.05 ? 'just' : size} short`,
  };
}

export interface ScoreCell {
  value: string;
  /** The other side's figure, where it reads differently. */
  before: string | null;
  tone: 'better' | 'worse' | null;
}

export interface ScoreRow {
  priority: Priority;
  onTimeShare: number | null;
  standard: StandardStanding | null;
  cells: Partial<Record<keyof CallFigures, ScoreCell>>;
}

export interface Scorecard {
  columns: { field: keyof CallFigures; name: string }[];
  rows: ScoreRow[];
}

export function scorecardOf(priorities: Priority[], ours: ById<CallFigures>, theirs?: ById<CallFigures>): Scorecard {
  const columns = MEASURES.filter(({ field, show, rare }) =>
    [...Object.values(ours), ...Object.values(theirs ?? {})].some((figures) => {
      const value = figures[field] ?? null;
      return value !== null && !(rare && show(value) === show(0));
    }),
  );
  const rows = priorities.map((priority): ScoreRow => {
    const cells = columns.map(({ field, show, good }): [string, ScoreCell] => {
      const [now, was] = [ours, theirs].map((side) => own(side, priority.id)?.[field] ?? null);
      if (now === null || was === null || show(now) === show(was))
        return [field, { value: show(now), before: null, tone: null }];
      return [field, { value: show(now), before: show(was), tone: good * (now - was) > 0 ? 'better' : 'worse' }];
    });
    const onTimeShare = own(ours, priority.id)?.onTimeShare ?? null;
    const standard =
      priority.standard === undefined || onTimeShare === null ? null : standardStanding(priority.standard, onTimeShare);
    return { priority, onTimeShare, standard, cells: Object.fromEntries(cells) };
  });
  return { columns: columns.map(({ field, name }) => ({ field, name })), rows };
}

export interface HeldStandard extends StandardStanding {
  priority: Priority;
  /** Null for the whole region. */
  group: string | null;
  onTimeShare: number;
}

/** Every standard of the region and of its zone groups that the figures can be held against. */
export function standardsHeld(
  { priorities, groupStandards = {} }: Pick<Scenario, 'priorities' | 'groupStandards'>,
  figures: Pick<Measures, 'priorities' | 'groups'>,
): HeldStandard[] {
  return [null, ...Object.keys(groupStandards)].flatMap((group) =>
    priorities.flatMap((priority) => {
      const standard = group === null ? priority.standard : cell(groupStandards, group, priority.id);
      const measures = own(group === null ? figures.priorities : own(figures.groups, group), priority.id);
      const onTimeShare = measures?.onTimeShare ?? null;
      if (standard === undefined || onTimeShare === null) return [];
      return { priority, group, onTimeShare, ...standardStanding(standard, onTimeShare) };
    }),
  );
}
