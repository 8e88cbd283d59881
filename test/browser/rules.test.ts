/** Rules, locks, the two curves and periods, as a planner sets them. */
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { accessible, onPaper, withApp } from '../support/browser';
import { runcardJson, scratch } from '../support/built';
import { dragUnit } from '../support/drag';
import { harbour } from '../support/harbour';
import { testWith } from '../support/needs';

// A folder each, since the app offers to bring back what another test left unsaved.
const folders = [scratch(), scratch(), scratch()];
const standing = (page: Page) => () => page.getByRole('region', { name: 'How the lists stand' }).innerText();

async function enter(page: Page, label: string, text: string) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).press('Enter');
}

async function saved(page: Page, file: string): Promise<Scenario> {
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByRole('img', { name: 'Not saved' }).waitFor({ state: 'detached' });
  return JSON.parse(readFileSync(file, 'utf8'));
}

testWith('browser')('rules are set, kept, priced, named when they conflict, and saved as the contract has them', () => {
  const files = folders[0];
  const file = files.write('rules.runcard', onPaper(harbour()));
  return withApp(files.folder, file, async ({ page, click, sees, solved, go }) => {
    await solved();
    await dragUnit(page.getByRole('row', { name: /^Ridge Urgent/ }), 2, 0);
    await sees('Ridge, Urgent is locked to start M3.');
    await solved();
    await page.getByRole('rowheader', { name: 'Ridge' }).first().click();
    await sees(/This list is locked to start M3\..*does worse than closest-first/);

    await go('Lists', 'Rules');
    await click('Units');
    await page.getByLabel('M9, Urgent calls').selectOption('lastResort');
    await expect.poll(standing(page)).toMatch(/last resort go last\s+Kept: in every list[^]*1 locked list\s+Kept/);
    await accessible(page);
    await click('Locks');
    await page.getByLabel('Zone to lock').selectOption('H');
    await click('Lock');
    await sees('2 locked lists');
    await accessible(page);
    await click('Unlock Harbour, Urgent');

    await click('Limits');
    await enter(page, 'Workload cap', '140');
    await sees('it must be 100 or less.');
    await enter(page, 'Workload cap', '60%');
    await enter(page, 'Floor for Urgent calls in Rural', '40');
    await expect.poll(standing(page)).toMatch(/Proven impossible:[^]*1 locked list[^]*40% on time in Rural/);
    expect(await standing(page)()).not.toMatch(/minGroupOnTimeShare|\(locks\)/);
    await click('Show Locks');
    await page.getByLabel('Zone to lock').waitFor();
    await click('What does each rule cost?');
    await expect.poll(standing(page)).toMatch(/1 locked list\s+Without it, the other rules can be kept/);
    await accessible(page);
    await click('Undo: Change an on-time floor');
    await expect.poll(standing(page)).toMatch(/60% of the time\s+Kept: M\d is busy \d+\.\d% of the time/);

    await click('Advanced');
    await click('Add a budget');
    await page.getByLabel('Weights').fill('Town\tRoutine\tM8\t1\t1');
    await page.getByLabel('Weights').blur();
    await sees('Line 1: there is no unit "M8"');
    await accessible(page);
    await page.getByLabel('Weights').fill('Town\tRoutine\tM9\t1\t1');
    await page.getByLabel('Weights').blur();
    await expect.poll(standing(page)).toMatch(/Budget 1\s+At its limit: the lists weigh 0 against 0/);
    await click('What does each rule cost?');
    await sees(/It costs \d/);

    const { units, locks, limits, budgets } = await saved(page, file);
    expect({ unit: units[2], locks, limits, budgets }).toEqual({
      unit: { id: 'M9', station: 'Moor', lastResort: ['urgent'] },
      locks: [{ zone: 'R', priority: 'urgent', first: ['M3'] }],
      limits: { maxBusyShare: 0.6 },
      budgets: [{ capacity: 0, weights: [{ zone: 'T', priority: 'routine', unit: 'M9', rank: 1, weight: 1 }] }],
    });
    const { ruleCosts } = await runcardJson('solve', file, '--rule-costs');
    const lock = ruleCosts.find(({ id }) => id === 'locks');
    expect(await standing(page)()).toContain(
      `It costs ${lock.costPercent.toFixed(2)}% of the score. Without it, about`,
    );
    await go('Lists', 'Breakdown');
    expect(await page.getByRole('region', { name: 'Answered by a last resort' }).innerText()).toMatch(/Urgent\s+\d+/);
  });
});

