/** Where a search under rules begins. */
import { pricedLists } from '../priced';
import { copyList, copyLists, type Lists } from '../../core/lists';
import type { Control } from '../../core/problem';
import { typesInPlay, type Book } from '../../constraints/book';
import { fallbackLists, keepsChangeCap } from '../../constraints/changes';

/** Starts from the `given` lists, which keep the rules on order, unless they pass the cap on changes. */
export function firstLists(book: Book, given: Lists | undefined, control: Control): Lists {
  const { problem, changes } = book;
  const lists = fallbackLists(problem, changes);
  if (!given) return changes ? lists : pricedLists(problem, control);
  const start = copyLists(lists);
  for (const w of typesInPlay(book)) copyList(problem.units, w, given, start);
  return keepsChangeCap(problem, changes, start) ? start : lists;
}
