/** Names a place in a scenario for a planner, who works in the window and never sees the file. */
import { nameOf } from '../records';
import type { Terms } from '../rules/rule';
import { quoted } from '../text/format';
import { isRecord, placeOf, valueAt, type Path } from './places';

/** What one item of each list is called. */
const ITEMS: Record<string, string> = {
  stations: 'station',
  units: 'unit',
  addUnits: 'added unit',
  zones: 'zone',
  priorities: 'priority',
  hospitals: 'hospital',
  cases: 'case',
  periods: 'period',
  locks: 'lock',
  budgets: 'budget',
  weights: 'row',
  shifts: 'shift',
  revisions: 'revision',
  mutualAid: 'service',
  columns: 'column',
  posts: 'post',
  reward: 'point of the score curve',
  demandByHour: 'hour',
};

/** Fields whose names do not read well when they are merely split into words. An empty one is passed over. */
const FIELDS: Record<string, string> = {
  scenario: '',
  draft: '',
  options: '',
  settings: '',
  changes: '',
  limits: '',
  travel: '',
  x: 'east or longitude',
  y: 'north or latitude',
  minutes: 'travel time',
  speedKmh: 'speed',
  callsPerHour: 'calls',
  targetMinutes: 'target',
  onTaskMinutes: 'time on task',
  busyMinutes: 'busy time',
  sceneMinutes: 'time at the scene',
  handoverMinutes: 'handover time',
  turnoutMinutes: 'turnout time',
  callHandlingMinutes: 'call-handling time',
  responseMinutes: 'usual response',
  minutesByZone: 'response',
  transportShare: 'share taken to hospital',
  hospitalShares: 'share of patients',
  maxExtraMinutes: 'extra minutes',
  maxBusyShare: 'workload cap',
  minOnTimeShare: 'on-time floor',
  minGroupOnTimeShare: 'on-time floor',
  groupStandards: 'standard',
  maxChanges: 'most changed lists',
  changeDepth: 'places that count as a change',
  mayDivert: 'may go to mutual aid',
  reward: 'score curve',
  rewardTable: 'table of scores',
  demandByHour: 'profile by the hour',
  demandScale: 'share of demand',
  busyCv: 'spread of busy times',
  travelCv: 'spread of travel times',
  currentLists: 'today’s cards',
  byHand: 'lists set by hand',
  withoutUnits: 'units taken away',
  moveUnits: 'units moved',
  madeFrom: 'origin',
  hoursPerWeek: 'hours a week',
  exportMapping: 'the export for the dispatch system',
  depth: 'number of units in a list',
};

/** Everything below one of these is keyed by the planner's own ids. */
const TABLES = new Set([
  ...['minutes', 'callsPerHour', 'targetMinutes', 'busyMinutes', 'rewardTable', 'hospitalShares', 'minutesByZone'],
  ...['minOnTimeShare', 'minGroupOnTimeShare', 'groupStandards', 'currentLists', 'byHand', 'moveUnits', 'lists'],
]);

function fieldInWords(field: string): string {
  return Object.hasOwn(FIELDS, field) ? FIELDS[field] : field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function itemInWords(list: string, index: number, item: unknown): string {
  const noun = Object.hasOwn(ITEMS, list) ? ITEMS[list] : fieldInWords(list);
  const { id, name } = isRecord(item) ? item : ({} as Record<string, unknown>);
  const label = typeof id === 'string' ? nameOf({ id, name: typeof name === 'string' ? name : undefined }) : '';
  return `${noun} ${label ? quoted(label) : index + 1}`;
}

/** Such as `Zone "Harbour": calls for "high"`. */
export function placeInWords(root: unknown, path: Path): string {
  const steps: string[] = [];
  for (let k = 0; k < path.length; k++) {
    const [field, next] = [String(path[k]), path[k + 1]];
    if (TABLES.has(field) && next !== undefined) {
      const ids = path.slice(k + 1).filter((key) => typeof key === 'string');
      steps.push(`${fieldInWords(field)} for ${ids.map(quoted).join(' and ')}`);
      break;
    }
    if (typeof next === 'number') steps.push(itemInWords(field, next, valueAt(root, path.slice(0, ++k + 1))));
    else if (typeof path[k] === 'string') steps.push(fieldInWords(field));
  }
  const text = steps.filter(Boolean).join(': ') || 'the region';
  return text[0].toUpperCase() + text.slice(1);
}

export const PLACE_IN: Record<Terms, typeof placeOf> = { file: placeOf, planner: placeInWords };
