/** The native menu. Its items only name a command; the page carries it out. */
import type { MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '@shared/api';

export function menuTemplate(send: (command: MenuCommand) => void, mac: boolean): MenuItemConstructorOptions[] {
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => send(command),
  });
  const separator = { type: 'separator' } as const;
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('&Open…', 'open', 'CmdOrCtrl+O'),
        item('Examples and &Recent Files', 'welcome'),
        item('Save &As…', 'save-as', 'CmdOrCtrl+Shift+S'),
        separator,
        item('&Print Cards…', 'print', 'CmdOrCtrl+P'),
        separator,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        item('&Region', 'region', 'CmdOrCtrl+1'),
        item('&Lists', 'lists', 'CmdOrCtrl+2'),
        item('&Cards', 'cards', 'CmdOrCtrl+3'),
        item("The Paper's &Study", 'study'),
        separator,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
  ];
}
