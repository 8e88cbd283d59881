/** A case's headline figures, and how two sets of them differ. */
import { max } from 'd3-array';
import { and, gainPercent, plural, signed } from '../../text/format';
import { own } from '../../records';
import type { Measures, Result } from '../result';
import { hasHandEdits } from '../../scenario/saved';
import { ORIGIN_NAMES, type Origin } from '../answer';
import { applyPatch } from '../../scenario/patch';
import { BASE_NAME, HOURS_A_WEEK } from '../../scenario/cases';
import { digest } from '../../scenario/digest';
import { usesBook } from '../../scenario/subject';
import type { Scenario } from '../../scenario/schema';
import { HOURS_A_YEAR } from '../wording';
import {
  callsAYear,
  change,
  costSentence,
  FEWEST_CALLS_A_YEAR,
  gainClauses,
  gainedSentence,
  hoursAYear,
  moreOrFewer,
  overAllCalls,
  type Demand,
} from '../yearly';
import type { ComparedPolicy, Figures, Setting, Side } from './types';

export const POLICY_NAMES: Record<ComparedPolicy, string> = {
  best: 'Runcard’s lists',
  closest: 'Closest-first',
  current: 'Today’s cards',
  nearest: 'The nearest unit',
};

/** Figures, and what they are figures of. */
export interface Standing {
  setting: Setting;
  figures: Figures;
}

/** With one book, the periods are parts of every answer and not what-ifs of their own. */
export function comparedIds(base: Scenario): (string | null)[] {
  const periods = new Set(usesBook(base) ? base.periods?.map((period) => period.case) : []);
  return [null, ...(base.cases ?? []).flatMap(({ id }) => (periods.has(id) ? [] : id))];
}

/** What a case is set against unless the user says otherwise: the case that it was made from, else the base. */
export function referenceOf(base: Scenario, caseId: string | null): string | null {
  const madeFrom = base.cases?.find(({ id }) => id === caseId)?.madeFrom;
  return comparedIds(base).find((id) => id === madeFrom && id !== caseId) ?? null;
}

export const sameSide = (a: Side, b: Side): boolean => a.case === b.case && a.policy === b.policy;

/** Lists that were edited by hand, or adopted, are not called Runcard's. */
export function policyName(policy: ComparedPolicy, origin: Origin = 'solved'): string {
  return policy === 'best' ? ORIGIN_NAMES[origin] : POLICY_NAMES[policy];
}

/** Without the answer's `origin`, the case's own hand edits tell it. */
export function sideName(base: Scenario, side: Side, origin?: Origin): string {
  const change = base.cases?.find(({ id }) => id === side.case);
  const from =
    origin ??
    (hasHandEdits(change ? applyPatch(base, { byHand: own(change.changes, 'byHand') }) : base) ? 'edited' : 'solved');
  return `${change ? change.name?.trim() || change.id : BASE_NAME} (${policyName(side.policy, from)})`;
}

export function settingOf(scenario: Scenario): Setting {
  const { priorities, zones, units, callHandlingMinutes } = scenario;
  const standard = [
    priorities.map(({ id, weight, targetMinutes, reward }) => [id, weight, targetMinutes, reward]),
    zones.flatMap((zone) => (zone.targetMinutes ? [zone.id, zone.targetMinutes] : [])),
    callHandlingMinutes === undefined,
  ];
  return {
    units: units.length,
    hoursPerYear: hoursAYear(scenario),
    demand: priorities.map(({ id, name, weight }) => ({
      id,
      name,
      weight,
      callsPerYear: callsAYear(scenario, id),
    })),
    standard: digest(JSON.stringify(standard)),
  };
}

/** Null where the region does not dispatch that way. The workload under dispatch by position is not known. */
export function measuresOf(result: Result, policy: ComparedPolicy): Measures | null {
  if (policy !== 'nearest') return policy === 'best' ? result : result[policy];
  const { realLife } = result;
  return realLife?.against === 'nearest' ? { ...realLife.baseline, busyShare: {}, lastResort: {} } : null;
}

export function headlineOf(measures: Measures): Figures {
  const { rewardPerHour, priorities, groups, busyShare, rewardHalfWidth, noUnitFreeShare, hospitalHoursPerYear } =
    measures;
  const inLife = rewardHalfWidth === undefined ? {} : { rewardHalfWidth, noUnitFreeShare, hospitalHoursPerYear };
  return { rewardPerHour, priorities, groups, busiestShare: max(Object.values(busyShare)) ?? null, ...inLife };
}

function demandOf({ demand }: Setting): Demand {
  const callsPerHour = Object.fromEntries(demand.map(({ id, callsPerYear }) => [id, callsPerYear / HOURS_A_YEAR]));
  return { priorities: demand, zones: [{ id: '', callsPerHour }] };
}

