/** Comparisons and sweeps as tables of text, for the terminal and the report; and as numbers, for a spreadsheet. */
import type { Cell } from '../../text/csv';
import { count, fixed, percent, signed, UNKNOWN } from '../../text/format';
import type { CallFigures } from '../scorecard';
import { nameOf, own, type ById } from '../../records';
import { callsOf } from '../wording';
import { signedCalls } from '../yearly';
import { differenceOf, POLICY_NAMES, policyName, scoreShare, totalsOf, type Standing } from './figures';
import {
  COMPARED_POLICIES,
  type ComparedCase,
  type Figures,
  type Setting,
  type Sweep,
  type SweepKind,
  type SweepPoint,
  type SweptPolicy,
  type Table,
} from './types';

export const SWEEP_TITLES: Record<SweepKind, string> = {
  demand: 'Demand from half to double',
  outage: 'Each unit out of service',
  extra: 'One more unit at each station',
};
export const SWEPT_NAMES: Record<SweptPolicy, string> = {
  made: 'Lists made for it',
  kept: 'The lists, unchanged',
  current: POLICY_NAMES.current,
  closest: POLICY_NAMES.closest,
  nearest: POLICY_NAMES.nearest,
};

/** Each follows "with". */
export const RANKED_WITH = { made: 'lists made for it', kept: 'the lists unchanged', nearest: 'the nearest unit sent' };

export function onTimeOf(figures: Figures | null, priorityId: string): number | null {
  return own(figures?.priorities, priorityId)?.onTimeShare ?? null;
}

export function standingOf<Policy extends string>(
  of: Setting & { figures: Record<Policy, Figures | null> },
  policy: Policy,
): Standing | null {
  const figures = of.figures[policy];
  return figures && { setting: of, figures };
}

export function casesTable(cases: ComparedCase[]): Table {
  const [{ demand }] = cases;
  const rows = cases.flatMap((item) =>
    COMPARED_POLICIES.flatMap((policy) => {
      const standing = standingOf(item, policy);
      const lead = [policy === 'best' ? item.name : '', policyName(policy, item.origin)];
      if (!standing)
        return policy === 'best' ? [[item.name, 'None found', ...Array<string>(demand.length + 3).fill(UNKNOWN)]] : [];
      const { meanResponseMinutes, lostCalls } = totalsOf(standing);
      const shares = demand.map(({ id }) => percent(onTimeOf(standing.figures, id)));
      return [[...lead, ...shares, fixed(meanResponseMinutes, 2), count(lostCalls), percent(scoreShare(standing), 2)]];
    }),
  );
  return {
    title: 'Every case, side by side',
    note: 'Under each priority is the share of its calls reached on time. Response is the mean in minutes, and aid the calls a year sent to mutual aid. The score is a share of the most that the calls could earn.',
    rows: [['Case', 'Lists', ...demand.map(nameOf), 'Response', 'Aid', 'Score'], ...rows],
    textColumns: 2,
  };
}

/** Two sides, a row for each measure of each priority. With `group`, within that group of zones. */
export function measureRows(from: Standing, to: Standing, group?: string): string[][] {
  const measures = ({ figures }: Standing): ById<CallFigures> | undefined =>
    group === undefined ? figures.priorities : own(figures.groups, group);
  return to.setting.demand.flatMap((priority) =>
    (
      [
        ['onTimeShare', 'reached on time'],
        ['p90ResponseMinutes', '90% reached within, minutes'],
        ['meanResponseMinutes', 'mean response, minutes'],
        ['lostShare', 'sent to mutual aid'],
      ] as const
    ).flatMap(([name, label]) => {
      const [a, b] = [from, to].map((side) => own(measures(side), priority.id)?.[name] ?? null);
      if (name === 'lostShare' ? !a && !b : a === null && b === null) return [];
      const digits = { meanResponseMinutes: 2, p90ResponseMinutes: 1, onTimeShare: 0, lostShare: 0 }[name];
      const show = (value: number | null): string => (digits > 0 ? fixed(value, digits) : percent(value));
      const moved =
        a === null || b === null ? UNKNOWN : digits > 0 ? signed(b - a, digits) : `${signed(100 * (b - a), 1)} points`;
      return [[`${nameOf(priority)}: ${label}`, show(a), show(b), moved]];
    }),
  );
}

/** How the agency dispatches today. */
export function todayIn({ reference: { figures } }: Sweep): 'nearest' | 'current' | 'closest' {
  return figures.nearest ? 'nearest' : figures.current ? 'current' : 'closest';
}

/**
 * An agency that dispatches by position is ranked by that, and not by its fallback cards. Otherwise, until lists have
 * been made for every point, the unchanged ones stand for all, so that like is ranked with like.
 */
export function rankedBy({ reference, points }: Pick<Sweep, 'reference' | 'points'>): keyof typeof RANKED_WITH {
  if (reference.figures.nearest) return 'nearest';
  return points.some((point) => point.figures.kept && !point.figures.made) ? 'kept' : 'made';
}

