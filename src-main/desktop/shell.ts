/** The Electron shell: one sandboxed window on a scheme of its own, wired to the gateway. */
import { join, resolve } from 'node:path';
import {
  app,
  BrowserWindow,
  ipcMain,
  Menu,
  protocol,
  session,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
} from 'electron';
import { CHANNELS, type MenuCommand } from '@shared/api';
import { Library } from '../files/library';
import { loadAssets } from '../gateway/assets';
import { Gateway } from '../gateway/gateway';
import type { Services } from '../jobs/services';
import { systemDialogs } from './dialogs';
import { menuTemplate } from './menu';

const SCHEME = 'runcard';
const PAGE = `${SCHEME}://app/`;
const SCENARIO_FILE = /\.(runcard|json)$/i;

class Shell {
  private window: BrowserWindow | undefined;
  private ready = false;
  private readonly library = new Library(app.getPath('userData'));
  private readonly gateway: Gateway;

  constructor(
    private readonly services: Services,
    private readonly preload: string,
  ) {
    this.gateway = new Gateway(
      services,
      this.library,
      systemDialogs(() => this.show()),
    );
  }

  /** Files arrive before the app is ready on macOS, so this must not assume a window. */
  offer(path: string | undefined): void {
    if (path) this.library.offer(path);
    if (!this.ready) return;
    // A new page asks for the waiting file by itself.
    if (this.window && path) this.send('open-waiting');
    const window = this.show();
    if (window.isMinimized()) window.restore();
    window.focus();
  }

  async start(): Promise<void> {
    const assets = await loadAssets(this.services.renderer);
    protocol.handle(SCHEME, async ({ url }) => {
      const asset = url.startsWith(PAGE) ? await assets(new URL(url).pathname.slice(1)) : undefined;
      return asset
        ? new Response(new Uint8Array(asset.body), { headers: asset.headers })
        : new Response(null, { status: 404 });
    });
    session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
    session.defaultSession.setPermissionCheckHandler(() => false);
    session.defaultSession.setSpellCheckerEnabled(false);
    Menu.setApplicationMenu(
      Menu.buildFromTemplate(menuTemplate((command) => this.send(command), process.platform === 'darwin')),
    );
    this.listen();
    this.ready = true;
    this.show();
  }

  private isOurPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return sender === this.window?.webContents && senderFrame?.url.startsWith(PAGE) === true;
  }

  private listen(): void {
    ipcMain.handle(CHANNELS.call, async (event, id: string, request: string) => {
      if (!this.isOurPage(event)) throw new Error('Refused: the sender is not the Runcard window.');
      const reply = await this.gateway.call(JSON.parse(request), (progress) => {
        if (!event.sender.isDestroyed()) event.sender.send(CHANNELS.progress, id, JSON.stringify({ progress }));
      });
      return JSON.stringify(reply);
    });
    ipcMain.on(CHANNELS.cancel, (event, id: unknown) => {
      if (this.isOurPage(event)) this.gateway.cancel(id);
    });
    ipcMain.on(CHANNELS.offer, (event, path: unknown) => {
      if (this.isOurPage(event) && typeof path === 'string') this.offer(path);
    });
  }

  private send(command: MenuCommand): void {
    this.show().webContents.send(CHANNELS.menu, command);
  }

  private show(): BrowserWindow {
    if (this.window) return this.window;
    const window = new BrowserWindow({
      width: 1366,
      height: 800,
      minWidth: 1000,
      minHeight: 620,
      title: 'Runcard',
      show: false,
      webPreferences: {
        preload: this.preload,
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    window.webContents.on('will-navigate', (event) => event.preventDefault());
    window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
    window.once('ready-to-show', () => window.show());
    window.on('closed', () => {
      this.window = undefined;
      this.gateway.cancelAll();
    });
    void window.loadURL(PAGE);
    return (this.window = window);
  }
}

function fileAmong(argv: string[], folder: string): string | undefined {
  const file = argv.slice(1).find((argument) => !argument.startsWith('-') && SCENARIO_FILE.test(argument));
  return file && resolve(folder, file);
}

/** Must be called before the app is ready. `main` is the folder of the built entry points. */
export async function runShell(services: Services, main: string): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  const shell = new Shell(services, join(main, '..', 'preload', 'preload.js'));
  shell.offer(fileAmong(process.argv, process.cwd()));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    shell.offer(path);
  });
  app.on('second-instance', (_event, argv, folder) => shell.offer(fileAmong(argv, folder)));
  app.on('activate', () => shell.offer(undefined));
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit());
  app.on('will-quit', () => services.close());
  await app.whenReady();
  services.runner.warm();
  await shell.start();
}
