import { describe, expect, test } from 'vitest';
import { CARD_FORMATS, type CardSource } from '@shared/cards/cards';
import { predecessorOf, standingOf } from '@shared/cards/revisions';
import { applyCase } from '@shared/scenario/cases';
import { fitAfterEdit } from '@shared/scenario/fit';
import { removeIds, renameIds, type Collection } from '@shared/scenario/ids';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { renameOnCards } from '@shared/scenario/card-references';
import { validateScenario } from '@shared/scenario/validate';
import { compareCards, fleetOf, listsOf } from '@main/features/revisions/compare';
import { buildBook, editionOf } from '@main/features/cards/edition';
import { drawCards, writeCards, writePack } from '@main/features/cards/write';
import { awkwardScenario } from '../../support/awkward';
import { testWith } from '../../support/needs';
import { adopted, adoption, listsWith, OPTIONS, pdfPages, town } from '../../support/revisions';
import { syntheticCity } from '../../support/synthetic-city';

const SWAPPED = { N: { low: ['B', 'A1', 'A2'] } };
const book = (source: CardSource) => buildBook(editionOf(source), OPTIONS);
const histories = (source: CardSource) => book(source).cards.map((card) => card.history);
const latest = (scenario: Scenario) => ({ revision: scenario.revisions!.at(-1)! });
const changes = (scenario: Scenario, to: NamedLists | number = listsWith(scenario), depth = 8) =>
  compareCards({ scenario, to, depth }).comparison.changes;
const cut = (scenario: Scenario, kind: Collection, id: string) =>
  fitAfterEdit(scenario, removeIds(scenario, kind, [id]));
function renamed(scenario: Scenario, kind: Collection, names: Record<string, string>) {
  const map = new Map(Object.entries(names));
  return { ...renameIds(scenario, kind, map), revisions: renameOnCards(scenario, kind, map).revisions };
}

