/** The answers of Deploy, in the words and tables that the window and the command line both show. */
import { nameIn, nameOf, own } from '../records';
import { DAYS, type Priority, type Scenario, type Shift } from '../scenario/schema';
import { and, capitalised, count, fixed, percent, plural, signed, typedPercent, UNKNOWN } from '../text/format';
import {
  SHIFT_HOURS,
  type Ceiling,
  type DeployPlan,
  type Effect,
  type Lever,
  type LeverKind,
  type MoveUpTable,
  type PlannedStep,
  type SiteRanking,
  type SiteWorth,
  type Sizing,
} from './deploy';
import type { RealLifeResult } from './real-life';
import { waitClauses } from './trade';
import { gainText, type VerdictWording } from './verdict';
import { called } from './called';
import { callsNamed, callsOf } from './wording';
import { change, roughly, signedCalls } from './yearly';

type Names = Pick<Scenario, 'units' | 'stations' | 'zones' | 'priorities'>;

const ZONES_NAMED = 3;

export const PLAN_WORDING: VerdictWording = { subject: 'this fleet and its lists', rival: "today's service" };
export const TABLE_WORDING: VerdictWording = { subject: 'these posts', rival: 'sending each unit home' };

export const LEVER_NAMES: Record<LeverKind, (moves: number) => string> = {
  cards: () => 'Better cards',
  position: () => 'Dispatch by position',
  'move-up': () => 'A move-up table',
  moves: (moves) => `Up to ${plural(moves, 'unit')} moved`,
  unit: () => 'One more unit',
};

function shiftWords({ days = [...DAYS], from, to }: Shift): string {
  const names = days.map(capitalised);
  return `${from}–${to} ${days.length === DAYS.length ? 'daily' : `on ${names.join(', ')}`}`;
}

function stepWords(
  { units, stations }: Pick<Names, 'units' | 'stations'>,
  { kind, unit, from, to, shifts }: PlannedStep,
): string {
  const hours = shifts ? and(shifts.map(shiftWords)) : 'at all hours';
  if (kind === 'add') return `Add a unit at ${nameIn(stations, to)}, ${hours}`;
  if (kind === 'retime') return `Work ${nameIn(units, unit)} ${hours}`;
  return `Move ${nameIn(units, unit)} from ${nameIn(stations, from ?? '')} to ${nameIn(stations, to)}`;
}

/** Such as "3 units moved and 1 unit added". */
export function planName(steps: PlannedStep[]): string {
  const parts = (['move', 'add', 'retime'] as const).flatMap((kind) => {
    const units = steps.filter((step) => step.kind === kind).length;
    return units > 0 ? `${plural(units, 'unit')} ${{ move: 'moved', add: 'added', retime: 'at new hours' }[kind]}` : [];
  });
  return and(parts) || 'The fleet as it is';
}

export function costOfPlan({ steps, unitHoursPerWeek: { today, plan }, addedCostPerYear }: DeployPlan): string {
  if (Math.abs(plan - today) < 1e-6) return `${planName(steps)}, at the same ${count(today)} unit-hours a week`;
  const money = addedCostPerYear === null ? '' : `, which cost ${count(addedCostPerYear)} a year`;
  return `${planName(steps)}: ${count(plan - today)} more unit-hours a week${money}`;
}

/** Who pays for a gain, in one sentence: the zones that lose, and the priorities that wait longer. */
export function harmSentence({ priorities }: Pick<Names, 'priorities'>, life: RealLifeResult): string {
  const zones = new Set(life.losingZones.map(({ zone }) => zone)).size;
  const slower = waitClauses(
    priorities.map((priority) => {
      const [ours, theirs] = [life, life.baseline].map((side) => own(side.priorities, priority.id)?.p90ResponseMinutes);
      return { whose: callsOf(priority), mean: 0, p90: change(ours, theirs) ?? 0 };
    }),
  );
  const losing = zones === 0 ? 'No zone is clearly' : `${plural(zones, 'zone')} ${zones === 1 ? 'is' : 'are'}`;
  return `${losing} on time less often${slower && `; ${slower}`}.`;
}

export function standardName(names: Pick<Names, 'priorities'>, priority: string, share: number): string {
  return `${typedPercent(share)} of ${callsNamed(names, priority)} on time`;
}

export function ceilingSentence(names: Names, { priority, onTimeShare, withinTargetShare, zones }: Ceiling): string {
  const worst = zones.slice(0, ZONES_NAMED).filter(({ lateCallsPerYear }) => roughly(lateCallsPerYear) > 0);
  const late = worst.map(
    ({ zone, lateCallsPerYear }) =>
      `${called('zone', { id: nameIn(names.zones, zone) })} (${count(roughly(lateCallsPerYear))} a year)`,
  );
  return [
    `The ceiling is ${percent(onTimeShare)} of ${callsNamed(names, priority)} on time, with a unit always free at every possible base.`,
    `If no drive took longer than its mean, it would be ${percent(withinTargetShare)}.`,
    ...(late.length > 0 ? [`The zones with the most late calls are ${and(late)}.`] : []),
  ].join(' ');
}

