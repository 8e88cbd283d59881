/** Opening, saving and recovering scenario files. */
import type { CardOptions } from '../cards/cards';
import type { Scenario } from '../scenario/schema';

/** A file that the page may ask for. Its id means nothing outside this run, and is never a path. */
export interface FileEntry {
  id: string;
  name: string;
  /** For display only. */
  folder: string;
}

/** A file as it was when it was opened or saved. */
export interface FileVersion extends FileEntry {
  checksum: string;
}

export interface Example {
  id: string;
  title: string;
  summary: string;
}

/** Work that was never saved, because Runcard or its window closed. */
export interface Unsaved {
  id: string;
  title: string;
  /** In `Date.now()` time. */
  keptAt: number;
}

export interface Overview {
  examples: Example[];
  recent: FileEntry[];
  /** In the browser host: the folder that it serves. */
  folder: { name: string; files: FileEntry[] } | null;
  /** A file that was named on the command line, or opened from the system. */
  waiting: FileEntry | null;
  unsaved: Unsaved[];
}

export interface Opened {
  /** A draft: it may lack what a solve needs. */
  scenario: Scenario;
  warnings: string[];
  /** Null for an example or an upload, which Save cannot write back to. */
  file: FileVersion | null;
  /** What Save As suggests. */
  fileName: string | null;
}

/** Bytes cross as base64, so that every message is plain JSON. */
export interface Upload {
  name: string;
  base64: string;
}

export interface Saved {
  file: FileVersion;
  warnings: string[];
}

type Nothing = Record<string, never>;

export interface FileCalls {
  overview: [Nothing, Overview];
  openFile: [{ id: string }, Opened];
  openExample: [{ id: string }, Opened];
  openUpload: [Upload, Opened];
  /** Desktop only: the system's dialog. Null when it is dismissed. */
  chooseFile: [Nothing, Opened | null];
  /** Answers `changed` when the file no longer has that checksum, unless told to replace it. */
  save: [{ draft: Scenario; id: string; checksum: string; replace: boolean }, Saved | 'changed'];
  /** The desktop asks where; the browser host saves in its folder, and answers `exists` unless told to replace. */
  saveAs: [{ draft: Scenario; name: string; replace: boolean }, Saved | 'exists' | null];
  /** Desktop only: asks where to put an export. Returns the name that it got. */
  saveExport: [Upload, string | null];
  /** Desktop only: prints the page, through the system's dialog. */
  printPage: [{ paper: CardOptions['paper'] }, null];
  keepUnsaved: [{ id: string; draft: Scenario; file: { id: string; checksum: string } | null }, null];
  openUnsaved: [{ id: string }, Opened];
  dropUnsaved: [{ id: string }, null];
  /** Runs until it is cancelled or its tab closes. Meanwhile no other tab is offered that copy. */
  holdUnsaved: [{ id: string }, null];
  /** Refuses a copy that another tab or window has open. */
  discardUnsaved: [{ id: string }, null];
}
