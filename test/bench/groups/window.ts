import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { asTable } from '@shared/scenario/travel-estimate';
import { mapOf } from '../../support/map';
import { BROWSER, readScenario, regionFile } from '../../support/needs';
import { syntheticCity } from '../../support/synthetic-city';
import { command, median, report, scenarioFile, seconds } from '../harness';

const milliseconds = (value: number) => `${value.toFixed(0)} ms`;

/** The times between 120 frames, each of which scrolls the element by four rows: their median and 95th percentile. */
function scrolling(page: Page, selector: string) {
  return page
    .locator(selector)
    .first()
    .evaluate(async (element) => {
      const times: number[] = [];
      let last = await new Promise<number>(requestAnimationFrame);
      while (times.length < 120) {
        element.scrollTop += 100;
        const now = await new Promise<number>(requestAnimationFrame);
        times.push(now - last);
        last = now;
      }
      if (element.scrollTop === 0) throw new Error('It did not scroll.');
      return [0.5, 0.95].map((share) => times.toSorted((a, b) => a - b)[share * times.length]);
    });
}

/** From sending a key until the page has drawn two frames. */
async function afterKey(page: Page, key: string) {
  const started = performance.now();
  await page.keyboard.press(key);
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  return performance.now() - started;
}

async function measureWindow(page: Page) {
  const smooth = async (name: string, selector: string) => {
    const [usual, slow] = await scrolling(page, selector);
    report(
      `${name}: a frame of scrolling`,
      '33 ms',
      `${milliseconds(usual)}; 95% within ${milliseconds(slow)}`,
      usual <= 34,
    );
    const select = await median(15, () => afterKey(page, 'ArrowDown'));
    report(`${name}: moving the selection`, '100 ms', milliseconds(select), select <= 100);
  };
  await page.getByText('Solved in').waitFor();
  await mapOf(page).click();
  const lists = '[aria-label$=" lists"] [tabindex="0"]';
  await page.locator(lists).first().focus();
  await smooth('Lists', lists);
  await page.getByRole('button', { name: 'Region', exact: true }).click();
  for (const tab of ['Zones', 'Travel times']) {
    await page.getByRole('tab', { name: new RegExp(`^${tab}`) }).click();
    await page.locator('.ag-row[row-index="1"] .ag-cell').nth(3).click();
    await smooth(tab, '.ag-grid-viewport');
  }
  const edit = await median(5, async () => {
    await page.keyboard.press('7');
    return afterKey(page, 'Enter');
  });
  report('Travel times: an edit', '300 ms', milliseconds(edit), edit <= 300);
}

export const WINDOW_GROUPS: Record<string, () => Promise<void>> = {
  async window() {
    const file = scenarioFile(asTable(syntheticCity(200, 2000)));
    const env = { ...process.env, XDG_CONFIG_HOME: dirname(file) };
    const host = spawn(process.execPath, ['out/main/runcard.js', 'app', '--browser', '--no-open', file], { env });
    const browser = await chromium.launch({ executablePath: BROWSER });
    try {
      const [line] = await once(host.stdout, 'data');
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      page.setDefaultTimeout(200_000);
      await page.goto(/http\S+/.exec(String(line))![0]);
      await measureWindow(page);
    } finally {
      await browser.close();
      host.kill();
    }
  },

  async sweeps() {
    const auckland = readScenario(regionFile('auckland'));
    const file = scenarioFile({ ...auckland, cases: [{ id: 'less', withoutUnits: [auckland.units[6].id] }] });
    for (const [name, limit, args] of [
      ['compared with one unit less', 10, ['compare', file]],
      ['swept over demand', 60, ['sweep', file, 'demand']],
      ['without each of 16 units', 60, ['sweep', file, 'outage']],
      ['with a unit more at each of 14 stations', 60, ['sweep', file, 'extra']],
    ] as const) {
      const { wall } = await command([...args]);
      report(`Auckland ${name}`, `${limit} s`, seconds(wall), wall <= limit);
    }
  },
};
