/** What kind of table a file seems to be, for one that is dropped on the window. */
import type { TemplateName } from '@shared/import/options';
import { isJson, readFeatures } from '@main/formats/gis/geojson';
import { findColumns, headerScore } from './log/columns';
import { openTable } from '@main/formats/table/table';
import { wordsOf } from '@main/formats/table/cells';
import { readNumber } from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { isCardsHeader } from './tables/current';
import { NOUN_WORDS } from './tables/places';

export async function recognise(name: string, source: Source): Promise<TemplateName> {
  if (isJson(source)) return readFeatures(source).shapes.some(({ outline }) => outline) ? 'zones' : 'stations';
  const table = await openTable(
    source,
    (header, names) => (headerScore(header, names) > 5 ? 2 : 1),
    'a name for each column',
  );
  const rows: string[][] = [];
  table.each(({ cells }) => rows.push(cells) < 200);
  const words = table.names.map(wordsOf);
  const has = (pattern: string): boolean => words.some((text) => new RegExp(`\\b${pattern}\\b`).test(text));
  const columns = findColumns(table.names, rows);
  const dated = [columns.date, columns.received, columns.dispatched].some((column) => column !== undefined);
  if (
    dated &&
    [columns.incident, columns.priority, columns.arrived, columns.cleared].filter((column) => column !== undefined)
      .length > 1
  )
    return 'calls';
  const [stations, zones] = [has(NOUN_WORDS.stations), has(NOUN_WORDS.zones)];
  if (has('(calls?|demand|incidents)') && !dated) return 'zones';
  if (stations && zones && has('(min\\w*|sec\\w*|time)') && !has('(rank|unit)')) return 'travel';
  const placed = columns.latitude !== undefined || columns.point !== undefined;
  if (!placed && isCardsHeader(table.header, table.names) && !has('(minutes|seconds)')) return 'current';
  const numbers = rows[0].filter((cell) => (readNumber(cell, 'point') ?? NaN) >= 0).length;
  if ((numbers > 10 || !placed) && numbers >= 0.8 * (rows[0].length - 1) && numbers > 1) return 'travel';
  const titled = wordsOf(`${name} ${table.title}`);
  if (stations || /station|base|post/.test(titled)) return 'stations';
  return dated ? 'calls' : zones || !placed || /zone|district/.test(titled) ? 'zones' : 'stations';
}
