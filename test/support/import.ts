import type { LogOptions, TableName, TableOptions } from '@shared/import/options';
import type { Scenario } from '@shared/scenario/schema';
import { importLog } from '@main/features/import/log/import';
import { importTables } from '@main/features/import/tables/import';

type Text = string | Uint8Array;

const named = (name: string, text: Text) => ({ name, source: typeof text === 'string' ? Buffer.from(text) : text });

export const csv = (rows: unknown[][], delimiter = ',') => `${rows.map((row) => row.join(delimiter)).join('\n')}\n`;

export async function fromLog(text: Text, options: LogOptions = {}, like?: Scenario, outlines?: Text) {
  const request = {
    log: named('log.csv', text),
    options,
    like,
    outlines: outlines ? named('zones.geojson', outlines) : undefined,
  };
  const { report, scenario, trial } = await importLog({ ...request, build: true }, () => undefined);
  // As it would be after a save.
  return { report, trial, scenario: JSON.parse(JSON.stringify(scenario)) as Scenario };
}

export async function fromTables(texts: Partial<Record<TableName, Text>>, options: TableOptions = {}, like?: Scenario) {
  const tables = Object.entries(texts).map(([table, text]) => [table, { ...named(`${table}.csv`, text), options }]);
  const { scenario, ...rest } = await importTables({ tables: Object.fromEntries(tables), like });
  return { ...rest, scenario: JSON.parse(JSON.stringify(scenario)) as Scenario };
}

/** What `madeUpLog` is drawn from. Places are kilometres east and north. */
export const TRUTH = {
  stations: { West: [2, 2], East: [10, 2], North: [6, 7] },
  turnoutMinutes: 1.5,
  fixedMinutes: 1,
  minutesPerKm: 1.2,
  onTaskMinutes: 30,
  highShare: 0.4,
};

export const LOG_HEADER =
  'Incident No,Priority,District,Latitude,Longitude,Unit,Station,Call Received,Dispatched,En Route,On Scene,Available,Address'.split(
    ',',
  );

/** A county of six districts and six units, which sends the closest free one. Days are twice as busy as nights. */
export function* madeUpCalls({
  days = 14,
  firstDay = 0,
  callsPerHour = 2,
  seed = 1,
  onTaskMinutes = TRUTH.onTaskMinutes,
}) {
  let state = seed;
  const random = () => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) + 0.5) / 2 ** 32;
  const stamp = (minutes: number) =>
    new Date(Date.UTC(2030, 0, 7 + firstDay) + 6e4 * minutes).toISOString().slice(0, 19).replace('T', ' ');
  const units = Object.entries(TRUTH.stations).flatMap(([station, at]) =>
    [1, 2].map((k) => ({ id: `${station[0]}${k}`, station, at, free: 0 })),
  );
  let number = 7_000_000;
  for (let now = 0; (now -= (45 * Math.log(random())) / callsPerHour) < 1440 * days;) {
    const hour = (now / 60) % 24;
    if ((hour < 7 || hour >= 19) && random() < 0.5) continue;
    const [x, y] = [12 * random(), 8 * random()];
    const km = ({ at }: (typeof units)[0]) => Math.hypot(at[0] - x, at[1] - y);
    const unit = units.toSorted((a, b) => Number(a.free > now) - Number(b.free > now) || km(a) - km(b))[0];
    const rolling = now + 1 + TRUTH.turnoutMinutes;
    const there = rolling + (TRUTH.fixedMinutes + TRUTH.minutesPerKm * km(unit)) * (0.9 + 0.2 * random());
    unit.free = there + onTaskMinutes * (0.5 + random());
    const place = [
      `${'ABC'[Math.floor(x / 4)]}${1 + Math.floor(y / 4)}`,
      (45 + y / 111.195).toFixed(5),
      (-100 + x / 78.57).toFixed(5),
    ];
    const times = [now, now + 1, rolling, there, unit.free].map(stamp);
    yield [
      `${++number}`,
      random() < TRUTH.highShare ? 'high' : 'low',
      ...place,
      unit.id,
      unit.station,
      ...times,
      `${number % 900} Larch Lane`,
    ];
  }
}

export const madeUpLog = (settings: Parameters<typeof madeUpCalls>[0] = {}) => [LOG_HEADER, ...madeUpCalls(settings)];

export const SMALL = madeUpLog({ days: 14, callsPerHour: 0.5 });
export const at = (name: string) => LOG_HEADER.indexOf(name);
export const edited = (change: (row: string[], k: number) => string[], rows = SMALL) => [
  rows[0],
  ...rows.slice(1).map(change),
];
