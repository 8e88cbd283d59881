/** Calls to the main process, over whichever host this is. */
import type { CallName, DesktopBridge, Input, Line, Output, Reply, Transport } from '@shared/calls/api';
import { fromFailure } from '@shared/errors';
import type { Progress } from '@shared/results/result';

declare global {
  interface Window {
    runcard?: DesktopBridge;
  }
}

export const desktop = window.runcard;

/** By call: settles once the host has the call, and so can cancel it. */
const accepted = new Map<string, Promise<Response>>();

const browserTransport: Transport = {
  async call(id, request, onLine) {
    // As a blob, a large request is not copied again by the browser's own tools.
    const sent = fetch('call', { method: 'POST', body: new Blob([request]) });
    accepted.set(id, sent);
    try {
      const response = await sent;
      if (!response.ok || !response.body) throw new Error(await response.text());
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      let unfinished = '';
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        const [first, ...rest] = chunk.value.split('\n');
        const lines = [unfinished + first, ...rest];
        unfinished = lines.pop() ?? '';
        lines.forEach((line) => onLine(line));
      }
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      throw new Error('Runcard is no longer running. Start it again, and open the new address that it prints.', {
        cause: error,
      });
    } finally {
      accepted.delete(id);
    }
  },
  cancel(id) {
    // If the host has gone, the call itself says so.
    accepted
      .get(id)
      ?.then(() => fetch('cancel', { method: 'POST', body: JSON.stringify({ id }) }))
      .catch(() => undefined);
  },
};

const transport: Transport = desktop ?? browserTransport;

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export async function call<Name extends CallName>(
  name: Name,
  input: Input<Name>,
  { signal, onProgress }: CallOptions = {},
): Promise<Output<Name>> {
  const id = crypto.randomUUID();
  const replies: Reply[] = [];
  signal?.addEventListener('abort', () => transport.cancel(id), { once: true });
  await transport.call(id, JSON.stringify({ id, name, input }), (text) => {
    const line: Line = JSON.parse(text);
    if ('progress' in line) onProgress?.(line.progress);
    else replies.push(line);
  });
  const [reply] = replies;
  if (!reply) throw new Error('Runcard stopped before it answered.');
  if ('failure' in reply) throw fromFailure(reply.failure);
  return reply.output as Output<Name>;
}
