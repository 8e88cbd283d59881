import { describe, expect, test } from 'vitest';
import { TABLE_FORMATS } from '@shared/cards/cards';
import { DEFAULT_MAPPING, readBackSummary, readBackTable, reshaped } from '@shared/cards/export-mapping';
import { EXPORT_ORDERS, EXPORT_SHAPES, SEPARATORS, type ExportMapping } from '@shared/scenario/card-fields';
import { renameOnCards } from '@shared/scenario/card-references';
import { readBack } from '@main/features/dispatch-export/read-back';
import { writeExport } from '@main/features/cards/write';
import { awkwardScenario } from '../../support/awkward';
import { adopted, adoption, listsWith, town } from '../../support/revisions';

const LISTS = listsWith(town(), { N: { low: ['A1', 'B', 'A2'] }, S: { low: ['B'] } });
const { revision } = adoption(town(), LISTS);
const WIDE = reshaped(DEFAULT_MAPPING, 'wide');
const THEIRS: ExportMapping = {
  shape: 'wide',
  columns: [
    { field: 'text', name: 'AGENCY', text: 'EMS' },
    { field: 'zone', name: 'BEAT' },
    { field: 'priority', name: 'CODE' },
    { field: 'choice', name: 'REC {n} ID' },
  ],
  depth: 2,
  separator: ';',
  mutualAidCode: 'MA',
  zones: { N: '001', S: '002' },
  priorities: { high: ['9E', '6D'] },
  units: { A1: 'M11' },
};

async function csv(mapping: ExportMapping) {
  const { bytes, warnings } = await writeExport({ revision, mapping }, 'csv');
  return { lines: Buffer.from(bytes).toString().trim().split('\r\n'), warnings };
}
const read = (mapping: ExportMapping, lines: string[]) =>
  readBack({ revision, mapping }, 'back.csv', Buffer.from(lines.join('\n')));

describe('an export', () => {
  test("has the system's columns, ids, incident codes, depth and separator", async () => {
    expect(await csv(THEIRS)).toEqual({
      lines: [
        'AGENCY;BEAT;CODE;REC 1 ID;REC 2 ID',
        'EMS;001;9E;M11;A2',
        'EMS;001;6D;M11;A2',
        'EMS;001;low;M11;B',
        'EMS;002;9E;B;M11',
        'EMS;002;6D;B;M11',
        'EMS;002;low;B;MA',
      ],
      warnings: [],
    });
  });

  test('by station names each once, and warns of what it cannot say', async () => {
    const { lines, warnings } = await csv(reshaped(DEFAULT_MAPPING, 'joined', 'station'));
    expect(lines).toEqual(['zone,priority,stations', 'N,high,A>B', 'N,low,A>B', 'S,high,B>A', 'S,low,B']);
    expect(warnings).toEqual([
      expect.stringMatching(/^In 1 list, the units of one station/),
      expect.stringMatching(/^1 list stops short/),
    ]);
  });

  test('warns of a unit that a period moves, wherever stations are named', async () => {
    const base = {
      ...town(),
      cases: [{ id: 'Day' }, { id: 'Night', moveUnits: { B: 'A' } }],
      periods: [
        { case: 'Day', hoursPerWeek: 112 },
        { case: 'Night', hoursPerWeek: 56 },
      ],
    };
    const book = adoption(base, listsWith(base), { periods: true }).revision;
    const warnings = async (mapping: ExportMapping) => (await writeExport({ revision: book, mapping }, 'csv')).warnings;
    const moved = [expect.stringMatching(/^Some periods post "B" at another station/)];
    const columns: ExportMapping['columns'] = [...DEFAULT_MAPPING.columns, { field: 'station', name: 'station' }];
    expect(await warnings(DEFAULT_MAPPING)).toEqual([]);
    expect(await warnings(reshaped(DEFAULT_MAPPING, 'joined', 'station'))).toEqual(moved);
    expect(await warnings({ ...DEFAULT_MAPPING, columns })).toEqual(moved);
  });

  test('follows a renamed unit', async () => {
    const scenario = renameOnCards(
      { ...adopted(town(), LISTS), exportMapping: THEIRS },
      'units',
      new Map([
        ['A1', 'X'],
        ['B', 'Y'],
      ]),
    );
    const { bytes } = await writeExport({ revision: scenario.revisions![0], mapping: scenario.exportMapping! }, 'csv');
    expect(Buffer.from(bytes).toString()).toContain('EMS;001;low;M11;B');
  });

  test.each<[Partial<ExportMapping>, string]>([
    [{ units: { A1: 'B' } }, 'The units "A1", "B" share the system\'s id "B"'],
    [{ priorities: { high: ['1'], low: ['1'] } }, 'The priorities "high", "low" share'],
    [{ mutualAidCode: 'B' }, 'is also the id of one of the units'],
    [{ columns: THEIRS.columns.slice(0, 3) }, 'There must be one column of "Unit or station"'],
    [{ columns: [...THEIRS.columns, { field: 'rank', name: 'n' }] }, 'needs a row for each place'],
    [{ columns: [...THEIRS.columns, { field: 'revision', name: 'beat' }] }, 'Columns 2 and 5 are both named'],
    [{ shape: 'joined', listSeparator: '1' }, '"1" joins the lists, and is part of "M11"'],
  ])('is refused for %j', (change, message) => expect(csv({ ...THEIRS, ...change })).rejects.toThrow(message));
});

