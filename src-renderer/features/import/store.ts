/** Which kind of import is in view, and where a dropped file belongs. */
import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { call } from '@renderer/api/client';
import { send } from './upload';
import { useFiles } from '@renderer/features/files/store';
import { useEditor } from '@renderer/features/region/editor-store';
import { useRegion } from '@renderer/features/region/store';
import { isExtract, useRoadImport } from '@renderer/features/roads/store';
import { useLogImport } from './log-store';
import { useIntakeTarget } from './target';
import { useTableImport } from './tables-store';
import { useUi } from '@renderer/ui/store';

export const useIntake = defineStore('intake', () => {
  const [ui, log, tables] = [useUi(), useLogImport(), useTableImport()];
  const target = useIntakeTarget();
  const part = ref<'log' | 'tables'>('log');

  /** From the first screen, an import makes a new region, whatever is open behind it. */
  function startFresh(): void {
    target.fresh = true;
    ui.view = 'import';
  }

  // That choice lasts only as long as its files do.
  watch(
    () => ui.view,
    (_view, before) => {
      if (before === 'import' && !log.file && Object.keys(tables.tables).length === 0) target.fresh = false;
    },
  );

  /** Takes any file that is not a scenario. One that cannot be read goes to the log's import, which says why. */
  async function offer(file: File): Promise<void> {
    const sent = await send(file);
    if (!sent) return;
    const kind = await call('recogniseFile', { file: sent.id }).catch(() => 'calls' as const);
    const outlines =
      kind === 'zones' &&
      /(json|zip|km[lz])$/i.test(sent.name) &&
      log.file &&
      part.value === 'log' &&
      ui.view === 'import';
    if (outlines) log.setOutlines(sent);
    else if (kind === 'calls') log.adopt(sent);
    else tables.adopt(kind, sent);
    part.value = outlines || kind === 'calls' ? 'log' : 'tables';
    if (ui.view === 'welcome') startFresh();
    else ui.view = 'import';
  }

  function offerRoads(extract: File): Promise<void> {
    if (useRegion().base) [ui.view, useEditor().tab] = ['region', 'roads'];
    return useRoadImport().importFile(extract);
  }

  /** A scenario opens. Any other files are imported, one after another. */
  async function drop(dropped: File[]): Promise<void> {
    for (const file of dropped) {
      const start = await file
        .slice(0, 4096)
        .text()
        .catch(() => '');
      if (/\.(runcard|json)$/i.test(file.name) && !/"Feature(Collection)?"/.test(start))
        return void useFiles().openDropped(file);
      await (isExtract(file) ? offerRoads(file) : offer(file));
    }
  }

  return { part, startFresh, drop };
});
