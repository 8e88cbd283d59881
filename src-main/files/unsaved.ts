/** A copy of each region with unsaved edits, so that it can be offered back if Runcard stops before it is saved. */
import { once } from 'node:events';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { uptime } from 'node:os';
import { basename, join } from 'node:path';
import { z } from 'zod';
import type { Unsaved } from '@shared/calls/files';
import { inputError } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { parseDraft, serialiseScenario } from './scenario-file';
import { readBytes, writeAtomically } from './disk';
import { isRunning } from './lock';

const noteSchema = z.object({
  title: z.string(),
  keptAt: z.number(),
  pid: z.int().min(1),
  path: z.string().optional(),
  checksum: z.string().optional(),
});
type Note = z.infer<typeof noteSchema>;

/** `path` and `checksum` are those of the file that it was opened from. */
type Work = { scenario: Scenario } & Pick<Note, 'path' | 'checksum'>;

/** Another Runcard that is still running has not lost its work. A process id from before the last boot says nothing. */
function isOpenElsewhere({ pid, keptAt }: Note): boolean {
  return pid !== process.pid && keptAt >= Date.now() - 1000 * uptime() && isRunning(pid);
}

/** A browser makes at most six connections to a host, and each hold takes one. */
const MOST_WATCHED = 3;

/** Each copy is an ordinary scenario file, with a note beside it. */
export class UnsavedWork {
  /** Writes and removals happen in the order in which they were asked for. */
  private last: Promise<unknown> = Promise.resolve();
  /** The copies that a tab still has open, and whether its closing would be noticed. */
  private readonly held = new Map<string, { watched: boolean }>();

  constructor(private readonly folder: string) {}

  /**
   * Keeps other tabs from being offered the copy, or discarding it, until `closed` says that its own tab has gone. A tab
   * that is one too many to watch is answered at once, and its copy is offered only after Runcard starts again.
   */
  async hold(id: string, closed: AbortSignal): Promise<void> {
    const hold = { watched: [...this.held.values()].filter(({ watched }) => watched).length < MOST_WATCHED };
    this.held.set(id, hold);
    if (!hold.watched) return;
    if (!closed.aborted) await once(closed, 'abort');
    if (this.held.get(id) === hold) this.held.delete(id);
  }

  /** For work that was lost, where `drop` is for a window's own. */
  async discard(id: string): Promise<void> {
    await this.checkLost(id);
    await this.drop(id);
  }

  keep(id: string, { scenario, path, checksum }: Work): Promise<void> {
    return this.inTurn(async () => {
      const title = scenario.name?.trim() || (path ? basename(path) : 'Untitled region');
      const note: Note = { title, keptAt: Date.now(), pid: process.pid, path, checksum };
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeAtomically(join(this.folder, `${id}.runcard`), serialiseScenario(scenario));
      await writeAtomically(join(this.folder, `${id}.json`), Buffer.from(JSON.stringify(note)));
    });
  }

  drop(id: string): Promise<void> {
    return this.inTurn(async () => {
      for (const ending of ['json', 'runcard']) await rm(join(this.folder, `${id}.${ending}`), { force: true });
    });
  }

  async read(id: string): Promise<Work> {
    await this.checkLost(id);
    const { scenario } = await parseDraft('The unsaved work', await readBytes(join(this.folder, `${id}.runcard`)));
    return { ...(await this.note(id)), scenario };
  }

  /** Newest first. */
  async list(): Promise<Unsaved[]> {
    await this.last;
    const names = await readdir(this.folder).catch(() => []);
    const ids = names.flatMap((name) => /^([\da-f-]{36})\.json$/.exec(name)?.[1] ?? []);
    const notes = await Promise.all(ids.map((id) => this.note(id)));
    return notes
      .flatMap((note, k) =>
        note && !this.isOpen(ids[k], note) ? { id: ids[k], title: note.title, keptAt: note.keptAt } : [],
      )
      .sort((a, b) => b.keptAt - a.keptAt);
  }

  private isOpen(id: string, note: Note | undefined): boolean {
    return this.held.has(id) || (note !== undefined && isOpenElsewhere(note));
  }

  private async checkLost(id: string): Promise<void> {
    if (this.isOpen(id, await this.note(id)))
      throw inputError('That work is open in another tab or window, so it was left alone. Save or close it there.');
  }

  private async note(id: string): Promise<Note | undefined> {
    try {
      return noteSchema.parse(JSON.parse(await readFile(join(this.folder, `${id}.json`), 'utf8')));
    } catch {
      return undefined;
    }
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const turn = this.last.then(work);
    this.last = turn.catch(() => undefined);
    return turn;
  }
}
