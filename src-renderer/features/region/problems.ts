/** The flaws of a region, in the editor's words and at the editor's cells. */
import { quoted } from '@shared/text/format';
import { nameIn, nameOf } from '@shared/records';
import { itemsOf, KEYED, NOUNS } from '@shared/scenario/ids';
import type { Flaw } from '@shared/scenario/places';
import { placeInWords } from '@shared/scenario/plain-places';
import type { Scenario } from '@shared/scenario/schema';
import type { Tab } from './part-table';
import { TRAVEL_KEY } from './travel-sheet';

export interface Problem {
  text: string;
  /** Null for one that is mended in another view. */
  tab: Tab | null;
  /** For one that is mended among the rules. */
  rule?: NonNullable<Flaw['rule']>['kind'];
  row?: string;
  /** Without a row, it is every empty cell of the column. */
  column?: string;
}

export function problemOf(scenario: Scenario, { path, plain, rule }: Flaw): Problem {
  if (rule) return { tab: null, text: rule.text, rule: rule.kind };
  const text = `${placeInWords(scenario, path)} ${plain}`;
  const collection = KEYED.find((name) => name === path[0]);
  if (collection && path.length === 1) return { tab: collection, text: `Add at least one ${NOUNS[collection]}.` };
  if (collection && typeof path[1] === 'number')
    return { tab: collection, row: itemsOf(scenario, collection)[path[1]].id, column: String(path[2] ?? 'id'), text };
  if (path[0] === 'travel') {
    const id = String(path[2]);
    return {
      tab: 'travel',
      column: TRAVEL_KEY + id,
      text: `Station ${quoted(nameIn(scenario.stations, id))} ${plain}`,
    };
  }
  return { tab: path[0] === 'coordinates' || path[0] === 'demandByHour' ? 'general' : null, text };
}

/** Hospitals count only in a region that has all that a journey needs, and only for the patients taken to them. */
function doubtsAboutJourneys(scenario: Scenario): Problem[] {
  const { hospitals = [], priorities } = scenario;
  const untimed = priorities.find(({ sceneMinutes }) => sceneMinutes === undefined);
  const begun = hospitals.length > 0 || priorities.some(({ sceneMinutes }) => sceneMinutes !== undefined);
  if (!begun || priorities.length === 0) return [];
  const until = 'Journeys to hospital and home are left out until';
  if (untimed) {
    const text = `${until} priority ${quoted(nameOf(untimed))} has a time at the scene.`;
    return [{ tab: 'priorities', row: untimed.id, column: 'sceneMinutes', text }];
  }
  for (const tab of ['hospitals', 'stations', 'zones'] as const) {
    const lost = scenario[tab]?.find(({ x, y }) => x === undefined || y === undefined);
    const text = lost && `${until} ${NOUNS[tab]} ${quoted(nameOf(lost))} has coordinates.`;
    if (lost && text)
      return [scenario.coordinates ? { tab, row: lost.id, column: 'x', text } : { tab: 'general', text }];
  }
  const carried = priorities.some(({ transportShare = 0 }) => transportShare > 0);
  if (carried && hospitals.length === 0)
    return [{ tab: 'hospitals', text: 'Nobody is taken to hospital until the region has one.' }];
  const text = 'No patient goes to a hospital yet. Say what share of each priority does.';
  return carried || hospitals.length === 0
    ? []
    : [{ tab: 'priorities', row: priorities[0].id, column: 'transportShare', text }];
}

/** What can be solved, and is surely not what was meant. */
export function doubtsAbout(scenario: Scenario): Problem[] {
  const { coordinates, stations, zones } = scenario;
  const places = [...stations, ...zones].flatMap(({ x, y }) => (x === undefined || y === undefined ? [] : { x, y }));
  const [{ x, y } = { x: 0, y: 0 }] = places;
  // A whole region within 3 km of one point, and far from the origin, is in degrees.
  const huddled = places.length > 1 && places.every((place) => Math.hypot(place.x - x, place.y - y) < 3);
  const degrees =
    coordinates === 'planar' && huddled && Math.hypot(x, y) > 25 && Math.abs(x) <= 180 && Math.abs(y) <= 180;
  const quiet = zones.length > 0 && zones.every((zone) => Object.values(zone.callsPerHour).every((rate) => rate === 0));
  return [
    ...(degrees
      ? [
          {
            tab: 'general' as const,
            text: 'The places look like degrees, but are read as kilometres. Change that under General.',
          },
        ]
      : []),
    ...(quiet ? [{ tab: 'zones' as const, row: zones[0].id, text: 'No zone has any calls yet.' }] : []),
    ...doubtsAboutJourneys(scenario),
  ];
}
