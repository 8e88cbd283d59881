/** Putting stations, zones and hospitals on the map. Where travel is a table with no roads, the new place has no times until it is given some. */
import type { Place } from '@shared/map/geometry';
import { nameIn } from '@shared/records';
import { NOUNS } from '@shared/scenario/ids';
import type { Scenario, Station } from '@shared/scenario/schema';
import { plural } from '@shared/text/format';
import { TravelEstimator, withEstimatedTimes } from '@shared/scenario/travel-estimate';
import { useRegion } from './store';
import { useUi } from '@renderer/ui/store';
import { freeIds } from './item-sheet';
import { usualHandover } from './hospital-sheet';
import { movedBack, movedBetween, namesOf, withNewEstimates, withoutOldTimes } from './moves';

export type Placed = 'stations' | 'zones' | 'hospitals';

const [ESTIMATE, SUPPLY, KEEP] = ['Estimate them', 'I will supply them', 'Keep the old times'] as const;
const BY_DISTANCE = 'Use the distance';

const followsRoads = ({ roads, travel }: Scenario): boolean => roads !== undefined && travel?.kind === 'matrix';

export function estimateCaveat(estimator: TravelEstimator): string {
  const error = estimator.usualErrorMinutes();
  const record =
    error === null
      ? ''
      : ` Tried on the stations that you have, half of such estimates are within ${error.toFixed(1)} minutes.`;
  return `An estimate goes by distance and by the nearest stations’ times, and is marked ≈ until you type over it.${record}`;
}

function tableCaveat(scenario: Scenario): string {
  return `This region’s times come from a table, so they must be supplied for the new place, or estimated. ${estimateCaveat(new TravelEstimator(scenario))}`;
}

/**
 * Follows an edit that may have moved stations or zones, and joins its step of undo. `before` is what was shown before
 * it. With no answer, they move back.
 */
export async function askAboutTimes(before: Scenario): Promise<void> {
  const [ui, region] = [useUi(), useRegion()];
  const moved = region.shown && !followsRoads(region.shown) && movedBetween(before, region.shown);
  const names = moved ? namesOf(moved) : [];
  if (!moved || names.length === 0) return;
  const subject = names.length > 1 ? plural(names.length, moved.zones.length > 0 ? 'zone' : 'station') : names[0];
  const table = region.shown?.travel?.kind === 'matrix';
  const choice = await ui.ask({
    title: `Travel times ${moved.zones.length > 0 ? 'to' : 'from'} ${subject}`,
    text: table ? tableCaveat(before) : 'Some times were typed for the old place. The others follow the distance.',
    choices: table ? [ESTIMATE, SUPPLY, KEEP] : [BY_DISTANCE, KEEP],
  });
  if (choice === KEEP) return;
  const answered = (shown: Scenario): Scenario => {
    if (choice === null) return movedBack(shown, moved);
    return choice === ESTIMATE ? withNewEstimates(before, shown, moved) : withoutOldTimes(shown, moved);
  };
  region.amend(() => region.editShown(`Move ${subject}`, answered));
}

/** Gives the new id, or null if nothing was added. */
export async function addAt(collection: Placed, at: Place): Promise<string | null> {
  const region = useRegion();
  const { base, shown } = region;
  if (!base || !shown) return null;
  const id = freeIds(collection, shown, base).next().value;
  const asks = shown.travel?.kind === 'matrix' && !followsRoads(shown) && collection !== 'hospitals';
  const choice = asks
    ? await useUi().ask({
        title: `Travel times ${collection === 'stations' ? 'from the new station' : 'to the new zone'}`,
        text: tableCaveat(shown),
        choices: [ESTIMATE, SUPPLY],
      })
    : SUPPLY;
  const add = (now: Scenario): Scenario => {
    const rest = { stations: {}, zones: { callsPerHour: {} }, hospitals: { handoverMinutes: usualHandover(now) } };
    const added = { ...now, [collection]: [...(now[collection] ?? []), { id, ...at, ...rest[collection] }] };
    const only = collection === 'stations' ? id : undefined;
    return choice === ESTIMATE ? withEstimatedTimes(added, new TravelEstimator(now), only) : added;
  };
  return choice !== null && region.editShown(`Add a ${NOUNS[collection]}`, add) ? id : null;
}

export async function moveTo(collection: Exclude<Placed, 'zones'>, id: string, to: Place): Promise<void> {
  const region = useRegion();
  const before = region.shown;
  const items: Station[] = before?.[collection] ?? [];
  const moved = items.map((item) => (item.id === id ? { ...item, ...to } : item));
  const label = `Move ${nameIn(items, id)}`;
  if (before && region.editShown(label, (shown) => ({ ...shown, [collection]: moved }))) await askAboutTimes(before);
}
