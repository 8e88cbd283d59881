/** A solve that has no lists to give, and what it tells the planner. */
import { percent, plural, quoted } from '@shared/text/format';
import type { Result, RuleReport } from '@shared/results/result';
import type { Rule, Terms } from '@shared/rules/rule';
import { placeInFile, standingClause } from '@shared/rules/rules';
import type { Book } from '@main/engine/constraints/book';
import type { Obstacle } from '@main/engine/constraints/obstacles';
import type { Resolved } from '@shared/scenario/subject';
import { limitPlace, listName } from './rule-reports';

export interface Impasse {
  /** No lists can keep the rules. Otherwise none was found. */
  proven: boolean;
  /** The time limit or the user ended the search. */
  stopped: boolean;
  /** The rules that the nearest lists break. */
  broken: RuleReport[];
  /** Why, where that can be said in a sentence. */
  cause?: string;
}

export function isImpasse(answer: Result | Impasse): answer is Impasse {
  return 'broken' in answer;
}

export function obstacleSentence(subject: Resolved, book: Book, obstacle: Obstacle, terms: Terms = 'file'): string {
  const { scenario, periods } = subject;
  const list = (w: number): string => quoted(listName(scenario, w));
  // Rounded away from the limit, so that the sentence stays true.
  const share = (value: number, round: (scaled: number) => number): string => percent(round(1000 * value) / 1000);
  switch (obstacle.kind) {
    case 'order':
      return `In the list for ${list(obstacle.type)}, one period needs an order that another forbids, since a unit moves between them.`;
    case 'changes': {
      const today = scenario.currentLists ? "today's lists" : 'the closest-first lists';
      const why = obstacle.short
        ? `, which stops short while mutual aid${terms === 'file' ? ' (--divert)' : ''} is off`
        : '';
      return `At least ${obstacle.least} of ${today} must change, such as that for ${list(obstacle.type)}${why}.`;
    }
    case 'budget':
      return `No lists weigh less than ${Number(obstacle.least.toPrecision(10))} in it.`;
    case 'floor': {
      const place = limitPlace(subject, book.limits[obstacle.limit]);
      return obstacle.most === 0
        ? `No unit that may take its calls reaches ${place} on time.`
        : `No lists bring ${place} above ${share(obstacle.most, Math.ceil)} on time.`;
    }
    case 'cap': {
      const when = periods ? `In the period ${quoted(periods[obstacle.part].name)}, some` : 'Some';
      return `${when} unit must be busy at least ${share(obstacle.least, Math.floor)} of the time to answer the calls.`;
    }
  }
}

const naming =
  (terms?: Terms) =>
  (rule: Rule): string =>
    `  ${rule.name}${placeInFile(rule, terms)}`;

export function impossibleMessage(rules: Rule[], { cause }: Impasse, terms?: Terms): string {
  const named = naming(terms);
  const one = rules.length === 1;
  return [
    `Proven impossible: no lists can keep ${one ? 'this rule' : `these ${plural(rules.length, 'rule')} together`}.`,
    ...rules.map(named),
    `${cause ? `${cause} ` : ''}Ease or remove ${one ? 'it' : 'one of them'}.`,
  ].join('\n');
}

export function notFoundMessage(rules: Rule[], { broken, stopped, cause }: Impasse, terms?: Terms): string {
  const named = naming(terms);
  const others = rules.filter(({ id }) => !broken.some((rule) => rule.id === id));
  return [
    `None found: the search ${stopped ? 'reached its time limit with' : 'ended with'} no lists that keep every rule, though some may exist.`,
    ...(cause ? [cause] : ['The nearest lists break:']),
    ...broken.map((report) => `${named(report)}: ${standingClause(report)}`),
    ...(others.length > 0 ? [cause ? 'The rules in force:' : 'Also in force:', ...others.map(named)] : []),
    `Ease one of these rules${stopped ? ', or allow more time' : ''}.`,
  ].join('\n');
}
