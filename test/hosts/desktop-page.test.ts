// The built page and preload script in Chromium, wired to the real shell through the double of Electron.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { afterAll, expect, vi } from 'vitest';
import { runShell } from '@main/hosts/desktop/shell';
import { startUtilityChild } from '@main/hosts/desktop/utility-child';
import { Services } from '@main/workers/threads';
import { withPage } from '../support/browser';
import { BUILT, scratch } from '../support/built';
import { smoke, type Desktop } from '../support/desktop-steps';
import { testWith } from '../support/needs';
import { app, dialog, fromPage, menuItem, protocol, UtilityProcess, windows } from './electron-double';

vi.mock('electron', () => import('./electron-double'));

const files = scratch();
const services = new Services(BUILT, 2, startUtilityChild);
afterAll(async () => {
  await Promise.all(UtilityProcess.all.map(({ thread }) => thread.terminate()));
  services.close();
});
app.getPath.mockImplementation(files.path);
app.requestSingleInstanceLock.mockReturnValue(true);
await runShell(services, BUILT);

/** What the preload script gets from `require('electron')`. */
const RENDERER = `{
  contextBridge: { exposeInMainWorld: (name, bridge) => (window[name] = bridge) },
  ipcRenderer: {
    invoke: (channel, ...args) => toMain(channel, args),
    send: (channel, ...args) => void toMain(channel, args),
    on: (channel, listener) => addEventListener(channel, ({ detail }) => listener({}, ...detail)),
  },
}`;
/** Chromium has no scheme of ours. This is as secure an origin, and every request to it is answered by the shell. */
const ORIGIN = 'http://localhost/';

async function attach(page: Page): Promise<Desktop> {
  const { options, webContents, destroy } = windows[0];
  const [[, serve]] = protocol.handle.mock.calls;
  await page.route('**', async (route) => {
    const answer = await serve(new Request(route.request().url().replace(ORIGIN, 'runcard://app/')));
    const body = Buffer.from(await answer.arrayBuffer());
    await route.fulfill({ status: answer.status, headers: Object.fromEntries(answer.headers), body });
  });
  await page.exposeFunction('toMain', fromPage);
  await page.exposeFunction('closeWindow', () => destroy());
  const preload = readFileSync(options.webPreferences!.preload!, 'utf8');
  await page.addInitScript(`((require) => {${preload}})(() => (${RENDERER})); window.close = () => closeWindow();`);
  webContents.send.mockImplementation((channel, ...detail) => {
    const event = `new CustomEvent(${JSON.stringify(channel)}, ${JSON.stringify({ detail })})`;
    page.evaluate(`dispatchEvent(${event})`).catch(() => undefined);
  });
  page.on('dialog', (asked) => {
    if (asked.type() === 'beforeunload') webContents.fire('will-prevent-unload');
    return asked.dismiss();
  });
  await page.goto(ORIGIN);
  return {
    page,
    menu: async (command) => menuItem(command).click(),
    async choose(filePath) {
      dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [filePath] });
      dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath });
    },
    async close(button) {
      dialog.showMessageBox
        .mockClear()
        .mockResolvedValue({ response: button === 'Save' ? 0 : 2, checkboxChecked: false });
      // A reload meets `beforeunload` as a close does, and leaves Playwright serving the page.
      await page.evaluate('setTimeout(() => location.reload())');
      await expect.poll(() => dialog.showMessageBox, { timeout: 60_000 }).toHaveBeenCalledOnce();
    },
    hasEnded: () => app.quit.mock.calls.length > 0,
    async kill() {
      await page.close();
      webContents.fire('render-process-gone', {}, { reason: 'clean-exit' });
    },
    settings: files.path('userData'),
  };
}

testWith('browser')('the smoke test passes, and Print asks the system for the chosen paper', () =>
  withPage(async (page) => {
    let starts = 0;
    const start = async () => attach(starts++ === 0 ? page : await page.context().browser()!.newPage());
    const { print } = windows[0].webContents;
    print.mockImplementation((_options, done) => done?.(true, ''));
    await smoke(start, files, async ({ menu }) => {
      await menu('print');
      await expect.poll(() => print.mock.lastCall?.[0]?.pageSize, { timeout: 60_000 }).toBe('A4');
    });
  }),
);
