/** A case's headline figures, and how two sets of them differ. */
import { max } from 'd3-array';
import { gainPercent, plural, signed } from '../../text/format';
import { nameOf, own } from '../../records';
import type { Measures, Result } from '../result';

import { ORIGIN_NAMES, type Origin } from '../answer';

import { BASE_NAME, HOURS_A_WEEK } from '../../scenario/cases';
import { digest } from '../../scenario/digest';
import { usesBook } from '../../scenario/subject';
import type { Scenario } from '../../scenario/schema';
import { HOURS_A_YEAR } from '../wording';
import { costSentence, sentenceOf, tradeOf } from '../trade';
import { change, demandOf, hoursAYear, overAllCalls } from '../yearly';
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

export function caseName({ cases }: Scenario, id: string | null): string {
  const change = cases?.find((item) => item.id === id);
  return change ? nameOf(change) : BASE_NAME;
}

export function sideName(base: Scenario, side: Side, origin: Origin | undefined): string {
  return `${caseName(base, side.case)} (${policyName(side.policy, origin)})`;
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
    demand: demandOf(scenario),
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

/** As a share of the score if every call earned its whole weight, so that cases with other demand can be compared. */
export function scoreShare({ setting, figures }: Standing): number {
  const most = setting.demand.reduce((sum, { weight, callsPerYear }) => sum + weight * callsPerYear, 0);
  return most > 0 ? (figures.rewardPerHour * setting.hoursPerYear) / most : 0;
}

export function totalsOf({ setting, figures }: Standing): ReturnType<typeof overAllCalls> {
  return overAllCalls(setting.demand, figures.priorities);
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

/** The headline first, then the cost, then whatever the reader must know to weigh them. */
export function differenceWords(from: Standing, to: Standing, wanted = { score: true }): string[] {
  const {
    gain,
    loss,
    cost: allCost,
    otherCost,
  } = tradeOf(to.setting.demand, to.figures.priorities, from.figures.priorities);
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
  // Where nothing is gained, the calls that are lost are the headline.
  const headline = timed ? [sentenceOf(gain || loss) || 'As many calls are reached on time.'] : [];
  const cost = gain ? allCost : otherCost;
  // Another unit is a cost, whatever the calls show.
  const shown =
    cost || units === 0 ? [...headline, costSentence(cost, timed && !gain ? 'Also,' : undefined)] : headline;
  return [...(timed ? [...shown, ...score] : [...score, ...shown]), ...notes.filter((note) => note !== false)];
}
