/** The Electron shell: the life of the app and its window, and the wire from that window to the gateway. */
import { join, resolve } from 'node:path';
import { app, ipcMain, Menu, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { CHANNELS, type CallRequest, type MenuCommand } from '@shared/calls/api';
import { isRecord } from '@shared/scenario/places';
import { Library } from '@main/files/library';
import { loadAssets } from '@main/hosts/gateway/assets';
import { Gateway } from '@main/hosts/gateway/gateway';
import type { Services } from '@main/workers/threads';
import { askAboutUnsaved, askToReopen, fileDialogs } from './dialogs';
import { menuTemplate } from './menu';
import { createWindow, PAGE, prepareSession, registerScheme } from './window';

const SCENARIO_FILE = /\.(runcard|json)$/i;

class Shell {
  /** On macOS, closing the window ends the app only when that was asked for. */
  quitting = false;
  private window: BrowserWindow | undefined;
  private ready = false;
  private asking = false;
  /** The copies of unsaved work that this page has kept. Those of a page that crashed are not its to discard. */
  private readonly kept = new Set<string>();
  private readonly library = new Library(app.getPath('userData'));
  private readonly gateway: Gateway;

  constructor(
    private readonly services: Services,
    private readonly preload: string,
  ) {
    this.gateway = new Gateway(
      services,
      this.library,
      fileDialogs(() => this.show()),
    );
  }

  /** Files arrive before the app is ready on macOS, so this must not assume a window. */
  offer(path: string | undefined): void {
    if (path) this.library.offer(path);
    if (!this.ready) return;
    const { window } = this;
    // A new page asks for the waiting file by itself.
    if (!window) return void this.show();
    if (path) this.send('open-waiting');
    if (window.isMinimized()) window.restore();
    // This also gives it the focus, and brings out a window that never appeared.
    window.show();
  }

  async start(): Promise<void> {
    prepareSession(await loadAssets(this.services.renderer));
    app.setAboutPanelOptions({
      applicationName: 'Runcard',
      applicationVersion: app.getVersion(),
      copyright: 'A planning aid, not a live dispatch system. MIT licence.',
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate((command) => this.send(command), process.platform)));
    this.listen();
    this.ready = true;
    this.show();
  }

  private isOurPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return sender === this.window?.webContents && senderFrame?.url.startsWith(PAGE) === true;
  }

  private listen(): void {
    ipcMain.handle(CHANNELS.call, async (event, id: string, text: string) => {
      if (!this.isOurPage(event)) throw new Error('Refused: the sender is not the Runcard window.');
      const request: Partial<CallRequest> | null = JSON.parse(text);
      const reply = this.gateway.call(request, (progress) => {
        if (!event.sender.isDestroyed()) event.sender.send(CHANNELS.progress, id, JSON.stringify({ progress }));
      });
      if (request?.name === 'keepUnsaved' && isRecord(request.input)) this.kept.add(String(request.input.id));
      return JSON.stringify(await reply);
    });
    ipcMain.on(CHANNELS.cancel, (event, id: unknown) => {
      if (this.isOurPage(event)) this.gateway.cancel(id);
    });
    ipcMain.on(CHANNELS.offer, (event, path: unknown) => {
      if (this.isOurPage(event) && typeof path === 'string') this.offer(path);
    });
  }

  /** A page that is still loading has no listener yet. */
  private send(command: MenuCommand): void {
    const { webContents } = this.show();
    const send = (): void => webContents.send(CHANNELS.menu, command);
    if (webContents.isLoading()) webContents.once('did-stop-loading', send);
    else send();
  }

  private show(): BrowserWindow {
    if (this.window) return this.window;
    const window = createWindow(this.preload, join(this.services.resources, 'icon.png'));
    // The page holds its window open while it has unsaved work, and Electron shows nothing of that by itself.
    window.webContents.on('will-prevent-unload', () => void this.confirmClose(window));
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      this.forgetPage();
      if (reason === 'clean-exit') return;
      void askToReopen(window, reason).then(
        (again) => window.isDestroyed() || (again ? window.reload() : window.destroy()),
      );
    });
    window.on('closed', () => {
      this.window = undefined;
      this.forgetPage();
    });
    return (this.window = window);
  }

  private forgetPage(): void {
    this.kept.clear();
    this.gateway.cancelAll();
  }

  private async confirmClose(window: BrowserWindow): Promise<void> {
    if (this.asking) return;
    this.asking = true;
    const choice = await askAboutUnsaved(window).finally(() => (this.asking = false));
    if (choice === 'stay') this.quitting = false;
    else if (choice === 'save') this.send('save-and-close');
    else {
      // The loop also meets a copy that is kept while it waits.
      for (const id of this.kept) {
        this.kept.delete(id);
        await this.gateway.call({ id, name: 'dropUnsaved', input: { id } }, () => undefined);
      }
      window.destroy();
    }
  }
}

function fileAmong(argv: string[], folder: string): string | undefined {
  const file = argv.slice(1).find((argument) => !argument.startsWith('-') && SCENARIO_FILE.test(argument));
  return file && resolve(folder, file);
}

/** Must be called before the app is ready. `main` is the folder of the built entry points. */
export async function runShell(services: Services, main: string): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  registerScheme();
  const shell = new Shell(services, join(main, '..', 'preload', 'preload.js'));
  shell.offer(fileAmong(process.argv, process.cwd()));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    shell.offer(path);
  });
  app.on('second-instance', (_event, argv, folder) => shell.offer(fileAmong(argv, folder)));
  app.on('activate', () => shell.offer(undefined));
  app.on('before-quit', () => (shell.quitting = true));
  app.on('window-all-closed', () => (process.platform !== 'darwin' || shell.quitting) && app.quit());
  app.on('will-quit', () => services.close());
  await app.whenReady();
  services.runner.warm();
  await shell.start();
}
