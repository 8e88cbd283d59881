import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { onPaper, withApp } from '../support/browser';
import { scratch } from '../support/built';
import { readScenario, testWith } from '../support/needs';
import { adopted, town } from '../support/revisions';

const { folder, path, write } = scratch();
const numbers = (name: string) => readScenario(path(name)).revisions?.map(({ number }) => number);

testWith('browser')('no tab, undo or second Enter loses work, and old revisions move to an archive', () => {
  write('other.runcard', { ...town(), name: 'Other' });
  return withApp(
    folder,
    write('town.runcard', adopted(onPaper(town()))),
    async ({ page, go, menu, click, sees, solved }) => {
      const dialog = page.getByRole('dialog');
      const answer = (name: string) => dialog.getByRole('button', { name, exact: true }).click();
      await solved();
      await go('Publish', 'Revisions');
      await click('Restore…');
      await answer('Restore');
      await sees('Adopted revision 2.');

      const copies = () =>
        readdirSync(join(folder, '.config'), { recursive: true }).filter((name) => /unsaved.*json/.test(`${name}`));
      await expect.poll(copies, { timeout: 30_000 }).toHaveLength(1);
      const second = await page.context().browser()!.newPage();
      await second.goto(page.url());
      await second
        .getByText(/Solved in|Recover Town\?/)
        .first()
        .waitFor({ timeout: 120_000 });
      expect(await second.getByRole('dialog').count()).toBe(0);
      await second.close();

      await page.keyboard.press('Control+s');
      await sees('Saved town.runcard');
      await go('Lists');
      await page.keyboard.press('Control+z');
      await sees('Remove revision 2?');
      await page.keyboard.press('Enter');
      await go('Publish', 'Revisions');
      await page.getByRole('row', { name: 'Revision 2' }).waitFor();

      await menu('File', 'Save as…');
      await dialog.getByLabel('File name').fill('other');
      await page.keyboard.press('Enter');
      await sees('A file of that name is already there.');
      // The page looks the same after a second refusal, so the host's reply is read as it passes.
      await page.evaluate(() => {
        const send = window.fetch;
        window.fetch = async (url, init) => {
          const reply = await send(url, init);
          const request = await new Response(init?.body).text();
          if (request.includes('"saveAs"')) document.body.dataset.reply = await reply.clone().text();
          return reply;
        };
      });
      await page.keyboard.press('Enter');
      expect(await page.locator('body[data-reply]').getAttribute('data-reply')).toContain('"exists"');
      expect(readScenario(path('other.runcard')).name).toBe('Other');
      await answer('Replace it');
      await sees('Saved other.runcard');

      await click('Archive old revisions…');
      await answer('Move to an archive');
      await sees('other revision 1.runcard holds revision 1.');
      await page.keyboard.press('Control+s');
      await expect.poll(() => numbers('other.runcard'), { timeout: 30_000 }).toEqual([2]);
      expect(numbers('other revision 1.runcard')).toEqual([1]);

      // A tab that closes leaves its work to be recovered.
      await page.keyboard.press('Control+z');
      await expect.poll(copies, { timeout: 30_000 }).toHaveLength(1);
      await page.reload();
      await sees('Recover Town?');
      expect(readdirSync(folder).filter((name) => name.includes('replaced'))).toEqual([]);
    },
  );
});
