import { execFileSync } from 'node:child_process';
import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { PAPERS, SHAPES, type CardFormat, type CardOptions } from '@shared/cards/cards';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { buildBook, editionOf } from '@main/features/cards/edition';
import { textWidth } from '@main/formats/pdf/fonts';
import { drawCards, writeCards } from '@main/features/cards/write';
import { parseLists } from '@main/files/lists-file';
import { awkwardScenario, SCRIPT } from '../../support/awkward';
import { scratch } from '../../support/built';
import { useJobs } from '../../support/jobs';
import { PLAIN_COUNTY, readScenario, testWith } from '../../support/needs';
import { listsWith } from '../../support/revisions';
import { twoUnits } from '../../support/scenarios';
import { syntheticCity } from '../../support/synthetic-city';

const jobs = useJobs();
const files = scratch();
const OPTIONS: CardOptions = { paper: 'a4', layout: 'page', depth: 8, shape: 'long', date: '2030-01-02' };

const inFileOrder = ({ zones, priorities, units }: Scenario): NamedLists =>
  Object.fromEntries(
    zones.map((zone) => [zone.id, Object.fromEntries(priorities.map(({ id }) => [id, units.map((unit) => unit.id)]))]),
  );
const write = (
  scenario: Scenario,
  format: CardFormat,
  options: Partial<CardOptions> = {},
  lists = inFileOrder(scenario),
) => writeCards({ scenario, lists }, { ...OPTIONS, ...options }, format);
const poppler = (tool: string, bytes: Uint8Array, ...after: string[]) =>
  execFileSync(tool, [files.write('cards.pdf', bytes), ...after]).toString();

describe('PDF', () => {
  const county = readScenario(PLAIN_COUNTY);

  for (const paper of PAPERS) {
    testWith('poppler')(`has a whole card on each ${paper} page, with its heading and number`, async () => {
      const { bytes, warnings } = await write(county, 'pdf', { paper }, listsWith(county));
      expect(warnings).toEqual([]);
      expect(poppler('pdfinfo', bytes)).toMatch(paper === 'a4' ? /\(A4\)/ : /\(letter\)/);
      expect(poppler('pdffonts', bytes).match(/DejaVu.* yes +yes +yes/g)).toHaveLength(2);
      const pages = poppler('pdftotext', bytes, '-').split('\f').slice(0, -1);
      expect(pages).toHaveLength(60);
      pages.forEach((page, i) => {
        for (const text of [county.name!, 'Base case', '2030-01-02', `page ${i + 1} of 60`, county.zones[i].name!])
          expect(page).toContain(text);
        expect(page.match(/call mutual aid: Birch County control/g)).toHaveLength(3);
      });
    });
  }

  testWith('poppler')("a book's index gives the page of every card", async () => {
    const { bytes } = await write(county, 'pdf', { layout: 'book', depth: 6 });
    const [index, ...pages] = poppler('pdftotext', bytes, '-layout', '-').split('\f');
    expect(pages.length).toBeLessThan(25);
    for (const { id } of county.zones)
      expect(pages[Number(new RegExp(`\\(${id}\\) +(\\d+)`).exec(index)![1]) - 2]).toContain(`${id} · card`);
    for (const page of pages)
      expect(page.match(/mutual aid/g)?.length ?? 0).toBe(3 * (page.match(/· card/g)?.length ?? 0));
  });

  testWith('poppler')('keeps text as text, in Latin, Greek and Cyrillic', async () => {
    const { bytes, warnings } = await write(awkwardScenario(), 'pdf', {}, listsWith(awkwardScenario()));
    const text = poppler('pdftotext', bytes, '-');
    expect(warnings).toEqual([]);
    for (const name of [SCRIPT, '=1+1', 'Łódź', 'Θεσσαλονίκη', 'Київ', '<b>Ōtāhuhu</b>']) expect(text).toContain(name);
  });

  test('warns of characters that its font lacks', async () => {
    const scenario = twoUnits();
    scenario.zones[0].name = '東京 harbour';
    expect((await write(scenario, 'pdf')).warnings).toEqual([
      expect.stringContaining('lacks 東 京, as in "東京 harbour"'),
    ]);
  });

  test.each(['page', 'book'] as const)(
    'nothing leaves the margins in the %s layout, however long the names and many the priorities',
    (layout) => {
      const scenario = syntheticCity(12, 5);
      scenario.priorities = Array.from({ length: 8 }, (_, p) => ({
        id: `${p}`,
        name: 'Priority '.repeat(30),
        weight: 1,
        targetMinutes: 8,
      }));
      for (const item of [scenario, ...scenario.zones, ...scenario.units, ...scenario.stations])
        item.name = 'Wide name '.repeat(40);
      const { width, height, pages } = drawCards(
        { scenario, lists: inFileOrder(scenario) },
        { ...OPTIONS, paper: 'letter', layout },
        0,
        99,
      );
      for (const mark of pages.flat()) {
        if (mark.kind === 'watermark') continue;
        const [right, bottom] =
          mark.kind === 'text'
            ? [mark.x + textWidth(mark.text, mark.size, mark.bold), mark.y]
            : [mark.x + mark.width, mark.y + mark.height + 15];
        expect(mark.x).toBeGreaterThan(35.9);
        expect(right).toBeLessThan(width - 35.9);
        expect(bottom).toBeLessThan(height - 35.9);
      }
    },
  );

  test('a card too deep for a page is refused, not split', async () => {
    await expect(write(syntheticCity(200, 2, 3), 'pdf', { depth: 200 })).rejects.toThrow('choose a smaller depth');
  });
});