export function sizingSentence(names: Names, { standard, fewestUnits, curve }: Sizing): string {
  const wanted = and(Object.entries(standard).map(([priority, share]) => standardName(names, priority, share)));
  if (fewestUnits === null) return `No fleet that was tried has ${wanted}.`;
  const more = fewestUnits - names.units.length;
  const against = more === 0 ? 'as many as' : `${Math.abs(more)} ${more > 0 ? 'more' : 'fewer'} than`;
  const bare = curve.find(({ units }) => units === fewestUnits)?.onTimeShare;
  const needsLists = Object.entries(standard).some(([priority, share]) => (own(bare, priority) ?? share) < share);
  const lists = needsLists ? ' It gets there only with its own lists.' : '';
  return `The smallest fleet found with ${wanted} has ${plural(fewestUnits, 'unit')}, which is ${against} today.${lists}`;
}

export function idleSentence({ moveIdle, idleMovesPerShift }: MoveUpTable): string {
  if (!moveIdle) return 'A unit follows the table only when it comes free, so no crew is moved while it stands idle.';
  return `Idle units also move: each makes about ${idleMovesPerShift.toFixed(1)} such moves in a shift of ${SHIFT_HOURS} hours.`;
}

const EFFECT_HEADS = ['Calls a year on time', 'On time', '90% within, min', 'Score'];

function effectCells(effect: Effect | null, priority: Priority): string[] {
  if (!effect) return EFFECT_HEADS.map(() => UNKNOWN);
  const {
    onTimeCallsPerYear = null,
    onTimeShare = null,
    p90ResponseMinutes = null,
  } = own(effect.priorities, priority.id) ?? {};
  return [signedCalls(onTimeCallsPerYear), percent(onTimeShare), fixed(p90ResponseMinutes, 1), gainText(effect)];
}

/** Each table starts with its heads. Its figures are of one priority, but for the score. */
export function stepsTable(
  names: Pick<Names, 'units' | 'stations'>,
  steps: (PlannedStep | (PlannedStep & Effect))[],
  priority: Priority,
): string[][] {
  const rows = steps.map((step, k) => [
    `${k + 1}. ${stepWords(names, step)}`,
    ...effectCells('verdict' in step ? step : null, priority),
  ]);
  return [['Step', ...EFFECT_HEADS], ...rows];
}

export function sitesTable({ best }: SiteRanking, priority: Priority): string[][] {
  return [
    ['One more unit at', ...EFFECT_HEADS],
    ...best.map((site) => [nameOf(site.station), ...effectCells(site, priority)]),
  ];
}

export function leversTable(levers: Lever[], priority: Priority): string[][] {
  return [['Lever', ...EFFECT_HEADS], ...levers.map(({ name, effect }) => [name, ...effectCells(effect, priority)])];
}

export function postsTable({ stations }: Pick<Names, 'stations'>, posts: string[]): string[][] {
  const rows = posts.map((id, k) => {
    const before = posts.slice(0, k).filter((other) => other === id).length;
    return [plural(k + 1, 'unit'), `${nameIn(stations, id)}${before > 0 ? `, with ${before + 1} units` : ''}`];
  });
  return [['Free', 'Cover the posts above, and'], ...rows];
}

export function curveTable({ priorities }: Pick<Names, 'priorities'>, { curve }: Sizing): string[][] {
  const rows = curve.map(({ units, onTimeShare }) => [
    count(units),
    ...priorities.map(({ id }) => percent(own(onTimeShare, id) ?? null)),
  ]);
  return [['Units', ...priorities.map((priority) => `${nameOf(priority)} on time`)], ...rows];
}

export function relocationSentence(names: Names, { relocation }: SiteRanking, priority: Priority): string {
  if (!relocation) return 'No station gains clearly by moving to one of these sites.';
  const calls = own(relocation.priorities, priority.id)?.onTimeCallsPerYear ?? null;
  const yearly = calls === null ? '' : `, or ${signedCalls(calls)} ${callsOf(priority)} a year on time`;
  return `The best move of a whole station is ${nameIn(names.stations, relocation.from)} to ${nameOf(relocation.to)}: it scores ${gainText(relocation)}${yearly}. ${relocation.cost}`;
}

export function worthWords({ station, gainPercent, gainHalfWidth }: SiteWorth): string {
  return `${nameOf(station)}: one more unit scores ${gainHalfWidth === null ? 'about ' : ''}${signed(gainPercent, 1)}%`;
}
