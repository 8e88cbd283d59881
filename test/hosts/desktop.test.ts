// The Electron runtime is replaced by a double, so this tests the shell's own logic and nothing of Electron's.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { WebContents } from 'electron';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { CHANNELS } from '@shared/calls/api';
import { paperScenario } from '@shared/paper/scenarios';
import { menuTemplate } from '@main/hosts/desktop/menu';
import { runShell } from '@main/hosts/desktop/shell';
import { startUtilityChild } from '@main/hosts/desktop/utility-child';
import { Services } from '@main/workers/threads';
import { BUILT, scratch } from '../support/built';
import { twoUnits } from '../support/scenarios';
import { app, dialog, fromPage, menuItem, protocol, session, UtilityProcess, windows } from './electron-double';

vi.mock('electron', () => import('./electron-double'));

const files = scratch();
const services = new Services(BUILT, 2, startUtilityChild);
const kill = vi.spyOn(process, 'kill').mockImplementation((pid) => {
  void UtilityProcess.all.find((child) => child.pid === pid)?.thread.terminate();
  return true;
});
afterAll(() => app.fire('will-quit'));
app.getPath.mockImplementation(files.path);
app.requestSingleInstanceLock.mockReturnValue(true);

const starting = runShell(services, BUILT);
app.fire('open-file', { preventDefault: vi.fn() }, files.write('early.runcard', twoUnits()));
await starting;

const window = () => windows.at(-1)!;
const call = async (name: string, input: unknown, event?: object) =>
  JSON.parse(await fromPage(CHANNELS.call, ['one', JSON.stringify({ id: 'one', name, input })], event));
const answers = (response: number) => dialog.showMessageBox.mockResolvedValueOnce({ response, checkboxChecked: false });

describe('the walls', () => {
  test('the window fits the screen, is sandboxed, and can neither navigate nor open another', () => {
    const { options, webContents } = window();
    expect(options).toMatchObject({ width: 1366, height: 728 });
    expect(options.webPreferences).toEqual({
      preload: expect.stringMatching(/preload\.js$/),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    });
    const preventDefault = vi.fn();
    webContents.fire('will-navigate', { preventDefault });
    webContents.fire('will-attach-webview', { preventDefault });
    expect(preventDefault).toHaveBeenCalledTimes(2);
    expect(Reflect.apply(webContents.setWindowOpenHandler.mock.calls[0][0], null, [])).toEqual({ action: 'deny' });
  });

  test('the sandboxed preload script loads nothing but Electron', () => {
    const script = readFileSync(window().options.webPreferences!.preload!, 'utf8');
    expect(script.match(/require\(.*?\)|\bBuffer\b|setImmediate/g)).toEqual(['require("electron")']);
  });

  test('the page has no permission', () => {
    const [[request]] = session.defaultSession.setPermissionRequestHandler.mock.calls;
    const [[check]] = session.defaultSession.setPermissionCheckHandler.mock.calls;
    for (const permission of ['clipboard-read', 'media', 'openExternal'] as const) {
      const answer = vi.fn();
      request!({} as WebContents, permission, answer, { isMainFrame: true, requestingUrl: 'runcard://app/' });
      expect(answer).toHaveBeenCalledWith(false);
      expect(check!(null, permission, 'runcard://app', { isMainFrame: true })).toBe(false);
    }
  });

  test('its scheme serves the renderer under a strict policy, and nothing else', async () => {
    const [[, serve]] = protocol.handle.mock.calls;
    const page = await serve(new Request('runcard://app/'));
    expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(await page.text()).toContain('<title>Runcard</title>');
    for (const url of ['runcard://app/../main/desktop.js', 'runcard://other/'])
      expect((await serve(new Request(url))).status).toBe(404);
  });

  test('calls from any other sender are refused', async () => {
    for (const event of [{ sender: {} }, { senderFrame: { url: 'https://example.test/' } }, { senderFrame: null }])
      await expect(call('overview', {}, event)).rejects.toThrow('Refused');
  });
});

test('the window shows once its page has loaded, without `ready-to-show`, and again for a second launch', () => {
  expect(window().show).toHaveBeenCalledOnce();
  window().fire('ready-to-show');
  expect(window().show).toHaveBeenCalledOnce();
  app.fire('second-instance', {}, ['runcard'], files.folder);
  expect(window().show).toHaveBeenCalledTimes(2);
});

test('printing asks for the chosen paper, and reports a failure but not a cancel', async () => {
  const { print } = window().webContents;
  for (const reason of ['Print job canceled', 'Print job failed'])
    print.mockImplementationOnce((_options, done) => done?.(false, reason));
  expect(await call('printPage', { paper: 'letter' })).toEqual({ output: null });
  expect((await call('printPage', { paper: 'a4' })).failure.message).toContain('Nothing was printed: Print job failed');
  expect(print.mock.calls.map(([options]) => options?.pageSize)).toEqual(['Letter', 'A4']);
});