describe('reading back', () => {
  test.each(EXPORT_SHAPES)('finds nothing wrong in any %s export, awkward ids included', async (shape) => {
    const scenario = awkwardScenario();
    const { revision } = adoption(scenario, listsWith(scenario, { '1e3': { low: [] }, '-2+3': { low: ['007'] } }));
    for (const order of EXPORT_ORDERS)
      for (const [k, separator] of SEPARATORS.entries())
        for (const format of k === 0 ? TABLE_FORMATS : (['csv'] as const)) {
          const more = { separator, depth: k === 1 ? 2 : undefined, mutualAidCode: k === 2 ? 'AID' : undefined };
          const mapped = { revision, mapping: { ...reshaped(DEFAULT_MAPPING, shape, order), ...more } };
          const { bytes } = await writeExport(mapped, format);
          expect(await readBack(mapped, 'back', bytes)).toMatchObject({ matches: true, lists: 10, differences: [] });
        }
  });

  test('lists what differs, is missing, is extra, or is given twice', async () => {
    const found = await read(WIDE, [
      'zone,priority,unit_1,unit_2,unit_3',
      'N,high,A1,B,A2',
      'S,high,B,A1,A2',
      'S,high,A1,B,A2',
      'S,low,B,A9',
      'W,low,B',
    ]);
    expect(found.differences).toMatchObject([
      {
        kind: 'differs',
        zone: 'N',
        code: 'high',
        place: 2,
        row: 2,
        adopted: ['A1', 'A2', 'B'],
        found: ['A1', 'B', 'A2'],
      },
      { kind: 'missing', zone: 'N', code: 'low' },
      { kind: 'conflict', zone: 'S', code: 'high' },
      { kind: 'differs', zone: 'S', code: 'low', place: 2, found: ['B', 'A9'] },
      { kind: 'extra', zone: 'W', row: 6 },
    ]);
    expect(readBackSummary(found)).toBe(
      'The file differs from revision 1 in 4 of 4 lists, and has 1 list that the revision lacks.',
    );
  });

  test("takes the system's own habits: a title, other columns, any order, and ids as a spreadsheet left them", async () => {
    const rows = ['1,low,b,m11,x', '2,low,MA,B,', '1,9e,A2,M11,', '1,6D,A2,M11,', '2.0,9E,M11,B,', '2,6D, M11 ,B,'];
    const found = await read(THEIRS, ['Response plans', 'Beat,Code,rec_2_id,rec_1_id,User', ...rows, 'Total: 6,,,,']);
    expect(found.differences).toEqual([]);
  });

  test('orders places by their numbers, and checks those beyond the depth', async () => {
    const mapping = { ...DEFAULT_MAPPING, depth: 1 };
    const rows = ['N,high,20,A2', 'N,high,10,A1', 'N,low,0,A1', 'N,low,1,A2', 'S,high,1,B', 'S,low,1,B'];
    expect((await read(mapping, ['zone,priority,rank,unit', ...rows])).differences).toMatchObject([
      { zone: 'N', code: 'low', place: 2 },
    ]);
  });

  const DETAILED: ExportMapping = {
    ...DEFAULT_MAPPING,
    columns: [
      ...DEFAULT_MAPPING.columns,
      ...(['station', 'minutes', 'revision', 'effective'] as const).map((field) => ({ field, name: field })),
    ],
  };

  test.each([
    ['N,high,2,A2,B,4,1,2030-02-01', 3, ['"station" differs', 'A', 'B', '3']],
    ['N,high,2,A2,,4,1,2030-02-01', 3, ['"station" differs', 'A', '', '3']],
    ['N,high,2,A2,A,4.5,1,2030-02-01', 3, ['"minutes" differs', '4', '4.5', '3']],
    ['N,high,2,A2,A,4,2,2030-02-01', 3, ['"revision" differs', '1', '2', '3']],
    ['N,high,2,A2,A,4,1,2030-01-02', 3, ['"effective" differs', '2030-02-01', '2030-01-02', '3']],
    ['N,high,9,B,B,10,1,2030-02-01', 4, ['"rank" differs', '3', '9', '4']],
    ['S,low,2,B,B,3.25,1,2030-02-01', 11, ['"rank" differs', '1', '2', '11']],
    ['N,high,3,A9,B,10,1,2030-02-01', 4, ['Place 3 differs', '…A2 > B', '…A2 > A9', '4']],
    ['N,high,3,,,,1,2030-02-01', 4, ['Place 3 differs', '…A2 > B', '…A2', '3']],
    ['N,high,2,B,B,10,1,2030-02-01', 12, ['Given in two ways', 'A1 > A2 > B', 'A1 > B > B, or A1 > A2 > B', '12, 3']],
  ])('finds the altered row %s', async (line, row, shown) => {
    const { lines } = await csv(DETAILED);
    const found = await read(DETAILED, lines.toSpliced(row - 1, 1, line));
    expect(
      readBackTable(found)
        .map((cells) => cells.slice(2))
        .slice(1),
    ).toEqual([shown]);
  });

  test('lets a spreadsheet round minutes and rewrite dates, and says when stations were not checked', async () => {
    const { lines } = await csv(DETAILED);
    const resaved = lines.map((line) =>
      line
        .replace('2030-02-01', '2/1/30')
        .replace(/3\.2\d/, '3.2')
        .replace(',10,', ',1.0E+01,')
        .replace(',11,', ',１１,'),
    );
    expect(await read(DETAILED, resaved)).toMatchObject({ matches: true, warnings: [] });
    const bare = await read(DETAILED, (await csv(DEFAULT_MAPPING)).lines);
    expect(bare).toMatchObject({ matches: true, warnings: [expect.stringContaining('"station", "minutes"')] });
  });

  test('ids that look like a workbook’s own escapes survive one', async () => {
    const units = { A1: '_x0041_', A2: '_x005F_x0041_x0042_', B: 'a\u0007b' };
    const mapped = { revision, mapping: { ...DEFAULT_MAPPING, units } };
    const { bytes } = await writeExport(mapped, 'xlsx');
    const found = await readBack({ revision, mapping: DEFAULT_MAPPING }, 'back.xlsx', bytes);
    expect(found.differences[0].found).toEqual(Object.values(units));
  });

  test.each([
    [
      ['beat,code,unit', 'N,high,A1'],
      'back.csv: No header row was found; it needs the columns of the export mapping: "zone"',
    ],
    [['zone,priority,rank,unit', 'N,high,first,A1'], 'row 2: the place is "first"'],
    [['zone,priority,rank,unit', ',high,1,A1'], 'row 2: the zone is empty'],
    [['zone,priority,rank,unit,unit', 'N,high,1,A1,B'], 'the column "unit" twice'],
  ])('refuses %j', (lines, message) => expect(read(DEFAULT_MAPPING, lines)).rejects.toThrow(message));
});
