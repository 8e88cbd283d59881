/** What a planner types or pastes into a cell. Each parser throws a complaint that says what would do. */
import { inputError } from '@shared/errors';
import { count, quoted } from '@shared/text/format';
import { DAYS, type Shift } from '@shared/scenario/schema';

export interface Range {
  /** Default 0. */
  least?: number;
  /** `least` itself is not allowed. */
  above?: boolean;
  most?: number;
  whole?: boolean;
  required?: boolean;
  /** "8:30" and "00:08:30" are eight and a half. */
  minutes?: boolean;
}

export const ANY_NUMBER: Range = { least: -Number.MAX_VALUE, most: Number.MAX_VALUE };

const USES_DECIMAL_COMMA = (1.5).toLocaleString().includes(',');

/** Only "1,234" can be read two ways, and it is read as this computer's spreadsheet would write it. */
export function readNumber(text: string, decimalComma = USES_DECIMAL_COMMA): number {
  let plain = text
    .replace(/[\uFF0B-\uFF19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '')
    .replace('−', '-');
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain);
  if (grouped && !(decimalComma && /^[^,]*,\d+$/.test(plain))) plain = plain.replaceAll(',', '');
  else if (/^[+-]?[1-9]\d{0,2}(\.\d{3})+,\d*$/.test(plain)) plain = plain.replaceAll('.', '').replace(',', '.');
  else plain = plain.replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

export function numberIn({ least = 0, above, most = 1e6, whole, required, minutes }: Range = {}): (
  text: string,
) => number | undefined {
  return (text) => {
    if (text === '') {
      if (required) throw inputError('It cannot be empty; give a number.');
      return undefined;
    }
    const clock = minutes ? /^(?:0?0:(?=\d\d:))?(\d+):([0-5]\d)$/.exec(text) : null;
    const value = clock ? Number(clock[1]) + Number(clock[2]) / 60 : readNumber(text);
    if (!Number.isFinite(value))
      throw inputError(`${quoted(text)} is not a number${minutes ? '; give minutes, such as 8.5 or 8:30' : ''}.`);
    if (value < least || (above && value === least))
      throw inputError(`It is ${value}; it must be ${above ? `more than ${least}` : `${least} or more`}.`);
    if (value > most) throw inputError(`It is ${value}; it must be ${count(most)} or less.`);
    if (whole && !Number.isInteger(value)) throw inputError(`It is ${value}; it must be a whole number.`);
    return value + 0;
  };
}

/** A percentage, with or without its sign. With `large`, a bare 0.9 is refused: it is more likely to mean 90%. */
export function percentage(large = false): (text: string) => number | undefined {
  return (text) => {
    const value = numberIn({ most: 100 })(text.replace(/(?<=\d)\s*%$/, ''));
    if (large && value && value < 1 && !text.endsWith('%'))
      throw inputError(
        `Give a percentage: ${Number((100 * value).toPrecision(12))}, or ${value}% if you mean so little.`,
      );
    return value;
  };
}

export function textUpTo(most: number, required = false): (text: string) => string | undefined {
  return (text) => {
    if (text === '' && required) throw inputError('It cannot be empty.');
    if (text.length > most) throw inputError(`It has ${count(text.length)} characters; it may have ${most}.`);
    return text || undefined;
  };
}

export function yesOrNo(text: string): 'yes' | 'no' {
  if (/^(y|yes|true|1|x)$/i.test(text)) return 'yes';
  if (/^(n|no|false|0|)$/i.test(text)) return 'no';
  throw inputError(`${quoted(text)} is neither yes nor no.`);
}

/** Three or more days in a row are written as a run, such as "mon-fri". */
function daysText(days: NonNullable<Shift['days']>): string {
  const runs: string[][] = [];
  days.forEach((day, k) => {
    if (k > 0 && day === DAYS[(DAYS.indexOf(days[k - 1]) + 1) % DAYS.length]) runs[runs.length - 1].push(day);
    else runs.push([day]);
  });
  return runs.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(' '))).join(' ');
}

export function shiftsText(shifts: Shift[] | undefined): string | undefined {
  return shifts?.map(({ days, from, to }) => `${days ? `${daysText(days)} ` : ''}${from}–${to}`).join('; ');
}

/** As `shiftsText` writes them. */
export function readShifts(text: string): Shift[] | undefined {
  const wrong = (): Error =>
    inputError(`${quoted(text)} is not a shift; write it as 07:00–19:00, or as mon-fri 07:00–19:00; sat 09:00–17:00.`);
  const dayAt = (name: string): number => {
    const index = DAYS.findIndex((day) => name.startsWith(day));
    if (index < 0) throw wrong();
    return index;
  };
  if (text === '' || text.toLowerCase() === 'always') return undefined;
  return text
    .toLowerCase()
    .replace(/\s*[-–]\s*/g, '-')
    .split(';')
    .map((part) => {
      const [, words, from, to] =
        /^([a-z ,-]*)((?:[01]?\d|2[0-3]):[0-5]\d|24:00)-((?:[01]?\d|2[0-3]):[0-5]\d|24:00)$/.exec(part.trim()) ?? [];
      if (!from) throw wrong();
      const days = words
        .split(/[ ,]+/)
        .filter(Boolean)
        .flatMap((run) => {
          const [first, last = first] = run.split('-').map(dayAt);
          return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, k) => DAYS[(first + k) % 7]);
        });
      return days.length > 0 ? { days: [...new Set(days)], from, to } : { from, to };
    });
}
