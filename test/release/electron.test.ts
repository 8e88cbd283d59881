// The app in the real Electron runtime. `npx install-electron` fetches that; Linux also needs a display, such as xvfb-run.
import { existsSync } from 'node:fs';
import { _electron, type ElectronApplication } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { scratch } from '../support/built';
import { smoke, type Desktop } from '../support/desktop-steps';

const files = scratch();
const display = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
const wanted =
  (existsSync('node_modules/electron/path.txt') && display) || Boolean(process.env.RUNCARD_REQUIRE_ELECTRON);
if (!wanted) process.stderr.write('Skipped the smoke test in Electron: there is no runtime, or no display.\n');

const faults: string[] = [];
/** By running app: the id of its main process. */
const running = new Map<ElectronApplication, number>();
afterAll(() => running.forEach((pid) => process.kill(pid, 'SIGKILL')));

async function start(): Promise<Desktop> {
  const settings = files.path('settings');
  const electron = await _electron.launch({ args: ['.', `--user-data-dir=${settings}`] });
  running.set(electron, await electron.evaluate(() => process.pid));
  electron.on('close', () => running.delete(electron));
  const page = await electron.firstWindow();
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => faults.push(error.message));
  // Electron answers `beforeunload` itself. With no listener, Playwright would try to as well.
  page.on('dialog', () => undefined);
  await page.waitForURL('runcard://app/');
  expect(await page.evaluate('[typeof require, typeof process, isSecureContext]')).toEqual([
    'undefined',
    'undefined',
    true,
  ]);
  await expect
    .poll(() => electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible()))
    .toBe(true);
  return {
    page,
    settings,
    menu: (id) => electron.evaluate(({ Menu }, id) => void Menu.getApplicationMenu()!.getMenuItemById(id)!.click(), id),
    choose: (filePath) =>
      electron.evaluate(({ dialog }, filePath) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, filePath),
    close: (button) =>
      electron.evaluate(
        ({ app, dialog }, button) =>
          new Promise<void>((asked) => {
            const answer = async (_window: unknown, { buttons }: { buttons: string[] }) => {
              asked();
              return { response: buttons.indexOf(button), checkboxChecked: false };
            };
            Object.assign(dialog, { showMessageBox: answer });
            // This closes the window, and on macOS too it ends the app if the window goes.
            app.quit();
          }),
        button,
      ),
    hasEnded: () => !running.has(electron),
    async kill() {
      const closed = electron.waitForEvent('close');
      process.kill(running.get(electron)!, 'SIGKILL');
      await closed;
    },
  };
}

test.runIf(wanted)(
  'in Electron: solve, cancel, export, save while typing, close with unsaved work, and recover',
  async () => {
    await smoke(start, files);
    expect(faults).toEqual([]);
  },
);
