/** The priority codes of a dispatch system, and the priorities that they stand for. */
import { nemsisPriority } from './nemsis';
import type { LogMapping } from './options';

export type CodeMapping = NonNullable<LogMapping['priorities']>;

const DETERMINANTS = ['echo', 'delta', 'charlie', 'bravo', 'alpha', 'omega'];
const NAMES = DETERMINANTS.join('|');
/** Protocol, determinant, number and suffix, as in 10D1, 29-D-02p or 10 Delta 1. */
const SPACED = new RegExp(`^(0?\\d\\d?)[-. _]*(${NAMES}|[A-EOΩ])(?:[-. _]*(\\d\\d?)(?:[-. _]?[A-Z]{1,2})?)?$`, 'i');
/** The same without spaces, beside its description: "10D01 - Chest Pain" or "Chest pain (10D1)". */
const DESCRIBED = /(?:^|[\s([:])(0?\d\d?)-?([A-EOΩ])(?:-?(\d\d?)(?:-?[A-Z])?)?(?=$|[\s)\]:,-])/i;
const NAMED = new RegExp(`^(?:[A-EOΩ]\\W+|priority )?(${NAMES})(?: (?:level|response))?$`, 'i');
/** A spreadsheet reads 9E1 as a number, and shows 9.00E+01 or 90. Only these protocols have an Echo level. */
const SPOILED_ECHO = /^(\d[.,]\d?0*E\+0?\d|(2|6|7|9|11|14|15|31)0{1,8})$/i;

/** A determinant's name stands for every MPDS code that has it. */
export const MPDS_MAPPING: CodeMapping = [
  { id: 'high', codes: ['Echo', 'Delta'] },
  { id: 'medium', codes: ['Charlie', 'Bravo'] },
  { id: 'low', codes: ['Alpha', 'Omega'] },
];

function mpdsParts(code: string): RegExpExecArray | null {
  const text = code.trim().slice(0, 200);
  return SPACED.exec(text) ?? SPACED.exec(text.split(/ [-–] |:/)[0].trim()) ?? DESCRIBED.exec(text);
}

/** Without its number, 1A or 2B is as often an agency's own scale. */
export function isMpds(code: string): boolean {
  const [, protocol, determinant = '', number] = mpdsParts(code) ?? [];
  return Number(protocol) <= 47 && (number !== undefined || determinant.length > 1 || Number(protocol) > 5);
}

/** Of an MPDS code, a lone letter or the name itself. */
function determinantOf(code: string): string | undefined {
  if (SPOILED_ECHO.test(code.trim())) return 'echo';
  const text = (mpdsParts(code)?.[2] ?? NAMED.exec(code.trim())?.[1] ?? code.trim()).toLowerCase().replace('ω', 'o');
  return DETERMINANTS.find((name) => name === text || name[0] === text);
}

/** The first that fits gives the rank, so "non-emergency" comes before "emergency". */
const URGENCY: [rank: number, words: RegExp][] = [
  [2, /\bupgraded/i],
  [3, /\b(downgraded|semi)/i],
  [5, /\bnon.?acute/i],
  [4, /\b(non|not|less|no lights|nicht|ikke)\b|^non/i],
  [0, /\b(purple|life|critical|immediate|highest|notarzt|vitale?\b|very high)/i],
  [1, /\b(high|red\b|hot\b|emergen|als\b|lights|notfall|akut|spoed|rouge|rojo|rosso)|^h$/i],
  [2, /\b(urgen[tc]|amber|orange|serious|dringend|haster)/i],
  [3, /\b(med(ium)?\b|moderate|yellow|jaune|amarillo|giallo)|^m$/i],
  [5, /\b(lowest|very low)/i],
  [4, /\b(low|green|cold|routine|minor|bls\b|vanlig|vert\b|verde)|^l$/i],
  [5, /\b(transfer|scheduled|planned|inter.?facility|ift\b|krankentransport|besteld|programm?(é|ad|at))/i],
];

/** From 0 for the most urgent, where the code's own words say. */
export function urgencyOf(code: string): number | undefined {
  const text = nemsisPriority(code) ?? code.normalize('NFKC');
  return URGENCY.find(([, words]) => words.test(text))?.[0];
}

export interface Urgency {
  /** Most urgent first, and then the strangers. */
  order: string[];
  /** `meaning`: the codes say so themselves. `scale`: numbers or letters, which may run either way. */
  by: 'meaning' | 'scale' | 'nothing';
  /** The codes that are not of a kind with the rest. */
  strangers: string[];
}

/** The order that the codes suggest, by the kind of code that most of them are. */
export function byUrgency(codes: readonly string[]): Urgency {
  const natural = [...codes].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const determinant = (code: string): number | undefined => {
    const name = determinantOf(code);
    return name === undefined ? undefined : DETERMINANTS.indexOf(name);
  };
  const none = (): undefined => undefined;
  const mpds = codes.some((code) => isMpds(code) || NAMED.test(code));
  // A, B and C alone are as often a scale that starts at A.
  const lettered = codes.some((code) => /^[deoΩ]$/i.test(code));
  const kinds: [Urgency['by'], (code: string) => number | undefined][] = [
    ['meaning', mpds ? determinant : none],
    ['meaning', urgencyOf],
    ['scale', (code) => (lettered && code.length === 1 ? determinant(code) : undefined)],
    ['scale', (code) => (/\d|^\p{L}$|^(\w+ )?(I{1,3}|IV|V)$/u.test(code) ? 0 : undefined)],
  ];
  const ranked = kinds.map(([by, rank]) => ({ by, rank, known: natural.filter((code) => rank(code) !== undefined) }));
  const { by, rank, known } = ranked.reduce((best, kind) => (kind.known.length > best.known.length ? kind : best));
  if (known.length === 0) return { order: natural, by: 'nothing', strangers: [] };
  const strangers = natural.filter((code) => rank(code) === undefined);
  return {
    order: [...known.sort((a, b) => (rank(a) ?? 0) - (rank(b) ?? 0)), ...strangers],
    by: known.length > 1 && new Set(known.map(rank)).size === 1 ? 'scale' : by,
    strangers,
  };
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
