/** What a case changes, in a planner's words. */
import { plural } from '../text/format';
import { nameIn, nameOf, own } from '../records';
import { roadPatchWords } from '../roads/changes';
import { CASE_FIELDS, FIELDS } from './fields';
import { isKeyed, itemsOf, KEYED, NOUNS, type Keyed } from './ids';
import { isRecord } from './places';
import type { Case, Scenario } from './schema';

const MOST_NAMED = 3;

function cellsIn(table: unknown): number {
  return isRecord(table)
    ? Object.values(table).reduce<number>((sum, row) => sum + Object.keys(row ?? {}).length, 0)
    : 0;
}

export function describeCase(base: Scenario, change: Omit<Case, 'id'>): string[] {
  const { callsPerHour = {}, demandScale = 1, withoutUnits = [], addUnits = [], moveUnits = {}, changes } = change;
  const name = (collection: Keyed, id: string): string => nameIn(itemsOf(base, collection), id);
  /** Each of a few, or how many there are. */
  const few = (texts: string[], many: string): string[] => (texts.length > MOST_NAMED ? [many] : texts);
  const moves = Object.entries(moveUnits);
  const zones = Object.keys(callsPerHour);

  const ofItems = KEYED.flatMap((collection) => {
    const patch = own(changes, collection);
    if (!isRecord(patch)) return [];
    const known = new Set(itemsOf(base, collection).map((item) => item.id));
    const verb = (id: string): string => (patch[id] === null ? 'removed' : known.has(id) ? 'changed' : 'added');
    const noun = NOUNS[collection];
    return ['removed', 'added', 'changed'].flatMap((done) => {
      const ids = Object.keys(patch).filter((id) => verb(id) === done);
      const each = ids.map((id) => `${noun[0].toUpperCase()}${noun.slice(1)} ${name(collection, id)} ${done}`);
      return few(each, `${plural(ids.length, noun, collection)} ${done}`);
    });
  });
  const roads = roadPatchWords(base, own(changes, 'roadChanges'));
  const travel = own(changes, 'travel');
  const times =
    isRecord(travel) && Object.keys(travel).every((key) => key === 'minutes' || key === 'estimated')
      ? cellsIn(travel.minutes)
      : 0;

  return [
    ...few(
      withoutUnits.map((id) => `Without ${name('units', id)}`),
      `Without ${plural(withoutUnits.length, 'unit')}`,
    ),
    ...few(
      addUnits.map(
        (unit) =>
          `${/^New(-\d+)?$/.test(nameOf(unit)) ? 'A unit' : nameOf(unit)} added at ${name('stations', unit.station)}`,
      ),
      `${plural(addUnits.length, 'unit')} added`,
    ),
    ...few(
      moves.map(([id, station]) => `${name('units', id)} moved to ${name('stations', station)}`),
      `${plural(moves.length, 'unit')} moved`,
    ),
    ...few(
      zones.map((id) => `Other demand in ${name('zones', id)}`),
      `Other demand in ${plural(zones.length, 'zone')}`,
    ),
    ...(demandScale === 1 ? [] : [`Demand at ${Number((100 * demandScale).toFixed(1))}%`]),
    ...ofItems,
    ...few(roads, `${plural(roads.length, 'change')} to the roads`),
    ...CASE_FIELDS.filter(
      (field) => !isKeyed(field) && field !== 'roadChanges' && own(changes, field) !== undefined,
    ).flatMap((field) =>
      field === 'travel' && times > 0 ? `${plural(times, 'travel time')} changed` : (FIELDS[field].inCase ?? []),
    ),
  ];
}

export function caseSummary(base: Scenario, change: Case): string {
  return describeCase(base, change).join('; ') || 'The same as the base case';
}
