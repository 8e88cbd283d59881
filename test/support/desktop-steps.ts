import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { MenuCommand } from '@shared/calls/api';
import type { scratch } from './built';
import { tinyScenario } from './scenarios';
import { syntheticCity } from './synthetic-city';

export interface Desktop {
  page: Page;
  menu(command: MenuCommand): Promise<void>;
  /** What the system's dialogs answer from now on. */
  choose(path: string): Promise<void>;
}

/** The smoke test. It runs in Electron where that exists, and everywhere against the double, which keeps it current. */
export async function smoke({ page, menu, choose }: Desktop, files: ReturnType<typeof scratch>) {
  const click = (name: string) => page.getByRole('button', { name, exact: true }).first().click();
  const sees = (text: string) => page.getByText(text).first().waitFor();
  const open = async (name: string, scenario: object) => {
    await choose(files.write(`${name}.runcard`, { ...scenario, name }));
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
