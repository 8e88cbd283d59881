/** Every place where a scenario names one of its own ids, so that a rename or a removal reaches them all. */
import { isRecord } from './places';
import type { Scenario } from './schema';

export const COLLECTIONS = ['stations', 'units', 'zones', 'priorities'] as const;
export type Collection = (typeof COLLECTIONS)[number];
/** All that a scenario knows by id. It must have the collections, and may have hospitals. */
export const KEYED = [...COLLECTIONS, 'hospitals'] as const;
export type Keyed = (typeof KEYED)[number];
export const NOUNS = {
  stations: 'station',
  units: 'unit',
  zones: 'zone',
  priorities: 'priority',
  hospitals: 'hospital',
} as const;
export type Kind = Keyed | 'cases' | 'groups';

export function isKeyed(field: string): field is Keyed {
  return KEYED.some((name) => name === field);
}

export function itemsOf(scenario: Scenario, kind: Keyed): { id: string; name?: string }[] {
  return scenario[kind] ?? [];
}

const under = (parents: string[], ...patterns: string[]): string[] =>
  parents.flatMap((parent) => patterns.map((pattern) => `${parent}.${pattern}`));

const TABLES = ['travel.minutes', 'busyMinutes', 'priorities.*.rewardTable'];
const LISTS = ['currentLists', 'byHand'];
const PLACES = ['locks.*', 'budgets.*.weights.*'];

/**
 * A pattern is a path in which `*` is any key or index. It ends at a value that is an id, or in `@` when the keys there
 * are ids. A field that ends in `!` takes its whole item with it when its id is removed.
 */
const IN_REGION: Record<Kind, string[]> = {
  stations: ['units.*.station!', 'travel.estimated.@', 'posts.*', ...under(TABLES, '@')],
  units: ['locks.*.first.*', 'budgets.*.weights.*.unit!', ...under(LISTS, '*.*.*')],
  zones: ['travel.estimated.*.*', ...under(TABLES, '*.@'), ...under(LISTS, '@'), ...under(PLACES, 'zone!')],
  priorities: [
    ...under(['zones.*'], 'callsPerHour.@', 'targetMinutes.@'),
    ...under(['units.*'], 'priorities.*', 'lastResort.*'),
    ...under(['limits'], 'minOnTimeShare.@', 'minGroupOnTimeShare.*.@'),
    'groupStandards.*.@',
    ...under(LISTS, '*.@'),
    ...under(PLACES, 'priority!'),
  ],
  hospitals: ['zones.*.hospitalShares.@'],
  groups: ['zones.*.group', 'limits.minGroupOnTimeShare.@', 'groupStandards.@'],
  cases: ['periods.*.case!', 'cases.*.madeFrom'],
};

const IN_CASES: Record<Kind, string[]> = {
  stations: ['addUnits.*.station!', 'moveUnits.*', 'changes.stations.@'],
  units: ['withoutUnits.*', 'addUnits.*.id!', 'moveUnits.@', 'changes.units.@'],
  zones: ['callsPerHour.@', 'changes.zones.@'],
  priorities: ['callsPerHour.*.@', 'addUnits.*.priorities.*', 'addUnits.*.lastResort.*', 'changes.priorities.@'],
  hospitals: ['changes.hospitals.@'],
  groups: [],
  cases: [],
};

const IN_CALL_LOG: Record<Kind, string[]> = {
  stations: ['names.stations.@', 'imported.travelMinutes.@', 'trips.@'],
  units: ['names.units.@'],
  zones: [
    'names.zones.@',
    'imported.onTaskByZone.@',
    'imported.travelMinutes.*.@',
    'trips.*.@',
    'baseline.observed.zones.@',
  ],
  priorities: [
    'mapping.priorities.*.id!',
    'imported.onTaskByPriority.@',
    ...under(['baseline'], 'observed.priorities.@', 'observed.zones.*.@', 'check.priorities.@'),
  ],
  hospitals: [],
  groups: [],
  cases: [],
};

/** The new id, or undefined for one that is removed. */
type Mapping = (id: string) => string | undefined;

/** Undefined when the value itself must go. Whatever does not change is the same object as before. */
function follow(value: unknown, steps: string[], map: Mapping): unknown {
  if (steps.length === 0) return typeof value === 'string' ? map(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  const [step, ...rest] = steps;
  if (step === '*' || step === '@') {
    const before = Object.entries(value);
    const after = before.map(([key, item]) => (step === '@' ? [map(key), item] : [key, follow(item, rest, map)]));
    if (after.every(([key, item], i) => key === before[i][0] && item === before[i][1])) return value;
    const kept = after.filter(([key, item]) => key !== undefined && item !== undefined);
    return Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept);
  }
  const field = step.replace('!', '');
  if (!isRecord(value) || value[field] === undefined) return value;
  const mapped = follow(value[field], rest, map);
  if (mapped === value[field]) return value;
  return mapped === undefined && step.endsWith('!') ? undefined : { ...value, [field]: mapped };
}

function mapIds(scenario: Scenario, kind: Kind, map: Mapping): Scenario {
  const patterns = [
    ...(kind === 'groups' ? [] : [`${kind}.*.id!`]),
    ...IN_REGION[kind],
    ...under(['callLog'], ...IN_CALL_LOG[kind]),
    ...under(['cases.*'], ...IN_CASES[kind]),
    ...under(['cases.*.changes'], ...IN_REGION[kind]),
  ];
  return patterns.reduce<unknown>((value, pattern) => follow(value, pattern.split('.'), map), scenario) as Scenario;
}

/** From old id to new. All are renamed at once, so two may swap. */
export function renameIds(scenario: Scenario, kind: Kind, names: ReadonlyMap<string, string>): Scenario {
  return names.size === 0 ? scenario : mapIds(scenario, kind, (id) => names.get(id) ?? id);
}

/** A file of release 1 knows its log's zones only by their names, which go with them. */
function withZonesSeen(scenario: Scenario): Scenario {
  const { callLog } = scenario;
  if (!callLog?.names?.zones || callLog.zonesSeen) return scenario;
  return { ...scenario, callLog: { ...callLog, zonesSeen: Object.values(callLog.names.zones) } };
}

/** A station takes its units with it, and a lock that names no unit any more is dropped. */
export function removeIds(scenario: Scenario, kind: Kind, ids: Iterable<string>): Scenario {
  const gone = new Set(ids);
  if (gone.size === 0) return scenario;
  const housed = kind === 'stations' ? scenario.units.filter((unit) => gone.has(unit.station)) : [];
  const rest = mapIds(
    removeIds(
      kind === 'zones' ? withZonesSeen(scenario) : scenario,
      'units',
      housed.map((unit) => unit.id),
    ),
    kind,
    (id) => (gone.has(id) ? undefined : id),
  );
  return rest.locks === scenario.locks ? rest : { ...rest, locks: rest.locks?.filter((lock) => lock.first.length > 0) };
}