/** What a reader of the ranking must know, as sentences. */
export function sweepCaveats({ reference, points, finished }: Sweep): string[] {
  const failures = points.flatMap(({ name, failure }) => (failure ? `${name}: ${failure.message}` : []));
  return [
    ...(reference.status === 'estimated'
      ? ['The figures are estimates, so rows that nearly tie may rank either way.']
      : []),
    ...(reference.figures.nearest ? ['The region dispatches by position, so the lists are only its fallback.'] : []),
    ...(finished ? [] : ['The sweep was stopped before it ended.']),
    ...failures.slice(0, 3),
  ];
}

/** The point that a sweep is summed up by: the top of the ranking, or demand half as high again, of those with figures. */
export function leadingPoint(sweep: Sweep): { point: SweepPoint; from: Standing; to: Standing } | null {
  const scored = [rankedBy(sweep), 'kept', todayIn(sweep)] as const;
  for (const policy of scored) {
    const points = sweep.points.filter(({ figures, change }) => figures[policy] && change.demandScale !== 1);
    const point = points.find(({ change }) => change.demandScale === 1.5) ?? points.at(0);
    const [from, to] = [standingOf(sweep.reference, policy), point && standingOf(point, policy)];
    if (point && from && to) return { point, from, to };
  }
  return null;
}

export function sweepTable(sweep: Sweep, priorityId = sweep.reference.demand[0].id): Table {
  const priority = sweep.reference.demand.find(({ id }) => id === priorityId) ?? sweep.reference.demand[0];
  const [policy, today] = [rankedBy(sweep), todayIn(sweep)];
  const from = standingOf(sweep.reference, policy);
  const timed = onTimeOf(from?.figures ?? null, priority.id) !== null;
  const row = (point: SweepPoint): string[] => {
    const to = standingOf(point, policy);
    const moved = from && to && point !== sweep.reference ? differenceOf(from, to) : null;
    const shares = (['made', 'kept', today] as const).map((name) => {
      const standing = standingOf(point, name);
      return percent(standing && (timed ? onTimeOf(standing.figures, priority.id) : scoreShare(standing)));
    });
    const minutes = moved?.meanResponseMinutes ?? null;
    const changes = moved
      ? [
          signedCalls(own(moved.onTimeCallsPerYear, priority.id) ?? null),
          minutes === null ? UNKNOWN : signed(minutes, 2),
          signedCalls(moved.mutualAidCallsPerYear),
          `${signed(moved.scorePercent, 2)}%`,
        ]
      : ['', '', '', ''];
    return [point.name, ...shares, ...changes];
  };
  return {
    title: `${SWEEP_TITLES[sweep.kind]}: ${sweep.caseName}`,
    note:
      `The first three columns are ${timed ? `the share of ${callsOf(priority)} reached on time` : 'the score'}, with lists made for that row, with the case’s lists left unchanged, and with ${SWEPT_NAMES[today].toLowerCase()}. ` +
      `The others are the changes from the region as it is, with ${RANKED_WITH[policy]}: those calls on time a year, mean response in minutes, calls a year to mutual aid, and score.` +
      sweepCaveats(sweep)
        .map((text) => ` ${text}`)
        .join(''),
    rows: [
      [
        '',
        'Made for it',
        'Unchanged',
        { nearest: 'Nearest', current: 'Today', closest: 'Closest' }[today],
        'On time',
        'Response',
        'Aid',
        'Score',
      ],
      ...[...(sweep.kind === 'demand' ? [] : [sweep.reference]), ...sweep.points].map(row),
    ],
    textColumns: 1,
  };
}

/** A row for each case or point, policy and priority, unrounded. */
export function figureCells(
  items: (Setting & { name: string; figures: Partial<Record<SweptPolicy | 'best', Figures | null>> })[],
): Cell[][] {
  // Programs read these, so they do not follow the window's wording.
  const names: Record<string, string> = {
    best: 'Runcard',
    made: 'Made for it',
    kept: 'Unchanged',
    current: 'Today',
    closest: 'Closest-first',
    nearest: 'Nearest unit',
  };
  const rows = items.flatMap(({ name, demand, figures: all }) =>
    Object.entries(all).flatMap(([policy, figures]) =>
      demand.flatMap((priority): Cell[][] => {
        const of = own(figures?.priorities, priority.id);
        return figures && of
          ? [
              [
                name,
                names[policy],
                nameOf(priority),
                priority.callsPerYear,
                of.onTimeShare,
                of.meanResponseMinutes,
                of.lostShare,
                figures.busiestShare,
                figures.rewardPerHour,
              ],
            ]
          : [];
      }),
    ),
  );
  return [
    [
      'Case',
      'Lists',
      'Priority',
      'Calls a year',
      'On-time share',
      'Mean response minutes',
      'Mutual aid share',
      'Busiest unit share',
      'Score an hour',
    ],
    ...rows,
  ];
}
