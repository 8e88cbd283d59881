import { join } from 'node:path';
import { expect } from 'vitest';
import { applyChanges } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { accessible, withApp } from '../support/browser';
import { runcardJson, scratch } from '../support/built';
import { cell, inDialog, type } from '../support/grid';
import { clickMap, dragStation, pixelsColoured } from '../support/map';
import { exampleFile, readScenario, regionFile, SHARED, testWith } from '../support/needs';

/** With a third of the units and the calls, so that each edit is solved at once. */
function thinned(file: string): Scenario {
  const region = readScenario(file);
  const spared = region.units.filter((_, j) => j % 3 !== 0).map(({ id }) => id);
  const rest = applyChanges({ ...region, cases: undefined }, { id: '', withoutUnits: spared, demandScale: 0.3 });
  return { ...rest, caseName: undefined, settings: { realLife: false } };
}

const city = scratch();
testWith('browser', 'shared')('Auckland gets its roads, and a click closes the Harbour Bridge', () => {
  const auckland = thinned(regionFile('auckland'));
  return withApp(city.folder, city.write('auckland.runcard', auckland), async ({ page, go, click, sees, solved }) => {
    const choose = async (file: string) => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click('Choose an extract…')]);
      await chooser.setFiles(file);
    };
    await solved();
    await go('Region', 'Roads');
    await choose(city.write('notes.osm', Buffer.from('These are not roads.')));
    await sees(/Nothing was changed\. .*notes\.osm/);
    const extract = join(SHARED, 'roads', 'auckland.osm.pbf');
    const panel = page.getByRole('region', { name: 'Roads', exact: true });
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await page.route('**/call', (route) => held.then(() => route.continue()), { times: 1 });
    await choose(extract);
    await panel.getByRole('button', { name: 'Cancel' }).click();
    release();
    await panel.getByRole('progressbar').waitFor({ state: 'detached' });
    expect(await page.getByRole('img', { name: 'Not saved' }).count()).toBe(0);

    await choose(extract);
    await sees('Kept 3,094 measured travel times');
    await sees('The zone "Z062" is 1.5 km from the nearest road');
    await page.getByLabel('Keep times that were measured').uncheck();
    await click('Fit the speeds');
    await sees(/The speeds are fitted to the measured times/);
    await sees('Routed 3,094 travel times.');
    await sees('© OpenStreetMap contributors');

    await go('What if', 'On the map');
    await clickMap(page, auckland, { x: 174.7449, y: -36.8297 });
    const chosen = page.getByRole('region', { name: 'The chosen road' });
    expect(await chosen.getByRole('heading').innerText()).toBe('Auckland Harbour Bridge');
    await accessible(page);
    await click('Close it');
    await sees(/1,\d{3} of 3,094 travel times are longer/);
    await expect.poll(() => pixelsColoured(page, '#c1121f')).toBeGreaterThan(10);
    await click('See what it costs');
    const cost = page
      .getByRole('region', { name: 'The difference' })
      .getByText(/About [\d,]+ fewer high-priority calls/);
    const [, calls] = /About ([\d,]+) fewer high/.exec(await cost.innerText())!;
    await solved();
    await click('Save');
    await sees('Saved auckland.runcard');

    const [closure] = readScenario(city.path('auckland.runcard')).cases!;
    expect(closure.name).toContain('Auckland Harbour Bridge closed');
    expect(Object.keys(closure.changes!)).toEqual(['roadChanges']);
    const { cases } = await runcardJson('compare', city.path('auckland.runcard'));
    expect(Number((-cases[1].againstBase.onTimeCallsPerYear.high).toPrecision(2))).toBe(Number(calls.replace(',', '')));
  });
});

const county = scratch();
testWith('browser')('times follow the roads through edits, what-ifs and undo', () => {
  const alder = thinned(exampleFile('alder-county'));
  return withApp(county.folder, county.write('county.runcard', alder), async ({ page, go, click, sees, button }) => {
    async function saved() {
      await click('Save');
      await page.getByRole('img', { name: 'Not saved' }).waitFor({ state: 'detached' });
      return readScenario(county.path('county.runcard'));
    }
    const [first, second] = alder.stations;
    const times = alder.travel!.minutes!;
    await sees('Solved in');
    await go('Region', 'Travel times');
    await cell(page, 3, `minutes.${second.id}`).click();
    await sees(`${second.name} to ${alder.zones[3].name}: ${times[second.id][alder.zones[3].id].toFixed(1)} min and`);

    // A station that is typed onto another's site gets that one's times, with no question.
    await go('Region', 'Stations');
    await type(page, 0, 'x', String(second.x), String(second.y));
    await sees('(on time)');
    expect((await saved()).travel!.minutes![first.id]).toEqual(times[second.id]);
    for (let step = 0; step < 2; step++) await click('Undo');
    expect([(await saved()).travel!.minutes, await button('Undo').isEnabled()]).toEqual([times, false]);

    await go('Region', 'Roads');
    await page.getByLabel('Added to each drive').fill(String((alder.roads!.startMinutes ?? 0.5) + 2));
    await page.keyboard.press('Enter');
    const zone = alder.zones[0].id;
    expect((await saved()).travel!.minutes![first.id][zone]).toBeCloseTo(times[first.id][zone] + 2, 2);
    await click('Undo');

    // Routing that is cancelled takes its edit with it.
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await sees('Solved in');
    await page.route('**/call', (route) => held.then(() => route.continue()));
    await page.getByLabel('Added to each drive').fill('7');
    await page.keyboard.press('Enter');
    await page.locator('footer .row .row', { hasText: 'Routing' }).getByRole('button', { name: 'Cancel' }).click();
    release();
    await page.unrouteAll({ behavior: 'wait' });
    await sees('Routing was cancelled, so its edit was undone.');
    expect(await button('Undo').isEnabled()).toBe(false);

    await go('What if', 'On the map');
    await page.getByLabel('Pick a road by name').fill('old bridge');
    await page.keyboard.press('Enter');
    await click('Slow it');
    await sees(/travel times are longer/);
    await click('Draw a line');
    await clickMap(page, alder, { x: 6, y: 6 });
    await clickMap(page, alder, { x: 6, y: 12 });
    await click('Close it');
    await dragStation(page, alder, second.id, alder.zones[30]);
    await click('Drop a station');
    await clickMap(page, alder, alder.zones[10]);
    await page.getByLabel('is staffed by').selectOption(alder.units[0].id);
    await sees('A unit moves');
    const { cases, travel, stations } = await saved();
    const made = cases!.at(-1)!;
    expect([travel!.minutes, stations]).toEqual([times, alder.stations]);
    expect(Object.keys(made.changes!).sort()).toEqual(['roadChanges', 'stations']);
    expect(Object.values(made.changes!.roadChanges!)).toMatchObject([
      { road: 'Old Bridge', speedShare: 0.5 },
      { line: [{}, {}] },
    ]);
    expect([made.name, made.addUnits, Object.keys(made.moveUnits!)]).toEqual([
      'Old Bridge slowed to 50% speed, and more',
      undefined,
      [alder.units[0].id],
    ]);
    await click('Lift: Old Bridge slowed to 50% speed');
    await expect.poll(() => page.getByRole('button', { name: /^Lift/ }).count()).toBe(1);

    await go('Region', 'Roads');
    await click('Remove the roads');
    await inDialog(page, 'Remove them');
    await sees('Travel times from real roads');
    let steps = 0;
    for (; await button('Undo').isEnabled(); steps++) await click('Undo');
    expect([steps, (await saved()).cases]).toEqual([7, alder.cases]);
  });
});
