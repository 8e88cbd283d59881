import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { accessible, onPaper, withApp, type App } from '../support/browser';
import { runcardJson, scratch } from '../support/built';
import { cell, inDialog, paste, type } from '../support/grid';
import { dragStation, pixelsColoured } from '../support/map';
import { PLAIN_COUNTY, readScenario, regionFile, testWith } from '../support/needs';
import { tinyScenario, twoUnits } from '../support/scenarios';
import { pdfPages } from '../support/revisions';
import { syntheticCity } from '../support/synthetic-city';

const isDirty = async (page: Page) => (await page.getByRole('img', { name: 'Not saved' }).count()) === 1;

async function editTurnout({ page, go }: App, minutes: string) {
  await go('Region', 'General');
  await page.getByLabel('Turnout').fill(minutes);
  await page.keyboard.press('Enter');
}

const made = scratch();
testWith('browser', 'poppler')('a region is made from nothing, solved, saved, reopened and printed', () =>
  withApp(made.folder, null, async ({ page, click, sees, solved, download, go }) => {
    await sees('Try an example');
    await accessible(page);
    await click('Start from nothing');
    await sees('Add at least one station.');
    await click('Place stations');
    const map = page.getByRole('img', { name: 'Zones by calls a year' });
    await map.click({ position: { x: 120, y: 200 } });
    await map.click({ position: { x: 330, y: 330 } });
    await page.keyboard.press('Escape');
    await type(page, 0, 'name', 'Hill', '2', '6');
    await type(page, 1, 'name', 'Bay', '9', '1');

    await click('Add at least one unit.');
    await paste(page, 'M1\tMedic 1\thill\nM2\tMedic 2\tBay\n');
    await cell(page, 2, 'id').click();
    await page.keyboard.type('M3\n');
    await cell(page, 2, 'station').click();
    await page.keyboard.type('Moon\n');
    await sees('There is no station "Moon"; use "Hill", "Bay".');
    await page.keyboard.press('Escape');

    await click('Add at least one zone.');
    await paste(page, 'Z1\tHarbour\t2,000\t3000\t8\t2\nZ2\tRidge\t900\t1200\t3\t7\nZ3\tMill\t1500\t800');
    await click(/Zone "Mill": east or longitude is missing/);
    expect(await cell(page, 2, 'x').getAttribute('class')).toMatch(/flawed.*ag-cell-focus|ag-cell-focus.*flawed/);
    await accessible(page);
    for (const key of ['5', 'Tab', '4', 'Enter']) await page.keyboard.press(key);
    await solved();

    await go('Publish', 'Cards');
    const first = await download(() => click('Save PDF'));
    await page.keyboard.press('Control+s');
    await page.getByLabel('File name').fill('made');
    await page.keyboard.press('Enter');
    await sees('Saved made.runcard');
    const saved = readScenario(made.path('made.runcard'));
    expect(saved.units.map(({ id, station }) => `${id} ${station}`)).toEqual(['M1 S1', 'M2 S2', 'M3 S1']);
    expect(saved.priorities[0].maxExtraMinutes).toBe(2);
    expect(saved.zones[2]).toMatchObject({ x: 5, y: 4, callsPerHour: { urgent: 1500 / 8760 } });
    expect((await runcardJson('solve', made.path('made.runcard'), '--real-life')).rewardPerHour).toBeCloseTo(
      saved.results![0].rewardPerHour,
      9,
    );

    await page.reload();
    await click(/made.runcard/);
    await solved();
    await go('Publish', 'Cards');
    const again = await download(() => click('Save PDF'));
    expect(pdfPages(again.bytes)).toEqual(pdfPages(first.bytes));
    expect(pdfPages(again.bytes).map((text) => /Harbour|Ridge|Mill/.exec(text)?.[0])).toEqual([
      'Harbour',
      'Ridge',
      'Mill',
    ]);
  }),
);

