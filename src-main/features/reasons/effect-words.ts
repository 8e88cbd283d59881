/** What a choice brings and what it costs, in a planner's words. A figure that may be noise is never given. */
import { and, count, signed } from '@shared/text/format';
import { isClear, type ChoiceEffect } from '@shared/results/reasons';
import { own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import type { Estimate } from '@shared/results/simulation';
import { costSentence } from '@shared/results/trade';
import { FEWEST_CALLS_A_YEAR, moreOrFewer, roughly, SAME_MINUTES } from '@shared/results/yearly';
import { inWeightiestCalls } from './figures';

/** Such as "about 11 more Urgent calls and 1 more Routine call a year on time"; nothing if no priority moves that way. */
function callsClause(
  scenario: Scenario,
  effect: ChoiceEffect,
  measure: 'onTimeCallsPerYear' | 'lostCallsPerYear',
  sign: 1 | -1,
): string[] {
  const moves = scenario.priorities.flatMap((priority) => {
    const change = own(effect.priorities, priority.id)?.[measure] ?? null;
    if (!isClear(change, FEWEST_CALLS_A_YEAR) || sign * change.value < 0) return [];
    return moreOrFewer(change.value, priority);
  });
  const fate = measure === 'onTimeCallsPerYear' ? 'on time' : 'sent to mutual aid';
  return moves.length > 0 ? [`about ${and(moves)} a year ${fate}`] : [];
}

function waitClause(change: Estimate | null, sign: 1 | -1, where: string): string[] {
  if (!isClear(change, SAME_MINUTES) || sign * change.value < 0) return [];
  return [`a mean response ${where} ${Math.abs(change.value).toFixed(1)} minutes ${sign > 0 ? 'longer' : 'shorter'}`];
}

function scoreClause({ gainPercent }: ChoiceEffect): string {
  const digits = Math.min(6, Math.max(2, 1 - Math.floor(Math.log10(Math.abs(gainPercent) || 1))));
  return `${signed(gainPercent, digits)}% in score`;
}

export interface Worth {
  /** What it brings, to follow "brings" or a colon. Absent when it brings nothing that can be stated. */
  gain?: string;
  /** Whole sentences: the cost, and the verdict where it is not a gain. */
  rest: string;
}

/** `where` says whose response the changed lists set, such as "here". */
export function worthOf(scenario: Scenario, effect: ChoiceEffect, rival: string, where: string): Worth {
  const { finding, rewardPerHour, ownResponseMinutes } = effect;
  const onTime = callsClause(scenario, effect, 'onTimeCallsPerYear', 1);
  const gains = [
    ...onTime,
    ...callsClause(scenario, effect, 'lostCallsPerYear', -1),
    ...waitClause(ownResponseMinutes, -1, where),
  ];
  const costs = [
    ...waitClause(ownResponseMinutes, 1, where),
    ...callsClause(scenario, effect, 'onTimeCallsPerYear', -1),
    ...callsClause(scenario, effect, 'lostCallsPerYear', 1),
  ];
  const cost = costs.length > 0 ? costSentence(costs.join('; ')) : 'No cost is large enough to state.';
  const size = (reward: number): number => Math.abs(inWeightiestCalls(scenario, reward));

  if (finding === 'gain') {
    const slight = size(rewardPerHour.value) < FEWEST_CALLS_A_YEAR;
    const score = slight ? 'a slight gain, worth less than one call a year' : scoreClause(effect);
    return { gain: (onTime.length > 0 ? gains : [score, ...gains]).join('; '), rest: cost };
  }
  const doubt = size(rewardPerHour.value) + size(rewardPerHour.halfWidth);
  const verdict =
    finding === 'loss'
      ? `On balance it does worse than ${rival}: ${scoreClause(effect)}.`
      : doubt < 1
        ? 'On balance it makes almost no difference: less than one call a year.'
        : `On balance its effect cannot be told from noise, and is within about ${count(Math.max(2, roughly(doubt)))} calls a year either way.`;
  const stated = gains.length + costs.length > 0;
  return { gain: gains.join('; ') || undefined, rest: stated ? `${cost} ${verdict}` : verdict };
}

export function worthSentences({ gain, rest }: Worth, subject: string): string {
  return gain ? `${subject} ${gain}. ${rest}` : rest;
}
