/** The threads and the process behind the jobs, and where the built app keeps its parts. */
import { join } from 'node:path';
import { HighsProcess } from './highs/process';
import type { StartChild } from './highs/protocol';
import { Pool } from './pool';

export class Services {
  readonly runner: Pool;
  readonly highs: HighsProcess;
  /** The folder of package.json. */
  readonly root: string;
  readonly resources: string;
  readonly renderer: string;

  /** `main` is the folder of the built entry points. */
  constructor(main: string, threads?: number, startChild?: StartChild) {
    // An installer keeps the app in one archive, and beside it what threads and processes must load from real files.
    const unpacked = main.replace(/app\.asar(?=[\\/]out[\\/]main$)/, 'app.asar.unpacked');
    this.runner = new Pool(join(unpacked, 'worker.js'), threads);
    this.highs = new HighsProcess(join(unpacked, 'highs.js'), startChild);
    this.root = join(main, '..', '..');
    this.resources = join(this.root, 'resources');
    this.renderer = join(main, '..', 'renderer');
  }

  close(): void {
    this.runner.close();
    this.highs.close();
  }
}
