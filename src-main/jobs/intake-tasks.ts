/** The workers' tasks for importing and exporting. Their code loads when it is first needed. */
import { RuncardError } from '@shared/errors';
import type { LogOptions } from '@shared/intake/options';
import type { Scenario } from '@shared/scenario/schema';
import type { Observer } from '../engine/search';
import type { Watch } from '../intake/log/open';
import type { LogRequest } from '../intake/log/sort';
import { asking, inFile } from '../intake/questions';
import type { NamedSource } from '../intake/table/source';
import type { ExportRequest } from '../intake/tables/export';
import type { TablesRequest } from '../intake/tables/import';

function watching(observer: Observer): Watch {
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
    const { importLog } = await import('../intake/log/import');
    return asking(() => importLog(request, watching(observer)));
  },

  async previewLog({ log, options, like }: { log: NamedSource; options: LogOptions; like?: Scenario }) {
    const { previewLog } = await import('../intake/log/preview');
    return inFile(log.name, () => previewLog(log.source, options, like));
  },

  async importTables(request: TablesRequest) {
    const { importTables } = await import('../intake/tables/import');
    return asking(() => importTables(request));
  },

  async writeTable(request: ExportRequest) {
    return (await import('../intake/tables/export')).writeTable(request);
  },

  async recognise({ name, source }: NamedSource) {
    const { recognise } = await import('../intake/recognise');
    return inFile(name, () => recognise(name, source));
  },
};
