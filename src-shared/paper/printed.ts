/** Figures as printed in Albert (2022), section 4. They are shown beside the computed ones, and feed no computation but the value of its lists. */
import type { RegionId } from './scenarios';
import type { SizeKey } from './study';

/** Scenarios, of five, whose unrestricted policy is not a list: by region, then case. */
export const PRINTED_NOT_LISTS: Record<RegionId, number[]> = {
  R1: [1, 1, 0, 0, 2],
  R2: [0, 5, 0, 5, 1],
  R3: [0, 1, 2, 0, 0],
  R4: [1, 3, 1, 1, 0],
  R5: [4, 5, 5, 4, 0],
};

/** Mean gap of closest-first in percent: by region, then rate. */
export const PRINTED_GAPS: Record<'unrestricted' | 'list', Record<RegionId, number[]>> = {
  unrestricted: {
    R1: [0.22, 1.36, 2.15, 2.44, 2.61],
    R2: [0.3, 1.1, 1.55, 1.75, 1.75],
    R3: [0.23, 1.35, 1.98, 2.21, 2.31],
    R4: [0.22, 1.33, 1.97, 2.35, 2.32],
    R5: [0.15, 1.26, 1.88, 2.16, 2.33],
  },
  list: {
    R1: [0.41, 1.36, 2.15, 2.47, 2.61],
    R2: [0.44, 1.1, 1.57, 1.78, 1.79],
    R3: [0.26, 1.34, 1.98, 2.24, 2.31],
    R4: [0.37, 1.32, 2.01, 2.37, 2.4],
    R5: [0.26, 1.28, 1.92, 2.2, 2.37],
  },
};

export const PRINTED_HEADLINES = { notLists: 42, largestGap: 0.66, meanGap: 0.12, noBetterThanClosest: 3 };

/** The gain from idling in R5, C2, in percent, by rate. */
export const PRINTED_IDLING_GAIN: Partial<Record<number, number>> = { 3: 0.2, 15: 17.7 };

/** R5, C2, by rate: the lists for 1H 2H 3H 4H 1L 2L 3L 4L. A short list idles after its last unit; "-" idles at once. */
export const PRINTED_LISTS: Record<'list' | 'divert', Record<number, string>> = {
  list: {
    3: '1342 2314 3412 4312 3412 2431 3214 4321',
    6: '1324 2314 3241 4312 3241 2341 3421 4321',
    9: '1342 2341 3421 4321 2431 2341 3241 4321',
    12: '1324 2341 3421 4321 2431 2341 3241 4321',
    15: '1324 2341 3241 4321 2431 2341 3421 4321',
  },
  divert: {
    3: '1342 2341 3214 4312 134 2341 342 4321',
    6: '1342 2341 3241 4321 3 2 34 4',
    9: '1324 2341 3421 4321 - 2 3 4',
    12: '1342 2341 3421 4321 - 2 3 4',
    15: '1342 2341 3421 4321 - - - 4',
  },
};

export interface PrintedSize extends SizeKey {
  states: number;
  /** The paper heads its smaller model PL and its larger one U; these are named for what they count. */
  unrestrictedRows: number;
  unrestrictedVariables: number;
  listRows: number;
  listVariables: number;
  /** For the lists. Null where it prints "<1"; the last of each family is a time-out. */
  seconds: number | null;
}

// prettier-ignore
const SIZES: [SizeKey['family'], number, number, number, number, number, number, number | null][] = [
  ['full', 3, 125, 1126, 1237, 1366, 1309, null],
  ['full', 4, 625, 5626, 6673, 9146, 6801, 55.6],
  ['full', 5, 7776, 28126, 36317, 67246, 36517, 6786],
  ['constant', 4, 16, 49, 82, 121, 114, null],
  ['constant', 5, 32, 95, 194, 375, 244, null],
  ['constant', 6, 64, 193, 450, 1093, 522, null],
  ['constant', 7, 128, 385, 1026, 2989, 1124, null],
  ['constant', 8, 256, 769, 2306, 7825, 2434, 2.1],
  ['constant', 9, 512, 1537, 5122, 19825, 5284, 1.2],
  ['constant', 10, 1024, 3073, 11266, 48973, 11466, 8.9],
  ['constant', 11, 2048, 6145, 24578, 118565, 24820, 45.8],
  ['constant', 12, 4096, 12289, 53250, 282361, 53538, 56.2],
  ['constant', 13, 8192, 24577, 114690, 597618, 115028, 7200],
];

export const PRINTED_SIZES: PrintedSize[] = SIZES.map(
  ([family, units, states, unrestrictedRows, unrestrictedVariables, listRows, listVariables, seconds]) => ({
    family,
    units,
    states,
    unrestrictedRows,
    unrestrictedVariables,
    listRows,
    listVariables,
    seconds,
  }),
);
