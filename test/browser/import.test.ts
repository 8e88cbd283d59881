import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { accessible, withApp } from '../support/browser';
import { runcard, scratch } from '../support/built';
import { csv, madeUpLog } from '../support/import';
import { readScenario, SHARED, testWith } from '../support/needs';

// Unsaved work is offered again at the next start, so each test has a folder of its own.
const [city, tables, files, maps] = [scratch(), scratch(), scratch(), scratch()];
const agency = (name: string) => join(SHARED, 'agency-files', name);

async function give(page: Page, button: Locator, file: string) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(file);
}

testWith(
  'browser',
  'shared',
  'poppler',
)('the San Francisco log becomes printed cards', () =>
  withApp(city.folder, null, async ({ page, button, click, sees, solved, download }) => {
    await click('Start from a call log or tables');
    await give(page, button('Choose a call log…'), agency('calls-san-francisco.csv'));
    await sees('their rows left out.');
    await click('Count every unit');
    await click('Keep only MEDIC and PRIVATE');
    expect(await page.getByLabel('Unit clear').inputValue()).toBe('Available DtTm');
    await page.getByRole('checkbox', { name: /^ENGINE/, checked: false }).waitFor();
    await accessible(page);
    await click('Next');
    await sees('The codes suggest the opposite');
    for (const [rank, name] of ['emergency', 'routine'].entries()) {
      await page.getByLabel(`Name of priority ${rank + 1}`).fill(name);
      await page.keyboard.press('Tab');
    }
    await expect.poll(() => page.getByLabel('Priority of code 2').inputValue(), { timeout: 60_000 }).toBe('routine');
    expect(await page.getByLabel('Priority of code 3').inputValue()).toBe('emergency');
    await accessible(page);
    await click('Next');
    await sees('2020-04-16 has only 47 incidents');
    await sees('2,623');
    await page.getByLabel('Units on duty').fill('24');
    await page.keyboard.press('Tab');
    await sees('to 24 units on duty');
    await accessible(page);
    await page.getByLabel('Name', { exact: true }).fill('San Francisco');
    await click('Create the region');
    await solved();
    await click('Make the cards');
    const pdf = await download(() => click('Save PDF'));
    const text = execFileSync('pdftotext', [files.write('cards.pdf', pdf.bytes), '-']).toString();
    expect(text.split('\f').slice(0, -1)).toHaveLength(44);
    expect(text).toMatch(/San Francisco/);
    expect(text).toMatch(/emergency/i);
  }),
);

testWith('browser')('tables come from a file, a drop and a paste, and what is unclear is asked', () =>
  withApp(tables.folder, null, async ({ page, button, click, sees, solved, download, go }) => {
    const slot = (table: string, name: string) =>
      page.getByRole('region', { name: table, exact: true }).getByRole('button', { name });
    await click('Start from a call log or tables');
    await page.getByRole('radio', { name: 'Tables' }).check();
    const template = await download(() => slot('Stations', 'Template').click());
    await give(page, slot('Stations', 'Choose a file…'), files.write(template.name, template.bytes));
    await sees('2 stations with 3 units');
    await slot('Zones', 'Paste…').click();
    await page
      .getByRole('textbox', { name: /Copy the cells/ })
      .fill('Zone\tLat\tLon\tHigh calls\nZ1\t44,51\t-123,21\t6\nZ2\t44,56\t-123,18\t2,5');
    await click('Use these cells');
    await sees('does not say in how long');
    expect(await button('Create the region').isDisabled()).toBe(true);
    await accessible(page);
    await click('Per day');
    await sees('2 zones with 8.5 calls a day');
    const dataTransfer = await page.evaluateHandle(() => {
      const dropped = new DataTransfer();
      dropped.items.add(new File(['Zone,1st due,2nd due\nZ1,M3,County EMS\nZ2,M3,M1\n'], 'cards.csv'));
      return dropped;
    });
    for (const type of ['dragenter', 'drop']) await page.dispatchEvent('body', type, { dataTransfer });
    await sees('were completed closest-first');
    await accessible(page);
    await click('Create the region');
    await solved();
    await go('Region', 'Import');
    await page.getByLabel('Save templates and exports as').selectOption('csv');
    const cards = await download(() => slot('Today’s cards', 'Export').click());
    expect(cards.bytes.toString()).toBe(
      'zone,priority,unit 1,unit 2,unit 3\r\nZ1,High,M3,M1,M2\r\nZ2,High,M3,M1,M2\r\n',
    );
  }),
);