describe('a revision', () => {
  test('says what its draft said, to the last digit', () => {
    const scenario = syntheticCity(12, 60);
    const draft = { scenario, lists: listsWith(scenario) };
    const rows = (source: CardSource) => book(source).cards.map(({ rows, fingerprint }) => ({ rows, fingerprint }));
    expect(rows(latest(adopted(scenario)))).toEqual(rows(draft));
  });

  test.each(CARD_FORMATS)('reprints the same %s after the region is renamed, cut and adopted again', async (format) => {
    let scenario = adopted(awkwardScenario());
    const print = async (date: string) =>
      Buffer.from((await writeCards({ revision: scenario.revisions![0] }, { ...OPTIONS, date }, format)).bytes);
    const first = await print('2030-01-02');
    scenario = cut(cut(renamed(scenario, 'units', { '007': 'Bond' }), 'zones', '__proto__'), 'units', '=1+1');
    scenario = adopted({ ...scenario, name: 'Another name', turnoutMinutes: 3 });
    scenario = validateScenario(JSON.parse(JSON.stringify(scenario))).scenario;
    expect((await print('2035-06-07')).equals(first)).toBe(true);
  });

  test('becomes currentLists, and each card says when it last changed', () => {
    const one = adopted(town());
    const lists = listsWith(one, SWAPPED);
    expect(histories({ scenario: one, lists })).toEqual(['changed since revision 1', 'last changed in revision 1']);
    const two = adopted(one, lists);
    expect(two.currentLists).toEqual(lists);
    expect(two.revisions).toMatchObject([
      { number: 1, changedCards: 2 },
      { number: 2, changedCards: 1 },
    ]);
    const three = adopted(two, listsWith(two, { ...SWAPPED, S: { low: [] } }));
    expect(histories(latest(three))).toEqual(['last changed in revision 2', 'last changed in revision 3']);
  });

  test('is restored under new ids, with new units in their place', () => {
    let scenario = adopted(adopted(town(), listsWith(town(), SWAPPED)));
    scenario = renamed(renamed(scenario, 'units', { A1: 'B', B: 'A1' }), 'zones', { N: 'north' });
    scenario = fitAfterEdit(scenario, { ...scenario, units: [...scenario.units, { id: 'C', station: 'B' }] });
    const { revision, lists, warnings } = adoption(scenario, 1);
    expect(revision).toMatchObject({ number: 3, restores: 1 });
    expect(lists.north.low).toEqual(['A1', 'B', 'A2', 'C']);
    expect(warnings).toEqual(['The region has changed since revision 1, so 2 cards had to change too.']);
  });

  test('does not take a deleted zone for the one that now has its id', () => {
    const scenario = renamed(cut(adopted(town()), 'zones', 'S'), 'zones', { N: 'S' });
    expect(listsOf(scenario, 1).S.high).toEqual(['A1', 'A2', 'B']);
    expect(changes(scenario).map(({ name, kind }) => [name, kind])).toEqual([
      ['North', 'changed'],
      ['South', 'removed'],
    ]);
  });

  test('keeps the lists that were in use before the first', () => {
    const before = listsWith(town(), SWAPPED);
    const scenario = adopted({ ...town(), currentLists: before });
    expect(predecessorOf(scenario, 1)).toBe(0);
    expect(changes(scenario, 1).map((change) => change.zone)).toEqual(['N']);
    expect(adopted(scenario, 0).currentLists).toEqual(before);
  });

  test('is refused when it was altered in the file', () => {
    const { revision } = latest(adopted(town()));
    for (const altered of [{ approver: 'Chief' }, { cards: revision.cards.slice(4) }])
      expect(() => book({ revision: { ...revision, ...altered } })).toThrow('Revision 1 was altered');
  });

  test('is not made without an approver, from lists that do not fit, or too deep to print', () => {
    expect(() => adoption(town(), undefined, { approval: { approver: ' ', effective: '2030-01-01' } })).toThrow(
      'approver is blank',
    );
    expect(() => adoption(town(), listsWith(town(), { N: { high: ['B'] } }))).toThrow('leaves out "A1", "A2"');
    expect(() => adoption(town(), 4)).toThrow('no revision yet');
    expect(() => adoption(syntheticCity(200, 2, 3), undefined, { print: { ...OPTIONS, depth: 200 } })).toThrow(
      'smaller depth',
    );
  });

  test('is in force from its date', () => {
    const scenario = adopted(adopted(town()), undefined, { approval: { approver: 'Chief', effective: '2030-05-01' } });
    const on = (date: string) => scenario.revisions!.map((revision) => standingOf(scenario, revision, date));
    expect(on('2030-01-31')).toEqual(['Upcoming', 'Upcoming']);
    expect(on('2030-04-30')).toEqual(['In force', 'Upcoming']);
    expect(on('2030-05-01')).toEqual(['Replaced', 'In force']);
  });
});

describe('a card has changed', () => {
  test('when its order has, below the printed depth too', () => {
    const scenario = adopted(town(), undefined, { print: { ...OPTIONS, depth: 1 } });
    expect(changes(scenario, listsWith(scenario, { S: { high: ['B', 'A2', 'A1'] } }), 1)).toMatchObject([
      { zone: 'S', lists: [{ priority: 'high', fromPlace: 2, before: ['A1'], after: ['A2'], places: [2, 3] }] },
    ]);
  });

  test('when its words have, but not for demand or minutes alone', () => {
    const scenario = adopted(town());
    scenario.turnoutMinutes = 0.4;
    scenario.zones[0].callsPerHour.high = 3;
    expect(changes(scenario)).toEqual([]);
    scenario.zones[1].targetMinutes = { high: 9 };
    expect(changes(scenario)).toMatchObject([
      { zone: 'S', lists: [], wording: ['The target for high: was 8 min; now 9 min.'] },
    ]);
  });
});

