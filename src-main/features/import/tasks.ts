/** The workers' tasks for importing and exporting. Their code loads when it is first needed. */
import type { LogOptions } from '@shared/import/options';
import type { Scenario } from '@shared/scenario/schema';
import type { Observer } from '@main/engine/core/observer';
import type { LogRequest } from './log/sort';
import { asking, inFile } from '@main/formats/questions';
import type { NamedSource } from '@main/formats/table/source';
import { watching } from '@main/workers/watch';
import type { ExportRequest } from './tables/export';
import type { TablesRequest } from './tables/import';

export const IMPORT_TASKS = {
  async importLog(request: LogRequest, observer: Observer) {
    const { importLog } = await import('./log/import');
    return asking(() => importLog(request, watching(observer)));
  },

  async previewLog({ log, options, like }: { log: NamedSource; options: LogOptions; like?: Scenario }) {
    const { previewLog } = await import('./log/preview');
    return inFile(log.name, () => previewLog(log.source, options, like));
  },

  async importTables(request: TablesRequest) {
    const { importTables } = await import('./tables/import');
    return asking(() => importTables(request));
  },

  async writeTable(request: ExportRequest) {
    return (await import('./tables/export')).writeTable(request);
  },

  async recognise({ name, source }: NamedSource) {
    const { recognise } = await import('./recognise');
    return inFile(name, () => recognise(name, source));
  },
};
