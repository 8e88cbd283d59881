/** Where the open region came from, and saving it. A file that fails to open or to save leaves the region as it was. */
import { watchDebounced } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { FileVersion, Opened, Overview, Saved, Unsaved } from '@shared/calls/files';
import { toFailure } from '@shared/errors';
import { sameValue } from '@shared/scenario/patch';
import type { Scenario } from '@shared/scenario/schema';
import { validateDraft } from '@shared/scenario/validate';
import { call, desktop } from '@renderer/api/client';
import { fileName as safeName, pickFile, toUpload } from '@renderer/api/files';
import { useRegion } from '@renderer/features/region/store';
import { withRealLifeDefault } from '@renderer/features/solve/real-life-default';
import { useRerouting } from '@renderer/features/roads/rerouting';
import { useResults } from '@renderer/features/solve/saved-results';
import { useUi } from '@renderer/ui/store';

const NOT_ROUTED =
  'Its travel times could not follow your last change to the roads or places. Undo that, and try again.';

export const useFiles = defineStore('files', () => {
  const ui = useUi();
  const region = useRegion();
  const results = useResults();
  const overview = shallowRef<Overview | null>(null);
  const file = shallowRef<FileVersion | null>(null);
  const fileName = shallowRef<string | null>(null);
  /** The base as it was opened or last saved. Null for one that exists nowhere else. */
  const clean = shallowRef<Scenario | null>(null);
  /** While the browser host asks for a file's name. */
  const naming = shallowRef<{ suggested: string; done(saved: boolean): void } | null>(null);
  /** Names this region's copy among the unsaved work. */
  const copyId = shallowRef<string>(crypto.randomUUID());
  /** Set while there is a copy. Aborting it tells the host that this tab has let the copy go. */
  let holding: AbortController | null = null;

  const dirty = computed(() => region.base !== null && !sameValue(region.base, clean.value));
  const title = computed(() => region.base && (region.base.name?.trim() || (fileName.value ?? 'Untitled region')));
  const unsaved = computed(() => overview.value?.unsaved.filter(({ id }) => id !== copyId.value) ?? []);

  async function attempt(work: () => Promise<boolean>): Promise<boolean> {
    try {
      return await work();
    } catch (error) {
      ui.notify('error', toFailure(error).message);
      return false;
    }
  }

  /** The desktop has one window, so only a browser needs to say which tab a copy belongs to. */
  function holdCopy(): void {
    if (holding) return;
    holding = new AbortController();
    if (!desktop) call('holdUnsaved', { id: copyId.value }, { signal: holding.signal }).catch(() => undefined);
  }

  async function dropCopy(): Promise<void> {
    const held = holding;
    if (!held) return;
    holding = null;
    await call('dropUnsaved', { id: copyId.value }).catch(() => undefined);
    held.abort();
  }

  let warnedOfCopy = false;
  async function keepCopy(): Promise<void> {
    if (!region.base || !dirty.value) return dropCopy();
    holdCopy();
    try {
      await call('keepUnsaved', {
        id: copyId.value,
        draft: results.attach(region.base),
        file: file.value,
      });
    } catch (error) {
      if (!warnedOfCopy)
        ui.notify(
          'warning',
          `No copy of your edits can be kept for recovery, so save often. ${toFailure(error).message}`,
        );
      warnedOfCopy = true;
    }
  }
  watchDebounced([() => region.base, dirty], keepCopy, { debounce: 400, maxWait: 3000 });

  /** A slow save can end after another region has opened, which must not inherit its file. */
  function finishSave(base: Scenario, opened: number, saved: Saved): true {
    if (opened === region.opened) [file.value, fileName.value, clean.value] = [saved.file, saved.file.name, base];
    if (!dirty.value) void dropCopy();
    const warnings = useRerouting().isBehind(base) ? [...saved.warnings, NOT_ROUTED] : saved.warnings;
    ui.notify(warnings.length > 0 ? 'warning' : 'done', [`Saved ${saved.file.name}.`, ...warnings].join(' '));
    return true;
  }

  async function saveUnder(name: string, replace: boolean): Promise<boolean | 'exists'> {
    await useRerouting().caughtUp();
    const { base, opened } = region;
    const saved = base && (await call('saveAs', { draft: results.attach(base), name, replace }));
    return saved === 'exists' ? saved : base !== null && saved !== null && finishSave(base, opened, saved);
  }

  function saveAs(): Promise<boolean> {
    const suggested = safeName(fileName.value?.replace(/\.(runcard|json)$/i, '') ?? region.base?.name, '.runcard');
    if (desktop) return attempt(async () => (await saveUnder(suggested, false)) === true);
    naming.value?.done(false);
    return new Promise((resolve) => {
      const done = (saved: boolean): void => {
        naming.value = null;
        resolve(saved);
      };
      naming.value = { suggested, done };
    });
  }

  async function write(replace: boolean): Promise<boolean> {
    await useRerouting().caughtUp();
    const [{ base, opened }, to] = [region, file.value];
    if (!base || !to) return base !== null && saveAs();
    const saved = await call('save', { draft: results.attach(base), id: to.id, checksum: to.checksum, replace });
    if (saved !== 'changed') return finishSave(base, opened, saved);
    const choice = await ui.ask({
      title: `${to.name} has changed`,
      text: 'Someone, or another program, has changed the file since you opened it. Replacing it loses their changes.',
      choices: ['Save as a new file…', 'Replace it'],
    });
    return choice === 'Replace it' ? write(true) : choice !== null && saveAs();
  }

  /** A second Save waits for the first, whose checksum it needs. */
  let lastSave = Promise.resolve(true);
  const save = (): Promise<boolean> => (lastSave = lastSave.then(() => attempt(() => write(false))));

  async function saveAndClose(): Promise<void> {
    if (!(await save()) || dirty.value) return;
    await call('dropUnsaved', { id: copyId.value }).catch(() => undefined);
    window.close();
  }

  async function mayLeave(): Promise<boolean> {
    if (!dirty.value) return true;
    const choice = await ui.ask({
      title: `Save ${title.value}?`,
      text: 'It has changes that are not saved.',
      choices: ['Save', 'Don’t save'],
    });
    return choice === 'Save' ? save() : choice !== null;
  }

  /** The file is read before the question is asked, so that a bad one costs nothing. */
  function open(read: () => Promise<Opened | null>, saved = true): Promise<boolean> {
    return attempt(async () => {
      let opened = await read();
      const before = file.value;
      if (!opened || !(await mayLeave())) return false;
      // Saving may just have rewritten the very file that was read.
      if (saved && file.value !== before && opened.file && opened.file.id === file.value?.id)
        opened = await call('openFile', { id: opened.file.id });
      void dropCopy();
      copyId.value = crypto.randomUUID();
      const base = { ...withRealLifeDefault(opened.scenario), results: undefined };
      results.replace(opened.scenario);
      region.load(base);
      clean.value = saved ? base : null;
      file.value = opened.file;
      fileName.value = opened.fileName;
      ui.zone = ui.notice = null;
      ui.view = region.flaws.length > 0 ? 'region' : 'lists';
      if (opened.warnings.length > 0) ui.notify('warning', opened.warnings.join('\n'));
      return true;
    });
  }

  const start = (scenario: Scenario, saved = false): Promise<boolean> =>
    open(async () => ({ ...validateDraft(scenario), file: null, fileName: null }), saved);
  const openFile = (id: string): Promise<boolean> => open(() => call('openFile', { id }));
  const upload = async (chosen: File | undefined): Promise<Opened | null> =>
    chosen ? call('openUpload', await toUpload(chosen)) : null;

  async function recover({ id }: Unsaved): Promise<void> {
    if (!(await open(() => call('openUnsaved', { id }), false))) return;
    copyId.value = id;
    holdCopy();
  }

  async function discard({ id }: Unsaved): Promise<void> {
    await attempt(() => call('discardUnsaved', { id }).then(refresh));
  }

  function refresh(): Promise<boolean> {
    return attempt(async () => {
      overview.value = await call('overview', {});
      return true;
    });
  }

  /** Opens the file that the system or the command line named. At the start, work that was lost comes first. */
  async function openWaiting(): Promise<void> {
    const waiting = (await refresh()) && overview.value?.waiting;
    const [lost] = region.base ? [] : unsaved.value;
    if (lost) {
      const choice = await ui.ask({
        title: `Recover ${lost.title}?`,
        text: `Runcard or its window closed before its changes were saved. A copy was kept at ${new Date(lost.keptAt).toLocaleString()}.`,
        choices: ['Recover', 'Discard'],
        dismiss: 'Decide later',
      });
      if (choice === 'Recover') return recover(lost);
      if (choice === 'Discard') await discard(lost);
    }
    if (waiting) await openFile(waiting.id);
  }

  return {
    overview,
    file,
    fileName,
    naming,
    dirty,
    title,
    unsaved,
    start,
    openFile,
    openExample: (id: string) => open(() => call('openExample', { id })),
    choose: () => open(async () => (desktop ? call('chooseFile', {}) : upload(await pickFile()))),
    openDropped: (dropped: File) => open(async () => (desktop?.offerFile(dropped) ? null : upload(dropped))),
    openWaiting,
    refresh,
    recover,
    discard,
    save,
    saveAs,
    saveUnder,
    saveAndClose,
  };
});
