import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { awkwardScenario, SCRIPT } from '../support/awkward';
import { onPaper, withApp, withPage } from '../support/browser';
import { runcard, runcardJson, scratch } from '../support/built';
import { clickMap, pixelsColoured } from '../support/map';
import { exampleFile, PLAIN_COUNTY, readScenario, regionFile, testWith } from '../support/needs';
import { twoUnits } from '../support/scenarios';
import { pdfPages } from '../support/revisions';
import { syntheticCity } from '../support/synthetic-city';

const files = scratch();
// For a test that leaves an edit unsaved, which the app would offer to bring back in the next.
const unsaved = scratch();

testWith(
  'browser',
  'shared',
  'poppler',
)('Auckland: open it, see better lists with their cost, and save the cards', () =>
  withApp(files.folder, null, async ({ page, click, solved, download }) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click('Open a region…')]);
    await chooser.setFiles(files.write('auckland.runcard', onPaper(readScenario(regionFile('auckland')))));
    await solved();
    const answer = await page.getByRole('region', { name: 'The answer' }).innerText();
    expect(Number(/\+(\d\.\d\d)%/.exec(answer)![1])).toBeGreaterThan(2.3);
    expect(answer).toMatch(/The cost: .*calls wait \d\.\d minutes longer[^]*Estimated/);
    await expect.poll(() => pixelsColoured(page, '#77aadd')).toBeGreaterThan(100);

    await click('Make the cards');
    const pdf = await download(() => click('Save PDF'));
    expect(pdf.name).toBe('Auckland draft cards.pdf');
    expect(pdfPages(pdf.bytes)).toHaveLength(221);
    const csv = files.write('auckland.csv', (await download(() => click('Save CSV'))).bytes);
    const [app, command] = await Promise.all([
      runcardJson('evaluate', regionFile('auckland'), '--lists', csv),
      runcardJson('solve', regionFile('auckland')),
    ]);
    expect(app.lists).toEqual(command.lists);
  }),
);

testWith('browser')('the map and the table select together, and mutual aid shortens lists', () =>
  withApp(unsaved.folder, null, async ({ page, click, sees, solved }) => {
    await click(/Alder County \(made up\)/);
    await solved();
    const county = readScenario(exampleFile('alder-county'));
    await clickMap(page, county, county.zones[48]);
    const selected = page.locator('.line.selected [role=rowheader]').first();
    await expect.poll(() => selected.textContent()).toBe('Crossways');
    await page.getByRole('table', { name: '180 lists' }).getByRole('rowgroup').press('ArrowDown');
    expect(await page.getByRole('region', { name: 'The selected zone' }).innerText()).toContain('Tithe Barn');
    expect(await page.locator('path.selected').getAttribute('data-zone')).toBe('49');

    await page.getByLabel('Find a zone').fill('harbour');
    await expect.poll(() => page.locator('.line [role=rowheader]').allTextContents()).toEqual(Array(3).fill('Harbour'));
    expect(await page.locator('.ending', { hasText: 'aid' }).count()).toBe(0);
    await page.getByRole('switch', { name: 'Real life' }).uncheck();
    await page.getByRole('switch', { name: 'Use mutual aid' }).check();
    await page.locator('.ending', { hasText: 'aid' }).first().waitFor();
    await page.getByLabel('Colour the map by').selectOption('change');
    await sees('5+ better');
  }),
);

testWith('browser', 'poppler')('Print lays out every page of the book, one to a sheet', () =>
  withApp(files.folder, PLAIN_COUNTY, async ({ page, click, sees, solved, go }) => {
    await solved();
    await go('Publish', 'Cards');
    await page.getByLabel('Compact book').check();
    await sees('Index of zones');
    const count = Number(/of (\d+)/.exec(await page.getByText(/^Page 1 of/).innerText())![1]);
    await page.evaluate(() => {
      window.print = () => void (document.body.dataset.printed = 'yes');
    });
    await click('Print…');
    await page.locator('body[data-printed]').waitFor();
    const pages = pdfPages(await page.pdf({ preferCSSPageSize: true }));
    expect(pages).toHaveLength(count);
    pages.forEach((text, i) => expect(text).toContain(`page ${i + 1} of ${count}`));
  }),
);