describe('every page', () => {
  const texts = (source: CardSource) =>
    drawCards(source, { ...OPTIONS, layout: 'book' }, 0, 99).pages.map((marks) => ({
      watermark: marks.find((mark) => mark.kind === 'watermark')?.text,
      text: marks.map((mark) => ('text' in mark ? mark.text : '')).join('|'),
    }));

  test('says DRAFT unless it is a revision, and OUT OF DATE when stale', async () => {
    const [scenario, lists] = [adopted(town()), listsWith(town())];
    const marks = (source: CardSource) => texts(source).map((page) => page.watermark);
    expect(marks({ scenario: town(), lists })).toEqual(['DRAFT', 'DRAFT']);
    expect(marks({ scenario: town(), lists, stale: true })).toEqual(['DRAFT, OUT OF DATE', 'DRAFT, OUT OF DATE']);
    expect(marks({ scenario, lists })).toEqual(['DRAFT', 'DRAFT']);
    expect(marks(latest(scenario))).toEqual([undefined, undefined]);
    for (const format of ['html', 'csv'] as const) {
      const text = async (source: CardSource) =>
        Buffer.from((await writeCards(source, OPTIONS, format)).bytes).toString();
      expect(await text({ scenario, lists })).toContain('DRAFT');
      expect(await text(latest(scenario))).not.toContain('DRAFT');
    }
  });

  test('names the case', () => {
    const scenario = applyCase({ ...town(), cases: [{ id: 'flood', name: 'Flooded', demandScale: 2 }] }, 'flood');
    expect(
      texts({ scenario, lists: listsWith(scenario) }).map((page) => page.text.includes('Flooded · 2030-01-02')),
    ).toEqual([true, true]);
  });
});

test('one book says who works when, and is adopted whole', () => {
  const base: Scenario = {
    ...town(),
    cases: [
      { id: 'Day', addUnits: [{ id: 'D', station: 'B' }] },
      { id: 'Night', withoutUnits: ['A2'], moveUnits: { B: 'A' } },
    ],
    periods: [
      { case: 'Day', hoursPerWeek: 112 },
      { case: 'Night', hoursPerWeek: 56 },
    ],
  };
  const lists = listsWith(fleetOf({ scenario: base, periods: true }).scenario);
  const { scenario } = validateScenario(adopted(base, lists, { periods: true }));
  expect(scenario.currentLists).toEqual(lists);
  const { instruction, cards } = book(latest(scenario));
  expect(instruction).toBe('One book for Day, Night. Send the first unit that is on duty and free.');
  expect(cards[0].rows[0].cells.map(({ name, note }) => [name, note])).toEqual([
    ['A1', ''],
    ['A2', 'Day only'],
    ['B', 'Night: at A'],
    ['D', 'Day only'],
  ]);
  expect(adoption(scenario, 1).warnings).toEqual(['No card differs from revision 1.']);
  expect(adoption(scenario).warnings).toEqual(['Revision 1 is one book for all periods, and these lists are not.']);
});

test('a card ends with whom to call, the quickest for its zone first', () => {
  const scenario = town();
  scenario.mutualAid = [
    { id: 'x', name: 'Untimed' },
    { id: 'b', name: 'Birch', contact: 'channel 4', responseMinutes: 20, minutesByZone: { S: 12 } },
    { id: 'c', name: 'Cedar', responseMinutes: 15 },
  ];
  const [north, south] = book({ scenario, lists: listsWith(scenario) }).cards;
  expect(north.aid.map(({ name, minutes }) => `${name} ${minutes}`)).toEqual(['Cedar 15.0', 'Birch 20.0', 'Untimed ']);
  expect(south.rows[0].then).toBe('If none is free, call mutual aid: Birch, channel 4');
});

testWith('poppler')('a change pack has a place to sign, the reasons, and only the changed cards', async () => {
  const scenario = adopted(town());
  const findings = { verdict: null, note: '', reasons: [{ zone: 'N', priority: 'low', text: 'It keeps A1 free.' }] };
  const pack = async (base: Scenario, to: NamedLists | number) =>
    pdfPages((await writePack({ scenario: base, to, depth: 8, findings }, OPTIONS, 'pdf')).bytes);
  const lists = listsWith(scenario, SWAPPED);
  const [cover, costs, sheet, ...cards] = await pack(scenario, lists);
  expect(cover).toMatch(/DRAFT[^]*1 of 2 cards differs from revision 1, in 1 list[^]*Signature/);
  expect(costs).toMatch(/worst skips[^]*North +low +B, 10.0 min +A1, 4.0 min +6.0[^]*North, low. It keeps A1 free/);
  expect(sheet).toMatch(/North \(N\)[^]*Before +A1 +A2 +B[^]*After +B +A1 +A2[^]*It keeps A1 free/);
  expect(cards).toEqual([expect.stringMatching(/North/)]);
  const signed = (await pack(adopted(scenario, lists), 2)).join();
  expect(signed).toMatch(
    /Put revision 2 into service in place of revision 1[^]*Medical director[^]*last changed in revision 2/,
  );
  expect(signed).not.toMatch(/DRAFT|South/);
});
