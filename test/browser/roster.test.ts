/** The roster, the cases for parts of the week and the periods, as a planner makes them. */
import { expect } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { accessible, withApp, type App } from '../support/browser';
import { scratch } from '../support/built';
import { type } from '../support/grid';
import { harbour } from '../support/harbour';
import { readScenario, testWith } from '../support/needs';

const files = scratch();

async function enter({ page }: App, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

async function saved({ page, click }: App, file: string) {
  await click('Save');
  await page.getByRole('img', { name: 'Not saved' }).waitFor({ state: 'detached' });
  return readScenario(file);
}

async function addHours(app: App, name: string, from: string, to: string) {
  const dialog = app.page.getByRole('dialog');
  await app.cases('Add a what-if…');
  await dialog.getByLabel('Part of the day').check();
  await dialog.getByLabel('From', { exact: true }).fill(from);
  await dialog.getByLabel('To', { exact: true }).fill(to);
  await dialog.getByLabel('Name of the case').fill(name);
  await app.click('Add the case');
}

testWith('browser')('a roster gives the day and the night, which keep their hours and follow the base', () => {
  const demandByHour = Array.from({ length: 24 }, (_, hour) => (hour >= 7 && hour < 23 ? 5 : 2));
  const region: Scenario = { ...harbour(), demandByHour, settings: { realLife: false } };
  const file = files.write('roster.runcard', region);
  return withApp(files.folder, file, async (app) => {
    const { page, click, sees, solved, go, cases } = app;
    await solved();
    await go('Region', 'Roster');
    await enter(app, 'Shifts of M3', 'seven to eleven');
    await sees('The shifts of M3 were not changed. "seven to eleven" is not a shift');
    await enter(app, 'Shifts of M3', '07:00-23:00');
    await sees('The paper’s model ignores shifts');
    await sees('448 unit-hours a week');
    expect(await page.getByRole('row', { name: /^23:00–07:00/ }).innerText()).toMatch(/56\s+2\s+50%/);
    await accessible(page);

    // The night is made while the day is in view, and must not go on top of it.
    await addHours(app, 'Day', '07:00', '23:00');
    await addHours(app, 'Night', '23:00', '07:00');
    await go('Lists', 'Rules');
    await click('Periods');
    const rules = page.getByRole('region', { name: 'The rules' });
    for (const name of ['Day', 'Night']) await rules.getByRole('button', { name, exact: true }).click();
    expect(await saved(app, file)).toMatchObject({
      cases: [{ demandScale: 1.25 }, { demandScale: 0.5, withoutUnits: ['M3'] }],
      periods: [{ hoursPerWeek: 112 }, { hoursPerWeek: 56 }],
    });

    const setTownsCalls = async (rate: string) => {
      await go('Region', 'Zones');
      await page.getByLabel('Show calls').selectOption('an hour');
      await type(page, 0, 'callsPerHour.urgent', rate);
    };
    await setTownsCalls('0.2');
    await cases('Base case');
    await setTownsCalls('0.3');
    // The night's own figure is kept before its scale of a half, and has tripled with the base's.
    expect((await saved(app, file)).cases![1].callsPerHour!.T.urgent).toBeCloseTo(1.2, 12);

    await go('Lists', 'Rules');
    await page.getByLabel('Find one book for all periods').check();
    await enter(app, 'Hours a week of Day', '0');
    await enter(app, 'Hours a week of Night', '0');
    await sees('Every period has 0 hours a week');
    expect(await page.locator('body').innerText()).not.toMatch(/TypeError|undefined|hoursPerWeek/);
  });
});
