/** The workers' tasks for cards. */
import type { CardFormat, CardOptions, CardSource } from '@shared/cards';

type CardsInput = CardSource & { options: CardOptions };

export const SERVICE_TASKS = {
  // The PDF and spreadsheet libraries take longer to load than a small solve takes to run, so they wait until needed.
  async writeCards(input: CardsInput & { format: CardFormat }) {
    return (await import('../cards/write')).writeCards(input, input.options, input.format);
  },

  async drawCards(input: CardsInput & { from: number; count: number }) {
    return (await import('../cards/write')).drawCards(input, input.options, input.from, input.count);
  },
};
