/** The built renderer's files. Only those that exist at the start can be asked for, so no path can lead elsewhere. */
import { randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { CONTENT_SECURITY_POLICY } from '@shared/calls/api';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
};

export const SAFE_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
} as const;

export interface Asset {
  headers: Record<string, string>;
  body: Buffer;
}

/** The grid library writes its own style sheets, which a nonce lets in without allowing all inline styles. */
function withStyleNonce(headers: Asset['headers'], page: Buffer): Asset {
  const nonce = randomUUID();
  const policy = CONTENT_SECURITY_POLICY.replace("style-src 'self'", `$& 'nonce-${nonce}'`);
  return {
    headers: { ...headers, 'Content-Security-Policy': policy },
    body: Buffer.from(page.toString().replace('STYLE_NONCE', nonce)),
  };
}

/** Takes a URL's path without its first slash; the empty path is the page. */
export type Assets = (path: string) => Promise<Asset | undefined>;

export async function loadAssets(folder: string): Promise<Assets> {
  const names = await readdir(join(folder, 'assets'));
  const known = new Set(['index.html', ...names.map((name) => `assets/${name}`)]);
  return async (path) => {
    const name = path || 'index.html';
    if (!known.has(name)) return undefined;
    const headers = { ...SAFE_HEADERS, 'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream' };
    const body = await readFile(join(folder, name));
    return name === 'index.html' ? withStyleNonce(headers, body) : { headers, body };
  };
}
