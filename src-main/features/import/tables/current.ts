/** Today's cards from a table: long or wide, by unit or by station, to any depth. */
import { group } from 'd3-array';
import { inputError, problemsError } from '@shared/errors';
import { listed, plural, quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import { priorityOfCode } from '@shared/import/priority-codes';
import { linesText } from '@shared/import/report';
import { byId } from '@shared/records';
import { MOST_SERVICES } from '@shared/scenario/card-fields';
import { eligibleUnits } from '@shared/scenario/eligibility';
import type { Scenario } from '@shared/scenario/schema';
import { baseStations, closestOrder, responsesTo } from '@shared/scenario/times';
import { question, Unsettled } from '@main/formats/questions';
import { readTable, type Row } from '@main/formats/table/table';
import { folded, matcher, wordsOf } from '@main/formats/table/cells';
import type { Source } from '@main/formats/table/source';
import { cardsHeaderScore, isLabel, type Known } from './card-headings';
import { cardsIn, type Place } from './card-layouts';
import { fleetOf, NearNames, type Fleet } from './card-names';
import { Sheet, type Findings } from './sheet';

/** Ends a list where it stands, so that it is not completed. */
export const STOP = '(stop)';

const NEIGHBOUR = /mutual|\baid\b|\bm ?a\b|county|neighbo|\bems\b|service|private|outside/;
const UNNAMED_NEIGHBOUR = /^(mutual aid|aid|m ?a|outside|other)$/;

/** By zone, then priority: the places in order. The priority '' stands for all that have no list of their own. */
type Lists = Map<string, Map<string, Place[]>>;

function knownIn(region: Scenario): Known {
  const [unit, station, priority] = [matcher(region.units), matcher(region.stations), matcher(region.priorities)];
  const near = new NearNames(region.units);
  const names = new Map<string, boolean>();
  return {
    zone: matcher(region.zones),
    priority: (code) =>
      priority(code) ?? priority(priorityOfCode(region.callLog?.mapping.priorities ?? [], code) ?? ''),
    isName(text) {
      // A bare number is as often a place in the list.
      if (!names.has(text))
        names.set(
          text,
          (unit(text) ?? station(text) ?? (/^\D[^,;>|/]*$/.test(text) ? near.find(text) : undefined)) !== undefined,
        );
      return names.get(text) ?? false;
    },
  };
}

function listsOf(sheet: Sheet, places: Place[]): Lists {
  const doubles = new Set<Row>();
  const lists = group(
    places,
    ({ zone }) => zone,
    ({ priority }) => priority,
  );
  for (const card of lists.values())
    for (const [priority, all] of card) {
      const ranks = new Map<number, Place>();
      for (const place of all) {
        const before = ranks.get(place.rank);
        if (!before) ranks.set(place.rank, place);
        else if (folded(before.text) === folded(place.text)) doubles.add(place.row);
        else
          sheet.problems.push(
            `row ${place.row.number}: place ${place.rank} of this list is ${quoted(place.text)}, and ${quoted(before.text)} in row ${before.row.number}; keep one.`,
          );
      }
      card.set(
        priority,
        [...ranks.values()].sort((a, b) => a.rank - b.rank),
      );
    }
  sheet.refuseProblems();
  sheet.doubled([...doubles]);
  return lists;
}

function askAbout(
  unknown: Place[],
  fleet: Fleet,
  region: Scenario,
  { same = [], neighbour = [] }: TableOptions,
): Unsettled {
  const units = listed(
    region.units.map(({ id }) => id),
    5,
  );
  const lines = unknown.map(
    ({ row, text }) => `row ${row.number}: ${quoted(text)} is not a unit or a station; use ${units}.`,
  );
  const [{ text }] = unknown;
  const all = unknown.map((place) => place.text);
  const choices: [string, TableOptions][] = [
    ...fleet
      .suspects(text)
      .slice(0, 3)
      .map((id): [string, TableOptions] => [`${quoted(text)} is ${quoted(id)}`, { same: [...same, { text, id }] }]),
    [`${quoted(text)} is a neighbouring service`, { neighbour: [...neighbour, text] }],
  ];
  if (all.length > 1 && all.length <= MOST_SERVICES)
    choices.push(['They are all neighbouring services', { neighbour: [...neighbour, ...all] }]);
  return new Unsettled(problemsError(lines).message, ...choices);
}

/** The names outside the fleet. One that resembles a unit's, or stands among them, is asked about. */
function neighboursIn(
  lists: Lists,
  fleet: Fleet,
  region: Scenario,
  options: TableOptions,
  isStranger: (text: string) => boolean,
): string[] {
  const neighbours = new Map<string, string>();
  const unknown = new Map<string, Place>();
  const resembles = new Map<string, boolean>();
  for (const places of [...lists.values()].flatMap((card) => [...card.values()])) {
    const last = places.findLastIndex(({ text }) => fleet.unitsOf(text));
    for (const [k, place] of places.entries()) {
      const { text } = place;
      if (fleet.unitsOf(text) || folded(text) === STOP || unknown.has(text)) continue;
      if (!resembles.has(text)) resembles.set(text, fleet.suspects(text).length > 0);
      if (!isStranger(text) && !NEIGHBOUR.test(wordsOf(text)) && (k < last || resembles.get(text)))
        unknown.set(text, place);
      else if (!neighbours.has(folded(text))) neighbours.set(folded(text), text);
    }
  }
  if (unknown.size > 0) throw askAbout([...unknown.values()], fleet, region, options);
  return [...neighbours.values()];
}

function withNeighbours(region: Scenario, neighbours: string[], options: TableOptions, remarks: Findings): Scenario {
  if (neighbours.length === 0) return region;
  remarks.warnings.push(`Not in the fleet, so taken for neighbouring services and left out: ${listed(neighbours)}.`);
  const { mutualAid = [] } = region;
  const find = matcher(mutualAid);
  const fresh = neighbours
    .filter((text) => find(text) === undefined && text.length <= 200 && !UNNAMED_NEIGHBOUR.test(wordsOf(text)))
    .slice(0, MOST_SERVICES - mutualAid.length);
  if (fresh.length === 0) return region;
  if (!options.addNeighbours) {
    const text = `The cards could name ${listed(fresh, 4)} as whom to call for mutual aid.`;
    remarks.offers?.push(
      question(text, [`Add ${fresh.length > 1 ? 'them' : 'it'} as mutual aid`, { addNeighbours: true }]),
    );
    return region;
  }
  remarks.notes.push(`Added as mutual aid, without contacts or response times yet: ${listed(fresh)}.`);
  return { ...region, mutualAid: [...mutualAid, ...fresh.map((id) => ({ id }))] };
}

function warnOfGuesses(places: Place[], fleet: Fleet, remarks: Findings): void {
  const guesses = [
    ...group(
      places.filter(({ text }) => fleet.guessed(text)),
      ({ text }) => text,
    ),
  ].map(([text, own]) => {
    const rows = [...new Set(own.map(({ row }) => row.number))].sort((a, b) => a - b);
    return `${quoted(text)} as ${quoted(fleet.guessed(text) ?? '')} (${linesText(rows, rows.length, 3, 'row')})`;
  });
  if (guesses.length > 0)
    remarks.warnings.push(
      `Names that are spelled differently were matched: ${guesses.slice(0, 12).join('; ')}${guesses.length > 12 ? `; and ${guesses.length - 12} more` : ''}.`,
    );
}

export async function withCurrent(
  region: Scenario,
  source: Source,
  options: TableOptions,
  remarks: Findings,
): Promise<Scenario> {
  const known = knownIn(region);
  const table = await readTable(
    source,
    (_header, names) => cardsHeaderScore(names, known),
    'the column zone, and either rank and unit, or unit 1, unit 2 and so on',
    { sheet: options.sheet, isLabel: (name) => isLabel(name, known) },
  );
  if (region.zones.length === 0 || region.units.length === 0 || region.priorities.length === 0)
    throw inputError('Cards name zones and units, and the scenario has none yet; import its stations and zones too.');
  const sheet = new Sheet(table, options, remarks, (cell) => known.zone(cell) !== undefined);
  const ids = { zones: region.zones.map(({ id }) => id), priorities: region.priorities.map(({ id }) => id) };
  const { places: all, words } = cardsIn(sheet, known, ids);
  const cards = listsOf(sheet, all);
  const texts = [...new Set(all.map(({ text }) => text))];
  const findAid = matcher([...(region.mutualAid ?? []), ...(options.neighbour ?? []).map((id) => ({ id }))]);
  const isStranger = (text: string): boolean => findAid(text) !== undefined;
  const fleet = fleetOf(region, texts, words, options, isStranger);
  if (texts.length === 0) throw inputError('The columns of units or stations are empty.');
  if (!texts.some(fleet.unitsOf))
    throw inputError(
      `The cards name ${listed(texts, 4)}, and none is a unit or a station of the scenario: ${listed(
        region.units.map(({ id }) => id),
        4,
      )}.`,
    );
  const neighbours = neighboursIn(cards, fleet, region, options, isStranger);
  warnOfGuesses(all, fleet, remarks);
  const bases = baseStations(region);
  const barred = new Set<string>();
  const tally = { completed: 0, missing: 0 };

  const currentLists = byId(region.zones, (zone) =>
    byId(region.priorities, (priority) => {
      const card = cards.get(zone.id);
      const places = card?.get(priority.id) ?? card?.get('') ?? [];
      const eligible = new Set(eligibleUnits(region, priority).map(({ id }) => id));
      const named = [...new Set(places.flatMap(({ text }) => fleet.unitsOf(text) ?? []))];
      for (const id of named) if (!eligible.has(id) && card?.has(priority.id)) barred.add(id);
      const list = named.filter((id) => eligible.has(id));
      if (list.length === eligible.size || (priority.mayDivert && places.some(({ text }) => folded(text) === STOP)))
        return list;
      tally[places.length > 0 ? 'completed' : 'missing']++;
      const closest = closestOrder(region, zone, responsesTo(region, bases, zone, priority), priority);
      return [...new Set([...list, ...closest.map((j) => region.units[j].id)])];
    }),
  );
  if (tally.completed > 0)
    remarks.warnings.push(
      `${plural(tally.completed, 'list')} named only some of the units, and ${tally.completed > 1 ? 'were' : 'was'} completed closest-first.`,
    );
  if (tally.missing > 0)
    remarks.warnings.push(`The table has no card for ${plural(tally.missing, 'list')}, taken to be closest-first.`);
  if (barred.size > 0)
    remarks.warnings.push(`Left out of the lists of priorities that they may not take: ${listed([...barred])}.`);
  return withNeighbours({ ...region, currentLists }, neighbours, options, remarks);
}
