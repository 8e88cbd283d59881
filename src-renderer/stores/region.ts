/** The open scenario, and the ways to open one. A file that fails to open leaves the open one as it was. */
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Opened, Overview } from '@shared/api';
import { toFailure } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { call, desktop } from '../api/client';
import { pickFile, toUpload } from '../api/files';
import { useUi } from './ui';

export const useRegion = defineStore('region', () => {
  const ui = useUi();
  const scenario = shallowRef<Scenario | null>(null);
  const fileName = shallowRef<string | null>(null);
  const overview = shallowRef<Overview | null>(null);

  function show(opened: Opened): void {
    ui.zone = null;
    ui.notice = null;
    ui.view = 'lists';
    scenario.value = opened.scenario;
    fileName.value = opened.fileName;
    if (opened.warnings.length > 0) ui.notify('warning', opened.warnings.join('\n'));
  }

  async function attempt(open: () => Promise<Opened | null>): Promise<void> {
    try {
      const opened = await open();
      if (opened) show(opened);
    } catch (error) {
      ui.notify('error', toFailure(error).message);
    }
  }

  const openFile = (id: string): Promise<void> => attempt(() => call('openFile', { id }));
  const openExample = (id: string): Promise<void> => attempt(() => call('openExample', { id }));
  const upload = async (file: File | undefined): Promise<Opened | null> =>
    file ? call('openUpload', await toUpload(file)) : null;
  const choose = (): Promise<void> =>
    attempt(async () => (desktop ? call('chooseFile', {}) : upload(await pickFile())));
  const openDropped = (file: File): Promise<void> =>
    attempt(async () => (desktop?.offerFile(file) ? null : upload(file)));

  function refresh(openWaiting: boolean): Promise<void> {
    return attempt(async () => {
      const { waiting } = (overview.value = await call('overview', {}));
      return openWaiting && waiting ? call('openFile', { id: waiting.id }) : null;
    });
  }

  return { scenario, fileName, overview, show, openFile, openExample, choose, openDropped, refresh };
});
