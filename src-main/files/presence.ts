/** Whether files exist, without ever waiting long on a network share that is down. */
import { access } from 'node:fs/promises';
import { setTimeout as pause } from 'node:timers/promises';

const PATIENCE_MS = 400;

export function exists(path: string): Promise<boolean> {
  return access(path).then(
    () => true,
    () => false,
  );
}

/** A check that hangs holds one of the four threads that all of Node's file work shares, so only one runs at a time. */
let lastCheck: Promise<unknown> = Promise.resolve();

/** A path that could not be checked in time is kept. */
export async function withoutMissing(paths: readonly string[]): Promise<string[]> {
  const missing = new Set<string>();
  const late = new AbortController();
  const checks = (lastCheck = lastCheck.then(async () => {
    for (const path of paths) if (!late.signal.aborted && !(await exists(path))) missing.add(path);
  }));
  await Promise.race([checks, pause(PATIENCE_MS, undefined, { signal: late.signal }).catch(() => undefined)]);
  late.abort();
  return paths.filter((path) => !missing.has(path));
}
