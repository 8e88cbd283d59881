// What is on the page: whole names, legible type, cards that stand alone, and the pages that update a binder.
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { LAYOUTS, MOVE_UP_CARD, type CardOptions, type CardSource } from '@shared/cards/cards';
import type { Mark } from '@shared/cards/marks';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { buildBook, editionOf } from '@main/features/cards/edition';
import { drawCards, drawPack, writeCards } from '@main/features/cards/write';
import { compareCards } from '@main/features/revisions/compare';
import { Flow } from '@main/formats/pdf/flow';
import { textWidth } from '@main/formats/pdf/fonts';
import { Frame } from '@main/formats/pdf/frame';
import { PAPER } from '@main/formats/pdf/sheet';
import { wrap } from '@main/formats/pdf/text';
import { readScenario, regionFile, testWith } from '../../support/needs';
import { adopted, adoption, listsWith, OPTIONS, town } from '../../support/revisions';
import { syntheticCity } from '../../support/synthetic-city';

const textMarks = (marks: Mark[]) => marks.filter((mark) => mark.kind === 'text');
const textOf = (marks: Mark[]) =>
  textMarks(marks)
    .map((mark) => mark.text)
    .join(' ');
const draft = (scenario: Scenario) => ({ scenario, lists: listsWith(scenario) });
const latest = (scenario: Scenario) => ({ revision: scenario.revisions!.at(-1)! });
const pagesOf = (source: CardSource, options: Partial<CardOptions> = {}) =>
  drawCards(source, { ...OPTIONS, ...options }, 0, 999).pages;
const packOf = (scenario: Scenario, to: NamedLists | number, options: Partial<CardOptions> = {}) => {
  const all = { ...OPTIONS, ...options };
  return drawPack({ scenario, to, depth: all.depth, findings: { verdict: null, reasons: [], note: '' } }, all).pages;
};

function overlapping(marks: Mark[]): string[] {
  const boxes = textMarks(marks).map(({ x, y, text, size, bold }) => ({
    text,
    x,
    right: x + textWidth(text, size, bold),
    top: y - 0.75 * size,
    y,
  }));
  return boxes.flatMap((a, k) =>
    boxes
      .slice(0, k)
      .flatMap((b) => (a.x < b.right && b.x < a.right && a.top < b.y && b.top < a.y ? `${a.text} / ${b.text}` : [])),
  );
}

const NAMES = ['Alderton Medic 1 (Paramedic)', 'Alderton Medic 2 (Paramedic)', 'Ambulance 103 Alderton North'];
const CONTACT =
  'Ask for the duty controller at the regional control centre, on +44 (0)1632 960 123, or else on channel 4';
const CASE = 'The harbour station closed for the whole of the winter while its roof is mended, with 121 more calls';

function wordy(): Scenario {
  const scenario = syntheticCity(12, 4);
  scenario.units.forEach((unit, j) => (unit.name = NAMES[j] ?? `Ambulance ${200 + j} Alderton South`));
  scenario.zones[0].name = 'The Old Town, with Market Square and the streets behind the cathedral';
  scenario.mutualAid = ['Birch County Ambulance Service', 'Cedar', 'Dale'].map((name) => ({
    id: name,
    name,
    contact: CONTACT,
  }));
  return { ...scenario, name: 'The Ambulance Service of Alder County and its Islands', caseName: CASE };
}

describe('nothing is cut', () => {
  test.each(LAYOUTS)('in the %s layout, whose type is 8 points or more and never collides', (layout) => {
    const scenario = wordy();
    const pages = pagesOf(draft(scenario), { layout, depth: 12, locator: true });
    const text = textOf(pages.flat());
    for (const whole of [...NAMES, CONTACT, CASE, scenario.name!, scenario.zones[0].name!])
      expect(text.replaceAll(' ', '')).toContain(whole.replaceAll(' ', ''));
    expect(textMarks(pages.flat()).filter((mark) => mark.size < 8 || mark.text.includes('…'))).toEqual([]);
    expect(pages.flatMap(overlapping)).toEqual([]);
  });

  test('in HTML, the change pack or the brief', async () => {
    const scenario = wordy();
    const html = Buffer.from(
      (await writeCards(draft(scenario), { ...OPTIONS, layout: 'book' }, 'html')).bytes,
    ).toString();
    expect(html).not.toMatch(/ellipsis|font-size: ?[0-7]\./);
    const lists = listsWith(scenario);
    lists.Z1.high.reverse();
    const pages = packOf(scenario, lists, { depth: 12 });
    for (const name of NAMES) expect(textOf(pages[2])).toContain(name);
    expect(textOf(pages.flat())).not.toContain('…');
    expect(pages.flatMap(overlapping)).toEqual([]);
  });

  test('in a table, where a long name wraps and the figures stay whole', () => {
    const flow = new Flow(new Frame(PAPER.a4, { title: '', subtitle: '', foot: '', approval: '', watermark: '' }));
    const figures = ['86.9%', '92.3%', '98.1%', '7.64', '121', '93.51%'];
    flow.table(
      [
        ['Case', 'Lists', 'Life-threatening', 'Urgent', 'Routine', 'Response', 'Aid', 'Score'],
        [CASE.repeat(2), 'Closest-first', ...figures],
      ],
      2,
    );
    expect(textMarks(flow.pages[0]).map((mark) => mark.text)).toEqual(expect.arrayContaining(figures));
    expect(textOf(flow.pages[0])).toContain(CASE.repeat(2));
    expect(overlapping(flow.pages[0])).toEqual([]);
  });

  test('a telephone number keeps to one line, and a word too long for any is broken without loss', () => {
    for (let room = 100; room < 300; room += 7)
      expect(wrap(CONTACT, 9, room).join('\n')).toContain('+44 (0)1632 960 123');
    const word = 'Llanfairpwllgwyngyllgogerychwyrndrobwll';
    expect(wrap(word, 9, 40).join('')).toBe(word);
    expect(Math.max(...wrap(word, 9, 40).map((line) => textWidth(line, 9, false)))).toBeLessThan(40.1);
  });
});

