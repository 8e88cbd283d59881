/** The rules, the changes and the periods of a result, for people. */
import { fixed, gainPercent, percent, plural, signed, UNKNOWN } from '@shared/text/format';
import { nameOf, own } from '@shared/records';
import type { Outcome, Result, RuleCost } from '@shared/results/result';
import { standingClause } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import { costClause } from '@shared/results/wording';
import { table } from './terminal';

type Figures = Pick<Outcome, 'rewardPerHour' | 'priorities'>;

function headings({ priorities }: Scenario): string[][] {
  return [
    ['Score', ...priorities.flatMap((priority) => [nameOf(priority), '', ''])],
    ['an hour', ...priorities.flatMap(() => ['on time', 'minutes', 'to aid'])],
  ];
}

function figures({ priorities }: Scenario, outcome: Figures | null): string[] {
  return [
    fixed(outcome?.rewardPerHour ?? null, 4),
    ...priorities.flatMap(({ id }) => {
      const { onTimeShare = null, meanResponseMinutes = null, lostShare = null } = own(outcome?.priorities, id) ?? {};
      return [percent(onTimeShare), fixed(meanResponseMinutes, 2), percent(lostShare)];
    }),
  ];
}

export function changesSentence({ changes }: Result): string | undefined {
  if (!changes || (changes.from === 'closest' && changes.depth === null)) return undefined;
  const from = changes.from === 'current' ? "today's cards" : 'closest-first';
  const depth = changes.depth === null ? '' : ` within the first ${plural(changes.depth, 'place')}`;
  return `${plural(changes.count, 'list differs', 'lists differ')} from ${from}${depth}.`;
}

export function rulesTable({ rules }: Result): string | undefined {
  if (rules.length === 0) return undefined;
  const rows = rules.map((rule) => [
    rule.name,
    rule.value === null ? UNKNOWN : !rule.kept ? 'BROKEN' : rule.binding ? 'at its limit' : 'kept',
    standingClause(rule),
  ]);
  return table([['Rule', 'State', 'Nearest to the limit'], ...rows], 3);
}

export function ruleCostsTable(scenario: Scenario, result: Figures | null, costs: RuleCost[]): string {
  if (costs.length === 0) return 'The scenario has no rules, so there are no costs to show.';
  const [top, bottom] = headings(scenario);
  const rows = costs.map(({ name, costPercent, without }) => [
    `Without: ${name}`,
    costPercent === null ? UNKNOWN : `${signed(costPercent, 2).replace('+', '')}%`,
    ...figures(scenario, without),
    without?.status ?? 'no lists',
  ]);
  return table([
    ['', 'Cost of', ...top, ''],
    ['', 'the rule', ...bottom, ''],
    ['With every rule', '', ...figures(scenario, result), ''],
    ...rows,
  ]);
}

export function periodsTable(scenario: Scenario, result: Result): string | undefined {
  const { periods, separateBooks } = result;
  if (!periods) return undefined;
  const [top, bottom] = headings(scenario);
  const rows = periods.flatMap((period) => [
    [
      `${period.name}, ${period.hoursPerWeek} h a week`,
      result.lists ? 'this book' : 'unrestricted',
      ...figures(scenario, period),
    ],
    ['', 'closest-first', ...figures(scenario, period.closest)],
    ...(period.separate ? [['', 'its own book', ...figures(scenario, period.separate)]] : []),
  ]);
  const shown = table([['Period', 'Lists', ...top], ['', '', ...bottom], ...rows], 2);
  if (!separateBooks) return shown;
  const gain = gainPercent(separateBooks.rewardPerHour, result.rewardPerHour);
  if (Math.abs(gain) < 0.005) return `${shown}\nA separate book for each period would add nothing to the score.`;
  const about = separateBooks.status === 'optimal' && result.status === 'optimal' ? '' : 'about ';
  const cost = costClause(scenario, separateBooks.priorities, result.priorities);
  return `${shown}\nA separate book for each period would change the score by ${about}${signed(gain, 2)}%. The cost: ${cost}.`;
}
