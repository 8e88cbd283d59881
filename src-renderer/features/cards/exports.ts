/** Saves what a job wrote, and says what went wrong or deserves a warning. */
import type { Exported } from '@shared/calls/cards';
import { deliver } from '@renderer/api/files';
import { useUi } from '@renderer/ui/store';

/** Returns whether there was a file to save. Warnings that are `shown` already are not said again. */
export async function saveOutput(
  name: string,
  job: { error: string | null },
  run: Promise<Exported | null>,
  shown: string[] = [],
): Promise<boolean> {
  const [ui, output] = [useUi(), await run];
  if (job.error) ui.notify('error', job.error);
  if (!output) return false;
  await deliver({ name, base64: output.base64 });
  const warnings = output.warnings.filter((warning) => !shown.includes(warning));
  if (warnings.length > 0 && ui.notice?.kind !== 'error') ui.notify('warning', warnings.join('\n'));
  return true;
}
