/** A log in memory: a number in each column for each unit sent, about 75 bytes a row. No text of any call is kept. */
import { count, quoted } from '@shared/text/format';
import { isNotValue } from '@shared/import/nemsis';
import { ROLE_NAMES, type Role } from '@shared/import/options';
import type { SkipReason } from '@shared/import/report';
import { Unsettled } from '@main/formats/questions';
import { isBlank, loosely, tidy } from '@main/formats/table/cells';
import { remembering } from './open';

/** Durations are in seconds, and NaN where the log does not say. Names are indices, and -1 where it does not. */
const COLUMNS = {
  /** 0 for the later units of a row that names several. */
  line: Uint32Array,
  /** A hash that is the same for the rows of one incident. */
  key: Float64Array,
  /** Since 1970: when the call came, or else the first moment known. */
  start: Uint32Array,
  /** 0 when only the day is known. */
  timed: Uint8Array,
  /** From the start to dispatch. */
  sent: Float32Array,
  /** These five run from dispatch. */
  turnout: Float32Array,
  reach: Float32Array,
  /** To leaving the scene with a patient, and to reaching the hospital. */
  left: Float32Array,
  atHospital: Float32Array,
  busy: Float32Array,
  zone: Int32Array,
  code: Int16Array,
  unit: Int16Array,
  station: Int16Array,
  hospital: Int16Array,
  x: Float32Array,
  y: Float32Array,
  /** Where the unit was when it was sent. */
  fromX: Float32Array,
  fromY: Float32Array,
};

export type Responses = { length: number } & { [Name in keyof typeof COLUMNS]: InstanceType<(typeof COLUMNS)[Name]> };

export function allocate(capacity: number, from?: Responses): Responses {
  const columns = Object.entries(COLUMNS).map(([name, Column]) => {
    const column = new Column(capacity);
    if (from) column.set(from[name as keyof typeof COLUMNS]);
    return [name, column];
  });
  return { ...Object.fromEntries(columns), length: from?.length ?? 0 };
}

/** The values of one column. Spellings that `spell` makes the same are one value: by default, whatever their case, padding or leading zeros. */
export class Names {
  readonly names: string[] = [];
  readonly indexOf: (cell: string) => number;

  constructor(column: string | undefined, role: Role, most: number, spell = loosely) {
    const indices = new Map<string, number>();
    this.indexOf = remembering((cell) => {
      if (isBlank(cell) || isNotValue(tidy(cell))) return -1;
      const name = tidy(cell)
        .normalize()
        .replace(/\s+/g, ' ')
        .replace(/^(\d+)\.0+$/, '$1')
        .slice(0, 200);
      // A column of destinations may hold addresses too, and the hospitals are among the first.
      if (role === 'hospital' && this.names.length >= most) return indices.get(spell(name)) ?? -1;
      const index = indices.get(spell(name)) ?? this.names.push(name) - 1;
      if (index >= most)
        throw new Unsettled(
          `The column ${quoted(column ?? '')} has over ${count(most)} values, which is too many for "${ROLE_NAMES[role]}"; choose another column.`,
        ).or(role);
      indices.set(spell(name), index);
      return index;
    });
  }
}

const MOST_LINES = 1000;

/** How many rows met each fate, and the first of them. */
export class Ledger<Kind extends string = SkipReason> {
  readonly counts: Partial<Record<Kind, number>> = {};
  readonly lines: Partial<Record<Kind, number[]>> = {};

  add(kind: Kind, line: number): void {
    if (line === 0) return;
    if ((this.counts[kind] = (this.counts[kind] ?? 0) + 1) <= MOST_LINES) (this.lines[kind] ??= []).push(line);
  }
}

/** 53 bits, from two 32-bit multiplicative hashes. Case and spaces play no part. */
export function hashOf(text: string): number {
  let a = 0x811c9dc5;
  let b = 0x2545f491;
  for (let i = 0; i < text.length; i++) {
    let code = text.charCodeAt(i);
    if (code <= 32 || code === 160) continue;
    if (code >= 65 && code <= 90) code += 32;
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul(b ^ code ^ (b >>> 15), 0x85ebca6b);
  }
  return (b >>> 11) * 2 ** 32 + (a >>> 0);
}
