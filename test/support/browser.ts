import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, expect } from 'vitest';
import type { Place } from '@shared/calls/places';
import type { Scenario } from '@shared/scenario/schema';
import { startApp } from './built';
import { BROWSER } from './needs';

/** One for each test file. Every page has a context of its own, so no test sees another's storage. */
let launched: Promise<Browser> | undefined;
afterAll(async () => (await launched)?.close());

export async function withPage(use: (page: Page) => Promise<void>) {
  const browser = await (launched ??= chromium.launch({ executablePath: BROWSER }));
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: 'en-GB' });
    page.setDefaultTimeout(1000 * Number(process.env.RUNCARD_WAIT_SECONDS ?? 120));
    await use(page).catch(async (error) => {
      if (process.env.RUNCARD_FAILURE_PNG) await page.screenshot({ path: process.env.RUNCARD_FAILURE_PNG });
      throw error;
    });
  } finally {
    await Promise.all(browser.contexts().map((context) => context.close()));
  }
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Fails on anything that axe calls serious or critical, in light and in dark. Only colours differ between the two. */
export async function accessible(page: Page) {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    // Describing what passes takes axe longer than checking it.
    const options = {
      preload: false,
      resultTypes: ['violations'],
      ...(colorScheme === 'dark' && { runOnly: COLOUR_RULES }),
    };
    const violations = await page.evaluate<import('axe-core').Result[]>(
      `axe.run(${JSON.stringify(options)}).then(({ violations }) => violations)`,
    );
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}\n${nodes[0].failureSummary}`)).toEqual([]);
  }
}

function helpers(page: Page) {
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: typeof name === 'string' }).first();
  /** Chooses an item of the menu that the named button opens. */
  async function menu(name: string | RegExp, item: string) {
    await button(name).click();
    await page.locator('.menu-label').getByText(item, { exact: true }).click();
    await page.getByRole('menu').waitFor({ state: 'detached' });
  }
  return {
    page,
    menu,
    /** Opens a place, or one of the analyst's tools. Without a part, the place opens where it was left. */
    async go(place: Place | 'Analyst', part?: string) {
      if (place === 'Analyst') return menu(place, part ?? 'Model');
      await page.getByRole('navigation', { name: 'Places' }).getByRole('button', { name: place }).click();
      if (part) await page.locator(`[role=tab][data-part="${part}"]`).click();
    },
    /** Chooses a case, or an action on the chosen one, from the top bar. */
    cases: (item: string) => menu(/^Case: /, item),
    button,
    click: (name: string | RegExp) => button(name).click(),
    sees: (text: string | RegExp) => page.getByText(text).first().waitFor(),
    solved: () => page.getByText('Solved in').waitFor(),
    async download(start: () => Promise<void>) {
      const [download] = await Promise.all([page.waitForEvent('download'), start()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
  };
}

export type App = ReturnType<typeof helpers> & { kill(): Promise<void> };

/** The built app in a browser, with real jobs behind it. It must log no error, and ask nothing of any other host. */
export async function withApp(folder: string, file: string | null, use: (app: App) => Promise<void>) {
  const host = await startApp(folder, ['--browser', ...(file ? [file] : [])]);
  const faults: string[] = [];
  try {
    await withPage(async (page) => {
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      page.on('dialog', (dialog) =>
        dialog.type() === 'beforeunload' ? dialog.accept() : faults.push(`dialog: ${dialog.message()}`),
      );
      page.on(
        'request',
        (request) =>
          request.url().startsWith(host.url) || request.url().startsWith('blob:') || faults.push(request.url()),
      );
      await page.goto(host.url);
      // The browser itself logs the connections that a killed host leaves broken.
      const kill = () => (page.removeAllListeners('console'), host.stop('SIGKILL'));
      await use({ ...helpers(page), kill });
    });
  } finally {
    await host.stop();
  }
  expect(faults).toEqual([]);
}

/** The app opens a region in real life unless its file says otherwise. */
export function onPaper(scenario: Scenario): Scenario {
  return { ...scenario, settings: { ...scenario.settings, realLife: false } };
}
