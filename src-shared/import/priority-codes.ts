/** The priority codes of a dispatch system, and the priorities that they stand for. */
import type { LogMapping } from './options';

export type CodeMapping = NonNullable<LogMapping['priorities']>;

/** Protocol, determinant, number and suffix, as in 10D1 or 29-D-02p. */
const MPDS = /^\d{1,2}[- ]?([A-EOΩ])[- ]?\d{1,2}[- ]?[A-Z]{0,2}$/i;
const DETERMINANTS = ['echo', 'delta', 'charlie', 'bravo', 'alpha', 'omega'];

/** A determinant's name stands for every MPDS code that has it. */
export const MPDS_MAPPING: CodeMapping = [
  { id: 'high', codes: ['Echo', 'Delta'] },
  { id: 'medium', codes: ['Charlie', 'Bravo'] },
  { id: 'low', codes: ['Alpha', 'Omega'] },
];

export function isMpds(code: string): boolean {
  return MPDS.test(code.trim());
}

/** Of an MPDS code, a lone letter or the name itself. */
export function determinantOf(code: string): string | undefined {
  const text = (MPDS.exec(code.trim())?.[1] ?? code.trim()).toLowerCase().replace('ω', 'o');
  return DETERMINANTS.find((name) => name === text || name[0] === text);
}

const URGENCY = [
  /\b(purple|life|critical|immediate|highest)/i,
  /\b(high|red|hot|emergen|als\b|h$)/i,
  /\b(urgent|amber|orange|serious)/i,
  /\b(med(ium)?\b|moderate|yellow|m$)/i,
  /\b(low|green|cold|routine|bls\b|l$)/i,
  /\b(transfer|scheduled|planned)/i,
];

/** From 0 for the most urgent, where the code's own words say. */
export function urgencyOf(code: string): number | undefined {
  const rank = /\b(non|not|less)\b|^non/i.test(code) ? 4 : URGENCY.findIndex((words) => words.test(code));
  return rank < 0 ? undefined : rank;
}

/** Most urgent first, and whether the codes themselves say so. If not, they are in their natural order. */
export function byUrgency(codes: readonly string[]): { order: string[]; sure: boolean } {
  const natural = [...codes].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const determinant = (code: string): number | undefined => {
    const name = determinantOf(code);
    return name === undefined ? undefined : DETERMINANTS.indexOf(name);
  };
  // A, B and C alone are as often a scale that starts at A.
  const mpds = codes.some((code) => code.length > 1 || /[deo]/i.test(code));
  for (const rank of mpds ? [determinant, urgencyOf] : [urgencyOf])
    if (codes.every((code) => rank(code) !== undefined))
      return { order: natural.sort((a, b) => (rank(a) ?? 0) - (rank(b) ?? 0)), sure: true };
  return { order: natural, sure: codes.length < 2 };
}

function fits(pattern: string, text: string): boolean {
  const [first, ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined || !text.startsWith(first)) return false;
  let at = first.length;
  for (const part of parts) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}

/** The code itself comes first, then its determinant, then a pattern with *. */
export function priorityOfCode(mapping: CodeMapping, code: string): string | undefined {
  const plain = (text: string): string =>
    text
      .trim()
      .toLowerCase()
      .replace(/^0+(?=\d+$)/, '');
  const text = plain(code);
  const determinant = determinantOf(code);
  const tests = [
    (given: string) => given === text,
    (given: string) => given === determinant || given === determinant?.[0],
    (given: string) => fits(given, text),
  ];
  for (const test of tests) {
    const found = mapping.find(({ codes }) => codes.some((given) => test(plain(given))));
    if (found) return found.id;
  }
  return undefined;
}