describe('a card', () => {
  test('says what to do after its last unit', () => {
    const scenario = twoUnits();
    scenario.priorities[0].mayDivert = true;
    const then = (list: string[], depth: number) =>
      buildBook(editionOf({ scenario, lists: { Z: { high: list } } }), { ...OPTIONS, depth }).cards[0].rows[0].then;
    expect(then(['A', 'B'], 2)).toBe('If none is free, call mutual aid');
    expect(then(['A', 'B'], 1)).toBe('Then B. If none is free, call mutual aid');
    expect(then(['A'], 2)).toBe('Send no other unit; call mutual aid');
    expect(then([], 2)).toBe('Send no unit; call mutual aid');
  });

  test('has a fingerprint that depends on its own lists alone', () => {
    const scenario = syntheticCity(12, 2);
    const lists = inFileOrder(scenario);
    const prints = (options = OPTIONS) =>
      buildBook(editionOf({ scenario, lists }), options).cards.map((card) => card.fingerprint);
    const before = prints();
    scenario.name = 'Another name';
    expect(prints({ ...OPTIONS, date: '2031-05-06', depth: 2 })).toEqual(before);
    lists.Z2.low.push(...lists.Z2.low.splice(10, 1));
    expect(prints()[0]).toBe(before[0]);
    expect(prints()[1]).not.toBe(before[1]);
  });
});

describe.each(SHAPES)('%s tables', (shape) => {
  test.each(['csv', 'xlsx'] as const)(
    'in %s are read back as they were, short lists and awkward ids too',
    async (format) => {
      const scenario = awkwardScenario();
      const lists = (await jobs.solve(scenario, { divert: true })).lists!;
      lists['1e3'].low = [];
      lists['-2+3'].low = ['007'];
      const { bytes } = await write(scenario, format, { shape }, lists);
      expect(JSON.stringify(await parseLists('cards', bytes, scenario))).toBe(JSON.stringify(lists));
    },
  );

  test('hold no formula', async () => {
    const cells = Papa.parse<string[]>(
      Buffer.from((await write(awkwardScenario(), 'csv', { shape })).bytes).toString(),
    ).data.flat();
    expect(cells).toContain("'=1+1");
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
    const [sheet] = await readExcelFile(Buffer.from((await write(awkwardScenario(), 'xlsx', { shape })).bytes));
    expect(sheet.data.flat()).toEqual(expect.arrayContaining(['=1+1', '007', '1e3', '=HYPERLINK("x")']));
  });
});
