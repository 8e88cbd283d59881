import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { MenuCommand } from '@shared/calls/api';
import type { scratch } from './built';
import { readScenario } from './needs';
import { tinyScenario } from './scenarios';
import { syntheticCity } from './synthetic-city';

export interface Desktop {
  page: Page;
  menu(command: MenuCommand): Promise<void>;
  /** What the system's dialogs answer from now on. */
  choose(path: string): Promise<void>;
  /** Closes the window as its button does, and presses this button of the prompt that follows. */
  close(button: 'Save' | 'Cancel'): Promise<void>;
  hasEnded(): boolean;
  /** As a crash would. */
  kill(): Promise<void>;
  /** The folder of its settings. */
  settings: string;
}

type Files = ReturnType<typeof scratch>;
const PATIENTLY = { timeout: 60_000 };

async function solveAndExport({ page, menu, choose }: Desktop, files: Files) {
  const click = (name: string) => page.getByRole('button', { name, exact: true }).first().click();
  const sees = (text: string) => page.getByText(text).first().waitFor();
  const open = async (name: string, scenario: object) => {
    await choose(files.write(`${name}.runcard`, { ...scenario, name, settings: { realLife: false } }));
    await menu('open');
    await page.getByRole('heading', { name, level: 1 }).waitFor();
  };
  await sees('Hanover County');

  await open('First town', tinyScenario(1));
  await sees('Proven best');
  await menu('highs');
  await sees('HiGHS agrees');

  await open('Large city', syntheticCity(120, 800));
  await page.getByRole('contentinfo').getByRole('button', { name: 'Cancel' }).first().click();
  await sees('The search was cancelled');

  await open('Second town', tinyScenario(2));
  await sees('Proven best');

  await menu('cards');
  await page.getByRole('combobox', { name: 'Paper' }).selectOption('a4');
  await choose(files.path('absent/cards.pdf'));
  await click('Save PDF');
  await sees('its folder does not exist');
  await choose(files.path('cards.pdf'));
  await click('Save PDF');
  await sees(`Saved ${files.path('cards.pdf')}`);
  expect(readFileSync(files.path('cards.pdf'), 'latin1')).toContain('/MediaBox [0 0 595.28 841.89]');
}

/** The smoke test. It runs in Electron where that exists, and everywhere against the double, which keeps it current. */
export async function smoke(
  start: () => Promise<Desktop>,
  files: Files,
  onCards?: (desktop: Desktop) => Promise<void>,
) {
  const first = await start();
  await solveAndExport(first, files);
  await onCards?.(first);
  const saved = () => readScenario(files.path('Second town.runcard')).mutualAidContact;
  const copies = () =>
    readdirSync(join(first.settings, 'unsaved')).map((name) => join(first.settings, 'unsaved', name));

  // The menu saves what is still being typed.
  await first.page.locator('[role=tab][data-part="Mutual aid"]').click();
  const contact = first.page.getByLabel('Or one contact for every card');
  await contact.pressSequentially('Birch');
  await first.menu('save');
  await expect.poll(saved, PATIENTLY).toBe('Birch');

  await contact.fill('Cedar');
  await contact.press('Enter');
  await first.page.getByRole('img', { name: 'Not saved' }).waitFor();
  await first.close('Cancel');
  const isKept = () =>
    copies().filter((name) => /\.(json|runcard)$/.test(name)).length === 2 &&
    copies().some((name) => readFileSync(name, 'utf8').includes('Cedar'));
  await expect.poll(isKept, PATIENTLY).toBe(true);
  expect([first.hasEnded(), saved()]).toEqual([false, 'Birch']);
  await first.kill();

  const second = await start();
  await second.page.getByRole('button', { name: 'Recover' }).click();
  await second.page.getByRole('img', { name: 'Not saved' }).waitFor();
  await second.close('Save');
  await expect.poll(second.hasEnded, PATIENTLY).toBe(true);
  expect([saved(), copies()]).toEqual(['Cedar', []]);
}