describe('files', () => {
  test('one that arrived before the app was ready is opened once, and becomes recent', async () => {
    const { waiting } = (await call('overview', {})).output;
    expect((await call('openFile', { id: waiting.id })).output.scenario).toEqual(twoUnits());
    expect((await call('overview', {})).output).toMatchObject({
      waiting: null,
      folder: null,
      recent: [{ name: 'early.runcard' }],
    });
  });

  test('a second launch hands its file to this window', async () => {
    app.fire('second-instance', {}, ['runcard', '--flag', 'second.runcard'], files.folder);
    expect(window().webContents.send).toHaveBeenLastCalledWith(CHANNELS.menu, 'open-waiting');
    expect((await call('overview', {})).output.waiting.name).toBe('second.runcard');
  });

  test('an export goes where the dialog says, and a failed one can be repeated', async () => {
    const upload = { name: 'cards.csv', base64: btoa('zone') };
    dialog.showSaveDialog
      .mockResolvedValueOnce({ canceled: true, filePath: '' })
      .mockResolvedValueOnce({ canceled: false, filePath: files.path('absent/cards.csv') })
      .mockResolvedValueOnce({ canceled: false, filePath: files.path('cards.csv') });
    expect(await call('saveExport', upload)).toEqual({ output: null });
    expect((await call('saveExport', upload)).failure.message).toContain('its folder does not exist');
    await call('saveExport', upload);
    expect(readFileSync(files.path('cards.csv'), 'utf8')).toBe('zone');
  });

  test('a dialog starts in the last folder, and a name gets its ending unless that would replace a file', async () => {
    dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: files.path('town') });
    const saveAs = async () => (await call('saveAs', { draft: twoUnits(), name: 'a.runcard', replace: false })).output;
    expect((await saveAs()).file.name).toBe('town.runcard');
    expect((await saveAs()).file.name).toBe('town');
    expect(dialog.showSaveDialog.mock.lastCall).toMatchObject([{}, { defaultPath: files.path('a.runcard') }]);
  });
});

describe('HiGHS as a utility process', () => {
  const options = { solver: 'highs', formulation: 'paper' };

  test('is killed by a cancel, and started again for the next solve', async () => {
    window().webContents.send.mockImplementation((channel, id, line) => {
      if (channel === CHANNELS.progress && JSON.parse(line).progress.mip) void fromPage(CHANNELS.cancel, [id]);
    });
    const slow = await call('solve', { scenario: paperScenario('R5', 'C2', 9), options });
    window().webContents.send.mockReset();
    expect(slow.output).toMatchObject({ stopped: 'cancelled', status: 'bounded' });
    expect(kill).toHaveBeenCalledExactlyOnceWith(expect.any(Number), 'SIGKILL');
    expect((await call('solve', { scenario: twoUnits(), options })).output.highs.proven).toBe(true);
    expect(UtilityProcess.all).toHaveLength(2);
  });

  test('is killed once it has started, if the cancel came first', async () => {
    const child = startUtilityChild(`${BUILT}/highs.js`);
    child.kill();
    await expect(new Promise((exited) => child.events.on('exit', exited))).resolves.toBe(1);
  });
});

describe('menus', () => {
  test.each(['win32', 'darwin', 'linux'] as const)('on %s no menu repeats a shortcut or an access key', (platform) => {
    const menus = menuTemplate(vi.fn(), platform).map(({ submenu }) => (Array.isArray(submenu) ? submenu : []));
    const shortcuts = menus.flat().flatMap((item) => item.accelerator ?? []);
    const letters = menus.map((items) => items.flatMap((item) => /&./.exec(item.label?.toLowerCase() ?? '') ?? []));
    for (const keys of [shortcuts, ...letters]) expect(keys).toEqual([...new Set(keys)]);
  });

  test('a command waits for a page that is still loading', () => {
    const { webContents } = window();
    webContents.isLoading.mockReturnValueOnce(true);
    menuItem('new').click();
    expect(webContents.send).not.toHaveBeenCalledWith(CHANNELS.menu, 'new');
    webContents.fire('did-stop-loading');
    expect(webContents.send).toHaveBeenLastCalledWith(CHANNELS.menu, 'new');
  });
});

describe('unsaved work', () => {
  const keep = (name: string) => call('keepUnsaved', { id: randomUUID(), draft: { ...twoUnits(), name }, file: null });
  const offered = async () => (await call('overview', {})).output.unsaved.map((work: { title: string }) => work.title);
  const close = async (response: number) => {
    answers(response);
    const preventDefault = vi.fn();
    window().webContents.fire('will-prevent-unload', { preventDefault });
    await new Promise(setImmediate);
    return preventDefault;
  };

  test('is offered back after the page crashes', async () => {
    await keep('Crashed');
    answers(0);
    window().webContents.fire('render-process-gone', {}, { reason: 'oom' });
    await expect.poll(() => window().reload).toHaveBeenCalled();
    expect(await offered()).toEqual(['Crashed']);
  });

  test('holds the window open on Cancel, and on Save until the page has saved', async () => {
    expect(await close(2)).not.toHaveBeenCalled();
    expect(await close(0)).not.toHaveBeenCalled();
    expect(window().webContents.send).toHaveBeenLastCalledWith(CHANNELS.menu, 'save-and-close');
    expect(window().isDestroyed()).toBe(false);
  });

  test('is not offered back after Don’t Save, though what a crash left still is', async () => {
    void keep('Thrown away');
    app.fire('before-quit');
    await close(1);
    await expect.poll(() => app.quit).toHaveBeenCalled();
    app.fire('activate');
    expect(windows).toHaveLength(2);
    expect(await offered()).toEqual(['Crashed']);
  });
});