/** As a share of the score if every call earned its whole weight, so that cases with other demand can be compared. */
export function scoreShare({ setting, figures }: Standing): number {
  const most = setting.demand.reduce((sum, { weight, callsPerYear }) => sum + weight * callsPerYear, 0);
  return most > 0 ? (figures.rewardPerHour * setting.hoursPerYear) / most : 0;
}

export function totalsOf({ setting, figures }: Standing): ReturnType<typeof overAllCalls> {
  return overAllCalls(demandOf(setting), figures.priorities);
}

/** In calls, a difference is the change in a share times the calls of `to`: more demand is not itself a gain. */
export interface Difference {
  scorePercent: number;
  onTimeCallsPerYear: Record<string, number | null>;
  meanResponseMinutes: number | null;
  mutualAidCallsPerYear: number;
}

export function differenceOf(from: Standing, to: Standing): Difference {
  const [before, after] = [totalsOf({ ...to, figures: from.figures }), totalsOf(to)];
  const onTime = ({ figures }: Standing, id: string): number | null | undefined =>
    own(figures.priorities, id)?.onTimeShare;
  return {
    scorePercent: gainPercent(scoreShare(to), scoreShare(from)),
    onTimeCallsPerYear: Object.fromEntries(
      to.setting.demand.map(({ id, callsPerYear }) => [id, change(onTime(to, id), onTime(from, id), callsPerYear)]),
    ),
    meanResponseMinutes: change(after.meanResponseMinutes, before.meanResponseMinutes),
    mutualAidCallsPerYear: after.lostCalls - before.lostCalls,
  };
}

interface Outcome {
  /** One sentence or none. */
  headline: string[];
  /** Clauses, or empty. `lead` opens their sentence. */
  cost: string;
  lead?: string;
}

/** Where nothing is gained, the calls that are lost are the headline. */
function lossWords(from: Standing, to: Standing): Outcome {
  const demand = demandOf(to.setting);
  const { onTimeCallsPerYear } = differenceOf(from, to);
  const lost = demand.priorities.flatMap((priority) => {
    const calls = own(onTimeCallsPerYear, priority.id) ?? 0;
    return calls <= -FEWEST_CALLS_A_YEAR ? moreOrFewer(calls, priority) : [];
  });
  const timed = Object.values(onTimeCallsPerYear).some((calls) => calls !== null);
  const untimed = Object.entries(to.figures.priorities).map(([id, measures]) => [
    id,
    { ...measures, onTimeShare: null },
  ]);
  const { cost } = gainClauses(demand, Object.fromEntries(untimed), from.figures.priorities);
  const headline =
    lost.length > 0 ? `About ${and(lost)} a year are reached on time.` : 'As many calls are reached on time.';
  return timed ? { headline: [headline], cost, lead: 'Also,' } : { headline: [], cost };
}

/** The headline first, then the cost, then whatever the reader must know to weigh them. */
export function differenceWords(from: Standing, to: Standing, wanted = { score: true }): string[] {
  const gained = gainClauses(demandOf(to.setting), to.figures.priorities, from.figures.priorities);
  const score = wanted.score ? [`Score: ${signed(differenceOf(from, to).scorePercent, 2)}%.`] : [];
  const units = to.setting.units - from.setting.units;
  const calls = ({ demand }: Setting): number => demand.reduce((sum, { callsPerYear }) => sum + callsPerYear, 0);
  const notes = [
    units !== 0 &&
      `${units > 0 ? 'It needs' : 'It has'} ${plural(Math.abs(units), 'unit')} ${units > 0 ? 'more' : 'fewer'}.`,
    to.setting.hoursPerYear < HOURS_A_YEAR &&
      `Calls are counted over its ${Math.round((HOURS_A_WEEK * to.setting.hoursPerYear) / HOURS_A_YEAR)} hours a week.`,
    Math.abs(gainPercent(calls(to.setting), calls(from.setting))) > 0.05 &&
      'Demand differs, so these are the changes in share, counted on this case’s calls.',
    to.setting.standard !== from.setting.standard &&
      'The targets, weights or clock differ, so the two are not held to the same standard.',
  ];
  const timed = to.setting.demand.some(({ id }) => own(to.figures.priorities, id)?.onTimeShare !== null);
  const { headline, cost, lead }: Outcome = gained.gain
    ? { headline: [gainedSentence(gained.gain)], cost: gained.cost }
    : lossWords(from, to);
  // Another unit is a cost, whatever the calls show.
  const shown = cost || units === 0 ? [...headline, costSentence(cost, lead)] : headline;
  return [...(timed ? [...shown, ...score] : [...score, ...shown]), ...notes.filter((note) => note !== false)];
}
