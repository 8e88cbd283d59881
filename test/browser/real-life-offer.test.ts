/** Which regions open in real life, and the offer that the others get. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { paperScenario } from '@shared/paper/scenarios';
import { withRealLifeDefault } from '@renderer/features/solve/real-life-default';
import { onPaper, withApp } from '../support/browser';
import { scratch } from '../support/built';
import { harbour } from '../support/harbour';
import { exampleFile, readScenario, testWith } from '../support/needs';

const files = scratch();
const SAVED = 'test/fixtures/version-1/saved-in-app.runcard';

test('real life is on for a region with travel times and no saved lists, unless it is the paper’s', () => {
  const regions = {
    plain: harbour(),
    chosen: onPaper(harbour()),
    saved: readScenario(SAVED),
    untimed: readScenario(exampleFile('hanover')),
    example: readScenario(exampleFile('paper-r5-c2')),
    studied: paperScenario('R1', 'C1', 3),
  };
  const on = Object.entries(regions).filter(([, region]) => withRealLifeDefault(region).settings?.realLife);
  expect(on.map(([name]) => name)).toEqual(['plain']);
});

testWith('browser')('a file of release 1 opens with its saved lists, and takes up real life when asked', () => {
  const file = files.write('valley.runcard', readFileSync(SAVED));
  return withApp(files.folder, file, async ({ page, button, click, sees }) => {
    const answer = () => page.getByRole('region', { name: 'The answer' }).innerText();
    await sees('Edited by hand');
    expect(await answer()).toContain('In the paper’s model');
    await click('Use real life');
    await expect.poll(answer).toContain('In real life');
    await page.keyboard.press('Control+z');
    await expect.poll(answer).toContain('In the paper’s model');
    await click('Keep these lists');
    await button('Use real life').waitFor({ state: 'detached' });
    await click('Save');
    await sees('Saved valley.runcard');
    // The times are those that the file held, so nothing was solved again.
    const results = readScenario(SAVED).results!.map(({ lists, seconds }) => ({ lists, seconds }));
    expect(readScenario(file)).toMatchObject({ settings: { divert: true, realLife: false }, results });
  });
});
