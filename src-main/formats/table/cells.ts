/** What cells and headers mean, whatever a spreadsheet has done to them. */
import { unguard } from '@shared/text/csv';

const NOTHING = /^(|null|\(null\)|<null>|\\n|n\/?a|nan|none|nil|-+|–|—|#n\/a|\(blank\))$/i;

/** Without padding, or the wrappers that keep a spreadsheet from reading text as a number or a formula. */
export function tidy(cell: string | undefined): string {
  const text = unguard((cell ?? '').replace(/[\u200b\ufeff\0]/g, '').trim());
  return /^=?"([^"]*)"$/.exec(text)?.[1].trim() ?? text.replace(/^'(?=\d+$)/, '');
}

/** Empty, or a word for empty such as NULL or NA. */
export function isBlank(cell: string | undefined): boolean {
  return NOTHING.test(tidy(cell));
}

/** The same for spellings that differ only in case or spacing, or by a spreadsheet's ".0". */
export function folded(text: string): string {
  return tidy(text)
    .normalize('NFKC')
    .replace(/\s+/g, ' ')
    .replace(/^(\d+)[.,]0+$/, '$1')
    .toLowerCase();
}

/** Folded, and without a closing full stop, the leading zeros that a spreadsheet drops, its 97,330 for 97330, or its 1.01E+02 for 101. */
export function loosely(text: string): string {
  return folded(text)
    .replace(/^[1-9]\d{0,2}([ ,]\d{3})+$/, (number) => number.replace(/\D/g, ''))
    .replace(/^\d([.,]\d+)?e\+0?\d$/, (number) => String(Number(number.replace(',', '.'))))
    .replace(/^0+(?=\d+$)|(?<=\p{L})\.$/gu, '');
}

/** A header in lower case, with only letters and digits. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** A header as lower-case words with a space between: "OnScene_DtTm" gives "on scene dt tm". */
export function wordsOf(name: string): string {
  return name
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .replace(/#/g, ' no ')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

export type Matcher = (text: string) => string | undefined;

/** The id that a cell names: exactly, or else by a looser spelling of an id or a name when only one item fits. */
export function matcher(items: readonly { id: string; name?: string }[]): Matcher {
  const exact = new Set(items.map((item) => item.id));
  const ways = (['id', 'name'] as const).flatMap((field) =>
    [tidy, folded, loosely].map((spell) => {
      const ids = new Map<string, string | undefined>();
      for (const item of items) {
        const key = spell(item[field] ?? '');
        if (key !== '') ids.set(key, ids.has(key) && ids.get(key) !== item.id ? undefined : item.id);
      }
      return { spell, ids };
    }),
  );
  const known = new Map<string, string | undefined>();
  return (text) => {
    if (exact.has(text)) return text;
    if (!known.has(text)) known.set(text, ways.map(({ spell, ids }) => ids.get(spell(text))).find(Boolean));
    return known.get(text);
  };
}

const TOTAL =
  /^((grand|sub)[ -]?)?(totals?|totaal|totale|sum|summe|gesamt)\b\s*(:.*|\(.*|all\b.*|[\d.,]*|rows|calls|records)$/i;

/** A row that begins with a word such as "Total". */
export function isTotal(cells: readonly string[]): boolean {
  return TOTAL.test(tidy(cells.find((cell) => cell.trim() !== '')));
}
