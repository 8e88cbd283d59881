import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { awkwardScenario, SCRIPT } from '../support/awkward';
import { accessible, onPaper, withApp } from '../support/browser';
import { runcard, scratch } from '../support/built';
import { PLAIN_COUNTY, readScenario, testWith } from '../support/needs';
import { adopted, pdfPages } from '../support/revisions';

// A folder for each test, since the app offers back whatever work was left unsaved there.
const [files, second, third] = [scratch(), scratch(), scratch()];
type App = Parameters<Parameters<typeof withApp>[2]>[0];

async function approve({ page, sees }: App, number: number, effective: string, action = 'Adopt') {
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Approved by').fill('Medical director');
  await dialog.getByLabel('Takes effect on').fill(effective);
  await dialog.getByRole('button', { name: action }).click();
  await sees(`Adopted revision ${number}.`);
}

async function enter({ page }: App, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

async function readBack({ page, click }: App, contents: string | Uint8Array) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click("Check the system's export…")]);
  await chooser.setFiles(files.write('from-system.csv', contents));
}

testWith('browser', 'poppler')(
  'the whole cycle: adopt, export, change ten lists, adopt again, reprint the first',
  async () => {
    const file = files.write('county.runcard', readFileSync(PLAIN_COUNTY));
    await withApp(files.folder, file, async (app) => {
      const { page, click, sees, solved, download, go } = app;
      const row = (number: number) => page.getByRole('row', { name: `Revision ${number}` });
      const reprint = async (number: number) => {
        await go('Publish', 'Revisions');
        return (await download(() => row(number).getByRole('button', { name: 'Save PDF' }).click())).bytes;
      };
      await solved();
      await go('Publish', 'Changes');
      await sees('The change is worthwhile');
      await accessible(page);
      await click('Adopt as revision 1…');
      await approve(app, 1, '2020-01-01');
      const first = await reprint(1);
      expect(
        pdfPages(first).filter((text) => /Revision 1, effective 2020-01-01[^]*Approved by Medical director/.test(text)),
      ).toHaveLength(60);

      await go('Publish', 'Dispatch system');
      await page.getByLabel('Shape').selectOption('wide');
      await enter(app, 'Name of the column Zone id', 'BEAT');
      await page.getByLabel('Set up').selectOption('priorities');
      await enter(app, 'Its codes, with commas: Life-threatening', '9E, 6D');
      await page.getByRole('cell', { name: '6D', exact: true }).first().waitFor();
      const plans = (await download(() => click('Export CSV'))).bytes;
      expect(plans.toString()).toMatch(/^BEAT,priority,unit_1,.*\r\nZ01,9E,M/);
      await readBack(app, plans);
      await sees('The file matches revision 1 in all 240 lists.');
      await accessible(page);

      await go('Publish', 'Changes');
      await page.getByRole('combobox', { name: /^to/ }).selectOption('The new lists');
      await sees('No card differs from revision 1.');
      await go('Region', 'Zones');
      await page.getByLabel('Show calls').selectOption('an hour');
      await page.locator('[row-index="2"] [col-id=":callsPerHour.P1"]').dblclick();
      await page.keyboard.press('Control+a');
      await page.keyboard.type('1.2');
      await page.keyboard.press('Enter');
      await go('Lists', 'Rules');
      await click(/^Few changes/);
      await enter(app, 'Most changed lists', '10');

      await go('Publish', 'Changes');
      const summary = await page.getByText(/cards? differs? from revision 1, in/).innerText();
      const [cards, , , lists] = summary.match(/\d+/g)!.map(Number);
      expect(lists).toBeLessThanOrEqual(10);
      await page.evaluate(() => void (window.print = () => void (document.body.dataset.printed = 'yes')));
      await click('Print change pack…');
      await page.locator('body[data-printed]').waitFor();
      const pack = pdfPages(await page.pdf({ preferCSSPageSize: true }));
      expect(pack[0]).toMatch(/A brief for the medical director[^]*The cost[^]*Signature/);
      expect(pack[2]).toMatch(/Before and after[^]*a year/);
      expect(pack.filter((text) => text.includes('changed since revision 1'))).toHaveLength(cards);
      expect(pack.filter((text) => !text.includes('DRAFT') || text.includes('last changed in'))).toEqual([]);

      await click('Adopt as revision 2…');
      await approve(app, 2, '2020-04-01');
      await accessible(page);
      const reprinted = pdfPages(await reprint(2));
      expect(reprinted.filter((text) => text.includes('last changed in revision 2'))).toHaveLength(cards);
      expect(reprinted.filter((text) => text.includes('last changed in revision 1'))).toHaveLength(60 - cards);
      expect((await reprint(1)).equals(first)).toBe(true);
      await go('Publish', 'Dispatch system');
      await readBack(app, plans);
      await sees(/The file differs from revision 2 in \d+ of 240 lists/);

      await click('Save');
      await expect.poll(() => readScenario(file).revisions?.length, { timeout: 60_000 }).toBe(2);
      await runcard(['cards', file, '--revision', '1', '-o', files.path('first.pdf')]);
      expect(readFileSync(files.path('first.pdf')).equals(first)).toBe(true);
    });
  },
);

