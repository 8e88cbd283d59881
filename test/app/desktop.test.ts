// The Electron runtime is replaced by a double, so this tests the shell's own logic and nothing of Electron's.
import { readFileSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { CHANNELS } from '@shared/api';
import { runShell } from '@main/desktop/shell';
import { Services } from '@main/jobs/services';
import { BUILT, scratch } from '../support/built';
import { twoUnits } from '../support/scenarios';

const electron = vi.hoisted(() => {
  const webContents = { on: vi.fn(), setWindowOpenHandler: vi.fn(), send: vi.fn(), isDestroyed: () => false };
  const window = {
    webContents,
    on: vi.fn(),
    once: vi.fn(),
    loadURL: vi.fn(),
    isMinimized: () => false,
    focus: vi.fn(),
  };
  return {
    window,
    app: { on: vi.fn(), getPath: vi.fn(), requestSingleInstanceLock: () => true, whenReady: async () => undefined },
    BrowserWindow: vi.fn(function () {
      return window;
    }),
    dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn() },
    ipcMain: { handle: vi.fn(), on: vi.fn() },
    Menu: { buildFromTemplate: vi.fn(), setApplicationMenu: vi.fn() },
    protocol: { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() },
    session: {
      defaultSession: {
        setPermissionRequestHandler: vi.fn(),
        setPermissionCheckHandler: vi.fn(),
        setSpellCheckerEnabled: vi.fn(),
      },
    },
  };
});
vi.mock('electron', () => electron);

const files = scratch();
const services = new Services(BUILT);
afterAll(() => services.close());
electron.app.getPath.mockReturnValue(files.path('settings'));
const { webContents } = electron.window;
const listener = (on: typeof electron.app.on, name: string) => on.mock.calls.find(([event]) => event === name)![1];

const starting = runShell(services, BUILT);
listener(electron.app.on, 'open-file')({ preventDefault: vi.fn() }, files.write('early.runcard', twoUnits()));
await starting;

const PAGE = { sender: webContents, senderFrame: { url: 'runcard://app/' } };
const call = async (name: string, input: unknown, event: object = PAGE) =>
  JSON.parse(
    await listener(electron.ipcMain.handle, CHANNELS.call)(event, 'one', JSON.stringify({ id: 'one', name, input })),
  );

test('the window is sandboxed, and can neither navigate nor open another', () => {
  expect(electron.BrowserWindow).toHaveBeenCalledExactlyOnceWith(
    expect.objectContaining({
      webPreferences: expect.objectContaining({ sandbox: true, contextIsolation: true, nodeIntegration: false }),
    }),
  );
  const preventDefault = vi.fn();
  listener(webContents.on, 'will-navigate')({ preventDefault });
  expect(preventDefault).toHaveBeenCalled();
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
});

test('its scheme serves the renderer and nothing else', async () => {
  const serve = listener(electron.protocol.handle, 'runcard');
  expect(await (await serve({ url: 'runcard://app/' })).text()).toContain('<title>Runcard</title>');
  for (const url of ['runcard://app/../main/desktop.js', 'runcard://other/'])
    expect((await serve({ url })).status).toBe(404);
});

test('calls from any other sender are refused', async () => {
  for (const event of [
    { ...PAGE, sender: {} },
    { ...PAGE, senderFrame: { url: 'https://example.test/' } },
    { ...PAGE, senderFrame: null },
  ])
    await expect(call('overview', {}, event)).rejects.toThrow('Refused');
});

test('a file that arrived before the app was ready is opened once, and becomes recent', async () => {
  const { waiting } = (await call('overview', {})).output;
  const { scenario } = (await call('openFile', { id: waiting.id })).output;
  expect((await call('solve', { scenario, options: {} })).output.status).toBe('optimal');
  expect((await call('overview', {})).output).toMatchObject({
    waiting: null,
    folder: null,
    recent: [{ name: 'early.runcard' }],
  });
});

test('a second launch hands its file to this window', async () => {
  listener(electron.app.on, 'second-instance')({}, ['runcard', '--flag', 'second.runcard'], files.folder);
  expect(webContents.send).toHaveBeenCalledWith(CHANNELS.menu, 'open-waiting');
  expect((await call('overview', {})).output.waiting.name).toBe('second.runcard');
});

test('an export goes where the dialog says, and a failed one can be repeated', async () => {
  const upload = { name: 'cards.csv', base64: btoa('zone') };
  electron.dialog.showSaveDialog
    .mockResolvedValueOnce({ canceled: true })
    .mockResolvedValueOnce({ filePath: files.path('absent/cards.csv') })
    .mockResolvedValueOnce({ filePath: files.path('cards.csv') });
  expect(await call('saveExport', upload)).toEqual({ output: null });
  expect((await call('saveExport', upload)).failure.message).toContain('its folder does not exist');
  await call('saveExport', upload);
  expect(readFileSync(files.path('cards.csv'), 'utf8')).toBe('zone');
});
