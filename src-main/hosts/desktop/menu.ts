/** The native menus. Their items only name a command; the page carries it out. */
import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '@shared/calls/api';
import { PLACES } from '@shared/calls/places';

const LINE: Item = { type: 'separator' };

export const CLIPBOARD_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

export function menuTemplate(send: (command: MenuCommand) => void, platform: NodeJS.Platform): Item[] {
  const mac = platform === 'darwin';
  const item = (label: string, command: MenuCommand, accelerator?: string): Item => ({
    id: command,
    label,
    accelerator,
    click: () => send(command),
  });
  const file = [
    item('&New Region', 'new', 'CmdOrCtrl+N'),
    item('&Open…', 'open', 'CmdOrCtrl+O'),
    item('&Examples and Recent Files', 'welcome'),
    item('&Import Tables or Calls…', 'import', 'CmdOrCtrl+I'),
    LINE,
    item('&Save', 'save', 'CmdOrCtrl+S'),
    item('Save &As…', 'save-as', 'CmdOrCtrl+Shift+S'),
    LINE,
    item('&Print…', 'print', 'CmdOrCtrl+P'),
    LINE,
    { role: mac ? 'close' : 'quit' } as const,
  ];
  // The roles `undo` and `redo` would reach only a text field, and never the region.
  const edit = [
    item('&Undo', 'undo', 'CmdOrCtrl+Z'),
    item('&Redo', 'redo', platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
    LINE,
    ...CLIPBOARD_ITEMS,
    LINE,
    item('&Add a What-if…', 'new-case', 'CmdOrCtrl+K'),
  ];
  const view: Item[] = [
    ...PLACES.map((place, k) => item(`&${place}`, place, `CmdOrCtrl+${k + 1}`)),
    LINE,
    item('R&ules', 'rules'),
    item('&Test', 'test'),
    item('&Cards', 'cards'),
    LINE,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
  ];
  const analyst = [item('&Model', 'policy'), item('Check with &HiGHS', 'highs'), item('&Study', 'study')];
  const help = item('Runcard &Help', 'help', 'F1');
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    { label: '&Analyst', submenu: analyst },
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', role: 'help', submenu: mac ? [help] : [help, { role: 'about' }] },
  ];
}