testWith('browser')('mutual aid is named, reaches the cards, and a revision is restored and undone', () =>
  withApp(second.folder, second.write('awkward.runcard', onPaper(adopted(adopted(awkwardScenario())))), async (app) => {
    const { page, click, sees, solved, go } = app;
    const preview = page.getByRole('region', { name: 'Preview' });
    await solved();
    await go('Publish', 'Mutual aid');
    await click('Add a service');
    await enter(app, 'Name of service 1', SCRIPT);
    await enter(app, 'Usual response of service 1', 'soon');
    expect(await page.getByRole('alert').innerText()).toContain('"soon" is not a number; give minutes');
    await enter(app, 'Usual response of service 1', '20');
    await page.getByLabel('Minutes: Łódź').evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', '12,5\r\n14\r\n');
      field.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    });
    expect(await page.getByLabel('Minutes: Θεσσαλονίκη').inputValue()).toBe('14');
    // Until the pasted times have been scored, every priority waits the usual 20 minutes.
    await solved();
    const usual = page.getByRole('region', { name: 'Calls to each service' }).getByRole('cell', { name: '20.0' });
    expect(await usual.count()).toBe(1);
    await accessible(page);

    await go('Publish', 'Cards');
    await preview.getByText('12.5 min').first().waitFor();
    expect(await preview.textContent()).toMatch(/DRAFT.*changed since revision 2/);
    await accessible(page);
    await page.getByLabel('Cards to show').selectOption('1');
    await preview.getByText('Revision 1, effective').first().waitFor();
    expect(await preview.textContent()).not.toMatch(/DRAFT|call mutual aid: <script/);

    await go('Publish', 'Revisions');
    await page.getByRole('button', { name: 'Restore…' }).last().click();
    await approve(app, 3, '2031-01-01', 'Restore');
    await sees('Restores revision 1.');
    await click('What changed');
    await sees('5 of 5 cards differ from revision 2, in wording alone.');
    expect(await page.locator('main script, main img, main b').count()).toBe(0);
    await page.keyboard.press('Control+z');
    await click('Remove it');
    await page.getByRole('button', { name: 'Adopt as revision 3…' }).waitFor();
  }),
);

testWith('browser')('cards that no longer answer the region say so', () =>
  withApp(third.folder, third.write('stale.runcard', readFileSync(PLAIN_COUNTY)), async ({ page, solved, go }) => {
    await solved();
    await go('Region', 'Priorities');
    // Without a target it cannot be solved, so the old lists stay.
    await page.locator('[row-index="0"] [col-id=":targetMinutes"]').click();
    await page.keyboard.press('Delete');
    await go('Publish', 'Cards');
    const marks = page.getByRole('region', { name: 'Preview' }).getByText('DRAFT, OUT OF DATE');
    await expect.poll(() => marks.count(), { timeout: 60_000 }).toBe(4);
    await page.keyboard.press('Control+z');
    await expect.poll(() => marks.count(), { timeout: 60_000 }).toBe(0);
  }),
);
