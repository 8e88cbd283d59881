/** The window itself: its places, menus and panes by keyboard alone, and the standard that leads. */
import { expect, test } from 'vitest';
import { standardStanding } from '@shared/results/scorecard';
import { accessible, withApp } from '../support/browser';
import { runcardJson, scratch } from '../support/built';
import { mappedHarbour } from '../support/harbour';
import { readScenario, testWith } from '../support/needs';

const files = scratch();

testWith('browser')(
  'the keyboard alone sets a standard, ranks the changes, sizes the panes and reaches the menus',
  async () => {
    const file = files.write('keys.runcard', { ...mappedHarbour(), settings: { realLife: false } });
    const [result, { reasons }] = await Promise.all([runcardJson('solve', file), runcardJson('explain', file)]);
    await withApp(files.folder, file, async ({ page, sees, solved }) => {
      const focused = () =>
        page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent!.trim());
      const press = async (...keys: string[]) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      async function tabTo(name: string, key = 'Tab') {
        for (let presses = 0; presses < 60 && (await focused()) !== name; presses++) await press(key);
        expect(await focused()).toBe(name);
      }
      const answer = page.getByRole('region', { name: 'The answer' });
      const map = page.getByRole('region', { name: 'Map' });
      const mapWidth = async () => (await map.boundingBox())!.width;
      await solved();

      await tabTo('Set your standard…');
      await press('Enter');
      await tabTo('Standard for Urgent calls');
      await page.keyboard.type('90');
      await tabTo('Standard for Urgent calls in Rural');
      await page.keyboard.type('10');
      await accessible(page);
      await tabTo('Done');
      await press('Enter');
      const short = (90 - 100 * result.priorities.urgent.onTimeShare).toFixed(1);
      await answer.getByText(`90% standard missed by ${short} points`).waitFor();
      await answer.getByText('Group standards all met').waitFor();
      expect(await focused()).toContain('90% standard');

      const before = await mapWidth();
      await tabTo('Resize the map and the lists');
      await press('ArrowRight');
      await expect.poll(mapWidth).toBeGreaterThan(before + 50);
      await tabTo('Fill the window with the map', 'Shift+Tab');
      await press('Enter');
      await expect.poll(mapWidth).toBeGreaterThan(1300);
      await press('Escape');
      await answer.waitFor();
      await expect.poll(mapWidth).toBeCloseTo(before + 134, -1);

      await tabTo('Lists', 'Shift+Tab');
      await press('ArrowRight');
      await expect.poll(focused).toBe('Changed lists');
      await press('Enter');
      await sees('ranked by what each earns');
      const names = { T: 'Town', H: 'Harbour', R: 'Ridge' };
      const changed = page.getByRole('region', { name: 'Changed lists' });
      expect(await changed.locator('tbody th').allInnerTexts()).toEqual(reasons.map(({ zone }) => names[zone]));
      await tabTo(names[reasons[0].zone]);
      await press('Enter');
      await sees(reasons[0].text);
      expect(reasons[0].text).toContain('Medic');
      await accessible(page);

      await tabTo('File', 'Shift+Tab');
      await press('Enter');
      await expect.poll(focused).toBe('New region');
      await accessible(page);
      await press('Escape');
      await expect.poll(focused).toBe('File');
      await tabTo('Save', 'Shift+Tab');
      await press('Enter');
      await sees('Saved keys.runcard');
      expect(readScenario(file).groupStandards).toEqual({ Rural: { urgent: 0.1 } });
    });
  },
);

test.each([
  [0.9, 'met exactly'],
  [0.89996, 'missed by under 0.1 points'],
  [0.871, 'missed by 2.9 points'],
  [0.95, 'met by 5.0 points'],
])('a share of %d against the standard is %s', (share, margin) => {
  expect(standardStanding(0.9, share).margin).toBe(margin);
});
