/** The one window, and the walls around it. docs/install.md sets them against Electron's security checklist. */
import { BrowserWindow, Menu, protocol, screen, session } from 'electron';
import type { Assets } from '@main/hosts/gateway/assets';
import { CLIPBOARD_ITEMS } from './menu';

const SCHEME = 'runcard';
export const PAGE = `${SCHEME}://app/`;

/** Must be called before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function prepareSession(assets: Assets): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = url.startsWith(PAGE) ? await assets(new URL(url).pathname.slice(1)) : undefined;
    return asset
      ? new Response(new Uint8Array(asset.body), { headers: asset.headers })
      : new Response(null, { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spellchecker downloads a dictionary for each of its languages.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

export function createWindow(preload: string, icon: string): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: Math.min(1040, room.width),
    minHeight: Math.min(640, room.height),
    title: 'Runcard',
    // Windows and macOS take the icon from the program.
    ...(process.platform === 'linux' && { icon }),
    show: false,
    webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? CLIPBOARD_ITEMS : [{ role: 'copy' }]).popup({ window });
  });
  // On Wayland `ready-to-show` often never comes for a hidden window, so the end of loading shows it too.
  let shown = false;
  const showOnce = (): void => {
    if (!shown && !window.isDestroyed()) window.show();
    shown = true;
  };
  window.once('ready-to-show', showOnce);
  window.loadURL(PAGE).then(showOnce, showOnce);
  return window;
}
