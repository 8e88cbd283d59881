/** Files that come into the page or leave it. */
import type { Upload } from '@shared/calls/api';
import { toCsv, type Cell } from '@shared/text/csv';
import { toFailure } from '@shared/errors';
import { LIMITS } from '@shared/scenario/size-limits';
import { useUi } from '@renderer/ui/store';
import { call, desktop } from './client';

export function toBase64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve(String(reader.result).replace(/^data:[^,]*,?/, ''));
    reader.onerror = (): void => reject(new Error('That could not be read. Is it a file, and not a folder?'));
    reader.readAsDataURL(blob);
  });
}

export async function toUpload(file: File): Promise<Upload> {
  if (file.size > LIMITS.fileBytes)
    throw new Error(`${file.name} is over ${LIMITS.fileBytes / 1e6} MB, which is the most that Runcard opens.`);
  return { name: file.name, base64: await toBase64(file) };
}

export function pickFile(accept = '.runcard,.json'): Promise<File | undefined> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept });
    input.addEventListener('change', () => resolve(input.files?.[0]));
    input.addEventListener('cancel', () => resolve(undefined));
    input.click();
  });
}

/** A name that every system allows, from a user's text. */
export function fileName(text: string | undefined, ending: string): string {
  const plain = (text ?? '').replace(/[\p{Cc}/\\:*?"<>|]+/gu, ' ').replace(/^[\s.]+/, '');
  return `${[...plain].slice(0, 80).join('').trim() || 'Runcard'}${ending}`;
}

/** The desktop asks where to save it; a browser downloads it. */
export async function deliver({ name, base64 }: Upload): Promise<void> {
  if (desktop) {
    const ui = useUi();
    try {
      const path = await call('saveExport', { name, base64 });
      if (path) ui.notify('done', `Saved ${path}.`);
    } catch (error) {
      ui.notify('error', toFailure(error).message);
    }
    return;
  }
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const url = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export async function deliverCsv(name: string, rows: Cell[][]): Promise<void> {
  await deliver({ name, base64: await toBase64(new Blob([toCsv(rows)])) });
}
