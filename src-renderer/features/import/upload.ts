/** Sends a table or a log to the main process a piece at a time, so that neither side ever holds it whole. */
import { shallowReactive } from 'vue';
import { toFailure } from '@shared/errors';
import { PIECE_BYTES, type TableFormat, type TemplateName } from '@shared/import/options';
import { useUi } from '@renderer/ui/store';
import { call } from '@renderer/api/client';
import { deliver, toBase64 } from '@renderer/api/files';
import { activities, type Activity } from '@renderer/api/job';

export const TABLE_TYPES = '.csv,.tsv,.txt,.xlsx,.xlsm';
export const SHAPE_TYPES = '.geojson,.json,.zip,.kml,.kmz';

export interface SentFile {
  id: string;
  name: string;
}

export function forget(file: Pick<SentFile, 'id'> | null | undefined): void {
  if (file) void call('dropFile', { file: file.id }).catch(() => undefined);
}

/** Null when it is cancelled, or fails with a notice. */
export async function send(file: File, controller = new AbortController()): Promise<SentFile | null> {
  const { size } = file;
  const name = file.name.slice(0, 300);
  const stage = `Opening ${name}`;
  const activity = shallowReactive<Activity>({ progress: { stage }, cancel: () => controller.abort() });
  activities.add(activity);
  let id: string | undefined;
  try {
    id = await call('beginFile', { name, size });
    for (let at = 0; at < size && !controller.signal.aborted; at += PIECE_BYTES) {
      activity.progress = { stage, done: at / size };
      await call('appendFile', { file: id, base64: await toBase64(file.slice(at, at + PIECE_BYTES)) });
    }
    if (!controller.signal.aborted) return { id, name };
  } catch (error) {
    useUi().notify('error', `${name}: ${toFailure(error).message}`);
  } finally {
    activities.delete(activity);
  }
  if (id) forget({ id });
  return null;
}

export async function save(name: string, making: Promise<{ base64: string }>): Promise<void> {
  try {
    await deliver({ name, ...(await making) });
  } catch (error) {
    useUi().notify('error', toFailure(error).message);
  }
}

export function saveTemplate(table: TemplateName, format: TableFormat): Promise<void> {
  return save(`${table} template.${format}`, call('exportTemplate', { table, format }));
}
