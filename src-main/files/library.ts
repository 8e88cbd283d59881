/**
 * The scenario files that the window may touch. The page knows a file only by an id handed out here, so it can ask
 * for nothing that the user did not choose, name at the start, or keep in the served folder.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { FileEntry, Opened, Saved } from '@shared/calls/files';
import { inputError } from '@shared/errors';
import { quoted } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';
import { checksumOf, storeScenario } from './scenario-door';
import { parseDraft } from './scenario-file';
import { readBytes, writeAtomically } from './disk';
import { UnsavedWork } from './unsaved';
import { withoutMissing } from './presence';

const MOST_RECENT = 8;

export class Library {
  readonly unsaved: UnsavedWork;
  private readonly paths = new Map<string, string>();
  private waiting: FileEntry | null = null;

  /** With a `folder`, recent files from elsewhere are not offered. */
  constructor(
    private readonly settingsFolder: string,
    readonly folder?: string,
  ) {
    this.unsaved = new UnsavedWork(join(settingsFolder, 'unsaved'));
  }

  grant(file: string): FileEntry {
    const path = resolve(file);
    const id = [...this.paths].find(([, known]) => known === path)?.[0] ?? randomUUID();
    this.paths.set(id, path);
    return { id, name: basename(path), folder: basename(dirname(path)) };
  }

  /** A file for the window to open when it next asks. */
  offer(file: string): void {
    this.waiting = this.grant(file);
  }

  /** The browser host keeps its offer, so that reloading the page opens the file again. */
  takeWaiting(): FileEntry | null {
    const { waiting } = this;
    if (!this.folder) this.waiting = null;
    return waiting;
  }

  pathOf(id: string): string {
    const path = this.paths.get(id);
    if (!path) throw inputError('That file is not one that Runcard was given; open it again.');
    return path;
  }

  async open(id: string): Promise<Opened> {
    const path = this.pathOf(id);
    const bytes = await readBytes(path);
    const opened = await parseDraft(basename(path), bytes);
    await this.remember(path);
    return { ...opened, file: { ...this.grant(path), checksum: checksumOf(bytes) }, fileName: basename(path) };
  }

  /** Recovered work goes back to its file only where this host may write. */
  async openUnsaved(id: string): Promise<Opened> {
    const { scenario, path, checksum } = await this.unsaved.read(id);
    const allowed = path && (!this.folder || dirname(path) === this.folder || [...this.paths.values()].includes(path));
    const file = allowed && checksum ? { ...this.grant(path), checksum } : null;
    return { scenario, warnings: [], file, fileName: path ? basename(path) : null };
  }

  /** `expected` is the checksum that the file must have, or null if there must be none. */
  private async write(path: string, draft: Scenario, expected?: string | null): Promise<Saved | 'changed'> {
    const stored = await storeScenario(path, draft, { expected });
    if (stored === 'changed') return stored;
    await this.remember(resolve(path));
    return { file: { ...this.grant(path), checksum: stored.checksum }, warnings: stored.warnings };
  }

  async save(id: string, draft: Scenario, checksum: string, replace: boolean): Promise<Saved | 'changed'> {
    return this.write(this.pathOf(id), draft, replace ? undefined : checksum);
  }

  async saveAs(path: string, draft: Scenario, replace: boolean): Promise<Saved | 'exists'> {
    const saved = await this.write(path, draft, replace ? undefined : null);
    return saved === 'changed' ? 'exists' : saved;
  }

  async saveInFolder(name: string, draft: Scenario, replace: boolean): Promise<Saved | 'exists'> {
    if (!this.folder || !/^[^\p{Cc}/\\:*?"<>|.][^\p{Cc}/\\:*?"<>|]*$/u.test(name))
      throw inputError(
        `${quoted(name)} cannot be a file's name; leave out / \\ : * ? " < > | and any dot at its start.`,
      );
    const fileName = name.endsWith('.runcard') ? name : `${name}.runcard`;
    // Compared without case, as some disks do.
    const taken = (await readdir(this.folder, { withFileTypes: true })).filter(
      (entry) => entry.name.toLowerCase() === fileName.toLowerCase(),
    );
    if (taken.some((entry) => !entry.isFile()))
      throw inputError(`${quoted(fileName)} is a link or a folder; choose another name.`);
    if (taken.length > 0 && !replace) return 'exists';
    const replaced = taken.find((entry) => entry.name === fileName) ?? taken[0];
    return this.saveAs(join(this.folder, replaced?.name ?? fileName), draft, replace);
  }

  /** Links are left out, since they may lead out of the folder. */
  async filesInFolder(): Promise<FileEntry[]> {
    const { folder } = this;
    if (!folder) return [];
    const entries = await readdir(folder, { withFileTypes: true });
    const names = entries
      .filter((entry) => entry.isFile() && /\.runcard$/i.test(entry.name))
      .map((entry) => entry.name);
    return names.sort().map((name) => this.grant(join(folder, name)));
  }

  async recent(): Promise<FileEntry[]> {
    await this.filesInFolder();
    const granted = new Set(this.paths.values());
    const paths = (await this.recentPaths()).filter((path) => !this.folder || granted.has(path));
    return (await withoutMissing(paths)).map((path) => this.grant(path));
  }

  private get recentFile(): string {
    return join(this.settingsFolder, 'recent.json');
  }

  private async recentPaths(): Promise<string[]> {
    try {
      const paths: unknown = JSON.parse(await readFile(this.recentFile, 'utf8'));
      return Array.isArray(paths) ? paths.filter((path) => typeof path === 'string') : [];
    } catch {
      return [];
    }
  }

  private async remember(path: string): Promise<void> {
    const paths = [...new Set([path, ...(await this.recentPaths())])].slice(0, MOST_RECENT);
    try {
      await mkdir(this.settingsFolder, { recursive: true });
      await writeAtomically(this.recentFile, Buffer.from(JSON.stringify(paths)));
    } catch {
      // A settings folder that cannot be written must not stop a file from opening.
    }
  }
}
