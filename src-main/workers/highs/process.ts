/** Keeps one HiGHS process, started on demand. Cancelling kills it, since HiGHS can go seconds without looking up. */
import { RuncardError } from '@shared/errors';
import type { MipRequest, MipState } from '@main/engine/bounds/mip/highs';
import type { Problem } from '@main/engine/core/problem';
import { startNodeChild } from './node-child';
import {
  HighsFailure,
  type Child,
  type HighsReply,
  type HighsRequest,
  type HighsService,
  type MemoryUse,
  type StartChild,
  type WriteRequest,
} from './protocol';

/** Shared memory cannot cross to another process. */
function unshared(problem: Problem): Problem {
  const { reward, busyMinutes, responseMinutes, closest, plain, band, tabled } = problem;
  return {
    ...problem,
    reward: reward.slice(),
    busyMinutes: busyMinutes.slice(),
    responseMinutes: responseMinutes.slice(),
    closest: closest.slice(),
    plain: plain.slice(),
    band: band?.slice() ?? null,
    tabled: tabled.slice(),
  };
}

export class HighsProcess implements HighsService {
  /** As of the last request that it finished. */
  memory: MemoryUse | undefined;
  private child: Child | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly childFile: string,
    private readonly startChild: StartChild = startNodeChild,
  ) {}

  get pid(): number | undefined {
    return this.child?.pid();
  }

  async solve(
    request: MipRequest,
    signal: AbortSignal,
    onState: (state: MipState) => void,
  ): Promise<MipState | undefined> {
    let last: MipState | undefined;
    const output = await this.ask({ solve: { ...request, problem: unshared(request.problem) } }, signal, (state) =>
      onState((last = state)),
    );
    return output instanceof Uint8Array ? undefined : (output ?? last);
  }

  async write(request: WriteRequest, signal: AbortSignal): Promise<Uint8Array> {
    const spec = { ...request.spec, problem: unshared(request.spec.problem) };
    const output = await this.ask({ write: { ...request, spec } }, signal);
    if (output instanceof Uint8Array) return output;
    throw new RuncardError('cancelled', 'Cancelled.');
  }

  close(): void {
    this.child?.kill();
    this.child = undefined;
  }

  /** One request at a time. Undefined when `signal` ended it. */
  private ask(
    request: HighsRequest,
    signal: AbortSignal,
    onState?: (state: MipState) => void,
  ): Promise<MipState | Uint8Array | undefined> {
    const answer = this.turn.then(() => (signal.aborted ? undefined : this.exchange(request, signal, onState)));
    this.turn = answer.catch(() => undefined);
    return answer;
  }

  private exchange(
    request: HighsRequest,
    signal: AbortSignal,
    onState?: (state: MipState) => void,
  ): Promise<MipState | Uint8Array | undefined> {
    const child = (this.child ??= this.start());
    return new Promise((resolve, reject) => {
      const finish = (keep: boolean): void => {
        child.events.off('message', onMessage).off('exit', onDeath);
        signal.removeEventListener('abort', onAbort);
        if (!keep) this.close();
      };
      const onAbort = (): void => {
        finish(false);
        resolve(undefined);
      };
      const onDeath = (): void => {
        finish(false);
        reject(
          new Error(
            'The HiGHS process stopped, possibly for lack of memory. Nothing was lost, and the next solve starts a new one.',
          ),
        );
      };
      const onMessage = (reply: HighsReply): void => {
        if ('state' in reply) return onState?.(reply.state);
        this.memory = { wasmBytes: reply.wasmBytes, residentBytes: reply.residentBytes };
        // After a failure inside WebAssembly its heap cannot be trusted.
        finish('output' in reply);
        if ('output' in reply) resolve(reply.output);
        else reject(new HighsFailure(reply.failure.message));
      };
      child.events.on('message', onMessage).on('exit', onDeath);
      signal.addEventListener('abort', onAbort);
      child.send(request);
    });
  }

  private start(): Child {
    const child = this.startChild(this.childFile);
    child.events.on('exit', () => this.child === child && (this.child = undefined));
    return child;
  }
}
