/** Which column of a log is which. A heading suggests a role, and what the first rows hold decides. */
import { least } from 'd3-array';
import { inputError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import { MOMENTS, ROLE_NAMES, ROLES, type LogMapping, type Question, type Role } from '@shared/import/options';
import { isMpds } from '@shared/import/priority-codes';
import { LIMITS } from '@shared/scenario/size-limits';
import { LATITUDE, LONGITUDE } from '@main/formats/gis/coordinates';
import { question } from '@main/formats/questions';
import { keyOf } from '@main/formats/table/cells';
import { readCoordinate, readMinutes, readPair } from '@main/formats/table/numbers';
import { chooseClocks, type Clocks } from './clocks';
import { rank } from './headings';
import type { Joined } from './joined';
import { countDays, hasFillerDate, mostly, profileOf, type Profile } from './profiles';

export type Columns = Partial<Record<Role, number>>;

export interface Guess {
  columns: Columns;
  /** The columns of times whose dates are only filler. */
  dateless: Set<number>;
  warnings: string[];
  /** Other columns that fit a role as well as the one chosen. */
  offers: Question[];
}

const COORDINATES = [
  ['latitude', 'longitude'],
  ['fromLatitude', 'fromLongitude'],
  ['hospitalLatitude', 'hospitalLongitude'],
] as const;

export function columnNamed(names: readonly string[], name: string): number {
  const exact = names.indexOf(name.trim());
  return exact >= 0 || keyOf(name) === '' ? exact : names.map(keyOf).indexOf(keyOf(name));
}

export function requireColumn(names: readonly string[], name: string): number {
  const column = columnNamed(names, name);
  if (column < 0) throw inputError(`There is no column ${quoted(name)}; use ${listed(names.filter(Boolean), 60)}.`);
  return column;
}

/** Rows that share an incident number on one day share a time of day too. A code or a counter recurs all day. */
function tellsCallsApart({ texts }: Profile, time: Profile | undefined, date: Profile | undefined): boolean {
  if (!time || !date) return true;
  const first = new Map<string, number>();
  let [near, far] = [0, 0];
  for (const [k, text] of texts.entries()) {
    if (text === '' || !(time.clock[k] >= 0) || /e\+\d+$/i.test(text)) continue;
    const key = `${text} ${date.days[0][k]}`;
    const earlier = first.get(key);
    if (earlier === undefined) first.set(key, time.clock[k]);
    else if (Math.abs(time.clock[k] - earlier) > 2 * 3600) far++;
    else near++;
  }
  return far <= near || far < Math.max(3, 0.15 * texts.length);
}

/** How many were sent, and not which. */
function isCount({ cells, words }: Profile): boolean {
  if (!cells.every((cell) => /^\d$/.test(cell))) return false;
  return /s$/.test(words) || cells.includes('0');
}

function holds(role: Role, profile: Profile): boolean {
  const { cells, texts, distinct, hasDates, hasTimes, lostHours } = profile;
  if (cells.length === 0) return false;
  if (role === 'date') return hasDates;
  if (role === 'busy') return mostly(cells, (cell) => (readMinutes(cell, 'point', 'minutes') ?? NaN) >= 0);
  if (role === 'point') return mostly(cells, (cell) => readPair(cell) !== undefined);
  if (/l(at|ong)itude/i.test(role)) return mostly(cells, (cell) => !Number.isNaN(readCoordinate(cell)));
  if (hasDates || hasTimes || lostHours || (cells.length < 0.3 * texts.length && role !== 'hospital')) return false;
  if (role === 'incident')
    return distinct >= 0.1 * cells.length && mostly(cells, (cell) => /\d/.test(cell) && !isMpds(cell));
  if (role === 'hospital' && distinct > LIMITS.hospitals) return false;
  if (role === 'unit' && isCount(profile)) return false;
  return !mostly(cells, (cell) => /^(true|false|yes|no)$/i.test(cell) || (role === 'hospital' && /^[yn]$/i.test(cell)));
}

/** What its contents take from a column's claim to a role, in ranks of its heading. */
function doubt(role: Role, profile: Profile): number {
  const { cells, texts, distinct } = profile;
  const blank = 1 - cells.length / texts.length;
  const unique = cells.length >= 50 && distinct > 0.9 * cells.length;
  if (role === 'zone') return (distinct < 2 ? 10 : 0) + (unique ? 6 : 0) + (blank > 0.05 ? 12 * blank : 0);
  if (role === 'priority')
    return (
      (distinct < 2 ? 3 : 0) +
      (distinct > (rank(role, profile.words) > 2 ? LIMITS.priorities : 20) && !mostly(cells, isMpds, 0.4) ? 3 : 0) +
      (blank > 0.3 ? 3 : 0)
    );
  if (role === 'date') return (countDays(profile) < 2 ? 0.5 : 0) + (blank > 0.3 ? 3 : 0);
  if (/^l(at|ong)itude/.test(role))
    return 3 * Math.round((4 * cells.filter((cell) => Number(cell) === 0).length) / texts.length + 4 * blank);
  return blank > 0.3 ? 1.5 : 0;
}

export function findColumns({ table, sample, words }: Joined, given: LogMapping['columns'] = {}): Guess {
  const { names } = table;
  const profiles = names.slice(0, 1000).map((name, column) => profileOf(name, words[column], column, sample));
  const columns: Columns = {};
  const warnings: string[] = [];
  const rivals: [Role, Profile][] = [];
  for (const role of ROLES) if (given[role]) columns[role] = requireColumn(names, given[role]);
  const chosen = (role: Role): Profile | undefined => profiles[columns[role] ?? -1];
  const free = (): Profile[] =>
    profiles.filter((profile) => !Object.values(columns).includes(profile.column) && (profile.words || !profile.name));
  const take = (role: Role, rankOf = (profile: Profile): number => rank(role, profile.words)): void => {
    if (given[role] !== undefined || columns[role] !== undefined) return;
    const fitting = free().filter((profile) => rankOf(profile) < Infinity && holds(role, profile));
    const cost = (profile: Profile): number => rankOf(profile) + doubt(role, profile);
    const best = least(fitting, cost);
    if (!best) return;
    columns[role] = best.column;
    if (role !== 'zone' && role !== 'priority') return;
    for (const other of fitting)
      if (cost(other) === cost(best) && other.texts.some((text, k) => text !== best.texts[k]))
        rivals.push([role, other]);
  };

  const fixed: Clocks = Object.fromEntries(MOMENTS.flatMap((role) => (chosen(role) ? [[role, chosen(role)]] : [])));
  const open = MOMENTS.filter((role) => given[role] === undefined);
  const timed = chooseClocks(free(), fixed, open, warnings);
  rivals.push(...timed.rivals);
  for (const role of open) if (timed.clocks[role]) columns[role] = timed.clocks[role].column;
  const spoiled = profiles.filter(
    (profile) =>
      profile.lostHours &&
      profile.cells.some((cell) => parseInt(cell) >= 24) &&
      MOMENTS.some((role) => chosen(role) === profile || (!chosen(role) && rank(role, profile.words) < Infinity)),
  );
  for (const role of MOMENTS) if (chosen(role)?.lostHours) columns[role] = undefined;
  if (spoiled.length > 0)
    warnings.push(
      `Not read, since times such as ${quoted(spoiled[0].cells[0])} have only minutes and seconds: ${listed(spoiled.map(({ name }) => name))}. ` +
        'Excel drops the hours when it saves such times as CSV. Use the original export, or format them as yyyy-mm-dd hh:mm:ss first.',
    );
  const first = MOMENTS.map(chosen).find(Boolean);
  take('date', (profile) =>
    !first?.hasDates || hasFillerDate(first, profile) ? rank('date', profile.words) : Infinity,
  );
  const date = chosen('date');
  const dateless = MOMENTS.flatMap((role) => chosen(role) ?? []).filter((times) => date && hasFillerDate(times, date));
  if (columns.cleared === undefined) take('busy');

  take('point', (profile) => (LATITUDE.test(profile.words) && LONGITUDE.test(profile.words) ? 0 : Infinity));
  for (const [north, east] of COORDINATES) {
    take(north);
    // Degrees go with degrees, and an easting with the northing beside it.
    const partner = chosen(north);
    const apart = ({ words: own, column }: Profile): number =>
      partner ? 100 * Number(rank(east, own) !== rank(north, partner.words)) + Math.abs(column - partner.column) : 0;
    take(east, (profile) => rank(east, profile.words) + apart(profile));
    if (columns[north] === undefined || columns[east] === undefined)
      for (const role of [north, east]) if (!given[role]) columns[role] = undefined;
  }
  if (columns.latitude === undefined || columns.longitude === undefined) take('point');
  take('incident', (profile) =>
    tellsCallsApart(profile, first, date ?? first) ? rank('incident', profile.words) : Infinity,
  );
  for (const role of ['unit', 'station', 'hospital'] as const) take(role);
  const coded = ({ cells, words: own }: Profile): boolean =>
    rank('zone', own) === Infinity && !/addr|street|apartment|\bapt/.test(own) && mostly(cells, isMpds, 0.4);
  take('priority', (profile) => Math.min(rank('priority', profile.words), coded(profile) ? 3.5 : Infinity));
  take('zone');

  const offers = ROLES.flatMap((role) => {
    const others = rivals.filter(([own, profile]) => own === role && free().includes(profile)).slice(0, 4);
    const choices = others.map(([, { name }]): [string, LogMapping] => [
      `Use ${quoted(name)}`,
      { columns: { [role]: name } },
    ]);
    const text = `${quoted(chosen(role)?.name ?? '')} was read as "${ROLE_NAMES[role]}", and another column fits as well.`;
    return others.length > 0 ? question(text, ...choices) : [];
  });
  return { columns, dateless: new Set(dateless.map(({ column }) => column)), warnings, offers };
}