describe('a card stands alone', () => {
  const closing = (scenario: Scenario, lists = listsWith(scenario), depth = 1) =>
    buildBook(editionOf({ scenario, lists }), { ...OPTIONS, depth }).cards[0].rows.map((row) => row.then);

  test('with its later units in a line', () => {
    const scenario = town();
    scenario.units[2].lastResort = ['high'];
    expect(closing(scenario, listsWith(scenario, { N: { low: ['A1', 'B'] } }))).toEqual([
      'Then A2, B (last resort). If none is free, call mutual aid',
      'Then B. Send no other unit; call mutual aid',
    ]);
  });

  test('or the closest free unit, where they are too many', () => {
    const scenario = syntheticCity(80, 1);
    scenario.units[0].priorities = ['low'];
    expect(closing(scenario)).toEqual([
      'Then the closest free unit that may take the call. If none is free, call mutual aid',
      'Then the closest free unit. If none is free, call mutual aid',
    ]);
  });

  test('so renaming a unit in that line changes the card', () => {
    const scenario = adopted(town(), undefined, { print: { ...OPTIONS, depth: 1 } });
    scenario.units[1].name = 'Spare';
    const { changes } = compareCards({ scenario, to: listsWith(scenario), depth: 1 }).comparison;
    expect(changes.map((change) => change.wording)).toEqual(Array(2).fill(['A unit: was A2; now Spare.']));
  });
});

test('a revision of Runcard 1 reprints mark for mark, and is laid out anew only when asked', () => {
  const { revision } = latest(readScenario('test/fixtures/version-1/saved-in-app.runcard'));
  const pages = drawCards({ revision }, { ...OPTIONS, ...revision }, 0, 99).pages;
  expect(createHash('sha256').update(JSON.stringify(pages)).digest('hex').slice(0, 16)).toBe('6b03947655184fe4');
  expect(textOf(pagesOf({ revision }, { ...revision, depth: 1 }).flat())).not.toContain('as in the full list');
});

test('an effective date in the year 0026 is refused', () => {
  for (const effective of ['0026-04-01', '9026-04-01'])
    expect(() => adoption(town(), undefined, { approval: { approver: 'Chief', effective } })).toThrow(
      `in the year ${effective.slice(0, 4)}`,
    );
});

describe('updating a binder', () => {
  const BOOK = { ...OPTIONS, layout: 'book', depth: 6 } as const;
  const city = adopted(syntheticCity(8, 30), undefined, { print: BOOK });
  /** A page without its head and foot, which name the revision. */
  const body = (marks: Mark[]) => textOf(marks.filter((mark) => mark.y > 52 && mark.y < 785));
  const numberOf = (marks: Mark[]) => Number(/· page (\d+) of/.exec(textOf(marks))?.[1]);

  test.each([
    ['one list changes', city, { Z17: { high: listsWith(city).Z17.high.toReversed() } }, 2],
    [
      'zones go, and the cards after them move up',
      { ...city, zones: city.zones.toSpliced(20, 5), currentLists: undefined },
      {},
      3,
    ],
  ])("the pack's pages turn the old book into the new when %s", (_, scenario, changes, pageCount) => {
    const next = adopted(scenario, listsWith(scenario, changes), { print: BOOK });
    const [binder, wanted, pack] = [pagesOf(latest(city), BOOK), pagesOf(latest(next), BOOK), packOf(next, 2, BOOK)];
    const fresh = pack.filter((page) => numberOf(page) > 0);
    expect(fresh).toHaveLength(pageCount);
    expect(textOf(fresh[0])).toContain('Index of zones');
    for (const page of fresh) binder[numberOf(page) - 1] = page;
    expect(binder.slice(0, wanted.length).map(body)).toEqual(wanted.map(body));
    expect(textOf(pack[2]).includes(`Take out the old page ${binder.length}`)).toBe(binder.length > wanted.length);
  });

  test('a change of printed depth changes every card that shows it', () => {
    const scenario = adopted(town());
    const changes = (depth: number) => compareCards({ scenario, to: listsWith(scenario), depth }).comparison.changes;
    expect(changes(2).map((change) => change.wording)).toEqual(
      Array(2).fill(['The units printed in each list: was 3; now 2.']),
    );
    expect(changes(5)).toEqual([]);
    expect(adoption(scenario, undefined, { print: { ...OPTIONS, depth: 2 } }).revision.changedCards).toBe(2);
  });

  test('another layout reprints the whole book', () => {
    const scenario = adopted(town());
    const pack = packOf(scenario, listsWith(scenario), { paper: 'letter' });
    expect(textOf(pack[0])).toContain('laid out differently from revision 1. The whole book is printed: pages 1–2.');
    expect(pack).toHaveLength(5);
    expect(adoption(scenario, undefined, { print: { ...OPTIONS, paper: 'letter' } }).warnings.join()).toContain(
      'print them all again',
    );
  });
});

