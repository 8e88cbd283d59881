/** What whoever prints a set of cards should know of the print itself. */
import type { PrintOptions } from '@shared/scenario/card-fields';
import { missingCharacterWarnings } from '@main/formats/pdf/fonts';
import type { CardBook } from './wording';

function textsOf({ title, subtitle, instruction, approval, cards }: CardBook): Set<string> {
  const texts = new Set([title, subtitle, instruction, approval]);
  for (const { zone, code, rows, aid } of cards) {
    texts.add(zone).add(code);
    for (const row of rows) texts.add(row.heading).add(row.then).add(row.codes);
    for (const { name, detail, note } of [...rows.flatMap((row) => row.cells), ...aid])
      texts.add(name).add(detail).add(note);
  }
  return texts;
}

/** HTML is in the reader's own fonts, so it lacks no characters. */
export function bookWarnings(book: CardBook, { locator, layout }: PrintOptions, html = false): string[] {
  const unmapped = locator && layout !== 'wall' && !book.cards.some((card) => card.locator);
  const why = book.approval ? 'this revision was adopted without them' : 'the zones have no coordinates';
  return [
    ...(html ? [] : missingCharacterWarnings(textsOf(book))),
    ...(unmapped ? [`The cards have no locator maps, since ${why}.`] : []),
  ];
}
