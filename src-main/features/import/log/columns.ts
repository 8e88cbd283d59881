/** Which column of a log is which, from its header and from what its first rows hold. */
import { greatest, median } from 'd3-array';
import { inputError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import { MOMENTS, ROLES, type LogMapping, type Role } from '@shared/import/options';
import { isMpds } from '@shared/import/priority-codes';
import { LATITUDE, LONGITUDE, X, Y } from '@main/formats/gis/coordinates';
import { isBlank, keyOf, tidy, wordsOf } from '@main/formats/table/cells';
import { clockDigits, DAY_SECONDS, stampReader } from '@main/formats/table/dates';
import { readCoordinate, readMinutes, readPair } from '@main/formats/table/numbers';

export type Columns = Partial<Record<Role, number>>;

const NUMBER = '(no|nr|num|number|nbr|id|ref|key|nummer|numero)';

/** Headers of counts, durations and labels, whatever else they say. */
const LABELS = new RegExp(
  `\\b(${NUMBER}|sec(ond)?s?|min(ute)?s?|count|code|year|zip\\w*|area|zone|district|beat|box|grid|priority|level|type)\\b`,
);

/** For each role, the words of its header, surest first; and the words that rule a header out. */
const WORDS: Record<Role, { sure: RegExp[]; never?: RegExp }> = {
  incident: {
    sure: [
      new RegExp(`\\b(incident|inc|einsatz) ?${NUMBER}\\b|^incident$`),
      new RegExp(`\\b(call|event|case|cad|job|cfs|mission|master|sequence) ?${NUMBER}\\b|^(ref|reference|event|case)$`),
      new RegExp(`\\b(run|alarm|response|report|dispatch) ?${NUMBER}\\b|^(${NUMBER}|call|run|job|cad|inc|einsatz)$`),
    ],
    never: /\b(aid|type|zip|unit|patient|phone|row)\b/,
  },
  date: {
    sure: [/^(call |incident |event |alarm )?(date|day|datum|fecha|data|dag)$/, /(call|inc|receiv|alarm).*date/, /./],
    never: /birth|dob|updat|modif|load|export|as of/,
  },
  received: {
    sure: [
      /receiv|\brec ?d\b|\brcv|\brecv|psap|pick ?up|answer|call (start|connect)|eingang|appel|melding|llamada/,
      /^(time of |date of )?(call|incident|event)( ?(date|and|time|dt|dttm|tm|datetime|timestamp|at))*$|creat|report|open|origin/,
      /entry|entered|queue|alarm|start|^(date ?time|date and time|timestamp|time|when|zeit|uhrzeit|heure|hora|tijd)$/,
    ],
    never: /birth|updat|modif|load|export|hospital|patient/,
  },
  dispatched: {
    sure: [/dispatch|\bdisp\b|\bdsp|assign|alloc/, /notif|paged|toned|alert|mobili[sz]|\bsent\b|alarm|despach/],
  },
  enroute: {
    sure: [/en ?route|\benrt?\b/, /respon(se|d)|mobile|roll|turn ?out|under ?way|activat|ausruck|ausgeruck|depart/],
    never: /hosp|transp|dest|scene|facility/,
  },
  arrived: {
    sure: [/scene|on ?site/, /arriv|\barr\b|\barv|eintreff|ankunft|llegada|ter plaatse/, /at patient/],
    never: /hosp|left|leav|depart|dest|clear|facility|\bed\b|station|quarters/,
  },
  transported: {
    sure: [
      /(left|leav\w*|depart\w*)( from)?( the)? scene|scene depart|(route|enrt?) (to )?(hosp|dest)/,
      /transport|\bto hosp|convey|\bdepart|\bleft\b/,
    ],
    never: /arriv|complet|\bend\b|(left|leav\w*|depart\w*) (hosp|dest|station)/,
  },
  atHospital: {
    sure: [/(arriv\w*|\barr|\bat) (hosp|dest|facility|ed\b)|(hosp|dest|facility|transport)\w* arr/, /hosp|dest/],
    never: /left|leav|depart|clear|route|\bto hosp|handover|transfer/,
  },
  cleared: {
    sure: [
      /avail|back in|\bavl/,
      /clear|\bclr|\bfree|\bfrei|releas/,
      /in ?service|clos|complet|finish|\b(einsatz)?ende?\b|\bfin\b|done/,
    ],
    never: /scene/,
  },
  busy: { sure: [/busy|commit|time on task|task time|job cycle/, /duration|service time|total time|time in service/] },
  priority: {
    sure: [
      /final.*priorit/,
      /^(call |dispatch |incident |response )?priorit\w+( code| level)?$/,
      /priorit|\bprio?\b|\bpri\b/,
      /acuity|severity|urgency|triage|determinant|mpds|\bemd\b|dringlich|urgentie/,
      /^(call |response )?(category|cat|level|code|grade|class)$|response mode/,
    ],
  },
  unit: {
    sure: [
      /^(ems |responding |primary |first |assigned )?(unit|vehicle|ambulance|apparatus|resource|medic|fahrzeug)s? ?(id|name|no|number|code)?$|call ?sign|radio name/,
    ],
  },
  station: {
    sure: [
      /\b(unit|home|responding|from|origin|dispatch) (station|base|post)\b/,
      /^(station|base|post|(rescue )?squad|wache)( id| no| name| number| code)?$/,
    ],
  },
  zone: {
    sure: [
      /\bzones?\b|\bzona\b/,
      /(station|response|dispatch|demand|service) (area|district)|first due|^(fire |ems )?(district|beat|sector|area|bezirk|gebiet)( id| no| name| number| code)?$/,
      /\b(box|grid|atom|beat|sector|cell)\b/,
      /neighbo|\b(district|area|ward|tract|suburb|borough|precinct|division|battalion|locality)\b/,
      /\bzip|post ?code|postal|\b(plz|fsa)\b/,
      /\b(municipality|town|township|city|community|village|parish|county|region|gemeinde|commune)\b/,
    ],
    never: /time ?zone|\baid\b|hosp|dest|patient|home/,
  },
  latitude: { sure: [LATITUDE, Y], never: /hosp|dest|unit|station|vehicle/ },
  longitude: { sure: [LONGITUDE, X], never: /hosp|dest|unit|station|vehicle/ },
  point: { sure: [/location|point|coord|geo|position|gps|lat/, /./], never: /hosp|dest|unit|station|vehicle/ },
  fromLatitude: { sure: [/(unit|vehicle|avl|from|origin|start).*\b(lat|latitude|y|northing)\b/] },
  fromLongitude: { sure: [/(unit|vehicle|avl|from|origin|start).*\b(lon|lng|long|longitude|x|easting)\b/] },
  hospital: {
    sure: [
      /^(receiving |destination )?(hospital|destination|facility)( name| id| code)?$|(transported|taken|conveyed) to$/,
    ],
  },
  hospitalLatitude: { sure: [/(hosp|dest|facility).*\b(lat|latitude|y|northing)$/] },
  hospitalLongitude: { sure: [/(hosp|dest|facility).*\b(lon|lng|long|longitude|x|easting)$/] },
};

/** "M1=08:10:00, M2=08:14:30": a time for each unit, in one cell. */
export function unpack(cell: string): [unit: string, time: string][] | undefined {
  if (!cell.includes('=') || !/^\s*[^=",;]+=\s*\d/.test(cell)) return undefined;
  return cell.split(/[,;|]/).map((part) => {
    const [unit, time = ''] = part.split('=');
    return [unit.trim(), time.trim()];
  });
}

interface Profile {
  column: number;
  words: string;
  cells: string[];
  distinct: number;
  /** The seconds since midnight in each row, or NaN. */
  clock: number[];
  hasDates: boolean;
  hasTimes: boolean;
}

function profileOf(name: string, column: number, rows: readonly string[][]): Profile {
  const all = rows.map((row) => row[column] ?? '');
  const cells = all.filter((cell) => !isBlank(cell)).map(tidy);
  const words = wordsOf(name);
  const timely = /date|time|\bday|\bdt|\btm|zeit|datum/.test(words);
  const labels = LABELS.test(words) || rank('incident', words) < Infinity;
  // 0810 and 45356 are a time and a date only under a header that speaks of one.
  const numbers = !labels && (timely || MOMENTS.some((role) => rank(role, words) < Infinity));
  const digits = numbers ? clockDigits(cells) : 0;
  const readers = [stampReader('dmy', digits), stampReader('mdy', digits), stampReader('ymd', digits)];
  const stamps = all.map((cell) => {
    const text = unpack(cell)?.[0][1] ?? cell;
    if (!numbers && /^\s*\d*[.,]?\d*\s*$/.test(text)) return undefined;
    if (labels && !timely && !/\d:\d\d/.test(text)) return undefined;
    return readers[0](text) ?? readers[1](text) ?? readers[2](text);
  });
  const clock = stamps.map((stamp) => stamp?.seconds ?? NaN);
  const most = (found: number): boolean => found > 0 && found >= 0.5 * cells.length;
  return {
    column,
    words,
    cells,
    distinct: new Set(cells).size,
    clock,
    hasDates: most(stamps.filter((stamp) => stamp && stamp.day > 0).length),
    hasTimes: most(clock.filter((seconds) => seconds >= 0).length) && clock.some((seconds) => seconds > 0),
  };
}

/** 0 for the surest words, and Infinity for none. */
function rank(role: Role, words: string): number {
  const { sure, never } = WORDS[role];
  const found = never?.test(words) ? -1 : sure.findIndex((pattern) => pattern.test(words));
  return found < 0 ? Infinity : found;
}

function mostly<T>(cells: T[], test: (cell: T) => boolean, share = 0.7): boolean {
  return cells.filter(test).length >= share * cells.length;
}

/** The times from one column to the other, by the clock alone, between -12 and 12 hours. */
function lags(from: Profile, to: Profile): number[] {
  const half = DAY_SECONDS / 2;
  return to.clock
    .map((seconds, k) => ((seconds - from.clock[k] + 7 * half) % DAY_SECONDS) - half)
    .filter((lag) => !Number.isNaN(lag));
}

function holds(role: Role, profile: Profile, rows: number): boolean {
  const { cells, distinct, hasDates, hasTimes } = profile;
  if (cells.length === 0) return false;
  if (role === 'date') return hasDates;
  if (role === 'busy') return mostly(cells, (cell) => (readMinutes(cell, 'point', 'minutes') ?? NaN) >= 0);
  if (role === 'point') return mostly(cells, (cell) => readPair(cell) !== undefined);
  if (/l(at|ong)itude/i.test(role)) return mostly(cells, (cell) => !Number.isNaN(readCoordinate(cell)));
  if ((MOMENTS as readonly Role[]).includes(role)) return hasTimes;
  if (hasDates || hasTimes || (cells.length < 0.3 * rows && role !== 'hospital')) return false;
  if (role === 'incident')
    return distinct >= 0.1 * cells.length && mostly(cells, (cell) => /\d/.test(cell) && !isMpds(cell));
  return !mostly(cells, (cell) => /^(true|false|yes|no)$/i.test(cell));
}

/** How well a row would do as a log's header. */
export function headerScore(_header: string[], names: string[]): number {
  const words = names
    .filter((name) => /^\D|^\d+(st|nd|rd|th)? ?\p{L}{3}[^:]*$/u.test(name) && name.length < 80)
    .map(wordsOf);
  const roles = ROLES.filter((role) => role !== 'point' && role !== 'date');
  const known = roles.filter((role) => words.some((text) => rank(role, text) < Infinity)).length;
  const filled = names.filter(Boolean).length;
  // A row of data can hold a header's words, but it has dates and numbers too.
  return words.length < 0.75 * filled ? 0 : filled > 1 ? 1 + known : 0.5;
}

export function columnNamed(names: readonly string[], name: string): number {
  const exact = names.indexOf(name.trim());
  return exact >= 0 || keyOf(name) === '' ? exact : names.map(keyOf).indexOf(keyOf(name));
}

export function requireColumn(names: readonly string[], name: string): number {
  const column = columnNamed(names, name);
  if (column < 0) throw inputError(`There is no column ${quoted(name)}; use ${listed(names.filter(Boolean), 60)}.`);
  return column;
}

export function findColumns(names: string[], rows: readonly string[][], given: LogMapping['columns'] = {}): Columns {
  const profiles = names.slice(0, 1000).map((name, column) => profileOf(name, column, rows));
  const columns: Columns = {};
  for (const role of ROLES) if (given[role]) columns[role] = requireColumn(names, given[role]);
  const free = (): Profile[] => profiles.filter(({ column }) => !Object.values(columns).includes(column));
  const take = (role: Role, rankOf: (profile: Profile) => number): void => {
    if (given[role] !== undefined || columns[role] !== undefined) return;
    const fitting = free().filter((profile) => rankOf(profile) < Infinity && holds(role, profile, rows.length));
    const best = greatest(fitting, (profile) => -rankOf(profile));
    if (best) columns[role] = best.column;
  };
  const named = (role: Role) => (profile: Profile) => rank(role, profile.words);
  const first = (): Profile | undefined =>
    profiles[MOMENTS.map((role) => columns[role]).find((at) => at !== undefined) ?? -1];

  // "Dispatch received" and "Call closed" name the later moment.
  const laterWords = (words: string): boolean => MOMENTS.slice(1).some((role) => rank(role, words) === 0);
  take('received', (profile) => (laterWords(profile.words) ? Infinity : rank('received', profile.words)));
  for (const role of MOMENTS.slice(1))
    take(role, (profile) => {
      // "Response time" is as often a duration, which follows no clock.
      const start = first();
      const follows = mostly(
        start ? lags(start, profile) : [],
        (lag) => lag > -120 && lag < (MOMENTS.indexOf(role) > MOMENTS.indexOf('arrived') ? 6 : 2) * 3600,
        0.5,
      );
      return follows ? rank(role, profile.words) : Infinity;
    });
  if (columns.received === undefined && columns.dispatched === undefined) {
    const clocks = free().filter(({ hasTimes, words }) => hasTimes && !WORDS.date.never?.test(words));
    take('received', (profile) => (clocks.includes(profile) ? (median(lags(clocks[0], profile)) ?? 0) : Infinity));
  }
  if (!first()?.hasDates) take('date', named('date'));
  if (columns.cleared === undefined) take('busy', named('busy'));
  take('point', (profile) => (LATITUDE.test(profile.words) && LONGITUDE.test(profile.words) ? 0 : Infinity));
  for (const role of ['latitude', 'longitude', 'incident', 'unit', 'station'] as const) take(role, named(role));
  for (const role of ['fromLatitude', 'fromLongitude', 'hospital', 'hospitalLatitude', 'hospitalLongitude'] as const)
    take(role, named(role));
  if (columns.latitude === undefined || columns.longitude === undefined) {
    for (const role of ['latitude', 'longitude'] as const) if (!given[role]) columns[role] = undefined;
    take('point', named('point'));
  }
  take('priority', (profile) =>
    Math.min(rank('priority', profile.words), mostly(profile.cells, isMpds, 0.4) ? 3.5 : Infinity),
  );
  take('zone', (profile) => rank('zone', profile.words) + (profile.distinct < 2 ? 10 : 0));
  return columns;
}
