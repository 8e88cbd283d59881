/** Every screen shows the same answer, with one book, with a case for the night, with hand edits and after adopting. */
import { expect } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { onPaper, withApp, type App } from '../support/browser';
import { runcard, runcardJson, scratch } from '../support/built';
import { dragUnit } from '../support/drag';
import { harbour } from '../support/harbour';
import { expectNear } from '../support/jobs';
import { readScenario, testWith } from '../support/needs';

const folders = [scratch(), scratch(), scratch()];
const paper = (more: Partial<Scenario> = {}) => onPaper({ ...harbour(), ...more });
const text = ({ page }: App, region: string) => page.getByRole('region', { name: region }).innerText();
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

async function save({ page, click }: App) {
  await click('Save');
  await page.getByRole('img', { name: 'Not saved' }).waitFor({ state: 'detached' });
}

testWith('browser')('one book that is made in the window is compared, swept, tested and saved', () => {
  const [files] = folders;
  const file = files.write('book.runcard', paper());
  return withApp(files.folder, file, async (app) => {
    const { page, button, click, sees, solved, go, cases } = app;
    await solved();
    await go('Lists', 'Rules');
    await click('Periods');
    await click('A new one, like the base case');
    await click('A new one, like the base case');
    await cases('Night');
    await go('Region', 'Units');
    await page.locator('.ag-row[row-index="0"] [col-id=":id"]').click();
    await click(/^(Delete|Remove)/);
    await go('Lists', 'Rules');
    await page.getByLabel('Find one book for all periods').check();
    await sees(/A separate book for each period/);
    await save(app);
    const book = await runcardJson('solve', file, '--periods');
    expect(readScenario(file).cases![1].withoutUnits).toEqual(['M7']);
    expect((await runcardJson('evaluate', file, '--periods', '--lists', 'saved')).lists).toEqual(book.lists);
    const onTime = book.priorities.urgent.onTimeShare;
    expect(await text(app, 'The answer')).toContain(percent(onTime));

    // Without M7 at night the share is far below that of the whole fleet, which Test must not play at all hours.
    await go('Lists', 'Test');
    await page.getByLabel('Only what is ticked').check();
    await click('As the model');
    await sees(/under the model's assumptions/);
    const tested = await page
      .getByRole('row', { name: /^Reached on time/ })
      .first()
      .innerText();
    expectNear(Number(/([\d.]+)%/.exec(tested)![1]) / 100, onTime, 0.005);

    await go('What if', 'Cases');
    await expect.poll(() => text(app, 'Cases side by side')).toContain(percent(onTime));
    await go('What if', 'More or less demand');
    await click('Run the sweep');
    await button('Run it again').waitFor();
    expect(await page.locator('main').innerText()).not.toMatch(/out of date/i);
  });
});

testWith('browser')('a night case gains the same calls a year in Lists and in What if', () => {
  const files = folders[1];
  const cases = [{ id: 'night', name: 'Night', demandScale: 0.8, hoursPerWeek: 56 }];
  const file = files.write('night.runcard', paper({ cases }));
  return withApp(files.folder, file, async (app) => {
    const { page, solved, go } = app;
    const { priorities, closest } = await runcardJson('solve', file, '--case', 'night');
    const gained = priorities.urgent.onTimeShare - closest.priorities.urgent.onTimeShare;
    const calls = Number(((gained * 0.5 * 0.8 * 8760) / 3).toPrecision(2));
    const words = `About ${calls} more Urgent calls`;
    await app.cases('Night');
    await solved();
    await expect.poll(() => text(app, 'The answer')).toContain(words);
    await go('What if');
    await page.getByLabel('Reference case').selectOption({ label: 'Night' });
    await expect.poll(() => page.locator('main').innerText()).toContain(words);
  });
});

testWith('browser')('a cap on changes is held against hand edits, and adopting proposes no more', async () => {
  const files = folders[2];
  const region = paper({ settings: { maxChanges: 1 } });
  region.priorities[0].maxExtraMinutes = 9;
  const file = files.write('capped.runcard', region);
  const standing = (app: App) => () => text(app, 'How the lists stand');
  await withApp(files.folder, file, async (app) => {
    const { page, solved, go } = app;
    await solved();
    await page.getByRole('rowheader', { name: 'Ridge' }).first().click();
    await dragUnit(page.getByRole('listbox'), 1, 0);
    await go('Lists', 'Rules');
    await expect.poll(standing(app)).toMatch(/At most 1 changed list[^]*Broken: 2 lists changed/);
    await app.click('Analyst');
    await app.sees('HiGHS checks the lists that Runcard finds, not edited or adopted ones.');
    await page.keyboard.press('Escape');
    await app.click('Put back 1 hand edit');
    await go('Region', 'Priorities');
    await page.locator('.ag-row[row-index="0"] [col-id=":name"]').dblclick();
    await page.locator('.cell-editor input').fill('Red');
    await page.keyboard.press('Enter');
    await go('Lists', 'Rules');
    await expect.poll(standing(app)).toMatch(/Red: at most 9 extra minutes/);
    await save(app);
  });

  const approval = ['--approver', 'Medical director', '--effective', '2031-04-01'];
  expect((await runcard(['adopt', file, '--lists', 'saved', ...approval])).code).toBe(0);
  await withApp(files.folder, file, async (app) => {
    await app.sees('Adopted as revision 1');
    await app.go('Lists', 'Rules');
    await expect.poll(standing(app)).toMatch(/At most 1 changed list[^]*0 lists changed/);
    await app.click('Look for better lists');
    await expect.poll(standing(app)).toMatch(/At its limit: 1 list changed/);
  });
});
