/** One answer, followed through every screen, paper and command. */
import { expect } from 'vitest';
import { accessible, withApp } from '../support/browser';
import { runcard, runcardJson, scratch } from '../support/built';
import { mappedHarbour } from '../support/harbour';
import { testWith } from '../support/needs';
import { pdfPages } from '../support/revisions';

const files = scratch();

testWith('browser', 'poppler')('the share on time and the gain are the same wherever they are shown', async () => {
  const region = mappedHarbour();
  region.priorities[0].standard = 0.9;
  // A score that varies less from call to call is simulated on a third of the calls.
  region.priorities[1].weight = 0.5;
  for (const { callsPerHour } of region.zones) callsPerHour.routine /= 3;
  // So few calls come from it that it is measured on trial calls too.
  region.zones.push({ id: 'Q', name: 'Quiet', x: 5, y: 5, callsPerHour: { urgent: 1e-4 } });
  for (const times of Object.values(region.travel!.minutes!)) times.Q = times.R + 2;
  const cases = [{ id: 'busy', name: 'Busier', demandScale: 1.2 }];
  const file = files.write('figure.runcard', { ...region, cases, settings: { realLife: true } });
  const solved = await runcardJson('solve', file, '--real-life');
  const { priorities, baseline, gainPercent, gainHalfWidth } = solved.realLife;
  const share = priorities.urgent.onTimeShare;
  const [onTime, before] = [share, baseline.priorities.urgent.onTimeShare].map((x) => `${(100 * x).toFixed(1)}%`);
  const gain = `+${gainPercent.toFixed(2)}% ± ${gainHalfWidth.toFixed(2)}`;
  // Otherwise a screen that showed closest-first's figure would pass.
  expect(onTime).not.toBe(before);
  const inPdf = (bytes: Uint8Array) => pdfPages(bytes).join(' ').replace(/\s+/g, ' ');

  await withApp(files.folder, file, async (app) => {
    const { page, click, go, sees, download } = app;
    const text = (name: string) => page.getByRole('region', { name, exact: true }).innerText();
    async function shows(name: string, ...figures: string[]) {
      for (const figure of figures) await expect.poll(() => text(name), { message: name }).toContain(figure);
    }
    async function prints(...figures: string[]) {
      const pdf = await download(() => click('Save PDF'));
      for (const figure of figures) expect(inPdf(pdf.bytes), pdf.name).toContain(figure);
    }
    const p90 = `${priorities.urgent.p90ResponseMinutes.toFixed(1)} min`;
    const missed = `missed by ${(90 - 100 * share).toFixed(1)} points`;
    await app.solved();

    await shows('The answer', `${before} → ${onTime}`, p90, missed, gain);
    expect(await page.locator('[data-figure=on-time]').innerText()).toBe(onTime);
    await go('Lists', 'Verdict');
    await shows('The whole verdict', onTime, missed, gain);
    await accessible(page);
    await go('Lists', 'Test');
    for (const figure of [`${(100 * share).toFixed(2)}% ±`, missed, gain]) await sees(figure);
    const quiet = `${(100 * solved.zones.Q.urgent.onTimeShare).toFixed(1)}% /`;
    expect(await page.getByRole('row', { name: /^Quiet/ }).innerText()).toContain(quiet);

    await go('What if');
    await shows('The difference', `${before} → ${onTime}`, p90, missed, gain);
    await expect.poll(() => page.getByRole('row', { name: /^Base case/ }).innerText()).toContain(onTime);
    await click('Report…');
    await prints(onTime, gain);
    await app.cases('Busier');
    await shows('The difference', `${onTime} →`);
    await go('What if', 'Measures');
    await shows('Every measure', onTime);
    await app.cases('Base case');

    await go('Deploy', 'Levers');
    await click('Weigh the levers');
    await shows('What each lever is worth', `Today ${before} are on time`, onTime, gain);

    await go('Publish', 'Changes');
    await shows('The verdict', onTime, gain);
    await prints(onTime, gain);
    await go('Publish', 'Brief');
    await prints(onTime, gain);
    await click('Save');
    await sees('Saved figure.runcard');
  });

  const lists = files.write('lists.json', solved);
  const [swept, deployed, evaluated, compared, changes] = await Promise.all([
    // The limit is for the other points.
    runcardJson('sweep', file, 'outage', '--time-limit', '0.1'),
    runcardJson('deploy', file, '--moves', '1'),
    runcardJson('evaluate', file, '--lists', lists, '--real-life'),
    runcardJson('compare', file),
    runcard(['changes', file, '--lists', lists, '--real-life']),
  ]);
  for (const figures of [solved, evaluated, compared.cases[0], swept.reference.made])
    expect(figures.priorities.urgent.onTimeShare).toBe(share);
  // A plan is set against today's service, as the lists are.
  expect(deployed.realLife.baseline.priorities.urgent.onTimeShare).toBe(baseline.priorities.urgent.onTimeShare);
  for (const figure of [onTime, gain]) expect(changes.stdout.replace(/\s+/g, ' ')).toContain(figure);
});
