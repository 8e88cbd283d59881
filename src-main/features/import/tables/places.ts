/** What tables of stations and of zones share: an id, a name and a place, from rows or from GeoJSON features. */
import { greatest, range } from 'd3-array';
import { inputError } from '@shared/errors';
import { listed, plural, quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import { own } from '@shared/records';
import { NOUNS, removeIds, renameIds } from '@shared/scenario/ids';
import type { Scenario, Station } from '@shared/scenario/schema';
import { renameInService } from '@shared/scenario/card-references';
import {
  anchorOf,
  isPlaced,
  kmBetween,
  LATITUDE,
  LONGITUDE,
  readingOf,
  X,
  Y,
  type Point,
  type System,
} from '@main/formats/gis/coordinates';
import { isJson, readFeatures, type Outline, type Shape } from '@main/formats/gis/geojson';
import { checkCount } from '../region';
import { readTable, type Row } from '@main/formats/table/table';
import { folded, matcher, wordsOf } from '@main/formats/table/cells';
import { readCoordinate, readPair, rounded } from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { Sheet } from './sheet';

type Kind = 'stations' | 'zones';

export const NOUN_WORDS = {
  stations: '(station|stn|base|post|depot|site|wache|facility)s?',
  zones: '(zone|district|area|beat|box|grid|cell|tract|sector|atom|neighbou?rhood|zip|zipcode|postcode|bezirk|zona)s?',
};

function idWords(kind: Kind): RegExp[] {
  const noun = NOUN_WORDS[kind];
  const number = '(id|no|nr|num|number|code|key)';
  return [`^${noun} ?${number}$`, '^(id|geoid\\d*)$', `^(\\w+ )?${noun}( ${number})?$`, `^(${number}|index)$`].map(
    (text) => new RegExp(text),
  );
}

const NAME_WORDS = [/^name$|^\w+ ?name$/, /^(label|title|description)$/];
const POINT_WORDS = /location|point|coord|geom|position|wkt|\blat.*\bl(on|ng)/;

export interface Place extends Station {
  outline?: Outline;
  /** Indices into the sheet's rows. A table may have a row for each unit or priority. */
  rows: number[];
}

export interface Places {
  sheet: Sheet;
  places: Place[];
  /** The columns that gave the id, name and place. */
  used: number[];
  /** Without the items that the table lacks, and with the table's ids for those that it has. */
  region: Scenario;
}

function shapesInColumns(sheet: Sheet): { shapes: Shape[]; used: number[]; words: string; unordered?: boolean } {
  const pairs = sheet.words.map((_, column) => column).filter((column) => POINT_WORDS.test(sheet.words[column]));
  const pair = pairs.find((column) => sheet.cells(column).some(readPair)) ?? -1;
  const y = sheet.find([LATITUDE, Y], [pair]);
  const x = sheet.find([LONGITUDE, X], [pair, y]);
  if (x < 0 !== y < 0 && pair < 0)
    throw inputError(
      `There is a column ${quoted(sheet.names[Math.max(x, y)])} but none for the other coordinate; head them latitude and longitude, or x and y.`,
    );
  if (x >= 0 && y >= 0) {
    const degrees = LATITUDE.test(sheet.words[y]);
    const decimal = degrees ? undefined : sheet.decimal([x, y]);
    const shapes = sheet.rows.map((row): Shape => {
      const [east, north] = [x, y].map((column) => readCoordinate(row.cells[column] ?? '', decimal));
      if (east === undefined && north === undefined) return {};
      if (!(Math.abs(east ?? NaN) < 1e9)) sheet.complain(row, x, 'a coordinate');
      else if (!(Math.abs(north ?? NaN) < 1e9)) sheet.complain(row, y, 'a coordinate');
      else if (degrees && east === 0 && north === 0)
        sheet.problems.push(
          `row ${row.number}: its coordinates are 0,0, which systems write for an unknown place; give its real ones.`,
        );
      return { point: { x: east ?? 0, y: north ?? 0 } };
    });
    return { shapes, used: [x, y], words: `${sheet.words[x]} ${sheet.words[y]}` };
  }
  if (pair < 0) return { shapes: [], used: [], words: '' };
  const marked =
    sheet.cells(pair).some((cell) => /point|\[/i.test(cell)) || /\bl(on|ng).*\blat/.test(sheet.words[pair]);
  const shapes = sheet.rows.map((row): Shape => {
    const both = readPair(row.cells[pair] ?? '');
    if (!both && sheet.text(row, pair) !== '') sheet.complain(row, pair, 'two coordinates');
    return both ? { point: marked ? { x: both[0], y: both[1] } : { x: both[1], y: both[0] } } : {};
  });
  return { shapes, used: [pair], words: 'latitude', unordered: !marked && !/\blat/.test(sheet.words[pair]) };
}

function converted(shapes: Shape[], convert: (point: Point) => Point): Shape[] {
  const vertex = ([x, y]: [number, number]): [number, number] => {
    const point = convert({ x, y });
    return [Number(point.x.toFixed(6)), Number(point.y.toFixed(6))];
  };
  return shapes.map(({ point, outline }) => {
    const { x, y } = point ? convert(point) : { x: NaN, y: NaN };
    const digits = outline ? 8 : 12;
    return {
      point: point && { x: rounded(x, digits), y: rounded(y, digits) },
      outline: outline?.map((ring) => ring.map(vertex)),
    };
  });
}

function groupRows(sheet: Sheet, kind: Kind, idColumn: number, nameColumn: number, shapes: Shape[]): Place[] {
  const places = new Map<string, Place>();
  const spellings = new Map<string, string>();
  for (const [k, row] of sheet.rows.entries()) {
    const text =
      idColumn < 0 ? `${kind[0].toUpperCase()}${k + 1}` : sheet.text(row, idColumn).replace(/^(\d+)\.0+$/, '$1');
    const { point, outline } = shapes[k] ?? {};
    const before = places.get(text) ?? places.get(spellings.get(folded(text)) ?? '');
    const apart = before && point && isPlaced(before) && (before.x !== point.x || before.y !== point.y);
    if (text === '' || text.length > 200)
      sheet.complain(row, idColumn, `the ${NOUNS[kind]}’s id, in at most 200 characters`);
    else if (before?.outline && outline) before.outline = apart ? [...before.outline, ...outline] : before.outline;
    else if (apart && before.id === text)
      sheet.problems.push(
        `row ${row.number}: ${NOUNS[kind]} ${quoted(text)} is in row ${sheet.rows[before.rows[0]].number} too, at another place; give each its own id.`,
      );
    if (before && !(apart && before.id !== text)) before.rows.push(k);
    else {
      const name = sheet.text(row, nameColumn).slice(0, 500);
      places.set(text, {
        id: text,
        ...(name !== '' && name !== text && { name }),
        ...point,
        ...(outline && { outline }),
        rows: [k],
      });
      spellings.set(folded(text), text);
    }
  }
  checkCount(places.size, kind);
  return [...places.values()];
}

/** An estimated time to or from a place that has moved is dropped, to be estimated again. */
function withoutEstimates(region: Scenario, kind: Kind, moved: Set<string>): Scenario {
  const { travel } = region;
  if (travel?.kind !== 'matrix' || !travel.estimated || moved.size === 0) return region;
  const placed = new Set((kind === 'zones' ? region.stations : region.zones).filter(isPlaced).map(({ id }) => id));
  const isStale = (station: string, zone: string): boolean =>
    kind === 'zones' ? moved.has(zone) && placed.has(station) : moved.has(station) && placed.has(zone);
  const minutes = Object.entries(travel.minutes).map(([station, row]) => {
    const stale = new Set(own(travel.estimated, station)?.filter((zone) => isStale(station, zone)));
    return [station, Object.fromEntries(Object.entries(row).filter(([zone]) => !stale.has(zone)))];
  });
  const estimated = Object.entries(travel.estimated).map(([station, zones]) => [
    station,
    zones.filter((zone) => !isStale(station, zone)),
  ]);
  return {
    ...region,
    travel: { ...travel, minutes: Object.fromEntries(minutes), estimated: Object.fromEntries(estimated) },
  };
}

/** Finds each place among the region's: by id, else by name, else by standing within 50 m of one. */
function reconcile(region: Scenario, kind: Kind, places: Place[], ownIds: boolean, remarks: Remarks): Scenario {
  const earlier: Station[] = region[kind];
  const free = new Map(earlier.map((item) => [item.id, item]));
  const find = matcher(earlier);
  const matches = new Map<Place, Station>();
  const renames = new Map<string, string>();
  const near = (place: Place): string | undefined =>
    [...free.values()].find((item) => kmBetween(region.coordinates, item, place) < 0.05)?.id;
  const ways = [
    (place: Place) => (free.has(place.id) ? place.id : undefined),
    (place: Place) => find(place.id),
    (place: Place) => find(place.name ?? ''),
    near,
  ];
  for (const [way, idOf] of ways.entries()) {
    for (const place of places.filter((item) => !matches.has(item))) {
      const item = free.get(idOf(place) ?? '');
      if (!item) continue;
      free.delete(item.id);
      matches.set(place, item);
      if (way > 1 && ownIds) renames.set(item.id, place.id);
      else place.id = item.id;
    }
  }
  const moved = [...matches]
    .filter(([place, item]) => kmBetween(region.coordinates, item, place) > 0.5)
    .map(([place]) => place.id);
  const shifted = new Set(
    [...matches]
      .filter(([place, item]) => isPlaced(place) && !(kmBetween(region.coordinates, item, place) < 0.05))
      .map(([, item]) => item.id),
  );
  if (moved.length > 0 && region.travel?.kind === 'matrix')
    remarks.warnings.push(
      `${plural(moved.length, NOUNS[kind])} moved by over 500 m (${listed(moved, 4)}); travel times that are not marked as estimated stay as they were unless you import new ones.`,
    );
  if (free.size > 0)
    remarks.warnings.push(
      `The table lacks ${plural(free.size, NOUNS[kind])} of the scenario, now removed with all that named them: ${listed([...free.keys()], 5)}.`,
    );
  if (renames.size > 0)
    remarks.notes.push(`${plural(renames.size, NOUNS[kind])} found by name or place took the table’s ids.`);
  return renameInService(
    renameIds(removeIds(withoutEstimates(region, kind, shifted), kind, free.keys()), kind, renames),
    kind,
    renames,
  );
}

/** With `anchored`, the places must be of a kind with the region’s others, which then settle what the table leaves open. */
export async function readPlaces(
  source: Source,
  kind: Kind,
  region: Scenario,
  options: TableOptions,
  remarks: Remarks,
  anchored = true,
): Promise<Places> {
  const known = [
    ...idWords(kind),
    ...NAME_WORDS,
    LATITUDE,
    LONGITUDE,
    X,
    Y,
    kind === 'zones' ? /\b(calls|demand)\b/ : /\bunits?\b/,
  ];
  const noun = new RegExp(`^${NOUN_WORDS[kind]}\\b`);
  const score = (_header: string[], names: string[]): number => {
    const words = names.filter((name) => name.length < 60).map(wordsOf);
    const fitting = words.filter((text) => known.some((pattern) => pattern.test(text)));
    // One workbook may hold a sheet of each kind.
    return fitting.length + (fitting.some((text) => noun.test(text)) ? 1.5 : 0);
  };
  const features = isJson(source) ? readFeatures(source) : undefined;
  const table =
    features?.table ?? (await readTable(source, score, `a column such as ${NOUNS[kind]}, id or name`, options.sheet));
  const find = matcher(region[kind]);
  const sheet = new Sheet(table, options, remarks, (cell) => features !== undefined || find(cell) !== undefined);
  const found = features ? { shapes: features.shapes, used: [], words: 'latitude' } : shapesInColumns(sheet);
  sheet.refuseProblems();

  const points = found.shapes.flatMap(({ point }) => point ?? []);
  const claim = {
    ...found,
    anchor: anchored ? anchorOf(region.coordinates, region[kind === 'zones' ? 'stations' : 'zones']) : undefined,
    answer: options.coordinates,
  };
  const reading = points.length > 0 ? readingOf(points, claim, remarks) : undefined;
  const system: System | undefined = reading?.system ?? region.coordinates;

  const candidates = idWords(kind)
    .map((pattern) => sheet.find([pattern], found.used))
    .filter((column) => column >= 0);
  const matched = (column: number): number =>
    sheet.rows.filter((row) => region[kind].length > 0 && find(row.cells[column] ?? '') !== undefined).length;
  // A running number is an id only where there is nothing better.
  const idColumn = greatest(candidates, (column) => (sheet.words[column] === 'index' ? -1 : matched(column))) ?? -1;
  const nameColumn = sheet.find(
    [...NAME_WORDS, new RegExp(`^${NOUN_WORDS[kind]}$`)],
    [idColumn, ...sheet.words.flatMap((words, column) => (/^(unit|priority)/.test(words) ? column : []))],
  );
  const isLabel = (column: number): boolean =>
    !found.used.includes(column) && sheet.rows.every((row: Row) => /\p{L}/u.test(sheet.text(row, column)));
  const labels =
    [idColumn, nameColumn].find((column) => column >= 0) ?? range(sheet.names.length).slice(0, 1).find(isLabel) ?? -1;
  if (labels < 0 && points.length === 0)
    throw inputError(`No column names the ${kind}; head one ${NOUNS[kind]}, id or name.`);
  const places = groupRows(sheet, kind, labels, nameColumn, reading ? converted(found.shapes, reading.convert) : []);
  sheet.refuseProblems();
  return {
    sheet,
    places,
    used: [labels, nameColumn, ...found.used],
    region: reconcile({ ...region, coordinates: system }, kind, places, idColumn >= 0, remarks),
  };
}

/** The place's own fields, on top of what the region knew of it. */
export function merged<Item extends Station>(earlier: Item | undefined, place: Place): Station & Partial<Item> {
  const fields = Object.entries(place).filter(([key]) => key !== 'rows');
  return { ...earlier, ...Object.fromEntries(fields) } as Station & Partial<Item>;
}
