/** Finds the sections of the manual that have every word asked for. */

export interface Section {
  anchor: string;
  title: string;
  depth: number;
  text: string;
}

export interface Page {
  id: string;
  group: string;
  title: string;
  html: string;
  sections: Section[];
}

export interface Hit {
  page: Page;
  section: Section;
  /** The text before, at and after the first word found. */
  excerpt: [string, string, string];
}

const BEFORE = 60;
const AFTER = 160;

function excerptOf(text: string, words: string[]): Hit['excerpt'] {
  const lower = text.toLowerCase();
  const word = [words.join(' '), ...words].find((candidate) => lower.includes(candidate)) ?? '';
  const start = lower.indexOf(word);
  const end = start + word.length;
  return [
    start > BEFORE ? text.slice(start - BEFORE, start).replace(/^\S*/, '…') : text.slice(0, start),
    text.slice(start, end),
    text.length > end + AFTER ? text.slice(end, end + AFTER).replace(/\S*$/, '…') : text.slice(end),
  ];
}

/** Those with the words in their heading come first, and otherwise the manual's order holds. */
export function search(pages: Page[], query: string): Hit[] {
  const words = query.toLowerCase().match(/\S+/g) ?? [];
  const hasAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  return pages
    .flatMap((page) => page.sections.map((section) => ({ page, section })))
    .filter(({ section }) => hasAll(`${section.title} ${section.text}`))
    .sort((a, b) => Number(hasAll(b.section.title)) - Number(hasAll(a.section.title)))
    .map((hit) => ({ ...hit, excerpt: excerptOf(hit.section.text, words) }));
}
