import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { onPaper, withApp } from '../support/browser';
import { scratch } from '../support/built';
import { cell, inDialog, paste } from '../support/grid';
import { readScenario, testWith } from '../support/needs';
import { adopted } from '../support/revisions';
import { twoUnits } from '../support/scenarios';

const { folder, path, write } = scratch();
const placed = () => ({
  ...twoUnits(),
  coordinates: 'planar' as const,
  stations: twoUnits().stations.map((station, k) => ({ ...station, x: 5 * k, y: 0 })),
  zones: [{ ...twoUnits().zones[0], x: 1, y: 2 }],
});
const recoveryCopies = () =>
  readdirSync(join(folder, '.config'), { recursive: true })
    .filter((name) => /unsaved.*\.(json|runcard)$/.test(String(name)))
    .map((name) => readFileSync(join(folder, '.config', String(name)), 'utf8'))
    .join();

testWith('browser')('what is typed is saved, recovered and undone, and a typed move asks about its times', () =>
  withApp(
    folder,
    write('two.runcard', onPaper(adopted(placed()))),
    async ({ page, go, button, click, sees, solved }) => {
      const { keyboard } = page;
      const saved = () => readScenario(path('two.runcard'));
      await solved();
      await go('Region', 'Stations');
      await cell(page, 0, 'x').click();
      await keyboard.type('west');
      await keyboard.press('Control+s');
      await sees('Nothing was saved.');
      await keyboard.press('Escape');
      await cell(page, 0, 'name').click();
      await keyboard.type('Hill');
      await keyboard.press('Control+s');
      await sees('Saved two.runcard');
      expect(saved().stations[0].name).toBe('Hill');

      // Undo in an open cell takes back the typing, and leaves the region alone.
      await cell(page, 1, 'name').click();
      await keyboard.press('X');
      await keyboard.press('Control+z');
      await page.locator('.cell-editor').waitFor({ state: 'detached' });
      expect(await page.locator('.ag-cell[col-id=":name"]').allInnerTexts()).toEqual(['Hill', 'Far', '']);

      await cell(page, 1, 'x').click();
      for (const key of ['2', 'Tab', '3', 'Enter']) await keyboard.press(key);
      await sees('Travel times from Far');
      await inDialog(page, 'Estimate them');
      await keyboard.press('Control+s');
      await expect.poll(saved).toMatchObject({ stations: [{}, { x: 2, y: 3 }], travel: { estimated: { F: ['Z'] } } });
      await cell(page, 0, 'x').click();
      await paste(page, '8\t8');
      await sees('Travel times from Hill');
      await inDialog(page, 'Cancel');
      await expect.poll(() => cell(page, 0, 'x').innerText()).toBe('0.00');
      expect(await page.getByRole('img', { name: 'Not saved' }).count()).toBe(0);

      await go('Region', 'General');
      const turnout = page.getByLabel('Turnout');
      const usual = await turnout.inputValue();
      await turnout.fill('2');
      await keyboard.press('Enter');
      await turnout.fill('7');
      for (const [key, text] of [
        ['z', '2'],
        ['y', '7'],
        ['z', '2'],
        ['z', usual],
        ['y', '2'],
      ]) {
        await keyboard.press(`Control+${key}`);
        await expect.poll(() => turnout.inputValue()).toBe(text);
      }
      const notes = page.getByLabel('Notes');
      await notes.click();
      for (const words of ['From the', ' 2030 log']) {
        await keyboard.type(words);
        await expect.poll(recoveryCopies, { timeout: 20_000 }).toContain(words);
      }
      await keyboard.type('.');
      await keyboard.press('Control+z');
      await expect.poll(() => notes.inputValue()).toBe('');
      expect([await turnout.inputValue(), await button('Redo').isEnabled()]).toEqual(['2', true]);
      await page.getByLabel('The nearest free one').check();

      await go('Region', 'Units');
      await cell(page, 0, 'id').click();
      await paste(page, 'Unit\tStation\nC\tFar');
      await sees('The block has "C" where the table has "A".');
      await inDialog(page, 'Add them');
      await cell(page, 1, 'id').click();
      await click('Delete');
      await go('Publish', 'Dispatch system');
      await page.getByLabel('Set up').selectOption('units');
      await page.getByLabel('The system’s id: B (deleted)').fill('702');
      await keyboard.press('Control+s');
      await expect.poll(() => saved().exportMapping?.units).toEqual({ B: '702' });
      expect(saved()).toMatchObject({ units: [{ id: 'A' }, { id: 'C' }], turnoutMinutes: 2, dispatch: 'nearest' });
    },
  ),
);
