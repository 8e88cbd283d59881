/** Stations from a table, with their units: a count, a list, or a row for each. */
import { range, sum } from 'd3-array';
import { listed, plural, quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import { removeIds } from '@shared/scenario/ids';
import type { Scenario, Unit } from '@shared/scenario/schema';
import { question, Unsettled } from '@main/formats/questions';
import { checkCount } from '../region';
import { matcher } from '@main/formats/table/cells';
import { readNumber, type Decimal } from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { merged, readPlaces, type Places } from './places';
import { columnsWith, type Findings, type Sheet } from './sheet';

const VEHICLE = '(unit|ambulance|vehicle|medic|crew|apparatus)';
const COUNT_WORDS = new RegExp(
  `^((no|num|number|count|n|total|staffed|medic|ems|transport|ambulance)( of)? )?${VEHICLE}s( \\w+)?$|^${VEHICLE} count$|^fleet( size)?$`,
);
/** A count for each kind of unit, as in "ALS units" and "BLS units". */
const KIND_WORDS = new RegExp(`^((no|num|number)( of)? )?(als|bls|ils|paramedic|emt)( ${VEHICLE}s| count)?$`);
const NAME_WORDS = new RegExp(`^${VEHICLE}( (ids?|names?|no|number))?$|^call ?signs?$`);

const [YES, NO] = [/^(y|yes|x|true|✓|✔)$/i, /^(n|no|false)$/i];
/** More ambulances than this at every station are rather their numbers. */
const MOST_AT_A_STATION = 9;

function readCount(cell: string, decimal: Decimal): number | undefined {
  return YES.test(cell.trim()) ? 1 : NO.test(cell.trim()) ? 0 : readNumber(cell, decimal);
}

function holdsNumbers(sheet: Sheet, column: number): boolean {
  return sheet.cells(column).filter((cell) => Number.isNaN(readCount(cell, 'point'))).length <= sheet.rows.length / 2;
}

/** Whether a column says how many units a station has, or which. Counts are small, repeat and may be 0; names do none of that. */
function holdsCounts({ sheet, places, region }: Places, column: number, headedAsCount: boolean): boolean {
  if (column < 0) return true;
  const { unitsAre } = sheet.options;
  if (unitsAre || !holdsNumbers(sheet, column)) return unitsAre === 'counts';
  const values = sheet.filled(column).map((cell) => readCount(cell, 'point') ?? NaN);
  const repeats = new Set(values).size < values.length;
  const name = quoted(sheet.names[column]);
  const choices: [string, TableOptions][] = [
    ['How many units', { unitsAre: 'counts' }],
    ['Their names', { unitsAre: 'names' }],
  ];
  const find = matcher(region.units);
  const known = region.units.length > 0 && sheet.share(column, find) === 1;
  if (headedAsCount) {
    if (repeats || values.length < 2 || values.some((value) => !(value > MOST_AT_A_STATION))) return true;
    if (known) return false;
    throw new Unsettled(
      `${name} has ${listed(sheet.filled(column), 3)}, which would be very many units for one station. What does it give?`,
      ...choices,
    );
  }
  const small = values.every((value) => value <= 2 * MOST_AT_A_STATION);
  if (!small || / |sign/.test(sheet.words[column]) || places.some(({ rows }) => rows.length > 1)) return false;
  if (repeats || values.includes(0) || sheet.share(column, (cell) => YES.test(cell)) > 0) return true;
  if (known) return false;
  const sibling = sheet.find([/^(engine|truck|ladder|tanker|pump\w*)$/]);
  const counted = new Set(sheet.filled(sibling)).size < sheet.filled(sibling).length;
  sheet.remarks.warnings.push(
    `${name} was read as ${counted ? 'how many units each station has, and not as their names' : 'the names of units, and not as how many there are'}.`,
  );
  sheet.remarks.offers?.push(question(`What does ${name} give?`, choices[Number(counted)]));
  return counted;
}

function byName({ sheet, places, region }: Places, column: number): Unit[] {
  const find = matcher(region.units);
  const earlier = new Map(region.units.map((unit) => [unit.id, unit]));
  const units = new Map<string, Unit>();
  const doubles = [];
  for (const { id: station, rows } of places) {
    for (const row of rows.map((k) => sheet.rows[k])) {
      const text = sheet.text(row, column);
      const names = find(text) !== undefined ? [text] : text.split(/[,;|]/).map((name) => name.trim().slice(0, 200));
      for (const id of names.filter(Boolean).map((name) => find(name) ?? name)) {
        const before = units.get(id);
        if (!before) units.set(id, { ...earlier.get(id), id, station });
        else if (before.station === station) doubles.push(row);
        else
          sheet.problems.push(
            `row ${row.number}: unit ${quoted(id)} is at station ${quoted(before.station)} too; give each unit one station.`,
          );
      }
    }
  }
  sheet.doubled([...new Set(doubles)]);
  return [...units.values()];
}

function byCount({ sheet, places, region }: Places, column: number, remarks: Remarks): Unit[] {
  const kinds = columnsWith(sheet.words, KIND_WORDS).filter((kind) => holdsNumbers(sheet, kind));
  const columns = column < 0 ? kinds : [column];
  const amounts = columns.map((at) => sheet.amounts(at, readCount));
  const given = sheet.rows.map((_row, k) => sum(amounts, (values) => values[k]));
  if (column < 0 && kinds.length > 0)
    remarks.warnings.push(
      `The units are counted from ${listed(kinds.map((kind) => sheet.names[kind]))}. A new unit may take every priority until you say otherwise.`,
    );
  const staffed = region.units.length > 0;
  const counts = places.map(({ id, rows }) => {
    if (columns.length === 0)
      return (
        region.units.filter((unit) => unit.station === id).length ||
        (staffed && region.stations.some((item) => item.id === id) ? 0 : 1)
      );
    const [first, ...others] = rows;
    const differing = others.find((k) => given[k] !== given[first]);
    if (!Number.isInteger(given[first])) sheet.complain(sheet.rows[first], columns[0], 'a whole number');
    if (differing !== undefined)
      sheet.complain(
        sheet.rows[differing],
        columns[0],
        `the same as in row ${sheet.rows[first].number}, which has the same station`,
      );
    return given[first];
  });
  sheet.doubled(places.flatMap(({ rows }) => rows.slice(1).map((k) => sheet.rows[k])));
  sheet.refuseProblems();
  checkCount(sum(counts), 'units');
  const taken = new Set(
    [...region.units, ...(region.cases ?? []).flatMap((item) => item.addUnits ?? [])].map(({ id }) => id),
  );
  const units = places.flatMap(({ id: station }, s) => {
    const own = region.units.filter((unit) => unit.station === station);
    return range(counts[s]).map((k) => {
      if (own[k]) return own[k];
      let number = k + 1;
      const stem = station.slice(0, 190);
      while (taken.has(`${stem}-${number}`)) number++;
      const id = counts[s] === 1 && !taken.has(station) ? station : `${stem}-${number}`;
      taken.add(id);
      return { id, station };
    });
  });
  const fresh = units.filter((unit) => !region.units.includes(unit)).length;
  if (columns.length === 0 && fresh > 0)
    remarks.warnings.push(
      `No column gives the units, so ${plural(fresh, 'station')} got one each. Add a column headed units to say otherwise.`,
    );
  return units;
}

export async function withStations(
  start: Scenario,
  source: Source,
  options: TableOptions,
  remarks: Findings,
): Promise<Scenario> {
  const read = await readPlaces(source, 'stations', start, options, remarks);
  const { sheet, places, region, used } = read;
  const named = sheet.find([NAME_WORDS], used);
  const column = named >= 0 ? named : sheet.find([COUNT_WORDS], used);
  const counted = holdsCounts(read, column, named < 0);
  // A unit may come from a station that the table has closed.
  const units = counted
    ? byCount(read, column, remarks)
    : byName({ ...read, region: { ...region, units: start.units } }, column);
  sheet.refuseProblems();
  checkCount(units.length, 'units');
  const kept = new Set(units.map(({ id }) => id));
  const gone = region.units.filter(({ id }) => !kept.has(id)).map(({ id }) => id);
  // The order of the units breaks ties for closest, so those that stay keep theirs.
  const order = new Map(start.units.map(({ id }, index) => [id, index]));
  const earlier = new Map(region.stations.map((station) => [station.id, station]));
  return {
    ...removeIds(region, 'units', gone),
    stations: places.map((place) => merged(earlier.get(place.id), { ...place, outline: undefined })),
    units: units.sort((a, b) => (order.get(a.id) ?? order.size) - (order.get(b.id) ?? order.size)),
  };
}
