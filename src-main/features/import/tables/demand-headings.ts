/** What the heading of a column of demand says: whose calls they are, and in how long. */
import { ANSWERS, type Answer } from '@shared/import/options';
import { wordsOf } from '@main/formats/table/cells';

type Per = Answer<'demandPer'>;

export const HOURS_IN: Record<Per, number> = { hour: 1, day: 24, week: 168, month: 730, year: 8760 };
const PER_WORDS: Record<Per, RegExp> = {
  hour: /\b(hour|hourly|hr|h)\b/,
  day: /\b(day|daily)\b/,
  week: /\b(week|weekly|wk)\b/,
  month: /\b(month|monthly)\b/,
  year: /\b(year|yearly|annual|annually|annum|yr)\b/,
};
const SPAN =
  /(?<!(?:priority|code|cat|category) ?)(?<![\p{L}\d])(\d{1,3})[ _-]?(h(?:ou)?r?|day|week|month|year|yr)s?(?![\p{L}\d])/iu;
const YEARS = /(?:fy ?)?((?:19|20)\d\d) ?([-–/]|to) ?((?:19|20)?\d\d)(?!\d)/i;
const QUARTER = /\b(quarter(ly)?|q[1-4])\b/;
const FILLER =
  /^(calls?|demand|incidents?|volume|rate|runs|responses|count|per|an|of|in|over|for|last|past|number|no|avg|average|mean|priority|priorities|total|sum|overall|combined|grand|all|hour(ly)?|hr|day|daily|week(ly)?|month(ly)?|quarter(ly)?|q[1-4]|year(ly)?|yr|annual(ly)?|annum|[fc]y\d*|(19|20)\d\d)$/i;

export const CALL_WORDS = /\b(calls?|demand|incidents?|runs|responses)\b/;
export const AMOUNT_WORDS = /\b(volume|rate|count)\b|^total$|\b(per|an?) (hour|day|week|month|quarter|year)\b/;

/** A share, a time, a count of something else, or calls for each of so many people or square miles. */
export function isNoDemand(name: string): boolean {
  const words = wordsOf(name.replace(/\/ ?(?=1[,. ]?0|sq|km|mi|pop|cap)/i, ' per '));
  return (
    name.includes('%') ||
    /\b(time|minutes|target|percent|pct|share|density|capita|change|growth|rank)\b/.test(words) ||
    /\b(pop|population|residents?|households?|people|inhabitants|units?|stations?)\b/.test(words) ||
    /\bper (?!(\d+ ?)?(hour|hr|h|day|week|wk|month|quarter|year|yr|annum)s?\b)/.test(words)
  );
}

/** The words of a header that are left for a priority's name. */
export function priorityIn(name: string): string {
  const exact = /^(.+) (calls per [a-z]+|target minutes)$/.exec(name)?.[1];
  if (exact && !/\b(priority|total|all|average|mean|sum|overall)\b/i.test(exact)) return exact;
  const words = name
    .replace(YEARS, ' ')
    .replace(SPAN, ' ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/\/\s*h\b|\ba (day|week|month|year)\b/i, ' ')
    .split(/[^\p{L}\p{N}]+/u);
  return words.filter((word) => word !== '' && !FILLER.test(word)).join(' ');
}

/** The hours that some text says calls were counted over. A rate, such as "per year", comes before the years it was taken from. */
export function hoursIn(text: string, isTitle = false): number | undefined {
  const named = (words: string): number | undefined =>
    QUARTER.test(words)
      ? HOURS_IN.year / 4
      : ANSWERS.demandPer.flatMap((per) => (PER_WORDS[per].test(words) ? HOURS_IN[per] : []))[0];
  const words = wordsOf(text);
  const rate =
    /\b(per|an?) (hour|day|week|month|quarter|year)\b|\b(hourly|daily|weekly|monthly|quarterly|annual|yearly)\b/.exec(
      words,
    );
  if (rate) return named(rate[0]);
  const span = SPAN.exec(text);
  if (span && Number(span[1]) > 0) return Number(span[1]) * (named(span[2].toLowerCase()) ?? 1);
  if (isTitle) return undefined;
  const [whole, from, mark, to] = YEARS.exec(text) ?? [];
  const years = whole ? (Number(to) - Number(from) + 2000) % 100 : 0;
  // 2022/23 and FY 2022-2023 are one financial year.
  const financial = years === 1 && (to.length === 2 || mark === '/' || /^fy/i.test(whole ?? ''));
  if (years > 0 && years < 30) return HOURS_IN.year * (financial ? 1 : years + 1);
  return named(words) ?? (/\b([fc]y ?\d\d|([fc]y)?(19|20)\d\d)\b/.test(words) ? HOURS_IN.year : undefined);
}
