/** Many cases, the reference, and sweeps, in What if. */
import { expect } from 'vitest';
import { accessible, withApp } from '../support/browser';
import { scratch } from '../support/built';
import { harbour, mappedHarbour } from '../support/harbour';
import { testWith } from '../support/needs';
import { pdfPages } from '../support/revisions';

const files = scratch();
const LONG = 'The harbour bridge is shut for the whole summer, and the festival brings a third more calls';

testWith('browser', 'poppler')('twenty cases stay readable, and only the planner changes the reference', () => {
  const cases = Array.from({ length: 19 }, (_, k) => ({
    id: `more-${k}`,
    name: k === 3 ? LONG : `Demand up ${k + 1}%`,
    demandScale: 1.01 + k / 100,
  }));
  const file = files.write('many.runcard', { ...harbour(), cases, settings: { realLife: false } });
  return withApp(files.folder, file, async (app) => {
    const { page, button, click, sees, solved, go, download } = app;
    const table = page.getByRole('region', { name: 'Cases side by side' });
    const row = (name: string) => table.getByRole('row').filter({ hasText: name });
    const reference = () => row('Reference').getByRole('rowheader').innerText();
    await solved();
    await go('What if');
    await row('Demand up 19%').getByRole('cell', { name: /%/ }).first().waitFor();
    expect(
      await row(LONG)
        .getByRole('rowheader')
        .evaluate((cell) => cell.scrollWidth <= cell.clientWidth),
    ).toBe(true);

    await app.cases('Demand up 19%');
    await sees('Demand up 19%, against Base case');
    const [chosen, frame] = [(await row('Demand up 19%').boundingBox())!, (await table.boundingBox())!];
    expect(chosen.y + chosen.height).toBeLessThanOrEqual(frame.y + frame.height + 1);
    await accessible(page);

    await page.getByLabel('Reference case').selectOption({ label: 'Demand up 2%' });
    await row('Demand up 19%').getByRole('radio').press('ArrowUp');
    await sees('Demand up 18%, against Demand up 2%');
    await row('Demand up 2%').click();
    await sees('Runcard’s lists, against closest-first');
    expect(await reference()).toContain('Demand up 2%');
    await app.cases('Delete the case');
    await expect.poll(reference).toContain('Base case');

    await click('Add a what-if…');
    await page.getByLabel('We move a unit').check();
    await page.getByLabel('Which unit').selectOption('M9');
    const stations = await page.getByLabel('To station').locator('option').allInnerTexts();
    expect(stations).toHaveLength(harbour().stations.length - 1);
    expect(stations).not.toContain('Moor');
    await page.keyboard.press('Escape');

    await go('What if', 'Lose a unit');
    await click('Run the sweep');
    await button('Run it again').waitFor();
    await click('Keep M9 as a case');
    await sees('Without M9, against Base case');
    await click('Report…');
    const report = pdfPages((await download(() => click('Save PDF'))).bytes).join('\n');
    expect(report).toMatch(/Without M9[^]*Each unit out of service: Base case/);
  });
});

const second = scratch();

testWith('browser', 'poppler')('an agency that dispatches by position asks its what-ifs of that', async () => {
  const region = mappedHarbour();
  const file = second.write('position.runcard', {
    ...region,
    priorities: region.priorities.map((priority) => ({ ...priority, sceneMinutes: 15, transportShare: 0.8 })),
    hospitals: [{ id: 'G', name: 'General', x: 3, y: 2, handoverMinutes: 15 }],
    dispatch: 'nearest',
    settings: { realLife: true },
  });
  await withApp(second.folder, file, async ({ page, click, sees, solved, go, download }) => {
    const difference = () => page.getByRole('region', { name: 'The difference' }).innerText();
    const hours = (text: string) => Number(/At hospitals ([\d,]+) hours/.exec(text)![1].replace(',', ''));
    await solved();
    const [, today] = /Urgent\s+(\d+\.\d%)/.exec(await page.getByRole('region', { name: 'The answer' }).innerText())!;
    await go('What if');
    await sees('The nearest unit, against');
    // One call an hour, of which 80% keep a unit at the hospital for a quarter of an hour.
    expect(hours(await difference())).toBe(1800);

    await click('Add a what-if…');
    await page.getByLabel('A hospital takes longer').check();
    await click('Add the case');
    await sees('General takes 20 minutes longer, against Base case');
    const slower = await difference();
    expect(slower).toContain(`${today} →`);
    expect(hours(slower)).toBe(4100);
    await click('Report…');
    const report = pdfPages((await download(() => click('Save PDF'))).bytes).join(' ');
    expect(report).toMatch(new RegExp(`The\\s+nearest\\s+unit[^]*${today}`));
  });
});