testWith('browser')('next quarter’s log shows what moved, keeps an edit, and can be stopped and undone', async () => {
  const county = files.path('county.runcard');
  await runcard([
    'import-calls',
    files.write('spring.csv', csv(madeUpLog({ days: 28 }))),
    '--units',
    '3',
    '-o',
    county,
  ]);
  files.write('county.runcard', { ...readScenario(county), turnoutMinutes: 2.5 });
  const [header, ...rows] = csv(madeUpLog({ days: 28, firstDay: 91, callsPerHour: 3, seed: 2 }))
    .trimEnd()
    .split('\n');
  const summer = files.write('summer.csv', [header, ...rows].join('\n'));
  const huge = files.write('huge.csv', `${header}\n${`${rows.join('\n')}\n`.repeat(200)}`);
  await withApp(files.folder, county, async ({ page, button, click, sees, solved, go }) => {
    await solved();
    await go('Region', 'Import');
    await sees('Bring the region up to date');
    await give(page, button('Choose a call log…'), huge);
    await click('Review');
    await click('Stop reading');
    await sees('The reading was stopped');
    await give(page, button('Another file…'), summer);
    await sees('Which column is which?');
    await click('Review');
    await sees('Your edits, which stay');
    await sees('left out of the fit');
    await accessible(page);
    await click('Update the region');
    await sees('Imported summer.csv');
    await page.keyboard.press('Control+s');
    await sees('Saved county.runcard');
    const saved = JSON.parse(readFileSync(county, 'utf8'));
    expect(saved).toMatchObject({ turnoutMinutes: 2.5, callLog: { from: '2030-04-08' } });
    await page.keyboard.press('Control+z');
    await go('Region', 'Import');
    await sees('The last log ran from 2030-01-07');
  });
});

testWith('browser')('GIS files and population start a new region, although an example is open', () =>
  withApp(maps.folder, null, async ({ page, button, click, sees, solved, download, menu }) => {
    const slot = (table: string) =>
      page.getByRole('region', { name: table, exact: true }).getByRole('button', { name: 'Choose a file…' });
    await page.getByRole('button', { name: /^Hanover County/ }).click();
    await sees('Make the cards');
    await menu('File', 'Examples and recent files');
    await click('Start from a call log or tables');
    expect(await page.getByLabel('Start a new region').isChecked()).toBe(true);
    await page.getByRole('radio', { name: 'Tables' }).check();
    await give(page, slot('Zones'), 'test/fixtures/gis/county.zip');
    await click('By "people"');
    await page.getByRole('alert').getByLabel('Calls a year').fill('3,650');
    await page.keyboard.press('Enter');
    await sees('4 zones with 10.0 calls a day');
    await give(
      page,
      slot('Stations'),
      maps.write('stations.csv', 'station,easting,northing,units\nCentral,421000,4983000,2\n'),
    );
    await sees('Which projection are they in?');
    await accessible(page);
    await page.getByRole('alert').getByLabel('Projection').fill('EPSG:32614');
    await page.keyboard.press('Enter');
    await sees('1 station with 2 units');
    await give(page, slot('Travel times'), maps.write('times.csv', 'Ring,Core,Nowhere,Empty\nCentral,12,4,9,9\n'));
    await give(page, slot('Today’s cards'), maps.write('cards.csv', 'zone,1st,2nd\nRing,Central 2,Valley EMS\n'));
    await click('Add it as mutual aid');
    await sees('Added as mutual aid');
    await accessible(page);
    await click('Create the region');
    await solved();
    const { name, bytes } = await download(() => button('Save GeoJSON').click());
    const { features } = JSON.parse(bytes.toString());
    expect([name, features.length, features[0].geometry.coordinates[0].length]).toEqual([
      'New region by zone.geojson',
      4,
      2,
    ]);
    expect(features[0].properties).toMatchObject({ zone: 'Ring', all_calls_per_year: expect.closeTo(2737.5, 3) });
  }),
);
