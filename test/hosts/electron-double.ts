/**
 * Stands in for Electron in the tests of the shell. `npm run typecheck` holds each method and each event here to
 * Electron's own declarations. What Electron then does is known only from its documentation.
 */
import { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import type Real from 'electron';
import { vi } from 'vitest';

/** TypeScript infers only the last overload, and passes over one that an intersection has already. */
type Overloads<F, Seen = unknown, Found = never> = F extends (...args: infer Args) => infer Result
  ? Seen extends F
    ? Found
    : Overloads<Seen & F, Seen & ((...args: Args) => Result), Found | Args>
  : Found;
type Subscriptions<Source extends { on: unknown }> = Overloads<((...args: never[]) => never) & Source['on']>;
type ArgumentsOf<Subscription, Name> = Subscription extends [Name, (...args: infer Args) => void] ? Args : never;
/** A test need give no more of an object than the shell reads. */
type Sketches<Args> = { [K in keyof Args]?: Args[K] extends object ? Partial<Args[K]> : Args[K] };

class Source<Declared extends { on: unknown }> extends EventEmitter {
  fire<Name extends string>(name: Name, ...args: Sketches<ArgumentsOf<Subscriptions<Declared>, Name>> & unknown[]) {
    return this.emit(name, ...args);
  }
}

/** Mocks of these methods, with the declared signatures. */
function methods<Declared>() {
  return <Name extends keyof Declared>(...names: Name[]) =>
    Object.fromEntries(names.map((name) => [name, vi.fn()])) as {
      [K in Name]: ReturnType<typeof vi.fn<Extract<Declared[K], (...args: never[]) => unknown>>>;
    };
}

export const windows: BrowserWindow[] = [];

export class BrowserWindow extends Source<Real.BrowserWindow> {
  readonly webContents = Object.assign(
    new Source<Real.WebContents>(),
    methods<Real.WebContents>()('send', 'setWindowOpenHandler', 'isLoading', 'isDestroyed', 'print'),
  );
  readonly loadURL = vi.fn<Real.BrowserWindow['loadURL']>(async () => undefined);
  readonly destroy = vi.fn<Real.BrowserWindow['destroy']>(() => {
    this.fire('closed');
    app.fire('window-all-closed');
  });
  readonly isDestroyed: Real.BrowserWindow['isDestroyed'] = () => this.destroy.mock.calls.length > 0;
  readonly isMinimized = vi.fn<Real.BrowserWindow['isMinimized']>();
  readonly restore = vi.fn<Real.BrowserWindow['restore']>();
  readonly reload = vi.fn<Real.BrowserWindow['reload']>();
  readonly show = vi.fn<Real.BrowserWindow['show']>();

  constructor(readonly options: Real.BrowserWindowConstructorOptions) {
    super();
    windows.push(this);
  }
}

export const app = Object.assign(
  new Source<Real.App>(),
  methods<Real.App>()(
    'getPath',
    'getVersion',
    'quit',
    'requestSingleInstanceLock',
    'setAboutPanelOptions',
    'whenReady',
  ),
);
export const dialog = methods<Real.Dialog>()('showMessageBox', 'showOpenDialog', 'showSaveDialog');
export const ipcMain = methods<Real.IpcMain>()('handle', 'on');
export const Menu = methods<typeof Real.Menu>()('buildFromTemplate', 'setApplicationMenu');
export const protocol = methods<Real.Protocol>()('handle', 'registerSchemesAsPrivileged');
export const session = {
  defaultSession: methods<Real.Session>()(
    'setPermissionCheckHandler',
    'setPermissionRequestHandler',
    'setSpellCheckerEnabled',
    'setSpellCheckerLanguages',
  ),
};
export const screen = {
  getPrimaryDisplay: (): Pick<Real.Display, 'workAreaSize'> => ({ workAreaSize: { width: 1366, height: 728 } }),
};

/** Gives the script a `process.parentPort`, and no `process.send`, as a utility process has. */
const UTILITY = `
  const { parentPort, workerData } = require('node:worker_threads');
  process.parentPort = {
    postMessage: (message) => parentPort.postMessage(message),
    on: (name, listener) => parentPort.on(name, (data) => listener({ data, ports: [] })),
  };
  require(workerData);`;

/** A thread that runs the real script. Its pid is made up, so a test that lets it be killed must mock `process.kill`. */
export class UtilityProcess
  extends Source<Real.UtilityProcess>
  implements Pick<Real.UtilityProcess, 'pid' | 'postMessage'>
{
  static readonly all: UtilityProcess[] = [];
  pid: number | undefined;
  readonly thread: Worker;

  constructor(file: string) {
    super();
    const pid = 2 ** 30 + UtilityProcess.all.push(this);
    this.thread = new Worker(UTILITY, { eval: true, workerData: file });
    this.thread.on('message', (message) => this.fire('message', message));
    this.thread.on('online', () => {
      this.pid = pid;
      this.fire('spawn');
    });
    this.thread.on('exit', (code) => {
      this.fire('exit', code);
      this.pid = undefined;
    });
  }

  postMessage(message: unknown) {
    const shared = (value: unknown): boolean =>
      ArrayBuffer.isView(value)
        ? value.buffer instanceof SharedArrayBuffer
        : typeof value === 'object' && value !== null && Object.values(value).some(shared);
    if (shared(message)) throw new Error('An object could not be cloned.');
    this.thread.postMessage(message);
  }
}

export const utilityProcess = {
  fork: (...[file]: Parameters<typeof Real.utilityProcess.fork>) => new UtilityProcess(file),
};

/** The item of the application's menu that has this id. */
export function menuItem(id: string) {
  const [[template]] = Menu.buildFromTemplate.mock.calls;
  const items = template.flatMap((menu) => (Array.isArray(menu.submenu) ? menu.submenu : []));
  return items.find((item) => item.id === id) as Real.MenuItemConstructorOptions & { click(): void };
}

/** What `ipcRenderer.invoke` or `send` comes to. */
export function fromPage(channel: string, args: unknown[], event: object = {}) {
  const [, listener] = [...ipcMain.handle.mock.calls, ...ipcMain.on.mock.calls].find(([name]) => name === channel)!;
  const whole = { sender: windows.at(-1)!.webContents, senderFrame: { url: 'runcard://app/' }, ...event };
  return Reflect.apply(listener, undefined, [whole, ...args]) as Promise<string>;
}
