/** Edits on the What if map. With the base in view, the first one starts a case, so the base never changes there. */
import type { Place } from '@shared/map/geometry';
import { nameIn } from '@shared/records';
import { roadChangeWords, withRoadChange } from '@shared/roads/changes';
import { newUnitAt } from '@shared/scenario/cases';
import { removeIds } from '@shared/scenario/ids';
import type { RoadChange } from '@shared/scenario/road-fields';
import { sameValue } from '@shared/scenario/patch';
import type { Case, Scenario } from '@shared/scenario/schema';
import { addCase } from '@renderer/features/cases/cases';
import { addAt, moveTo } from '@renderer/features/region/placing';
import { useRegion } from '@renderer/features/region/store';
import type { Site } from '@renderer/ui/map/marks';

/** The names that cases got here, from their first change. */
const given = new Set<string | undefined>();

/** Such a name no longer says all that the case does. */
async function addTo(id: string, edit: () => unknown): Promise<void> {
  const region = useRegion();
  const before = region.base;
  await edit();
  if (sameValue(before, region.base)) return;
  const renamed = (item: Case): Case =>
    item.id === id && given.has(item.name) ? { ...item, name: `${item.name}, and more` } : item;
  region.amend(() => region.edit('Rename a case', (base) => ({ ...base, cases: base.cases?.map(renamed) })));
}

/** The new case and its first edit are one step of undo, and a case that is left empty goes again. */
async function inCase(name: string, edit: () => unknown): Promise<void> {
  const region = useRegion();
  const before = region.base;
  if (region.caseId !== null) return addTo(region.caseId, edit);
  if (!addCase(name, {})) return;
  const id = region.caseId;
  given.add(name);
  let done: unknown;
  region.amend(() => (done = edit()));
  await done;
  const made = region.base?.cases?.find((item) => item.id === id);
  if (made && !made.changes) region.amend(() => region.edit(name, (base) => ({ ...base, cases: before?.cases })));
}

export function changeRoad(change: RoadChange): Promise<void> {
  const words = roadChangeWords(change);
  return inCase(words, () => useRegion().editShown(words, (shown) => withRoadChange(shown, change)));
}

export function moveSite(id: string, to: Place, site: Site): Promise<void> {
  const name = nameIn(useRegion().shown?.[site] ?? [], id);
  return inCase(`${name} moved`, () => moveTo(site, id, to));
}

/** A station changes nothing until it has a unit, so it comes with a new one. */
export function dropStation(at: Place): Promise<void> {
  const region = useRegion();
  return inCase('A new station', async () => {
    const id = await addAt('stations', at);
    if (id !== null) region.amend(() => staff(id, null));
  });
}

/** Gives a station that the case adds one unit: one of the base's, or with null a new one. */
export function staff(station: string, unit: string | null): void {
  const region = useRegion();
  const { base } = region;
  if (!base) return;
  const homes = new Map(base.units.map((item) => [item.id, item.station]));
  region.editShown('Staff the new station', (shown): Scenario => {
    const added = shown.units.filter((item) => item.station === station && !homes.has(item.id));
    const rest = removeIds(
      shown,
      'units',
      added.map(({ id }) => id),
    );
    const units = rest.units.map((item) => {
      if (item.id === unit) return { ...item, station };
      return item.station === station ? { ...item, station: homes.get(item.id) ?? station } : item;
    });
    return { ...rest, units: unit === null ? [...units, newUnitAt(base, shown, station)] : units };
  });
}
