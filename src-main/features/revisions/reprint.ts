/** Which pages bring a binder of cards up to date, and how to tell whoever keeps it. */
import { MOVE_UP_CARD, sameLook, type CardOptions } from '@shared/cards/cards';
import type { Comparison } from '@shared/cards/changes';
import type { Revision } from '@shared/scenario/card-fields';
import { and, count } from '@shared/text/format';
import type { Binder, BinderPage } from '@main/features/cards/binder';
import { idsNow } from '@main/features/cards/differences';
import { buildBook, editionOf, type Edition } from '@main/features/cards/edition';
import { paginate } from '@main/features/cards/paginate';

interface Reprint {
  pages: BinderPage[];
  /** A sentence for the brief, and the whole instruction for the appendix. */
  summary: string;
  instruction: string;
}

/** Such as "pages 1, 4–6 and 9". `pages` are from 0, in order. */
function pageRanges(pages: number[]): string {
  const held = new Set(pages);
  const ranges = pages
    .filter((page) => !held.has(page - 1))
    .map((first) => {
      let last = first;
      while (held.has(last + 1)) last++;
      return last === first ? `${first + 1}` : `${first + 1}–${last + 1}`;
    });
  return `${pages.length === 1 ? 'page' : 'pages'} ${and(ranges)}`;
}

/** By page: the cards on it, under the ids that their zones have today. */
function contents(edition: Edition, { pages }: Binder): string[][] {
  const ids = idsNow(edition, 'zones');
  const today = new Map(edition.deck.zones.map(({ id }, z) => [id, ids[z]]));
  return pages.map(({ cards, continues }) =>
    [...(continues ? [continues] : []), ...cards].map(({ id, moveUp }) =>
      moveUp ? MOVE_UP_CARD : (today.get(id) ?? id),
    ),
  );
}

/** `held` is the revision that is in the binder now, if one is. */
export function reprintOf(
  edition: Edition,
  binder: Binder,
  options: CardOptions,
  { changes }: Comparison,
  held?: Revision,
): Reprint {
  const { pages } = binder;
  const whole = (why: string): Reprint => {
    const summary = `${why}The whole ${options.layout === 'wall' ? 'chart' : 'book'} is printed: ${pageRanges([...pages.keys()])}.`;
    return { pages, summary, instruction: summary };
  };
  if (held && !sameLook(held, options))
    return whole(`The cards are laid out differently from revision ${held.number}. `);
  if (changes.length === 0) return { pages: [], summary: '', instruction: '' };
  const loose = options.layout === 'page';
  if (!held && !loose) return whole('');

  const changed = new Set(changes.map((change) => change.zone));
  const now = contents(edition, binder);
  const earlier = held && !loose && editionOf({ revision: held });
  const was = earlier ? contents(earlier, paginate(buildBook(earlier, { ...held, date: options.date }), held)) : now;
  // A page is replaced when a card on it changes, and in a book when cards have moved on or off it.
  const replaced = [...pages.keys()].filter(
    (k) =>
      now[k].length === 0 || now[k].some((id) => changed.has(id)) || JSON.stringify(now[k]) !== JSON.stringify(was[k]),
  );
  const surplus = [...was.keys()].slice(pages.length);
  const instruction = [
    replaced.length === pages.length
      ? `Every page is new. They follow this appendix.`
      : replaced.length > 0 &&
        `After this appendix ${replaced.length === 1 ? 'comes' : 'come'} ${pageRanges(replaced)} of the ${count(pages.length)}. Put each in place of ${loose ? 'the same card' : 'the page with its number'}.`,
    pages.some((page) => page.index) && 'The new index is among them.',
    surplus.length > 0 && `Take out the old ${pageRanges(surplus)}.`,
    loose && changes.some(({ kind }) => kind === 'removed') && 'Take out the cards that are marked below as removed.',
  ];
  return {
    pages: replaced.map((k) => pages[k]),
    summary: loose
      ? ''
      : `${count(replaced.length)} of the ${count(pages.length)} pages ${replaced.length === 1 ? 'is' : 'are'} replaced.`,
    instruction: instruction.filter(Boolean).join(' '),
  };
}
