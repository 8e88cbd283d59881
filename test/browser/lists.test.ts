/** Reasons, hand edits and the parts of an answer, in the Lists view. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { accessible, onPaper, withApp } from '../support/browser';
import { runcardJson, scratch } from '../support/built';
import { dragUnit } from '../support/drag';
import { harbour } from '../support/harbour';
import { testWith } from '../support/needs';
import { twoUnits } from '../support/scenarios';

const files = scratch();

testWith('browser')('a list says why it departs from closest-first, or from today’s card', async () => {
  const scenario = { ...harbour(), callHandlingMinutes: 0.5, mutualAid: [{ id: 'Birch', responseMinutes: 22 }] };
  const file = files.write('why.runcard', onPaper(scenario));
  const { lists } = await runcardJson('solve', file);
  const [reason] = (await runcardJson('explain', file)).reasons;
  lists.R.urgent.reverse();
  files.write('why.runcard', onPaper({ ...scenario, currentLists: lists }));

  await withApp(files.folder, file, async ({ page, sees, solved, go }) => {
    await solved();
    expect(await page.getByRole('region', { name: 'The answer' }).innerText()).toMatch(
      /About \d+ more Urgent calls .*a year are reached on time\.\s+The cost: .*Routine calls.*/,
    );
    await go('Lists', 'Verdict');
    await sees('The clock starts when the call is received');
    await accessible(page);
    await go('Lists', 'Lists');
    await page
      .getByRole('row', { name: /^Town Routine/ })
      .getByRole('rowheader')
      .click();
    await sees(reason.text);
    await accessible(page);

    await page.getByLabel('Compare with').selectOption('current');
    await sees('This list is the same as today’s card.');
    await page.getByLabel('Lists shown').selectOption('Changed from today');
    await page
      .getByRole('table', { name: '1 list' })
      .getByRole('row', { name: /^Ridge Urgent .*Changed/ })
      .click();
    await sees(/M7 is 7\.0 minutes closer than M3\. Only M7 is on time here/);

    await go('Lists', 'Breakdown');
    expect(await page.getByRole('region', { name: 'By zone group' }).innerText()).toMatch(
      /Rural\s+Urgent\s+\d+\.\d%\s+\+\d/,
    );
    expect(await page.getByRole('region', { name: 'Sent to neighbouring' }).innerText()).toMatch(/Birch\s+\d+.*22\.0/);
    await accessible(page);
  });
});

testWith('browser')('a list is edited by dragging and by keyboard, with the effect on every measure', () => {
  const scenario = twoUnits();
  scenario.priorities[0].mayDivert = true;
  scenario.priorities[0].maxExtraMinutes = 2;
  const file = files.write('hand.runcard', onPaper(scenario));
  return withApp(files.folder, file, async ({ page, click, sees, solved }) => {
    const list = page.getByRole('listbox');
    const effect = () => page.getByRole('region', { name: 'The effect of your edits' }).innerText();
    const answer = () => page.getByRole('region', { name: 'The answer' }).innerText();
    await solved();
    await page.getByRole('rowheader', { name: 'Harbour' }).click();
    await sees('This list is closest-first.');

    // On paper: whichever goes first takes 1/2 of the calls, and the other 3/10.
    await dragUnit(list, 1, 0);
    await expect.poll(effect).toMatch(/−1,800 worse\s+\+1\.25 min worse\s+same[^]*B \+20\.0 pts, A −20\.0 pts/);
    await expect.poll(answer).toMatch(/50\.0% → 30\.0%/);
    await sees('It breaks a rule: high: at most 2 extra minutes.');
    await accessible(page);
    await page.keyboard.press('Shift+ArrowRight');
    await sees('This list is closest-first.');

    await page.getByRole('switch', { name: 'Use mutual aid' }).check();
    await solved();
    await page.getByRole('table', { name: '1 list' }).getByRole('rowgroup').press('Enter');
    for (const key of ['End', 'Shift+Home']) await page.keyboard.press(key);
    await expect.poll(effect).toMatch(/−4,400 worse/);
    await expect.poll(answer).toMatch(/20\.0% → 100\.0%/);
    await page.keyboard.press('Escape');
    expect(await page.locator(':focus').getAttribute('role')).toBe('rowgroup');
    await click('Save');
    await sees('Saved hand.runcard');
    expect(JSON.parse(readFileSync(file, 'utf8')).byHand).toEqual({ Z: { high: [] } });
    await click('Put back 1 hand edit');
    await sees('Proven best');
  });
});