testWith('browser')('a large solve shows a first answer, leaves the window usable, and can be cancelled', () =>
  withApp(
    files.folder,
    files.write('city.runcard', onPaper(syntheticCity(120, 800))),
    async ({ page, button, click, sees, solved, go }) => {
      await sees('Best so far');
      await go('Lists', 'Workload');
      await sees('Share of time busy');
      expect(await button('Make the cards').isDisabled()).toBe(true);
      await click('Cancel');
      await solved();
      expect(await page.getByRole('contentinfo').innerText()).toContain('The search was cancelled');
      expect(await button('Make the cards').isEnabled()).toBe(true);
    },
  ),
);

testWith('browser')('drop, a bad file that loses nothing, Save as, and recent files', () =>
  withApp(files.folder, null, async ({ page, sees, solved, menu }) => {
    const drop = async (text: string) => {
      const dataTransfer = await page.evaluateHandle((contents) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([contents], 'dropped.runcard'));
        return transfer;
      }, text);
      await page.dispatchEvent('main', 'drop', { dataTransfer });
    };
    await sees('Try an example');
    await drop(JSON.stringify(onPaper(twoUnits())));
    await solved();
    await drop(JSON.stringify(twoUnits()).replace('"high":1', '"high":-3'));
    expect(await page.getByRole('alert').innerText()).toContain(
      'dropped.runcard: zones[0] "Harbour": callsPerHour.high is -3',
    );
    await sees('Proven best');

    await menu('File', 'Save as…');
    await page.getByLabel('File name').fill('mine');
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await sees('Saved mine.runcard');
    expect(JSON.parse(readFileSync(files.path('mine.runcard'), 'utf8'))).toEqual({
      ...onPaper(twoUnits()),
      results: [expect.objectContaining({ status: 'optimal' })],
    });
    await page.reload();
    await page
      .getByRole('region', { name: 'Recent' })
      .getByRole('button', { name: /mine.runcard/ })
      .click();
    await sees('Proven best');
  }),
);

testWith('browser')("a planner's text stays text in every view", () =>
  withApp(
    files.folder,
    files.write('awkward.runcard', onPaper(awkwardScenario())),
    async ({ page, sees, solved, go }) => {
      await solved();
      for (const [place, part, text] of [
        ['Lists', 'Lists', '=HYPERLINK("x")'],
        ['Region', 'Stations', '<img src=x onerror=alert(1)>'],
        ['Lists', 'Test', 'Θεσσαλονίκη'],
        ['Publish', 'Cards', '<b>Ōtāhuhu</b>'],
        ['Analyst', 'Model', 'unit __proto__'],
      ] as const) {
        await go(place, part);
        await sees(text);
        expect(await page.locator('main script, main img, main b').count()).toBe(0);
      }
      expect(await page.title()).toBe(`${SCRIPT} – Runcard`);
    },
  ),
);

testWith('browser', 'poppler')('HTML cards keep text as text, and print on the pages that they number', async () => {
  await runcard(['cards', files.write('awkward.runcard', awkwardScenario()), '-o', files.path('awkward.html')]);
  await runcard(['cards', PLAIN_COUNTY, '--layout', 'book', '--paper', 'letter', '-o', files.path('book.html')]);
  await withPage(async (page) => {
    await page.goto(pathToFileURL(files.path('awkward.html')).href);
    expect(await page.locator('script, img').count()).toBe(0);
    expect(await page.locator('header b').first().innerText()).toBe(SCRIPT);
    await page.goto(pathToFileURL(files.path('book.html')).href);
    const pages = pdfPages(await page.pdf({ preferCSSPageSize: true }));
    pages.forEach((text, i) => expect(text).toContain(`page ${i + 1} of ${pages.length}`));
  });
});

testWith('browser')('Test gives a verdict, under real life and under the model', () =>
  withApp(files.folder, PLAIN_COUNTY, async ({ page, click, sees, solved, download, go }) => {
    await solved();
    await go('Lists', 'Test');
    await sees(/In real life, these lists are .* closest-first: /);
    await sees('Waited for a unit');
    await page.getByLabel('Calls to simulate').selectOption('1 million new ones');
    await page.getByLabel('Only what is ticked').check();
    await sees(
      /with calls that queue, lognormal busy times, scattered travel times, demand by the hour and units on shifts/,
    );
    await click('As the model');
    await sees(/The gain survives under the model's assumptions: \+\d\.\d\d% ± 0\.\d\d, while/);
    expect(await page.getByRole('img', { name: /calls reached within/ }).count()).toBe(1);
    expect((await download(() => click('Save CSV'))).bytes.toString().trim().split('\n')).toHaveLength(1 + 2 * 60 * 3);
  }),
);
