/** What tables of stations and of zones share: an id, a name and a place, from rows or from a GIS file's features. */
import { range } from 'd3-array';
import { inputError } from '@shared/errors';
import { quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import { linesText } from '@shared/import/report';
import { NOUNS } from '@shared/scenario/ids';
import type { Scenario, Station } from '@shared/scenario/schema';
import {
  anchorOf,
  isPlaced,
  LATITUDE,
  LONGITUDE,
  readingOf,
  X,
  Y,
  type Point,
  type System,
} from '@main/formats/gis/coordinates';
import { readLayer, type Shape } from '@main/formats/gis/layer';
import type { Outline } from '@main/formats/gis/outlines';
import { projectionOf, type Projection } from '@main/formats/gis/projection';
import { checkCount } from '../region';
import { readTable, type Row } from '@main/formats/table/table';
import { folded, matcher, wordsOf } from '@main/formats/table/cells';
import { readCoordinate, readPair, rounded } from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { identityOf, idWords, nameWords, NOUN_WORDS, type Kind } from './identity';
import { reconcile } from './reconcile';
import { Sheet, type Findings } from './sheet';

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
      `There is a column ${quoted(sheet.names[Math.max(x, y)])} but none with values for the other coordinate; head them latitude and longitude, or x and y.`,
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
  const unnumbered: number[] = [];
  for (const [k, row] of sheet.rows.entries()) {
    const id =
      idColumn < 0 ? `${kind[0].toUpperCase()}${k + 1}` : sheet.text(row, idColumn).replace(/^(\d+)\.0+$/, '$1');
    const text = id || sheet.text(row, nameColumn);
    if (text !== id) unnumbered.push(row.number);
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
  if (unnumbered.length > 0)
    sheet.remarks.warnings.push(
      `${quoted(sheet.names[idColumn])} is empty in ${linesText(unnumbered)}, so the name serves as the id there.`,
    );
  checkCount(places.size, kind);
  return [...places.values()];
}

/** One that the file names and that is not known gives way to the planner's word. */
async function projectionsOf(
  crs: string | undefined,
  options: TableOptions,
): Promise<{ stated?: Projection; projection?: Projection }> {
  const projection = options.crs ? await projectionOf(options.crs) : undefined;
  try {
    return { projection, stated: crs === undefined ? undefined : await projectionOf(crs) };
  } catch (error) {
    if (projection || options.coordinates) return { projection };
    throw error;
  }
}

/** With `anchored`, the places must be of a kind with the region’s others, which then settle what the table leaves open. */
export async function readPlaces(
  source: Source,
  kind: Kind,
  region: Scenario,
  options: TableOptions,
  remarks: Findings,
  anchored = true,
): Promise<Places> {
  const known = [
    ...idWords(kind),
    ...nameWords(kind),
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
  const features = await readLayer(source, { wanted: kind === 'zones' ? 'outlines' : 'points', sheet: options.sheet });
  remarks.warnings.push(...(features?.warnings ?? []));
  const table =
    features?.table ??
    (await readTable(source, score, `a column such as ${NOUNS[kind]}, id or name`, { sheet: options.sheet }));
  const find = matcher(region[kind]);
  const sheet = new Sheet(table, options, remarks, (cell) => features !== undefined || find(cell) !== undefined);
  const found = features ? { shapes: features.shapes, used: [], words: 'latitude' } : shapesInColumns(sheet);
  sheet.refuseProblems();

  const points = found.shapes.flatMap(({ point }) => point ?? []);
  const claim = {
    ...found,
    anchor: anchored ? anchorOf(region.coordinates, region[kind === 'zones' ? 'stations' : 'zones']) : undefined,
    answer: options.coordinates,
    allowFar: options.allowFar,
    ...(await projectionsOf(features?.crs, options)),
  };
  const reading = points.length > 0 ? readingOf(points, claim, remarks) : undefined;
  const system: System | undefined = reading?.system ?? region.coordinates;

  const { idColumn, nameColumn } = identityOf(sheet, kind, found.shapes, found.used, find);
  const isLabel = (column: number): boolean =>
    !found.used.includes(column) &&
    sheet.rows.every((row: Row) => /\p{L}/u.test(sheet.text(row, column))) &&
    (!features || new Set(sheet.cells(column)).size > sheet.rows.length / 2);
  const labels =
    [idColumn, nameColumn].find((column) => column >= 0) ?? range(sheet.names.length).slice(0, 1).find(isLabel) ?? -1;
  if (labels < 0 && points.length === 0)
    throw inputError(`No column names the ${kind}; head one ${NOUNS[kind]}, id or name.`);
  const shapes = reading ? converted(found.shapes, reading.convert) : [];
  const isReal = (x: number, y: number): boolean => system !== 'lonlat' || (Math.abs(x) <= 360 && Math.abs(y) <= 90);
  for (const [k, { point, outline = [] }] of shapes.entries())
    if (point && !(isReal(point.x, point.y) && outline.every((ring) => ring.every(([x, y]) => isReal(x, y)))))
      sheet.problems.push(
        `row ${sheet.rows[k].number}: its coordinates are no place on Earth; check their decimal marks.`,
      );
  const places = groupRows(sheet, kind, labels, nameColumn, shapes);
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
