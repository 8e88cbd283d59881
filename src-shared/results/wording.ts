/** Results in a planner's words, for the window, the terminal and the cards alike. */
import { and, count, fixed, gainPercent, percent, signed, UNKNOWN } from '../text/format';
import { own, type ById } from '../records';
import { HIGHS_AGREEMENT, type CallMeasures, type HighsReport, type Progress, type Result } from './result';
import type { Priority, Scenario } from '../scenario/schema';
import type { Estimate, RealLife, SimulatedPriority, Simulation } from './simulation';

export const HOURS_A_YEAR = 8760;

/** Rounded up, so that "within" stays true. */
function within(gap: number): string {
  const digits = Math.max(2, 1 - Math.floor(Math.log10(100 * gap)));
  return `${(Math.ceil(100 * gap * 10 ** digits) / 10 ** digits).toFixed(Math.min(digits, 12))}%`;
}

export function statusLabel({ status, gap, stopped, realLife }: Result): string {
  if (stopped === 'searching' || (stopped === 'cancelled' && realLife)) return 'Best so far';
  if (status === 'optimal')
    return gap !== null && gap > 1e-6 ? `Proven within ${within(gap)} of the best` : 'Proven best';
  if (status === 'bounded') return gap ? `Within ${within(gap)} of the best` : 'Not proven best';
  return status === 'estimated' ? 'Estimated' : 'Exact figures';
}

export function statusSentence(result: Result): string {
  const { status, stopped, check, policy } = result;
  if (stopped === 'searching') return 'These are early figures; the search is still running.';
  const early = stopped ? `The search ${stopped === 'cancelled' ? 'was cancelled' : 'reached its time limit'}. ` : '';
  const rival =
    policy === 'unrestricted' ? 'policy' : `set of lists${result.rules.length > 0 ? ' that keeps the rules' : ''}`;
  if (status === 'optimal')
    return `No other ${rival} scores better${(result.gap ?? 0) > 1e-6 ? ' by more than that' : ''} in this model.`;
  if (status === 'bounded') return `${early}The figures are exact, but a better ${rival} may exist.`;
  if (result.realLife)
    return `${early}${policy === 'list' ? 'Not proven best. ' : ''}The figures come from simulating real life, on calls that no search saw.`;
  if (status === 'evaluated') return 'The figures are exact for these lists in this model.';
  if (!check)
    return policy === 'list' && result.rules.length > 0
      ? `${early}Not proven best. The figures are estimates, and by them the lists keep every rule.`
      : `${early}The figures are estimates.`;
  const fromToday = result.changes?.from === 'current' && result.rules.some(({ kind }) => kind === 'maxChanges');
  const usual = check.against && fromToday ? "today's order" : 'closest-first';
  const other = check.against === 'ruled' ? `${usual} as the rules allow it` : usual;
  const found = `${plusMinus({ value: check.gainPercent, halfWidth: check.gainHalfWidth })} over ${count(check.calls)} simulated calls`;
  return check.beatsClosest
    ? `${early}Not proven best, but checked against ${other}: ${found}.`
    : `${early}The lists found did not clearly beat ${other} (${found}), so ${check.against ? 'that' : other} is kept.`;
}

export function plusMinus({ value, halfWidth }: Estimate): string {
  return `${signed(value, 2)}% ± ${halfWidth.toFixed(2)}`;
}

/** "Urgent calls"; or from a bare id, "high-priority calls". */
export function callsOf(priority: Pick<Priority, 'id' | 'name'>): string {
  return priority.name?.trim() ? `${priority.name} calls` : `${priority.id}-priority calls`;
}

export function callsNamed({ priorities }: Pick<Scenario, 'priorities'>, id: string): string {
  return callsOf(priorities.find((priority) => priority.id === id) ?? { id });
}

/** Where response times are counted from. Empty when the scenario has none. */
export function clockSentence({ travel, callHandlingMinutes = 0, turnoutMinutes = 0 }: Scenario): string {
  if (!travel) return '';
  if (callHandlingMinutes > 0) return 'The clock starts when the call is received.';
  return turnoutMinutes > 0 ? 'The clock starts at dispatch.' : 'The clock starts when the unit sets off.';
}

/** What lists cost beside other lists: the worst change in response, in being on time, and in calls lost. */
export function costClause(scenario: Scenario, ours: ById<CallMeasures>, theirs: ById<CallMeasures>): string {
  const worst = (
    name: keyof CallMeasures,
    scale: number,
    say: (amount: string) => string,
  ): [who: string, what: string][] => {
    const worse = scenario.priorities
      .map((priority) => ({
        priority,
        by: scale * ((own(ours, priority.id)?.[name] ?? NaN) - (own(theirs, priority.id)?.[name] ?? NaN)),
      }))
      .filter(({ by }) => by >= 0.05)
      .sort((a, b) => b.by - a.by);
    if (worse.length === 0) return [];
    const amount = worse[0].by.toFixed(1);
    return [worse.length === 1 ? [callsOf(worse[0].priority), say(amount)] : ['calls', say(`up to ${amount}`)]];
  };
  const costs = [
    ...worst('meanResponseMinutes', 1, (amount) => `wait ${amount} minutes longer on average`),
    ...worst('onTimeShare', -100, (amount) => `are on time ${amount} points less often`),
    ...worst('lostShare', 100, (amount) => `go to mutual aid ${amount} points more often`),
  ];
  const clauses = costs.map(([who, what], k) => (who === costs[k - 1]?.[0] ? what : `${who} ${what}`));
  if (clauses.length > 0) return and(clauses);
  return scenario.travel
    ? 'no priority is noticeably slower or lost more often'
    : 'no priority is lost noticeably more often';
}

