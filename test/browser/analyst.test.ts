import { expect } from 'vitest';
import { onPaper, withApp } from '../support/browser';
import { scratch } from '../support/built';
import { exampleFile, testWith } from '../support/needs';
import { tinyScenario } from '../support/scenarios';

const files = scratch();

testWith('browser')('Check with HiGHS gives a plain verdict in one click', () =>
  withApp(files.folder, files.write('tiny.runcard', onPaper(tinyScenario(1))), async ({ page, solved, menu }) => {
    await solved();
    await menu('Analyst', 'Check with HiGHS');
    expect(await page.getByText('HiGHS agrees').innerText()).toMatch(
      /it proved in .* that nothing scores above \d\.\d{6} an hour/,
    );
  }),
);

testWith('browser')('the Model view shows a conflict, tries it, exports the model, and cancels HiGHS', () =>
  withApp(files.folder, exampleFile('paper-r5-c2'), async ({ page, click, sees, solved, download, go }) => {
    await solved();
    await go('Analyst', 'Model');
    await sees('No. Keeping to lists costs 0.0516% of the reward');
    await page.locator('.side', { hasText: 'is on a' }).getByRole('button', { name: 'Try it' }).click();
    await expect.poll(() => page.getByLabel('State of unit 1').inputValue()).not.toBe('-1');
    await page.locator('.side', { hasText: 'every unit is free' }).getByRole('button', { name: 'Try it' }).click();
    await sees('worse here');
    for (const unit of [1, 2, 3]) await page.getByLabel(`State of unit ${unit}`).selectOption({ index: 1 });
    await expect.poll(() => page.getByRole('cell', { name: 'unit 4' }).count()).toBe(24);

    expect((await download(() => click('Save MPS'))).bytes.toString()).toMatch(/OBJSENSE\s+MAX/);
    await page.getByLabel('As the paper states it').check();
    await click('Solve with HiGHS');
    await sees(/is working: best .*, bound .*, gap/);
    await click('Cancel');
    await sees('did not finish its proof');
  }),
);

testWith('browser')('the Study is computed, exported, and opened as a region', () =>
  withApp(files.folder, null, async ({ page, click, sees, download, go }) => {
    await go('Analyst', 'Study');
    expect(await page.getByRole('row', { name: /beats every list/ }).innerText()).toMatch(/42\s+93/);
    const idling = page.getByRole('region', { name: 'The gain from idling' });
    const csv = await download(() => idling.getByRole('button', { name: 'Save CSV' }).click());
    expect(csv.bytes.toString()).toMatch(/^15,17\.7,17\.666/m);
    const png = await download(() => idling.getByRole('button', { name: 'Save PNG' }).click());
    expect(png.bytes.subarray(1, 4).toString()).toBe('PNG');

    await click('Region R3');
    await click('Open as my own');
    await sees('Proven best');
    expect(await page.title()).toBe('R3, C2, 9 calls an hour – Runcard');
  }),
);
