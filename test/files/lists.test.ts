import { expect, test } from 'vitest';
import { parseLists } from '@main/files/lists-file';
import { twoUnits } from '../support/scenarios';

const scenario = twoUnits();
scenario.units[1].id = '007';
scenario.priorities[0].mayDivert = true;
const read = (text: string | Uint8Array) => parseLists('cards.csv', Buffer.from(text), scenario);
const LONG = 'zone,priority,rank,unit\nZ,high,1,007\nZ,high,2,A\n';

test.each([
  ['plain', LONG],
  ['wide', 'zone,priority,unit_1,unit_2\nZ,high,007,A\n'],
  ['semicolons and a sep line', `sep=;\r\n${LONG.replaceAll(',', ';').replaceAll('\n', '\r\n')}`],
  ['tabs in UTF-16', Buffer.from(`\uFEFF${LONG.replaceAll(',', '\t')}`, 'utf16le')],
  ['old Mac line ends', LONG.replaceAll('\n', '\r')],
  ['a title, blank rows and a total', `Run cards, 2026\n\n${LONG},,,\nTotal,,3,\n`],
  ['other case, padding and order', ' Unit , RANK ,extra,Priority,Zone\n a ,2.0,x, HIGH ,z\n007,1,y,high,Z\n'],
  ['zeros lost by a spreadsheet', LONG.replace('007', '7')],
  ['a doubled row', `${LONG}Z,high,2,A\n`],
  ['the JSON of a solve, with other fields', '{"novel": 1, "lists": {"Z": {"high": ["007", "A"]}}}'],
])('%s', async (_name, text) => {
  expect(await read(text)).toEqual({ Z: { high: ['007', 'A'] } });
});

test('a list is whole when it names every unit that may take its priority', async () => {
  const barred = { ...scenario, units: [scenario.units[0], { ...scenario.units[1], priorities: [] }] };
  const cards = Buffer.from('zone,priority,rank,unit\nZ,high,1,A\n');
  expect(await parseLists('cards.csv', cards, barred)).toEqual({ Z: { high: ['A'] } });
});

test('a list that stops short', async () => {
  expect(await read('zone,priority,rank,unit\nZ,high,1,A\nZ,high,2,\n')).toEqual({ Z: { high: ['A'] } });
  expect(await read('zone,priority,unit_1,unit_2\nZ,high,NULL,\n')).toEqual({ Z: { high: [] } });
});

test.each([
  ['', 'The file is empty'],
  ['zone,priority,rank,unit\n', 'a header but no rows'],
  ['a,b\n1,2\n', 'No header row was found; it needs the columns zone and priority'],
  [LONG.replace(',A', ',Q'), 'row 3: unit "Q" is not in the scenario'],
  [LONG.replace(',2,', ',3,'), 'has a unit at rank 3 but none at rank 2'],
  [LONG.replace(',2,', ',1,'), 'row 3: rank 1 of this list is given differently in row 2'],
  [LONG.replace(',2,', ',second,'), 'row 3: rank is "second"'],
  [LONG.replace(',A', ',007'), 'names "007" twice'],
  [LONG.replace('Z,high,2,A\n', ''), 'ends after 1 of 2 units'],
  [LONG.replace('Z,high,1', '"Z,high,1'), 'a double quote is not closed'],
  ['{"lists": null}', 'unrestricted policy'],
  ['{"lists": {"Z": {"high": [1]}}}', 'lists.Z.high[0] is 1; it must be text'],
  ['PK\x03\x04 not a workbook', 'not a workbook that can be read'],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({ kind: 'input', message: expect.stringContaining(message) });
});
