/** The model's figures for the cards in use, beside what the log says happened. */
import { sum } from 'd3-array';
import { FEWEST_CALLS } from '@shared/baseline/report';
import type { Reality, Trial } from '@shared/import/report';
import { nameOf, own } from '@shared/records';
import type { Result } from '@shared/results/result';
import { callsOf } from '@shared/results/wording';
import { costSentence, tradeOf } from '@shared/results/trade';
import { demandOf } from '@shared/results/yearly';

function verdictOn(error: number | null, gain: number | null, calls: string, cost: string): string {
  if (error === null || gain === null) return 'The log has too few arrival times to check the model’s response times.';
  const miss = `The model is ${error.toFixed(1)} points off the observed share of ${calls} reached on time`;
  if (gain < 0.05) return `${miss}, and claims no gain in that share from new lists.`;
  return error > gain
    ? `${miss}, which is more than the ${gain.toFixed(1)} points that it claims for new lists. Check the stations, fleet and travel times before you rely on that gain. ${cost}`
    : `${miss}, which is less than the ${gain.toFixed(1)} points that it claims for new lists. ${cost}`;
}

export function realityOf({ scenario, observed }: Trial, result: Result): Reality {
  const today = result.current ?? result.closest;
  const figures: Reality['figures'] = [];
  const add = (
    what: string,
    kind: Reality['figures'][0]['kind'],
    seen?: number | null,
    model?: number | null,
  ): void => {
    if (typeof seen === 'number' && typeof model === 'number') figures.push({ what, kind, observed: seen, model });
  };
  const seenIn = (id: string): Trial['observed']['priorities'][string] | undefined => {
    const seen = own(observed.priorities, id);
    return seen && seen.calls >= FEWEST_CALLS ? seen : undefined;
  };
  for (const priority of scenario.priorities) {
    const [seen, model] = [seenIn(priority.id), own(today.priorities, priority.id)];
    add(`Reached on time, ${callsOf(priority)}`, 'share', seen?.onTimeShare, model?.onTimeShare);
    add(`Mean response, ${callsOf(priority)}`, 'minutes', seen?.meanResponseMinutes, model?.meanResponseMinutes);
  }
  add('Units busy, on average', 'units', observed.busyUnits, sum(Object.values(today.busyShare)));
  for (const unit of scenario.units)
    add(`Unit ${nameOf(unit)}: time busy`, 'share', own(observed.busyShare, unit.id), own(today.busyShare, unit.id));

  const first = scenario.priorities.find(({ id }) => seenIn(id)) ?? scenario.priorities[0];
  const [seen, usual, best] = [seenIn(first.id), own(today.priorities, first.id), own(result.priorities, first.id)].map(
    (calls) => calls?.onTimeShare ?? NaN,
  );
  const points = (share: number): number | null => (Number.isNaN(share) ? null : 100 * share);
  const [errorPoints, gainPoints] = [points(Math.abs(usual - seen)), points(best - usual)];
  return {
    from: observed.from,
    to: observed.to,
    heldOut: observed.heldOut,
    lists: result.current ? 'current' : 'closest',
    figures,
    errorPoints,
    gainPoints,
    errorExceedsGain: errorPoints !== null && gainPoints !== null && errorPoints > Math.max(0, gainPoints),
    verdict: verdictOn(
      errorPoints,
      gainPoints,
      callsOf(first),
      costSentence(tradeOf(demandOf(scenario), result.priorities, today.priorities).cost),
    ),
  };
}
