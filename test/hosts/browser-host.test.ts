import { readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { afterAll, expect, test } from 'vitest';
import { scratch, startApp } from '../support/built';
import { twoUnits } from '../support/scenarios';

const served = scratch();
const elsewhere = scratch();
served.write('town.runcard', twoUnits());
const secret = elsewhere.write('secret.runcard', twoUnits());
symlinkSync(secret, served.path('link.runcard'));
const app = await startApp(served.folder, [elsewhere.write('named.runcard', { ...twoUnits(), name: 'Named' })]);
const { port, origin, pathname, hostname } = new URL(app.url);
afterAll(() => app.stop());

function send(path: string, headers: Record<string, string> = {}, body?: string) {
  return new Promise<{ status?: number; text: string; headers: object }>((resolve, reject) => {
    const outgoing = request(
      { host: hostname, port, path, headers, method: body === undefined ? 'GET' : 'POST' },
      async (response) => {
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: Buffer.concat(await response.toArray()).toString(),
        });
      },
    );
    outgoing.on('error', reject).end(body);
  });
}

async function call(name: string, input: unknown) {
  const { text } = await send(`${pathname}call`, { origin }, JSON.stringify({ id: 'one', name, input }));
  return JSON.parse(text.trim().split('\n').pop()!);
}

test('says in one line why it is not the desktop app, and listens on 127.0.0.1', async () => {
  expect(hostname).toBe('127.0.0.1');
  await expect.poll(app.stderr).toMatch(/^The Electron runtime .*, so Runcard opens in your browser instead\.\n/);
});

test('serves the page under a strict policy', async () => {
  expect(await send(pathname)).toMatchObject({
    status: 200,
    headers: { 'content-security-policy': expect.stringContaining("default-src 'none'") },
  });
});

test('refuses a wrong token, Host or Origin', async () => {
  const overview = JSON.stringify({ id: 'one', name: 'overview', input: {} });
  const attempts = [
    send('/'),
    send(`/${'x'.repeat(32)}/`),
    send('/call', { origin }, overview),
    send(pathname, { host: `example.test:${port}` }),
    send(`${pathname}call`, { origin: 'http://example.test' }, overview),
    send(`${pathname}call`, {}, overview),
  ];
  for (const { status } of await Promise.all(attempts)) expect(status).toBe(403);
});

test('refuses paths outside its assets, and bodies that are too large or not JSON', async () => {
  for (const path of ['../main/runcard.js', 'assets/../../main/runcard.js', '%2e%2e/main/runcard.js', 'assets/'])
    expect((await send(pathname + path)).status).toBe(404);
  expect((await send(`${pathname}call`, { origin, 'content-length': '900000000' }, '')).status).toBe(413);
  expect((await send(`${pathname}call`, { origin }, 'not JSON')).status).toBe(400);
});

test('refuses a body that does not say its length, once it has grown too large', async () => {
  const outgoing = request({ host: hostname, port, path: `${pathname}call`, headers: { origin }, method: 'POST' });
  const ended = new Promise((end) => outgoing.on('response', ({ statusCode }) => end(statusCode)).on('error', end));
  const megabyte = Buffer.alloc(1e6, ' ');
  let sent = 0;
  Readable.from(
    (function* () {
      while (++sent < 400) yield megabyte;
    })(),
  ).pipe(outgoing);
  // The host hangs up as it answers, so the sender may meet either first.
  expect(String(await ended)).toMatch(/^413$|EPIPE|ECONNRESET/);
  expect(sent).toBeLessThan(300);
  expect((await send(pathname)).status).toBe(200);
});

test('opens only the files of its folder and the one named at the start', async () => {
  const { folder, waiting } = (await call('overview', {})).output;
  expect(folder.files.map((file: { name: string }) => file.name)).toEqual(['town.runcard']);
  expect((await call('openFile', { id: folder.files[0].id })).output.scenario.name).toBe('Two units');
  expect((await call('openFile', { id: waiting.id })).output.scenario.name).toBe('Named');
  for (const id of [secret, 'link.runcard', '../secret.runcard'])
    expect((await call('openFile', { id })).failure.kind).toBe('input');
  expect((await call('openExample', { id: '../../package' })).failure.kind).toBe('input');
});

test('saves by name inside its folder, and replaces nothing unasked', async () => {
  const draft = { ...twoUnits(), name: 'Changed' };
  const saveAs = (name: string, replace: boolean) => call('saveAs', { draft, name, replace });
  for (const name of ['../out', secret, '.hidden', 'a\\b', 'link'])
    expect((await saveAs(name, true)).failure.message).toMatch(/cannot be a file's name|is a link/);
  expect(await saveAs('town', false)).toEqual({ output: 'exists' });
  expect((await saveAs('town', true)).output.file.name).toBe('town.runcard');
  expect(JSON.parse(readFileSync(served.path('town.runcard'), 'utf8'))).toEqual(draft);
  expect(JSON.parse(readFileSync(secret, 'utf8')).name).toBe('Two units');
});

test('checks what the page sends', async () => {
  expect((await call('constructor', {})).failure.message).toContain('not a call');
  expect((await call('solve', { scenario: { format: 'runcard' }, options: {} })).failure.message).toContain(
    'version is missing',
  );
  expect((await call('solve', { scenario: twoUnits(), options: { gap: 'wide' } })).failure.message).toContain(
    'Gap is the text "wide"; it must be a number.',
  );
});
