/** A case has an id of its own, and names only what the base has or what it adds itself. */
import { MOST_PROBLEMS } from '../errors';
import { listed, quoted } from '../text/format';
import { own } from '../records';
import { CASE_FIELDS } from './fields';
import { isKeyed, NOUNS, type Collection } from './ids';
import { isRecord, placeOf, type Path } from './places';
import { PLACE_IN } from './plain-places';
import type { Terms } from '../rules/rule';
import type { Case, Scenario } from './schema';

function* problemsOf(base: Scenario, change: Case, index: number, terms: Terms): Generator<string> {
  const place = (...path: Path): string => PLACE_IN[terms](base, ['cases', index, ...path]);
  const known = (collection: Collection): Set<string> => {
    const patch = own(change.changes, collection);
    return new Set([...base[collection].map((item) => item.id), ...(isRecord(patch) ? Object.keys(patch) : [])]);
  };
  const ids = {
    stations: known('stations'),
    units: known('units'),
    zones: known('zones'),
    priorities: known('priorities'),
  };
  function* refer(path: Path, collection: Collection, named: string[]): Generator<string> {
    for (const id of named.filter((candidate) => !ids[collection].has(candidate)))
      yield `${place(...path)} names the ${NOUNS[collection]} ${quoted(id)}, which does not exist; use one of ${listed([...ids[collection]])}.`;
  }

  if (change.madeFrom !== undefined && !base.cases?.some(({ id }) => id === change.madeFrom))
    yield `${place('madeFrom')} names the case ${quoted(change.madeFrom)}, which does not exist; remove it, or name another.`;
  for (const [field, value] of Object.entries(change.changes ?? {})) {
    if (!CASE_FIELDS.some((name) => name === field))
      yield `${place('changes', field)} is not something that a case can change; use ${listed(CASE_FIELDS, Infinity)}.`;
    else if (isKeyed(field)) {
      const fits = (item: unknown): boolean => item === null || (isRecord(item) && item.id === undefined);
      if (!isRecord(value) || !Object.values(value).every(fits))
        yield `${place('changes', field)} must be an object that gives, for each id, the fields that differ or null.`;
    }
  }
  yield* refer(['callsPerHour'], 'zones', Object.keys(change.callsPerHour ?? {}));
  for (const [zone, row] of Object.entries(change.callsPerHour ?? {}))
    yield* refer(['callsPerHour', zone], 'priorities', Object.keys(row));
  yield* refer(['withoutUnits'], 'units', change.withoutUnits ?? []);
  for (const id of change.withoutUnits ?? []) ids.units.delete(id);
  for (const [k, unit] of (change.addUnits ?? []).entries()) {
    if (ids.units.has(unit.id))
      yield `${place('addUnits', k, 'id')} is ${quoted(unit.id)}, which another unit has; give the new unit its own id.`;
    ids.units.add(unit.id);
    yield* refer(['addUnits', k, 'station'], 'stations', [unit.station]);
  }
  for (const [unit, station] of Object.entries(change.moveUnits ?? {})) {
    if (change.withoutUnits?.includes(unit) && !ids.units.has(unit))
      yield `${place('moveUnits')} moves ${quoted(unit)}, which withoutUnits takes away; name it in only one of them.`;
    else yield* refer(['moveUnits'], 'units', [unit]);
    yield* refer(['moveUnits', unit], 'stations', [station]);
  }
}

export function caseProblems(base: Scenario, terms: Terms = 'file'): string[] {
  const problems: string[] = [];
  const { cases = [] } = base;
  for (const [index, change] of cases.entries()) {
    const first = cases.findIndex(({ id }) => id === change.id);
    const doubled = `${placeOf(base, ['cases', index, 'id'])} is ${quoted(change.id)}, as in cases[${first}]; give each case its own id.`;
    if (first < index) problems.push(doubled);
    for (const problem of problemsOf(base, change, index, terms))
      if (problems.push(problem) >= MOST_PROBLEMS) return problems;
  }
  return problems;
}
