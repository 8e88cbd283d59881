/** The flaws of a region, in the editor's words and at the editor's cells. */
import { quoted } from '@shared/text/format';
import { nameOf } from '@shared/records';
import { itemsOf, KEYED, NOUNS } from '@shared/scenario/ids';
import { placeOf, type Flaw } from '@shared/scenario/places';
import type { Scenario } from '@shared/scenario/schema';
import type { Tab } from './part-table';
import { axisNames } from './sheets';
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

const WORDS: Record<string, string> = {
  targetMinutes: 'a target',
  onTaskMinutes: 'time on task',
  sceneMinutes: 'time at the scene',
  handoverMinutes: 'a handover time',
  hospitalShares: 'shares by hospital',
  busyMinutes: 'a busy time',
  maxExtraMinutes: 'the most extra response',
  rewardTable: 'a table of scores',
  reward: 'a score curve',
  demandByHour: 'the profile by the hour',
  currentLists: 'today’s cards',
  mayDivert: '“May go to mutual aid”',
};

function plain(text: string, words: Record<string, string>): string {
  // Quoted text is the user's own.
  const said = text.replace(/"(?:[^"\\]|\\.)*"|\w+/g, (word) => (Object.hasOwn(words, word) ? words[word] : word));
  return said[0].toUpperCase() + said.slice(1);
}

export function problemOf(scenario: Scenario, { path, message, rule }: Flaw): Problem {
  if (rule) return { tab: null, text: rule.text, rule: rule.kind };
  const { x, y } = axisNames(scenario);
  const words = { ...WORDS, x: `“${x}”`, y: `“${y}”` };
  const place = placeOf(scenario, path);
  const complaint = message.startsWith(place) ? message.slice(place.length) : `: ${message}`;
  const collection = KEYED.find((name) => name === path[0]);
  if (collection && path.length === 1 && itemsOf(scenario, collection).length === 0)
    return { tab: collection, text: `Add at least one ${NOUNS[collection]}.` };
  if (collection && typeof path[1] === 'number') {
    const item = itemsOf(scenario, collection)[path[1]];
    const text = plain(`${NOUNS[collection]} ${quoted(nameOf(item))}: ${String(path[2] ?? 'it')}${complaint}`, words);
    return { tab: collection, row: item.id, column: String(path[2] ?? 'id'), text };
  }
  if (path[0] === 'travel') {
    const station = scenario.stations.find(({ id }) => id === path[2]);
    return {
      tab: 'travel',
      column: station && TRAVEL_KEY + station.id,
      text: plain(station ? `station ${quoted(nameOf(station))}${complaint}` : message, words),
    };
  }
  return {
    tab: path[0] === 'coordinates' || path[0] === 'demandByHour' ? 'general' : null,
    text: plain(message, words),
  };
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