export function gainSentence(scenario: Scenario, result: Result): string {
  if (result.changedLists === 0) return 'Every list is closest-first.';
  const gain = signed(gainPercent(result.rewardPerHour, result.closestRewardPerHour), 2);
  return `The score is ${gain}% against closest-first. The cost: ${costClause(scenario, result.priorities, result.closest.priorities)}.`;
}

export function assumptionsPhrase(life: RealLife): string {
  const parts = [
    life.queue && 'calls that queue',
    life.lognormal && 'lognormal busy times',
    life.scatter && 'scattered travel times',
    life.weekly && 'demand by the hour',
    life.shifts && 'units on shifts',
  ].filter((part) => part !== false);
  return parts.length > 0 ? `with ${and(parts)}` : "under the model's assumptions";
}

export function verdictOn(gain: Estimate | null, life: RealLife, cost: string): NonNullable<Simulation['verdict']> {
  const how = assumptionsPhrase(life);
  if (!gain)
    return { outcome: 'noise', sentence: `No gain can be stated ${how}, since the other lists score nothing.` };
  const size = plusMinus(gain);
  if (gain.value > gain.halfWidth)
    return { outcome: 'gain', sentence: `The gain survives ${how}: ${size}, while ${cost}.` };
  if (gain.value < -gain.halfWidth)
    return { outcome: 'loss', sentence: `The gain does not survive ${how}: these lists score worse (${size}).` };
  return { outcome: 'noise', sentence: `The difference ${how} is within noise (${size}), so no gain is shown.` };
}

function shareWithInterval(share: number | null, halfWidth: number | null): string {
  return share === null || halfWidth === null
    ? percent(share)
    : `${percent(share, 2)} ± ${(100 * halfWidth).toFixed(2)}`;
}

/** A row for each measure of one priority: its name, then its value under each policy. */
export function simulatedMeasures(policies: SimulatedPriority[], queue: boolean): string[][] {
  const row = (name: string, show: (p: SimulatedPriority) => string): string[] => [name, ...policies.map(show)];
  const waits = [
    row('Waited for a unit', (p) => shareWithInterval(p.waitShare, p.halfWidth.waitShare)),
    row('Mean wait of those, minutes', (p) => fixed(p.meanWaitMinutes, 1)),
  ];
  return [
    row('Reached on time', (p) => shareWithInterval(p.onTimeShare, p.halfWidth.onTimeShare)),
    row(
      'Mean response, minutes',
      (p) =>
        [p.meanResponseMinutes, p.halfWidth.meanResponseMinutes].flatMap((v) => v?.toFixed(2) ?? []).join(' ± ') ||
        UNKNOWN,
    ),
    row('90% reached within, minutes', (p) => fixed(p.p90ResponseMinutes, 1)),
    ...(queue ? waits : []),
    ...(policies.some((p) => p.lastResortShare)
      ? [row('Answered by a last resort', (p) => percent(p.lastResortShare, 2))]
      : []),
    row('Sent to mutual aid', (p) => shareWithInterval(p.lostShare, p.halfWidth.lostShare)),
  ];
}

export function mipProgress({ incumbent, bound }: NonNullable<Progress['mip']>): string {
  const gap = incumbent && bound ? `${(100 * Math.max(0, bound / incumbent - 1)).toFixed(4)}%` : 'unknown';
  return `best ${incumbent?.toFixed(6) ?? 'none yet'}, bound ${bound?.toFixed(6) ?? 'none yet'}, gap ${gap}`;
}

/** A disagreement never gets this far: it is an error. */
export function highsVerdict({ proven, rewardPerHour, ownRewardPerHour, boundPerHour, seconds }: HighsReport): {
  confirmed: boolean;
  sentence: string;
} {
  const took = `${seconds.toFixed(1)} s`;
  if (rewardPerHour !== null && rewardPerHour > ownRewardPerHour * (1 + HIGHS_AGREEMENT))
    return {
      confirmed: false,
      sentence: `HiGHS found a better answer than Runcard's unfinished search: ${rewardPerHour.toFixed(6)} an hour.`,
    };
  const room = boundPerHour === null || ownRewardPerHour === 0 ? null : boundPerHour / ownRewardPerHour - 1;
  if (proven && (room ?? 0) <= HIGHS_AGREEMENT)
    return {
      confirmed: true,
      sentence: `HiGHS agrees: it proved in ${took} that nothing scores above ${ownRewardPerHour.toFixed(6)} an hour.`,
    };
  const bound =
    room === null
      ? 'It has no bound yet.'
      : `It shows that nothing is more than ${within(Math.max(room, 1e-9))} better.`;
  return {
    confirmed: false,
    sentence: `HiGHS found nothing better in ${took}, but did not ${proven ? 'close the gap fully' : 'finish its proof'}. ${bound}`,
  };
}
