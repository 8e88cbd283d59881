import { expect } from 'vitest';
import { accessible, withApp } from '../support/browser';
import { scratch } from '../support/built';
import { readScenario, testWith } from '../support/needs';
import { pdfPages } from '../support/revisions';
import { riverside, simulatedLog } from '../support/simulated-log';

const { folder, path, write } = scratch();

testWith('browser', 'poppler')(
  'a log becomes a real-life region whose baseline stays, prints, replays and follows edits',
  () => {
    const log = write('riverside.csv', simulatedLog(riverside(), { days: 84 }));
    return withApp(folder, null, async ({ page, go, click, sees, solved, download }) => {
      const give = async (button: string) => {
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click(button)]);
        await chooser.setFiles(log);
      };
      const error = async () =>
        /Against days.*?calls\./.exec(await page.getByText('The model matches the log.').innerText())![0];
      await page
        .getByRole('button', { name: /call log/ })
        .first()
        .click();
      await give('Choose a call log…');
      await sees('Which column is which?');
      await click('Review');
      const imported = await error();
      await click('Create the region');
      await solved();

      await go('Region', 'Baseline');
      expect(await error()).toBe(imported);
      await page.getByRole('region', { name: 'By zone' }).getByRole('button', { name: /^Z\d/ }).first().click();
      await accessible(page);
      const pages = pdfPages((await download(() => click('Save PDF'))).bytes);
      expect(pages[0].replace(/\s+/g, ' ')).toContain(imported);
      await give('Replay a log…');
      await sees(/On them, these lists score/);
      await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();

      await go('Region', 'General');
      await page.getByLabel(/^Turnout/).fill('4');
      await page.keyboard.press('Enter');
      await go('Region', 'Baseline');
      await sees('The model does not match the log.');
      await click('Keep this check');
      await page.getByText('do not yet state this check').waitFor({ state: 'detached' });
      await page.keyboard.press('Control+s');
      await page.keyboard.press('Enter');
      await sees('Saved riverside.runcard');
      const saved = readScenario(path('riverside.runcard'));
      expect(saved.settings?.realLife).toBe(true);
      expect(saved.callLog!.baseline!.check!.priorities.high.onTimePoints).toBeLessThan(-5);
      await page.keyboard.press('Control+z');
      await page.keyboard.press('Control+z');
      expect(await error()).toBe(imported);
    });
  },
);
