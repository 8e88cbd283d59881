// The app in the real Electron runtime. `npx install-electron` fetches that; Linux also needs a display, such as xvfb-run.
import { existsSync } from 'node:fs';
import { _electron } from 'playwright-core';
import { expect, test } from 'vitest';
import { scratch } from '../support/built';
import { smoke } from '../support/desktop-steps';

const files = scratch();
const display = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
const wanted =
  (existsSync('node_modules/electron/path.txt') && display) || Boolean(process.env.RUNCARD_REQUIRE_ELECTRON);
if (!wanted) process.stderr.write('Skipped the smoke test in Electron: there is no runtime, or no display.\n');

test.runIf(wanted)('in Electron: open, solve twice, cancel, export A4, fail an export and repeat it', async () => {
  const electron = await _electron.launch({ args: ['.', `--user-data-dir=${files.path('settings')}`] });
  try {
    const page = await electron.firstWindow();
    page.setDefaultTimeout(120_000);
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    const menu = (id: string) =>
      electron.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()!.getMenuItemById(id)!.click(), id);
    const choose = (filePath: string) =>
      electron.evaluate(({ dialog }, filePath) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, filePath);
    await smoke({ page, menu, choose }, files);
    expect(await page.evaluate('[location.href, typeof require, typeof process, isSecureContext]')).toEqual([
      'runcard://app/',
      'undefined',
      'undefined',
      true,
    ]);
    expect(faults).toEqual([]);
  } finally {
    await electron.close();
  }
});
