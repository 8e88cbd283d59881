/** The files that commands write. After Ctrl+C none is written, and whatever had that name stays as it was. */
import { writeAtomically } from '@main/files/disk';
import { note } from './terminal';

const interruption = new AbortController();

export const interrupted: AbortSignal = interruption.signal;

function interrupt(): void {
  note('Stopping. Press Ctrl+C again to quit at once.');
  interruption.abort();
}

/** The first Ctrl+C cancels the job, which keeps a solve's best so far; a second ends the process. */
export function catchInterrupt(): void {
  process.off('SIGINT', interrupt).once('SIGINT', interrupt);
}

export function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  return writeAtomically(path, bytes, interrupted);
}
