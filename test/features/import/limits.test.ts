import { closeSync, openSync, writeSync } from 'node:fs';
import { strToU8, unzipSync, Zip, ZipDeflate, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readTable } from '@main/formats/table/table';
import { writeTable } from '@main/features/import/tables/export';
import { runcard, scratch } from '../../support/built';

const files = scratch();
const CAPPED = { env: { NODE_OPTIONS: '--max-old-space-size=96' } };
const parts = unzipSync(await writeTable({ table: 'stations', format: 'xlsx' }));
const SHEET = 'xl/worksheets/sheet1.xml';

/** The size that the archive's directory gives for its sheet is changed. */
function declaring(archive: Uint8Array, size: number) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(size, bytes.lastIndexOf(SHEET) - 22);
  return bytes;
}

test('a log of one row past 10 million is refused before it is read', async () => {
  const log = files.path('long.csv');
  const descriptor = openSync(log, 'w');
  writeSync(descriptor, 'Zone,Day\nA,45000\n');
  for (let k = 0; k < 100; k++) writeSync(descriptor, 'A,45000\n'.repeat(100_000));
  closeSync(descriptor);
  const { code, stderr } = await runcard(['import-calls', log], CAPPED);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^runcard: .*over 10,000,000 rows/)]);
});

test.each([
  ['says so', 500_000_001, /unpacks to over 500 MB/],
  ['hides it', 1000, /unpacks to more than it declares/],
])('a workbook that unpacks too far and %s is refused', async (_name, size, cause) => {
  const padded = zipSync({ ...parts, [SHEET]: strToU8(`<worksheet>${'<a/>'.repeat(1000)}</worksheet>`) }, { level: 0 });
  const args = [
    'import',
    '--stations',
    files.write('large.xlsx', declaring(padded, size)),
    '-o',
    files.path('no.runcard'),
  ];
  expect(await runcard(args, CAPPED)).toMatchObject({ code: 2, stderr: expect.stringMatching(cause) });
});

test('a workbook as other programs write it: streamed, with prefixes, gaps, rich text, formats and the 1904 calendar', async () => {
  const xml = {
    'xl/workbook.xml':
      '<workbook><workbookPr date1904="1"/><sheets><sheet name="Notes" sheetId="1" r:id="b"/><sheet name="A &amp; B" sheetId="2" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="/xl/data.xml"/><Relationship Id="b" Target="notes.xml"/><Relationship Id="c" Target="sharedStrings.xml"/><Relationship Id="d" Target="styles.xml"/></Relationships>',
    'xl/styles.xml':
      '<styleSheet><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="0.0&quot; days&quot;"/><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="46"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': '<sst><si><t/></si><si><r><t>Zo</t></r><r><t>ne</t></r><rPh><t>x</t></rPh></si></sst>',
    'xl/notes.xml': '<worksheet><sheetData/></worksheet>',
    'xl/data.xml': `<x:worksheet><x:sheetData><x:row r="3"><x:c r="B3" t="s"><x:v>1</x:v></x:c></x:row><x:row r="4"/>
      <x:row><x:c s="1"><x:v>43894.5</x:v></x:c><x:c s="2"><x:v>7</x:v></x:c><x:c s="3"><x:v>1.25</x:v></x:c><x:c s="4"><x:f>1/10</x:f><x:v>0.10000000000000001</x:v></x:c></x:row>
      <x:row r="1048576"><x:c r="B1048576" t="inlineStr"><x:is><x:t><![CDATA[a<b]]> &#233;_x000A_</x:t></x:is></x:c><x:c r="XFD1048576" s="1"/></x:row></x:sheetData></x:worksheet>`,
  };
  const pieces: Uint8Array[] = [];
  const zip = new Zip((_error, piece) => pieces.push(piece));
  for (const [name, text] of Object.entries(xml)) {
    const part = new ZipDeflate(name);
    zip.add(part);
    part.push(strToU8(text), true);
  }
  zip.end();
  expect(await readTable(Buffer.concat(pieces), (header) => header.includes('zone'), 'zone')).toMatchObject({
    sheet: 'A & B',
    rows: [
      { number: 5, cells: ['2024-03-05 12:00:00', '007', '30:00:00', '0.1'] },
      { number: 1_048_576, cells: ['', 'a<b é\n'] },
    ],
  });
});
