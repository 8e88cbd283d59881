/** Putting stations and zones on the map. Where travel is a table, the new place has no times until it is given some. */
import type { Place } from '@shared/map/geometry';
import { nameOf } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { TravelEstimator, withEstimatedTimes } from '@shared/scenario/travel-estimate';
import { useRegion } from './store';
import { useUi } from '@renderer/ui/store';
import { freeIds } from './item-sheet';
import { withTimes } from './travel-sheet';

const [ESTIMATE, SUPPLY, KEEP] = ['Estimate them', 'I will supply them', 'Keep the old times'] as const;

export function estimateCaveat(estimator: TravelEstimator): string {
  const error = estimator.usualErrorMinutes();
  const record =
    error === null
      ? ''
      : ` Tried on the stations that you have, half of such estimates are within ${error.toFixed(1)} minutes.`;
  return `An estimate goes by distance and by the nearest stations’ times, and is marked ≈ until you type over it.${record}`;
}

async function place(
  label: string,
  subject: string,
  change: (shown: Scenario) => Scenario,
  station?: string,
  moved = false,
): Promise<boolean> {
  const [ui, region] = [useUi(), useRegion()];
  if (region.shown?.travel?.kind !== 'matrix') return region.editShown(label, change);
  const estimator = new TravelEstimator(region.shown);
  const choice = await ui.ask({
    title: `Travel times ${subject}`,
    text: `This region’s times come from a table, so they must be supplied for the new place, or estimated. ${estimateCaveat(estimator)}`,
    choices: moved ? [ESTIMATE, SUPPLY, KEEP] : [ESTIMATE, SUPPLY],
  });
  if (choice === null) return false;
  return region.editShown(label, (shown) => {
    const none = new Map(shown.zones.map((zone) => [zone.id, undefined]));
    const bare =
      station === undefined || choice === KEEP ? change(shown) : withTimes(change(shown), new Map([[station, none]]));
    return choice === ESTIMATE ? withEstimatedTimes(bare, estimator, station) : bare;
  });
}

/** Gives the new id, or null if nothing was added. */
export async function addAt(collection: 'stations' | 'zones', at: Place): Promise<string | null> {
  const { base, shown } = useRegion();
  if (!base || !shown) return null;
  const id = freeIds(collection, shown, base).next().value;
  const added =
    collection === 'stations'
      ? place(
          'Add a station',
          'from the new station',
          (now) => ({ ...now, stations: [...now.stations, { id, ...at }] }),
          id,
        )
      : place('Add a zone', 'to the new zone', (now) => ({
          ...now,
          zones: [...now.zones, { id, ...at, callsPerHour: {} }],
        }));
  return (await added) ? id : null;
}

export function moveStation(id: string, to: Place): Promise<boolean> {
  const name = nameOf(useRegion().shown?.stations.find((station) => station.id === id) ?? { id });
  const move = (shown: Scenario): Scenario => ({
    ...shown,
    stations: shown.stations.map((station) => (station.id === id ? { ...station, ...to } : station)),
  });
  return place(`Move ${name}`, `from ${name}`, move, id, true);
}
