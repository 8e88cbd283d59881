/** A move-up table that has just been found, as a request to print its card with what it is worth. */
import type { MoveUpTable } from '../results/deploy';
import { idleSentence, TABLE_WORDING } from '../results/deploy-words';
import { wordVerdict } from '../results/verdict';
import { fitLists } from '../scenario/fit';
import type { Scenario } from '../scenario/schema';
import { DEFAULT_DEPTH, MOVE_UP_CARD, today, type CardOptions, type FreshCards } from './cards';

export function moveUpCard(
  scenario: Scenario,
  table: MoveUpTable,
  paper: CardOptions['paper'],
): FreshCards & { options: CardOptions } {
  const { headline, lines } = wordVerdict(scenario, table.realLife, TABLE_WORDING);
  const worth = lines.filter(({ topic }) => topic === 'score' || topic === 'cost').map(({ text }) => text);
  const remarks = [[`${headline}.`, ...worth].join(' '), ...(table.moveIdle ? [idleSentence(table)] : [])];
  return {
    scenario: { ...scenario, posts: table.posts, moveIdle: table.moveIdle },
    lists: fitLists(scenario, {}),
    options: {
      paper,
      layout: 'page',
      depth: DEFAULT_DEPTH.page,
      shape: 'long',
      date: today(),
      only: MOVE_UP_CARD,
      remarks,
    },
  };
}
