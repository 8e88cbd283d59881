// Takes the manual's pictures of the window, from the built app and the made-up county: `npm run screenshots`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const SIZE = { width: 1366, height: 768 };
/** The map and the charts draw a moment after their figures come. */
const SETTLE_MS = 1500;

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((dir) => join(dir, name)),
  );
  const found = process.env.RUNCARD_CHROMIUM ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error('Install Chromium, or set RUNCARD_CHROMIUM to its path.');
  return found;
}

async function takePictures(page) {
  const click = (name) =>
    page
      .getByRole('button', { name, exact: typeof name === 'string' })
      .first()
      .click();
  const open = (part) => page.getByRole('tab', { name: part, exact: true }).click();
  const sees = (text) => page.getByText(text).first().waitFor();
  async function picture(name) {
    await page.getByRole('contentinfo').getByRole('progressbar').first().waitFor({ state: 'detached' });
    await page.mouse.move(SIZE.width / 2, SIZE.height - 1);
    await page.waitForTimeout(SETTLE_MS);
    await page.screenshot({ path: `docs/${name}.png` });
    console.log(`docs/${name}.png`);
  }

  await click(/Alder County/);
  await sees('Solved in');
  await picture('lists');

  await click('Publish');
  await open('Brief');
  await page.getByRole('region', { name: 'Preview' }).waitFor();
  await picture('publish');

  await click('What if');
  for (const [change, field, choice] of [
    ['We add a unit', 'At station', 'Kilnbridge'],
    ['A hospital takes longer', 'Which hospital', 'Alderton Infirmary'],
    ['We lose a unit', 'Which unit', 'Medic 7'],
  ]) {
    await click('Add a what-if…');
    await page.getByLabel(change).check();
    await page.getByLabel(field).selectOption({ label: choice });
    await click('Add the case');
  }
  await sees('Without Medic 7, against');
  await picture('what-if');
}

const executablePath = findChromium();
// The app keeps its recent files and unsaved work in the home folder, so it gets an empty one.
const folder = mkdtempSync(join(tmpdir(), 'runcard-'));
const env = { ...process.env, HOME: folder, APPDATA: folder, XDG_CONFIG_HOME: folder };
const command = ['out/main/runcard.js', 'app', '--browser', '--no-open', '--folder', folder];
const app = spawn(process.execPath, command, { env, stdio: ['ignore', 'pipe', 'inherit'] });
const exited = once(app, 'exit');
let browser;
try {
  const [line] = await Promise.race([once(app.stdout, 'data'), exited]);
  const address = /http\S+/.exec(String(line))?.[0];
  if (!address) throw new Error('The app did not start.');
  browser = await chromium.launch({ executablePath });
  const page = await browser.newPage({ viewport: SIZE, locale: 'en-GB' });
  page.setDefaultTimeout(120_000);
  await page.goto(address);
  await takePictures(page);
} finally {
  await browser?.close();
  app.kill();
  await exited;
  rmSync(folder, { recursive: true, force: true });
}