const city = scratch();
testWith(
  'browser',
  'shared',
  'poppler',
)('Auckland without one unit is compared with its base, and reported', () =>
  withApp(
    city.folder,
    city.write('auckland.runcard', onPaper(readScenario(regionFile('auckland')))),
    async ({ page, click, sees, solved, download, go, cases }) => {
      await solved();
      await go('What if');
      await cases('Add a what-if…');
      await page.getByLabel('Which unit').selectOption('M7');
      await accessible(page);
      await click('Add the case');
      await sees('Without M7, against Base case');
      const verdict = await page.getByRole('region', { name: 'The difference' }).innerText();
      const [, calls] =
        /About ([\d,]+) fewer high-priority calls.*wait \d\.\d minutes longer.*more calls a year go to mutual aid/.exec(
          verdict,
        )!;
      await expect.poll(() => pixelsColoured(page, '#d95f0e')).toBeGreaterThan(100);
      await go('What if', 'Cards that change');
      await sees(/\d+ of 221 cards change/);
      await accessible(page);

      await click('Report…');
      await page.getByLabel('The question that it answers').fill('Can we do without M7?');
      const report = await download(() => click('Save PDF'));
      expect(pdfPages(report.bytes)[0]).toMatch(new RegExp(`Can we do without M7\\?[^]*About ${calls} fewer`));

      await click('Save');
      await sees('Saved auckland.runcard');
      const { cases: compared } = await runcardJson('compare', city.path('auckland.runcard'));
      expect(Number((-compared[1].againstBase.onTimeCallsPerYear.high).toPrecision(2))).toBe(
        Number(calls.replace(',', '')),
      );
      expect(readScenario(city.path('auckland.runcard')).cases).toEqual([
        { id: 'without-m7', name: 'Without M7', withoutUnits: ['M7'] },
      ]);
    },
  ),
);

const undone = scratch();
testWith('browser')('undo goes back to the saved state through every kind of edit, with the same lists', () =>
  withApp(undone.folder, undone.write('county.runcard', readScenario(PLAIN_COUNTY)), async (app) => {
    const { page, button, click, sees, solved, go, cases } = app;
    await solved();
    await click('Save');
    await sees('Saved county.runcard');
    const before = readFileSync(undone.path('county.runcard'), 'utf8');

    await go('Region');
    await type(page, 0, 'id', 'Central');
    await dragStation(page, readScenario(PLAIN_COUNTY), 'S2', readScenario(PLAIN_COUNTY).zones[30]);
    await cell(page, 7, 'id').click();
    await click('Delete');
    await sees('The 1 unit based there went too');
    await go('Region', 'Zones');
    await cell(page, 0, 'group').click();
    await page.keyboard.type('Town\n');
    await page.keyboard.press('ArrowUp');
    for (let k = 0; k < 3; k++) await page.keyboard.press('Shift+ArrowDown');
    await page.keyboard.press('Control+d');
    await go('Region', 'Groups');
    await type(page, 0, 'target.P1', '7:30');
    await expect.poll(() => cell(page, 0, 'onTime.P1').innerText()).toMatch(/^\d\d\.\d$/);
    expect([await cell(page, 0, 'zones').innerText(), await cell(page, 0, 'target.P1').innerText()]).toEqual([
      '4',
      '7.5',
    ]);
    await go('Region', 'Priorities');
    await page
      .locator('.curve circle')
      .first()
      .dragTo(page.getByText('Target', { exact: true }));
    await sees('Your own curve');
    await accessible(page);
    await editTurnout(app, '2');
    await accessible(page);

    await cases('Add a what-if…');
    await page.getByLabel('Something else').check();
    await page.getByLabel('Name of the case').fill('Bridge shut');
    await click('Add the case');
    await go('Region', 'Travel times');
    await cell(page, 1, 'minutes.S2').click();
    await cell(page, 3, 'minutes.S3').click({ modifiers: ['Shift'] });
    await click('Change by…');
    await click('Change them');
    await sees('6 travel times changed');
    expect(await page.locator('.ag-cell.changed').count()).toBe(6);
    await accessible(page);
    expect([await isDirty(page), (await page.title())[0]]).toEqual([true, '●']);

    let steps = 0;
    for (; await button('Undo').isEnabled(); steps++) await page.keyboard.press('Control+z');
    expect([steps, await isDirty(page)]).toEqual([10, false]);
    await solved();
    await click('Save');
    await sees('Saved county.runcard');
    expect(readFileSync(undone.path('county.runcard'), 'utf8')).toBe(before);
    while (await button('Redo').isEnabled()) await page.keyboard.press('Control+y');
    await sees('6 travel times changed');
  }),
);

