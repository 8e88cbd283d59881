/** Worker threads, started on demand and kept warm. One that dies fails only its own task. */
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { fromFailure, RuncardError, toFailure, type Failure } from '@shared/errors';
import { heldNetworks, type HeldNetworks } from '@main/roads/held';
import type { Runner, RunOptions, Stop, TaskProgress } from './runner';
import type { TaskInput, TaskName, TaskOutput } from './tasks';

export interface WorkerRequest {
  name: TaskName;
  input: TaskInput<TaskName>;
  stop?: Stop;
  reports: boolean;
  /** Any task may apply a case or follow a journey, and so need the roads that its scenario names. */
  networks: HeldNetworks;
}

export type WorkerReply =
  { progress: TaskProgress } | (({ output: unknown } | { failure: Failure }) & { heavy: boolean });

interface Pending {
  request: WorkerRequest;
  onProgress: RunOptions['onProgress'];
  resolve(output: unknown): void;
  reject(error: Error): void;
}

/** Short tasks that someone is watching for. They go first, on one more thread if long tasks have all the others. */
const PROMPT: readonly TaskName[] = [
  'explainFew',
  'measureTogether',
  'drawCards',
  'writeCards',
  'drawPack',
  'keepBrief',
  'adopt',
  'previewExport',
  'writeExport',
  'previewLog',
  'compareWithLog',
  'recognise',
  'routeRows',
  'remotePlaces',
  'roadMap',
  'pickRoad',
  'changedRoads',
  'driveBands',
  'routeBetween',
  'writeTable',
  'drawReport',
];

/** There are at least two, since a solve runs two searches. More than eight seldom have work. */
function defaultThreads(): number {
  return Math.min(8, Math.max(2, availableParallelism()));
}

export class Pool implements Runner {
  /** Every live worker, and its task if it has one. */
  private readonly workers = new Map<Worker, Pending | null>();
  private readonly queue: Pending[] = [];

  constructor(
    private readonly workerFile: string,
    readonly threads = defaultThreads(),
  ) {}

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options: RunOptions = {}): Promise<TaskOutput<Name>> {
    return new Promise((resolve, reject) => {
      const { stop, onProgress } = options;
      const request = { name, input, stop, reports: onProgress !== undefined, networks: heldNetworks() };
      this.queue.push({ request, onProgress, resolve: (output) => resolve(output as TaskOutput<Name>), reject });
      this.dispatch();
    });
  }

  /** Starts threads ahead of their first task, so that they load while the caller reads its file. */
  warm(): void {
    while (this.workers.size < Math.min(2, this.threads)) this.spawn();
  }

  close(): void {
    const closed = new RuncardError('cancelled', 'Runcard is closing.');
    for (const pending of this.queue.splice(0)) pending.reject(closed);
    for (const worker of [...this.workers.keys()]) this.retire(worker, closed);
  }

  /** Takes the next task off the queue, if there is room for it. */
  private next(): Pending | undefined {
    const busy = [...this.workers.values()].filter((task) => task !== null).length;
    const prompt = this.queue.findIndex(({ request }) => PROMPT.includes(request.name));
    if (prompt >= 0) return busy <= this.threads ? this.queue.splice(prompt, 1)[0] : undefined;
    return busy < this.threads ? this.queue.shift() : undefined;
  }

  private dispatch(): void {
    for (let pending = this.next(); pending; pending = this.next()) {
      const worker = [...this.workers].find(([, task]) => task === null)?.[0] ?? this.spawn();
      try {
        worker.postMessage(pending.request);
        this.workers.set(worker, pending);
        worker.ref();
      } catch (error) {
        // Too large to copy. The worker never saw it, and stays free.
        pending.reject(fromFailure(toFailure(error)));
      }
    }
  }

  private spawn(): Worker {
    const worker = new Worker(this.workerFile);
    const died = (cause: string): void => {
      this.retire(worker, new Error(`A worker stopped (${cause}). Nothing was changed; try again.`));
      this.dispatch();
    };
    worker.on('message', (reply: WorkerReply) => this.receive(worker, reply));
    worker.on('error', (error) => died(error.message));
    worker.on('exit', (code) => died(`exit code ${code}`));
    worker.unref();
    this.workers.set(worker, null);
    return worker;
  }

  private receive(worker: Worker, reply: WorkerReply): void {
    const pending = this.workers.get(worker);
    if (!pending) return;
    if ('progress' in reply) return pending.onProgress?.(reply.progress);
    this.workers.set(worker, null);
    worker.unref();
    if (reply.heavy) this.retire(worker);
    if ('failure' in reply) pending.reject(fromFailure(reply.failure));
    else pending.resolve(reply.output);
    this.dispatch();
  }

  private retire(worker: Worker, error?: Error): void {
    if (error) this.workers.get(worker)?.reject(error);
    if (this.workers.delete(worker)) void worker.terminate();
  }
}
