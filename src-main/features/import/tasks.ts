/** The workers' tasks for importing and exporting. Their code loads when it is first needed. */
import { RuncardError } from '@shared/errors';
import type { LogOptions } from '@shared/import/options';
import type { Scenario } from '@shared/scenario/schema';
import type { Observer } from '@main/engine/core/observer';
import type { Watch } from './log/open';
import type { LogRequest } from './log/sort';
import { asking, inFile } from '@main/formats/questions';
import type { NamedSource } from '@main/formats/table/source';
import type { ExportRequest } from './tables/export';
import type { TablesRequest } from './tables/import';

export function watching(observer: Observer): Watch {
  let said = '';
  return (stage, done) => {
    if (observer.stopped()) throw new RuncardError('cancelled', 'Cancelled.');
    const step = `${stage} ${Math.floor(100 * (done ?? 0))}`;
    if (step !== said) observer.say(stage, done);
    said = step;
  };
}

export const INTAKE_TASKS = {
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
