import { expect } from 'vitest';
import { accessible, withApp } from '../support/browser';
import { scratch } from '../support/built';
import { testWith } from '../support/needs';
import { pdfPages } from '../support/revisions';
import { valley } from '../support/valley';

const files = scratch();
/** Few calls wait here, so a verdict needs a far shorter simulation. */
const zones = valley().zones.map((zone) => ({ ...zone, callsPerHour: { high: zone.callsPerHour.high / 4 } }));

testWith('browser', 'poppler')('a plan is found under a pin, goes stale, becomes a case, and is reported', () =>
  withApp(
    files.folder,
    files.write('valley.runcard', valley({ zones, settings: { realLife: true } })),
    async ({ page, go, click, sees, button, download }) => {
      await go('Deploy', 'Where');
      await click('Pins, capacities and cost…');
      for (const unit of ['A', 'C']) await page.getByLabel(`Pin ${unit}`).check();
      await click('Done');
      await click('Find the moves');
      await sees('1 unit moved, at the same 504 unit-hours a week');
      await sees('1. Move B from West to East');
      await accessible(page);

      await page.keyboard.press('Control+z');
      await sees('Out of date. The region or the case in view');
      expect(await button('Keep as a case').isDisabled()).toBe(true);
      await page.keyboard.press('Control+Shift+z');
      const onTime = await page.locator('[data-figure=on-time]').innerText();
      await click('Keep as a case');
      await button('Case: 1 unit moved').waitFor();
      await expect
        .poll(async () => parseFloat(await page.locator('[data-figure=on-time]').innerText()))
        .toBeCloseTo(parseFloat(onTime), 0);

      await click('Report…');
      await sees('Add from Deploy: Where, from Base case');
      const report = await download(() => page.getByRole('dialog').locator('button.primary').click());
      expect(pdfPages(report.bytes).join(' ')).toContain('Move B from West to East');

      await go('Deploy', 'Move-up');
      await click('Find the table');
      await sees('The move-up table');
      expect(pdfPages((await download(() => click('Save the card as PDF'))).bytes)[0]).toContain('East');
      await click('Use this table');
      await sees('The region now dispatches by position');
    },
  ),
);