testWith('browser')('a point picked on either curve becomes the limit', () => {
  const files = folders[1];
  const file = files.write('curves.runcard', onPaper(harbour()));
  return withApp(files.folder, file, async ({ page, click, sees, solved, go }) => {
    const row = (name: string) => page.getByRole('row').filter({ has: page.getByLabel(name, { exact: true }) });
    const gainAt = async (name: string) => /\+\d+\.\d\d%/.exec(await row(name).innerText())![0];
    const answer = () => page.getByRole('region', { name: 'The answer' }).innerText();
    // Rows move while points are still coming.
    const draw = async () => {
      await click('Draw the chart');
      await row('No limit').waitFor();
      await page.getByRole('progressbar', { name: 'Limits tried' }).waitFor({ state: 'detached' });
    };
    await solved();
    await go('Lists', 'Verdict');
    await click('Change fewer cards…');
    await draw();
    await page.getByLabel('1', { exact: true }).check();
    await expect.poll(standing(page)).toContain('At its limit: 1 list changed');
    expect(await answer()).toContain(await gainAt('1'));
    await accessible(page);

    // The point of no limit is the highest, and the furthest right.
    const chart = page.getByRole('img', { name: /by lists changed/ });
    await chart.click({ position: { x: (await chart.boundingBox())!.width - 25, y: 40 } });
    await sees('No rule is set');

    await click('Extra minutes');
    await page.getByLabel('The limit to vary').selectOption('routine');
    await draw();
    await page.getByLabel('2 min', { exact: true }).check();
    await expect.poll(standing(page)).toMatch(/Routine: at most 2 extra minutes\s+(Kept|At its limit)/);
    expect(await answer()).toContain(await gainAt('2 min'));
    expect((await saved(page, file)).priorities.map((priority) => priority.maxExtraMinutes)).toEqual([undefined, 2]);
  });
});

testWith('browser')('periods are added, and one book is found with each period’s figures', () => {
  const addUnits = [{ id: 'N1', station: 'Moor' }];
  const cases = [{ id: 'night', name: 'Night', demandScale: 0.5, withoutUnits: ['M3'], addUnits }];
  const files = folders[2];
  const file = files.write('periods.runcard', onPaper({ ...harbour(), cases }));
  return withApp(files.folder, file, async ({ page, click, sees, solved, go, cases }) => {
    await solved();
    await go('Lists', 'Rules');
    await click('Periods');
    await click('A new one, like the base case');
    await page.getByRole('region', { name: 'The rules' }).getByRole('button', { name: 'Night', exact: true }).click();
    await enter(page, 'Hours a week of Day', '112');
    await sees('The periods have 196 hours');
    await enter(page, 'Hours a week of Night', '56');
    await page.getByLabel('Find one book for all periods').check();
    await sees(/A separate book for each period would add/);
    await accessible(page);

    expect((await saved(page, file)).periods).toEqual([
      { case: 'day', hoursPerWeek: 112 },
      { case: 'night', hoursPerWeek: 56 },
    ]);
    const [, night] = (await runcardJson('solve', file, '--periods')).periods;
    expect(await page.getByRole('row', { name: /^Night 56 h a week/ }).innerText()).toContain(
      `${(100 * night.priorities.urgent.onTimeShare).toFixed(1)}%`,
    );
    await go('Lists', 'Lists');
    await page.getByRole('rowheader', { name: 'Town' }).last().click();
    await sees(
      (await runcardJson('explain', file, '--periods', '--zone', 'T', '--priority', 'routine')).reasons[0].text,
    );

    // With a period in view, a lock is still the book's, and may name a unit that only that period has.
    await cases('Night');
    await solved();
    const harbourRow = page.getByRole('row', { name: /^Harbour Urgent/ });
    await dragUnit(harbourRow, (await harbourRow.locator('.unit').allInnerTexts()).indexOf('N1'), 0);
    await sees('is locked to start N1');
    await solved();
    expect(await harbourRow.locator('.unit').first().getAttribute('title')).toMatch(/^N1.*locked$/);
    expect((await saved(page, file)).locks).toEqual([{ zone: 'H', priority: 'urgent', first: ['N1'] }]);
  });
});
