/** A fire department's log has its engines and chiefs too. This finds the rows that are not those of ambulances. */
import { greatest, group, groups, mean, pairs, range, sum } from 'd3-array';
import type { Question } from '@shared/import/options';
import { and, listed, percent, quoted } from '@shared/text/format';
import { question } from '@main/formats/questions';
import { isBlank, tidy, wordsOf } from '@main/formats/table/cells';
import { columnNamed } from './columns';
import { SURVEYED_ROWS, type Log } from './open';

const KIND_HEADING = /(unit|vehicle|apparatus|resource) (type|class|kind)/;
const AMBULANCE_WORDS = /medic|amb|\b[ab]ls\b|\bems\b|private|transport|\bmicu\b/i;
const OTHER_WORDS = /engine|truck|ladder|quint|pump|tanker|hazmat|chief|captain|supervisor|command|police|^support/i;
const MOST_KINDS = 30;
/** A unit's kind changes from one of its rows to the next under this share of as often as between any two rows. */
const STEADY_SHARE = 0.1;
/** Ambulances carry a patient on at least the first share of their calls. Under the second, the times are slips. */
const CARRYING = { least: 0.15, slips: 0.02 } as const;
/** With fewer calls than this, an ambulance may have carried nobody by chance. */
const FEWEST_ROWS = 30;

interface Kind {
  name: string;
  /** The cells that stand for it in the filter. */
  values: string[];
  rows: number;
  carried: number;
}

interface Split {
  column: number;
  ambulances: Kind[];
  others: Kind[];
}

const rowsIn = (kinds: Kind[]): number => sum(kinds, ({ rows }) => rows);
const carriedShare = (kinds: Kind[]): number => sum(kinds, ({ carried }) => carried) / rowsIn(kinds);
const valuesIn = (kinds: Kind[]): string[] => kinds.flatMap(({ values }) => values);

/** Whether each unit keeps to one value of the column, or its heading says so. */
function givesKind({ table, sample, columns: { unit, station } }: Log, column: number): boolean {
  if (column === unit || column === station) return false;
  if (KIND_HEADING.test(wordsOf(table.names[column]))) return true;
  if (unit === undefined) return false;
  const changes = (rows: string[][]): boolean[] => pairs(rows, (a, b) => a[column] !== b[column]);
  const own = [...group(sample, (cells) => cells[unit]).values()].flatMap(changes);
  return own.length >= FEWEST_ROWS && (mean(own, Number) ?? 0) < STEADY_SHARE * (mean(changes(sample), Number) ?? 0);
}

/** For each of the columns, its values in the rows that the filter keeps. `whole` is whether those were all the rows. */
function survey(log: Log, wanted: number[]): { kinds: Map<number, Kind[]>; whole: boolean } {
  const { transported, atHospital, hospital } = log.columns;
  const signs = [transported, atHospital, hospital].flatMap((at) => at ?? []);
  const tallies = wanted.map(() => new Map<string, Kind>());
  let seen = 0;
  log.table.each(({ cells, fault, repeat }) => {
    if (fault || repeat || !log.keeps(cells)) return ++seen < SURVEYED_ROWS;
    const carried = signs.some((at) => !isBlank(cells[at]));
    for (const [k, tally] of tallies.entries()) {
      const name = tidy(cells[wanted[k]]);
      const kind = tally.get(name) ?? { name, values: [name], rows: 0, carried: 0 };
      tally.set(name, kind);
      kind.rows++;
      kind.carried += Number(carried);
    }
    return ++seen < SURVEYED_ROWS;
  });
  const commonestFirst = (k: number): Kind[] => [...tallies[k].values()].sort((a, b) => b.rows - a.rows);
  return { kinds: new Map(wanted.map((column, k) => [column, commonestFirst(k)])), whole: seen < SURVEYED_ROWS };
}

/** E for E32 and E7. Units whose names begin with a number are one kind. */
function byCallSign(units: Kind[]): Kind[] {
  const letters = ({ name }: Kind): string => (/^\d/.test(name) ? '0' : name.replace(/\W*\d.*/, ''));
  return groups(units, letters).map(([name, own]) => ({
    name,
    values: valuesIn(own),
    rows: rowsIn(own),
    carried: sum(own, ({ carried }) => carried),
  }));
}

/**
 * A kind's name counts first, since another service's ambulances may have no times of transport, and a chief's car may
 * have a few. Carrying nobody is a sign only where other kinds do carry.
 */
function splitOf(column: number, kinds: Kind[], fewestRows = 1): Split | undefined {
  const carrying = kinds.some((kind) => kind.rows >= FEWEST_ROWS && carriedShare([kind]) >= CARRYING.least);
  const isNamed = ({ name }: Kind): boolean => AMBULANCE_WORDS.test(name);
  const isIdle = (kind: Kind): boolean => carrying && kind.rows >= fewestRows && carriedShare([kind]) <= CARRYING.slips;
  const others = kinds.filter((kind) => OTHER_WORDS.test(kind.name) || (kind.name && !isNamed(kind) && isIdle(kind)));
  const ambulances = kinds.filter((kind) => !others.includes(kind));
  const sure = carriedShare(ambulances) >= CARRYING.least || ambulances.some(isNamed);
  return sure && rowsIn(others) >= FEWEST_ROWS ? { column, ambulances, others } : undefined;
}

/** The kinds of unit are those of a column, or else the letters of the call signs, or else the single units. */
export function ambulanceOffer(log: Log): Question | undefined {
  const { table, columns, options } = log;
  const { unit } = columns;
  const described = range(table.names.length).filter((column) => givesKind(log, column));
  const { kinds, whole } = survey(log, unit === undefined ? described : [...described, unit]);
  const kindsOf = (column: number): Kind[] => kinds.get(column) ?? [];
  const byColumn = greatest(
    described.flatMap((column) => (kindsOf(column).length <= MOST_KINDS && splitOf(column, kindsOf(column))) || []),
    ({ others }) => rowsIn(others),
  );
  const byUnits = (at: number): Split | undefined =>
    splitOf(at, byCallSign(kindsOf(at)), FEWEST_ROWS) ?? splitOf(at, kindsOf(at), FEWEST_ROWS);
  const split = byColumn ?? (unit === undefined ? undefined : byUnits(unit));
  // A planner who has filtered on that column has decided.
  if (!split || options.where?.some(({ column }) => columnNamed(table.names, column) === split.column))
    return undefined;

  const column = table.names[split.column];
  const [kept, others] = [valuesIn(split.ambulances), valuesIn(split.others)];
  // Kinds that first come later in the log may be ambulances, so only a log that was seen whole says which to keep.
  const keeping = whole && split.column !== unit;
  const filter = keeping ? { column, values: kept } : { column, values: others, exclude: true };
  const where = [...(options.where ?? []), filter];
  const [theirs, ours] = [split.others, split.ambulances].map(carriedShare);
  const share = percent(rowsIn(split.others) / rowsIn(kindsOf(split.column)), 0);
  const evidence = ` They take a patient to hospital on ${percent(theirs, 0)} of their calls, and the rest on ${percent(ours, 0)}.`;
  return question(
    `${share} of the rows are of units that do not seem to be ambulances, where ${quoted(column)} is ${listed(others, 4)}.${ours > theirs ? evidence : ''}`,
    [keeping ? `Keep only ${and(kept)}` : 'Keep only the ambulances', { where }],
  );
}
