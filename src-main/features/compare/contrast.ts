/** Two sides in detail: which zones gain and lose, and which cards change. */
import { headlineOf, measuresOf, settingOf, type Standing } from '@shared/results/compare/figures';
import type { ChangedList, Contrast, Side } from '@shared/results/compare/types';
import { inputError } from '@shared/errors';
import { byId, cell } from '@shared/records';
import type { Measures, Result } from '@shared/results/result';
import { listsDiffer } from '@shared/scenario/lists';
import { resultOf, type Answer } from '@shared/results/answer';
import { resolveSubject, subjectOf } from '@shared/scenario/subject';
import type { Priority, Scenario, Zone } from '@shared/scenario/schema';
import { baseStations, closestOrder, responsesTo } from '@shared/scenario/times';
import { change } from '@shared/results/yearly';
import type { Answers } from '@main/features/solve/answers';
import { expendable, throwIfCancelled, type JobContext } from '@main/workers/context';

const MOST_LISTS = 2000;

export interface Answered extends Standing {
  scenario: Scenario;
  answer: Answer;
  result: Result;
  measures: Measures;
  list(zone: Zone, priority: Priority): string[] | undefined;
}

export async function answerSide(base: Scenario, side: Side, answers: Answers, context: JobContext): Promise<Answered> {
  const answer = await answers.answer({ base, caseId: side.case, options: { terms: 'planner' } }, expendable(context));
  throwIfCancelled(context);
  const result = resultOf(answer);
  const { scenario } = resolveSubject(subjectOf(base, side.case));
  const measures = measuresOf(result, side.policy);
  if (!measures)
    throw inputError(
      side.policy === 'nearest'
        ? 'The region does not dispatch by position.'
        : 'The region has no cards in use today to compare with.',
    );
  const [zones, priorities] = [
    new Map(scenario.zones.map((item) => [item.id, item])),
    new Map(scenario.priorities.map((item) => [item.id, item])),
  ];
  const bases = baseStations(scenario);
  const list: Answered['list'] = ({ id: z }, { id: p }) => {
    // Under dispatch by position, the cards are Runcard's, as the fallback.
    if (side.policy !== 'closest') return cell(side.policy === 'current' ? scenario.currentLists : result.lists, z, p);
    const [zone, priority] = [zones.get(z), priorities.get(p)];
    return (
      zone &&
      priority &&
      closestOrder(scenario, zone, responsesTo(scenario, bases, zone, priority), priority).map(
        (j) => scenario.units[j].id,
      )
    );
  };
  return {
    scenario,
    answer,
    result,
    measures,
    list,
    setting: settingOf(scenario),
    figures: headlineOf(measures),
  };
}

export function contrastOf(from: Answered, to: Answered, depth: number): Contrast {
  const { zones, priorities } = to.scenario;
  const theirs = new Set(from.scenario.units.map((unit) => unit.id));
  const common = new Set(to.scenario.units.map((unit) => unit.id).filter((id) => theirs.has(id)));
  const lists = zones.flatMap((zone) =>
    priorities.flatMap((priority): ChangedList[] => {
      const [whole, now] = [from.list(zone, priority) ?? [], to.list(zone, priority) ?? []];
      if (!listsDiffer(whole, now, depth)) return [];
      const [before, after] = [whole.slice(0, depth), now.slice(0, depth)];
      const shared = (list: string[]): string[] => list.filter((id) => common.has(id));
      // A unit that comes or goes moves others across the depth, which is no change of order.
      const seen = Math.max(shared(before).length, shared(after).length);
      return [
        {
          zone: zone.id,
          priority: priority.id,
          before,
          after,
          reordered: listsDiffer(shared(whole), shared(now), seen),
        },
      ];
    }),
  );
  const cardsOf = (some: ChangedList[]): number => new Set(some.map((list) => list.zone)).size;
  const reordered = lists.filter((list) => list.reordered);
  const onTime = ({ measures }: Answered, zone: string, priority: string): number | null | undefined =>
    cell(measures.zones, zone, priority)?.onTimeShare;
  return {
    points: byId(priorities, (priority) =>
      zones.map(({ id }) => change(onTime(to, id, priority.id), onTime(from, id, priority.id), 100)),
    ),
    cards: zones.length,
    changedCards: cardsOf(lists),
    reorderedCards: cardsOf(reordered),
    changedLists: lists.length,
    lists: [...reordered, ...lists.filter((list) => !list.reordered)].slice(0, MOST_LISTS),
  };
}
