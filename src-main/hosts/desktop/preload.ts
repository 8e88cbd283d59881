/** Runs sandboxed, beside the page. It exposes the calls of `api.ts` and nothing of Electron itself. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type DesktopBridge, type MenuCommand } from '@shared/calls/api';

const listeners = new Map<string, (line: string) => void>();
ipcRenderer.on(CHANNELS.progress, (_event, id: string, line: string) => listeners.get(id)?.(line));

const bridge: DesktopBridge = {
  async call(id, request, onLine) {
    listeners.set(id, onLine);
    try {
      onLine(await ipcRenderer.invoke(CHANNELS.call, id, request));
    } finally {
      listeners.delete(id);
    }
  },
  cancel: (id) => ipcRenderer.send(CHANNELS.cancel, id),
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_event, command: MenuCommand) => listener(command)),
  offerFile(file) {
    const path = webUtils.getPathForFile(file);
    if (path) ipcRenderer.send(CHANNELS.offer, path);
    return path !== '';
  },
};

contextBridge.exposeInMainWorld('runcard', bridge);
