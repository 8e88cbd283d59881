/**
 * Serves the renderer and its jobs to the user's own browser, for machines with no Electron runtime.
 *
 * It listens on 127.0.0.1 only. Every path starts with a random token, which keeps out other users of the machine;
 * Host is checked against DNS rebinding, and Origin against requests made by other sites.
 */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { inputError } from '@shared/errors';
import { isRecord } from '@shared/scenario/places';
import { LIMITS } from '@shared/scenario/size-limits';
import { SAFE_HEADERS, type Assets } from '@main/hosts/gateway/assets';
import type { Gateway } from '@main/hosts/gateway/gateway';

/** The largest scenario, in base64. */
const MOST_BODY_BYTES = 1.4 * LIMITS.fileBytes;

interface BrowserHost {
  url: string;
  close(): void;
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response
    .writeHead(status, { ...SAFE_HEADERS, 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' })
    .end(`${message}\n`);
}

function sameText(a: string, b: string): boolean {
  const [first, second] = [Buffer.from(a), Buffer.from(b)];
  return first.length === second.length && timingSafeEqual(first, second);
}

async function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  if (Number(request.headers['content-length']) > MOST_BODY_BYTES) return undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MOST_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A call's answer is a line of JSON for each report of progress, and a last one for the reply. */
async function answer(
  gateway: Gateway,
  route: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const body = await readBody(request);
  if (!body) return refuse(response, 413, 'The request is too large.');
  const message: unknown = JSON.parse(body.toString());
  const id = isRecord(message) ? message.id : undefined;
  response.writeHead(200, { ...SAFE_HEADERS, 'Content-Type': 'application/x-ndjson' });
  const send = (line: object): void => void (response.writableEnded || response.write(`${JSON.stringify(line)}\n`));
  if (route === 'cancel') {
    gateway.cancel(id);
  } else {
    // The page waits for the headers before it may cancel, so a cancel never overtakes its call.
    response.flushHeaders();
    response.on('close', () => gateway.cancel(id));
    send(await gateway.call(message, (progress) => send({ progress })));
  }
  response.end();
}

export async function startBrowserHost(gateway: Gateway, assets: Assets, port = 0): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url');
  let host = '';

  const serve = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const { origin } = request.headers;
    const [, given = '', ...rest] = (request.url ?? '').split('?')[0].split('/');
    const route = rest.join('/');
    if (request.headers.host !== host) return refuse(response, 403, 'Wrong host.');
    if (origin === undefined ? request.method !== 'GET' : origin !== `http://${host}`)
      return refuse(response, 403, 'Wrong origin.');
    if (!sameText(given, token))
      return refuse(response, 403, 'Open the whole address that Runcard printed when it started.');
    if (request.method === 'POST' && (route === 'call' || route === 'cancel'))
      return answer(gateway, route, request, response);
    if (rest.length === 0) return void response.writeHead(302, { ...SAFE_HEADERS, Location: `/${token}/` }).end();
    const asset = request.method === 'GET' ? await assets(route) : undefined;
    if (!asset) return refuse(response, 404, 'Not found.');
    response.writeHead(200, asset.headers).end(asset.body);
  };

  const server = createServer((request, response) => {
    serve(request, response).catch(() =>
      response.headersSent ? response.destroy() : refuse(response, 400, 'Bad request.'),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: Error) => {
    throw inputError(`Cannot listen on port ${port} (${error.message}); choose another, or leave --port out.`);
  });
  host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url: `http://${host}/${token}/`, close: () => server.close().closeAllConnections() };
}
