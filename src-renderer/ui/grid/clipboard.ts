/** Pasted text as lines of cells, and the words by which a block names a table's rows and columns. */
import Papa from 'papaparse';
import { unguard } from '@shared/text/csv';

/** Spreadsheets quote only the cells that hold a tab or a line break, so a quote that is never closed is plain text. */
export function linesOf(text: string, delimiter = '\t'): string[][] {
  const plain = text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/^```\w*\n([^]*)\n```\s*$/, '$1')
    .replace(/\n+$/, '');
  const { data, errors } = Papa.parse<string[]>(plain, { delimiter, newline: '\n' });
  const lines = errors.length > 0 ? plain.split('\n').map((line) => line.split(delimiter)) : data;
  return lines.map((line) => line.map((cell) => unguard(cell).trim()));
}

export const isBlank = (line: string[]): boolean => line.every((cell) => cell === '');

/** What stays of a name when capitals, spacing and the encoding of accents are set aside. */
const loosely = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

/** Headings are also alike when only their punctuation differs, as in `unit_id` and `Unit ID`. */
export const asHeading = (text: string): string => loosely(text).replace(/[\s_,.:()[\]-]+/g, '');

/**
 * Looks items up by the words that they go by, the surest word first. An exact match comes before a loose one. The
 * answer has several items when the text could mean any of them.
 */
export function finder<Item>(
  items: readonly Item[],
  wordsOf: (item: Item) => (string | undefined)[],
  loosen = loosely,
): (text: string) => Item[] {
  const words = items.map(wordsOf);
  const ranks = words.reduce((most, { length }) => Math.max(most, length), 0);
  const indexes = [(text: string): string => text.trim(), loosen].flatMap((form) =>
    Array.from({ length: ranks }, (_, rank) => {
      const index = new Map<string, Item[]>();
      items.forEach((item, k) => {
        const word = form(words[k][rank] ?? '');
        if (word !== '' && !index.get(word)?.push(item)) index.set(word, [item]);
      });
      return { form, index };
    }),
  );
  return (text) => {
    for (const { form, index } of indexes) {
      const found = index.get(form(text));
      if (found) return found;
    }
    return [];
  };
}
