/** The one way in from the window. Each host checks who is calling, then hands the request here. */
import type { CallName, Input, Output, Reply } from '@shared/api';
import { inputError, toFailure } from '@shared/errors';
import { DEFAULT_TIME_LIMIT_SECONDS, type Progress } from '@shared/result';
import { isRecord } from '@shared/scenario/places';
import { writeAtomically } from '../files/disk';
import { EXAMPLES, openExample } from '../files/examples';
import type { Library } from '../files/library';
import { parseScenario } from '../intake/scenario-file';
import type { JobContext } from '../jobs/context';
import { exportModel } from '../jobs/export-model';
import { stopOn } from '../jobs/runner';
import type { Services } from '../jobs/services';
import { simulate } from '../jobs/simulate';
import { solve } from '../jobs/solve';
import { study, studyRunTimes } from '../jobs/study';
import { checkInput, isCallName } from './inputs';

/** The system's file dialogs. Each gives a path, or undefined when it is dismissed. */
export interface Dialogs {
  open(): Promise<string | undefined>;
  save(suggestedName: string): Promise<string | undefined>;
}

type Handlers = { [Name in CallName]: (input: Input<Name>, context: JobContext) => Promise<Output<Name>> };

function base64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64');
}

function handlersFor({ runner, resources }: Services, library: Library, dialogs: Dialogs | undefined): Handlers {
  const desktop = (): Dialogs => {
    if (!dialogs) throw inputError('Only the desktop app has file dialogs.');
    return dialogs;
  };
  return {
    overview: async () => ({
      examples: EXAMPLES,
      recent: await library.recent(),
      folder: library.folder ? { name: library.folder, files: await library.filesInFolder() } : null,
      waiting: library.takeWaiting(),
    }),
    openFile: ({ id }) => library.open(id),
    openExample: ({ id }) => openExample(resources, id),
    openUpload: async (upload) => ({
      ...(await parseScenario(upload.name, Buffer.from(upload.base64, 'base64'))),
      fileName: upload.name,
    }),
    async chooseFile() {
      const path = await desktop().open();
      return path ? library.open(library.grant(path).id) : null;
    },
    async saveScenario({ scenario, name, replace }) {
      if (!dialogs) return library.saveInFolder(name, scenario, replace);
      const path = await dialogs.save(name);
      return path ? { saved: await library.save(path, scenario) } : null;
    },
    async saveExport(upload) {
      const path = await desktop().save(upload.name);
      if (path) await writeAtomically(path, Buffer.from(upload.base64, 'base64'));
      return path ?? null;
    },
    solve,
    simulate,
    inspect: (input, { signal }) =>
      runner.run('inspectPolicy', input, { stop: stopOn(signal, Date.now() + 1000 * DEFAULT_TIME_LIMIT_SECONDS) }),
    dispatchIn: (input) => runner.run('dispatchIn', input),
    drawCards: (input) => runner.run('drawCards', input),
    async exportCards(input) {
      const { bytes, warnings } = await runner.run('writeCards', input);
      return { base64: base64(bytes), warnings };
    },
    exportModel: async (input, context) => ({ base64: base64(await exportModel(input, context)) }),
    study: (_input, context) => study(context),
    studyRunTimes: (_input, context) => studyRunTimes(context),
  };
}

export class Gateway {
  private readonly handlers: Handlers;
  private readonly running = new Map<string, AbortController>();

  constructor(
    private readonly services: Services,
    library: Library,
    dialogs?: Dialogs,
  ) {
    this.handlers = handlersFor(services, library, dialogs);
  }

  /** Never rejects. */
  async call(request: unknown, onProgress: (progress: Progress) => void): Promise<Reply> {
    if (!isRecord(request) || typeof request.id !== 'string' || !isCallName(request.name))
      return { failure: { kind: 'input', message: 'That is not a call that Runcard knows.' } };
    const controller = new AbortController();
    this.running.set(request.id, controller);
    try {
      const { runner, highs } = this.services;
      return {
        output: await this.dispatch(request.name, request.input, {
          runner,
          highs,
          signal: controller.signal,
          onProgress,
        }),
      };
    } catch (error) {
      return { failure: toFailure(error) };
    } finally {
      this.running.delete(request.id);
    }
  }

  cancel(id: unknown): void {
    if (typeof id === 'string') this.running.get(id)?.abort();
  }

  cancelAll(): void {
    for (const controller of this.running.values()) controller.abort();
  }

  private dispatch<Name extends CallName>(name: Name, input: unknown, context: JobContext): Promise<Output<Name>> {
    return this.handlers[name](checkInput(name, input), context);
  }
}