const crashed = scratch();
testWith('browser')('work is offered back after the process is killed', async () => {
  const file = crashed.write('two.runcard', onPaper(twoUnits()));
  const copies = join(crashed.folder, '.config');
  await withApp(crashed.folder, file, async (app) => {
    await app.solved();
    await editTurnout(app, '1.5');
    await app.solved();
    await expect
      .poll(() => readdirSync(copies, { recursive: true }).some((name) => /unsaved.*\.json$/.test(String(name))))
      .toBe(true);
    await app.kill();
  });
  expect(readScenario(file)).toEqual(onPaper(twoUnits()));
  await withApp(crashed.folder, null, async ({ page, click, sees }) => {
    await sees('Recover Two units?');
    await inDialog(page, 'Recover');
    await sees('Proven best');
    expect(await isDirty(page)).toBe(true);
    await click('Save');
    await sees('Saved two.runcard');
    await expect
      .poll(() => readdirSync(copies, { recursive: true }).filter((name) => /unsaved./.test(String(name))))
      .toEqual([]);
  });
  expect(readScenario(file).turnoutMinutes).toBe(1.5);
});

const guarded = scratch();
testWith('browser', 'poppler')(
  'stale lists say so and print a watermark, and nothing is overwritten or dropped unasked',
  () =>
    withApp(
      guarded.folder,
      guarded.write('two.runcard', {
        ...onPaper(twoUnits()),
        coordinates: 'planar',
        stations: twoUnits().stations.map((station, k) => ({ ...station, x: 5 * k, y: 0 })),
        zones: [{ ...twoUnits().zones[0], x: 1, y: 2 }],
      }),
      async ({ page, click, sees, solved, download, go, menu }) => {
        await solved();
        await go('Region');
        await page.locator('[data-station="F"]').dragTo(page.locator('.scale'), { force: true });
        await sees('they must be supplied for the new place, or estimated');
        await inDialog(page, 'I will supply them');
        await sees('Station "Far" has no time to');
        await go('Publish', 'Cards');
        await sees('Out of date.');
        expect(
          pdfPages((await download(() => click('Save PDF'))).bytes)
            .join()
            .replace(/\s/g, ''),
        ).toMatch(/OUTOFDATE/i);
        await click('Show it');
        await go('Region', 'Travel times');
        await click('Estimate the missing times');
        await solved();
        expect(await page.locator('.ag-cell.estimate').count()).toBe(1);

        await menu('File', 'New region');
        await sees('It has changes that are not saved.');
        await inDialog(page, 'Cancel');
        guarded.write('two.runcard', { ...twoUnits(), name: 'Theirs' });
        await click('Save');
        await sees('two.runcard has changed');
        expect(readScenario(guarded.path('two.runcard')).name).toBe('Theirs');
        await inDialog(page, 'Replace it');
        await sees('Saved two.runcard');
        expect(readScenario(guarded.path('two.runcard')).travel).toMatchObject({ estimated: { F: ['Z'] } });
      },
    ),
);

const swept = scratch();
testWith('browser')('a sweep ranks the stations, goes stale, and its best point becomes a case', () =>
  withApp(swept.folder, swept.write('tiny.runcard', onPaper(tinyScenario(3, 'plain', 3, 4))), async (app) => {
    const { page, button, click, sees, solved, go, cases } = app;
    await solved();
    await go('What if', 'Add a unit');
    await click('Run the sweep');
    await button('Run it again').waitFor();
    const [{ name }] = (await runcardJson('sweep', swept.path('tiny.runcard'), 'extra')).points;
    await sees(`A unit gains most at ${name}.`);
    await accessible(page);
    await click(`Keep ${name} as a case`);
    await sees(`A unit added at ${name}, against Base case`);
    await cases('Base case');
    await editTurnout(app, '3');
    await go('What if', 'Add a unit');
    await sees('The region has changed since this sweep.');
  }),
);

const large = scratch();
testWith('browser')('200 units and 2,000 zones: the grid draws only what is in view, and sorts and filters all', () =>
  withApp(large.folder, large.write('city.runcard', onPaper(syntheticCity(200, 2000))), async ({ page, click, go }) => {
    await click('Cancel');
    await go('Region', 'Travel times');
    await cell(page, 0, 'id').click();
    await page.keyboard.press('Control+End');
    await cell(page, 1999, 'minutes.S160').waitFor();
    expect(await page.locator('.ag-cell').count()).toBeLessThan(1000);
    await go('Region', 'Zones');
    await page.getByRole('columnheader', { name: 'East, km' }).click();
    const west = syntheticCity(200, 2000).zones.reduce((a, b) => (b.x! < a.x! ? b : a));
    await expect.poll(() => cell(page, 0, 'id').innerText()).toBe(west.id);
    await page.getByLabel('Filter the zones').fill('z1999');
    await expect
      .poll(() => page.locator('.ag-cell[col-id=":id"]').allInnerTexts())
      .toEqual(expect.arrayContaining(['Z1999', 'New…']));
    expect(await page.locator('.ag-cell[col-id=":id"]').count()).toBe(2);
  }),
);
