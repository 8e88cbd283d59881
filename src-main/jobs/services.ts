/** The threads and the process behind the jobs, and where the built app keeps its parts. */
import { join } from 'node:path';
import { HighsProcess } from '../highs/process';
import { Pool } from './pool';

export class Services {
  readonly runner: Pool;
  readonly highs: HighsProcess;
  /** The folder of package.json. */
  readonly root: string;
  readonly resources: string;
  readonly renderer: string;

  /** `main` is the folder of the built entry points. */
  constructor(main: string, threads?: number) {
    this.runner = new Pool(join(main, 'worker.js'), threads);
    this.highs = new HighsProcess(join(main, 'highs.js'));
    this.root = join(main, '..', '..');
    this.resources = join(this.root, 'resources');
    this.renderer = join(main, '..', 'renderer');
  }

  close(): void {
    this.runner.close();
    this.highs.close();
  }
}
