/** A move-up table for a command: the scenario's own, or one from a file. */
import { z } from 'zod';
import { inputError, naming } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { readBytes } from '@main/files/disk';
import { parseJson } from '@main/formats/json';
import { decodeText } from '@main/formats/text';

const tableFile = z.object({ posts: z.array(z.string()).min(1).max(LIMITS.units), moveIdle: z.boolean().optional() });

export async function loadPosts(source: string, { posts, moveIdle }: Scenario): Promise<z.infer<typeof tableFile>> {
  if (source === 'saved') {
    if (!posts?.length) throw inputError('The scenario has no posts. Add them, or give the JSON of "runcard move-up".');
    return { posts, moveIdle };
  }
  const bytes = await readBytes(source);
  return naming(source, () => {
    const table = tableFile.safeParse(parseJson(decodeText(bytes)));
    if (!table.success)
      throw inputError(
        `It must have "posts", a list of 1 to ${LIMITS.units} station ids, as "runcard move-up --json" gives.`,
      );
    return table.data;
  });
}
