/** Saves what a job wrote, and says what went wrong or deserves a warning. */
import type { Exported } from '@shared/calls/cards';
import { deliver } from '@renderer/api/files';
import { useUi } from '@renderer/ui/store';

export async function saveOutput(
  name: string,
  job: { error: string | null },
  run: Promise<Exported | null>,
): Promise<void> {
  const [ui, output] = [useUi(), await run];
  if (job.error) ui.notify('error', job.error);
  if (!output) return;
  await deliver({ name, base64: output.base64 });
  if (output.warnings.length > 0 && ui.notice?.kind !== 'error') ui.notify('warning', output.warnings.join('\n'));
}
