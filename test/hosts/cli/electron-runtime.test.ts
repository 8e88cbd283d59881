// The `electron` package is played by a folder with its own install script. Only servers that the test starts are called.
import { once } from 'node:events';
import { chmodSync, mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { runDesktop } from '@main/hosts/cli/electron-runtime';
import { scratch } from '../../support/built';

const files = scratch();
const env = { DISPLAY: ':none', SystemRoot: process.env.SystemRoot };

function project(name: string, contents: Record<string, string>) {
  mkdirSync(files.path(`${name}/node_modules/electron/dist`), { recursive: true });
  for (const [file, text] of Object.entries({ 'index.js': '', ...contents }))
    chmodSync(files.write(`${name}/node_modules/electron/${file}`, text), 0o755);
  return files.path(name);
}

test('a failed download gives its cause, and goes through npm’s proxy', async () => {
  const tunnels: string[] = [];
  const server = createServer()
    .on('connect', ({ url }, socket) => {
      tunnels.push(url!);
      socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    })
    .on('clientError', (_error, socket) => socket.end('This is not TLS.'))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  // As Electron's script does, with its real downloader, which reads the settings of a proxy as it loads.
  const root = project('download', {
    'install.js': `import(${JSON.stringify(pathToFileURL(createRequire(import.meta.url).resolve('@electron/get')).href)})
      .then(() => fetch('https://${address}/electron.zip'))
      .catch((error) => { console.error(error.stack); process.exit(1); });`,
  });
  try {
    const direct = await runDesktop(root, undefined, { env });
    expect(direct).toMatchObject({ reason: 'could not be downloaded', advice: expect.stringMatching(/SSL|TLS/) });
    expect(tunnels).toEqual([]);
    const proxied = await runDesktop(root, undefined, {
      env: { ...env, npm_config_https_proxy: `http://me:secret@${address}` },
    });
    expect(tunnels).toEqual([address]);
    expect(proxied!.advice).toMatch(/^The download failed: .*407/);
    expect(proxied!.advice).not.toContain('secret');
  } finally {
    server.close();
  }
});

test.skipIf(process.platform === 'win32')(
  'a runtime that dies at once is explained where the sandbox is restricted',
  async () => {
    const root = project('sandbox', { 'path.txt': 'electron', 'dist/electron': '#!/bin/sh\nexit 133\n' });
    const outcome = (setting: string) =>
      runDesktop(root, undefined, { env, restriction: files.write('restriction', setting) });
    expect(await outcome('0\n')).toEqual({ reason: 'did not start' });
    expect((await outcome('1\n'))!.advice).toMatch(/Ubuntu 24\.04 .*dist\/chrome-sandbox owned by root/);
  },
);
