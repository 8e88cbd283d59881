/**
 * HiGHS heads the last sections of an LP file `bin`, `gen` and `semi`, even when they are empty. CBC takes those words
 * for variables, and so solves the relaxation. Every solver knows the full words.
 */
const HEADINGS: Record<string, string> = { bounds: 'bounds', bin: 'binary', gen: 'general', semi: 'semi-continuous' };

/** A heading starts its line, and the entries under it start with a space. */
export function withPortableSections(lp: string): string {
  return lp.replace(/^(bounds|bin|gen|semi)\r?\n(?=( ?))/gm, (_line, heading: string, entry: string) =>
    entry ? `${HEADINGS[heading]}\n` : '',
  );
}
