/** The workers' tasks for cards. */
import type { CardFormat, CardOptions } from '@shared/cards';
import type { NamedLists, Scenario } from '@shared/scenario/schema';

interface CardsInput {
  scenario: Scenario;
  lists: NamedLists;
  options: CardOptions;
}

export const SERVICE_TASKS = {
  // The PDF and spreadsheet libraries take longer to load than a small solve takes to run, so they wait until needed.
  async writeCards({ scenario, lists, options, format }: CardsInput & { format: CardFormat }) {
    return (await import('../cards/write')).writeCards(scenario, lists, options, format);
  },

  async drawCards({ scenario, lists, options, from, count }: CardsInput & { from: number; count: number }) {
    return (await import('../cards/write')).drawCards(scenario, lists, options, from, count);
  },
};
