/** What kind of table a file seems to be, for one that is dropped on the window. */
import type { TemplateName } from '@shared/import/options';
import { readLayer } from '@main/formats/gis/layer';
import { findColumns } from './log/columns';
import { headerScore } from './log/headings';
import { joined } from './log/joined';
import { openTable } from '@main/formats/table/table';
import { wordsOf } from '@main/formats/table/cells';
import { readNumber } from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { isCardsHeader } from './tables/card-headings';
import { NOUN_WORDS } from './tables/identity';

export async function recognise(name: string, source: Source): Promise<TemplateName> {
  // A GIS file that cannot be read goes to the zones, which say why.
  const layer = await readLayer(source).catch(() => null);
  if (layer === null) return 'zones';
  if (layer) {
    const zoned = layer.shapes.some(({ outline }) => outline) || /zone|district|tract|block|demand/.test(wordsOf(name));
    return zoned && !/station/.test(wordsOf(name)) ? 'zones' : 'stations';
  }
  const table = await openTable(
    source,
    (header, names) => (headerScore(header, names) > 5 ? 2 : 1),
    'a name for each column',
  );
  const rows: string[][] = [];
  table.each(({ cells }) => rows.push(cells) < 200);
  const words = table.names.map(wordsOf);
  const has = (pattern: string): boolean => words.some((text) => new RegExp(`\\b${pattern}\\b`).test(text));
  const { columns } = findColumns(joined(table, rows));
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
  if (has('(origin|input) ?id') && has('(destination|target) ?id')) return 'travel';
  const placed = columns.latitude !== undefined || columns.point !== undefined;
  if (!placed && isCardsHeader(table.names) && !has('(minutes|seconds)')) return 'current';
  const numbers = rows[0].filter((cell) => (readNumber(cell, 'point') ?? NaN) >= 0).length;
  if ((numbers > 10 || !placed) && numbers >= 0.8 * (rows[0].length - 1) && numbers > 1) return 'travel';
  const titled = wordsOf(`${name} ${table.title}`);
  if (stations || /station|base|post/.test(titled)) return 'stations';
  return dated ? 'calls' : zones || !placed || /zone|district/.test(titled) ? 'zones' : 'stations';
}