test('a revision keeps its locator maps and dispatch codes', () => {
  const codes = { zones: { Z1: 'B12' }, priorities: { high: ['9E', '6D'] } };
  const print = { ...OPTIONS, locator: true, codes: true };
  const scenario = adopted(
    { ...syntheticCity(4, 6), exportMapping: { shape: 'long', columns: [], ...codes } },
    undefined,
    { print },
  );
  const [first] = pagesOf(latest(scenario), print);
  expect(textOf(first)).toMatch(/code B12 · card .* km .*Codes: 9E, 6D.*the zone is shaded/);
  const shapesOf = (page: Mark[]) => page.flatMap((mark) => (mark.kind === 'shapes' ? mark.shapes : []));
  expect(shapesOf(first).filter((shape) => shape.fill === '#b4b4b4')).toHaveLength(1);
  expect(shapesOf(first)).toEqual(shapesOf(pagesOf(draft(scenario), print)[0]));
  expect(textOf(pagesOf(latest(scenario))[0])).not.toMatch(/B12|9E/);
  expect(() => pagesOf({ revision: { ...latest(scenario).revision, codes: undefined } })).toThrow('altered');
  scenario.exportMapping!.zones = { Z1: 'B13' };
  expect(compareCards({ scenario, to: listsWith(scenario), depth: 8 }).comparison.changes).toMatchObject([
    { zone: 'Z1', wording: ["The zone's code: was B12; now B13."] },
  ]);
  expect(drawCards(draft(town()), print, 0, 1).warnings.join()).toContain('the zones have no coordinates');
});

describe('the wall chart', () => {
  test('marks where a list stops, and says what follows the last place', () => {
    const lists = listsWith(town(), { N: { low: ['A1'] }, S: { low: ['B', 'A1'] } });
    expect(textOf(pagesOf({ scenario: town(), lists }, { layout: 'wall', depth: 2 })[0])).toMatch(
      /North \(N\) A1 A2 A1 Aid South \(S\) B A1 B A1† .*closest free unit\. At “Aid”.*After †, send no other unit/,
    );
  });

  testWith('shared')("has Auckland's first five units in ten pages or fewer", () => {
    const scenario = readScenario(regionFile('auckland'));
    const { pageCount, cards } = drawCards(draft(scenario), { ...OPTIONS, layout: 'wall', depth: 5 }, 0, 0);
    expect(pageCount).toBeLessThanOrEqual(10);
    expect(cards).toHaveLength(221);
  });
});

test('the move-up table is printed, adopted, compared and exported as a card', async () => {
  const one = adopted({ ...town(), posts: ['A', 'B', 'A'] });
  expect(textOf(pagesOf(latest(one))[2])).toMatch(
    /Move-up table .*revision 1 .*1\. A 1 or more free 2\. B 2 or more free/,
  );
  const moved = { ...one, posts: ['B', 'A', 'A'] };
  const pack = packOf(moved, listsWith(moved)).map(textOf);
  expect(pack[0]).toContain('1 of 3 cards differs');
  expect(pack.slice(2)).toEqual([
    expect.stringMatching(/The posts were: A, B, A.*now: B, A, A/),
    expect.stringMatching(/Move-up table.*page 3 of 3/),
  ]);
  const two = adopted(moved);
  expect(latest(two).revision.changedCards).toBe(1);
  const table = await writeCards(latest(two), { ...OPTIONS, only: MOVE_UP_CARD }, 'csv');
  expect(Buffer.from(table.bytes).toString()).toMatch(/^units_free,station,station_name\r\n1,B,\r\n2,A,\r\n3,A,/);
});
