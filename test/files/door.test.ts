import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { expect, test } from 'vitest';
import { archiveOf, oldRevisions, withoutArchived } from '@shared/cards/archive';
import { findRevision, predecessorOf } from '@shared/cards/revisions';
import { LIMITS } from '@shared/scenario/size-limits';
import { Library } from '@main/files/library';
import { lockOf } from '@main/files/lock';
import { storeScenario } from '@main/files/scenario-door';
import { serialiseScenario } from '@main/files/scenario-file';
import { checkRoomForRevision } from '@main/hosts/cli/archive';
import { scratch } from '../support/built';
import { readScenario } from '../support/needs';
import { adopted, town } from '../support/revisions';

const [files, settings] = [scratch(), scratch()];
const library = new Library(settings.folder, files.folder);
const beside = (name: string) => readdirSync(files.folder).filter((other) => other.includes(name) && other !== name);
const three = adopted(adopted(adopted(town())));

test('of several saves at once from the same reading, by any name, one is kept and the others are told', async () => {
  const path = files.write('race.runcard', town());
  symlinkSync(path, files.path('link.runcard'));
  const { file } = await library.open(library.grant(path).id);
  const ids = [file!.id, library.grant(files.path('link.runcard')).id];
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const saves = await Promise.all(
    names.map((name, k) => library.save(ids[k % 2], { ...town(), name }, file!.checksum, false)),
  );
  expect(names.filter((_, k) => saves[k] !== 'changed')).toEqual([readScenario(path).name]);
  const fresh = await Promise.all(names.map((name) => library.saveInFolder('new', { ...town(), name }, false)));
  expect(names.filter((_, k) => fresh[k] !== 'exists')).toEqual([readScenario(files.path('new.runcard')).name]);
  expect([...beside('race.runcard'), ...beside('new.runcard')]).toEqual([]);
});

test('a lock is waited for while its holder lives, and cleared when it is abandoned', async () => {
  const path = files.write('locked.runcard', town());
  writeFileSync(lockOf(path), `${process.pid} ${hostname()}`);
  const signal = AbortSignal.timeout(150);
  await expect(storeScenario(path, three, { signal })).rejects.toThrow('left as it was');
  expect(readScenario(path)).toEqual(town());
  writeFileSync(lockOf(path), `${spawnSync('true').pid} ${hostname()}`);
  await storeScenario(path, { ...town(), name: 'After a crash' });
  writeFileSync(lockOf(path), '1 another machine');
  utimesSync(lockOf(path), new Date(0), new Date(0));
  await storeScenario(path, { ...town(), name: 'After a silence' });
  expect([readScenario(path).name, beside('locked.runcard')]).toEqual(['After a silence', []]);
});

test('the old file is kept whenever a revision would be lost, and only then', async () => {
  const path = files.write('kept.runcard', adopted(town()));
  expect(await storeScenario(path, three)).toMatchObject({ warnings: [] });
  const rival = adopted({ ...town(), name: 'Rival' });
  expect(await storeScenario(path, rival)).toMatchObject({
    warnings: [expect.stringContaining('kept as kept.runcard.replaced-1.runcard')],
  });
  files.write('kept.runcard', JSON.stringify(rival).slice(0, -5));
  await storeScenario(path, town());
  await storeScenario(path, town());
  expect(beside('kept.runcard')).toEqual(['kept.runcard.replaced-1.runcard', 'kept.runcard.replaced-2.runcard']);
  expect(readScenario(`${path}.replaced-1.runcard`).revisions).toEqual(JSON.parse(JSON.stringify(three.revisions)));
});

test('a cancelled write leaves the old file, and no copy of it', async () => {
  const path = files.write('stopped.runcard', three);
  await expect(storeScenario(path, town(), { signal: AbortSignal.abort() })).rejects.toThrow('Cancelled');
  expect([readScenario(path).revisions?.length, beside('stopped.runcard')]).toEqual([3, []]);
});

test('work that a tab still holds is not offered to another, nor discarded by it', async () => {
  const [id, tab] = [randomUUID(), new AbortController()];
  const holding = library.unsaved.hold(id, tab.signal);
  await library.unsaved.keep(id, { scenario: town() });
  expect(await library.unsaved.list()).toEqual([]);
  await expect(library.unsaved.discard(id)).rejects.toThrow('open in another tab');
  await expect(library.openUnsaved(id)).rejects.toThrow('open in another tab');
  tab.abort();
  await holding;
  expect(await library.unsaved.list()).toMatchObject([{ id }]);
});

test('an archive takes the revisions before the one in force, and the scenario says where they went', () => {
  const dates = ['2030-01-01', '2030-06-01', '2031-01-01'];
  const dated = { ...three, revisions: three.revisions!.map((item, k) => ({ ...item, effective: dates[k] })) };
  const old = (date: string, keep?: number) => oldRevisions(dated, date, keep).map(({ number }) => number);
  expect([old('2030-02-01'), old('2030-07-01'), old('2029-01-01'), old('2030-02-01', 2)]).toEqual([
    [],
    [1],
    [1, 2],
    [1],
  ]);
  const moved = three.revisions!.slice(0, 2);
  const rest = withoutArchived(three, moved, 'old.runcard');
  expect(archiveOf(three, moved).revisions).toEqual(moved);
  expect(() => findRevision(rest, predecessorOf(rest, 3) as number)).toThrow('moved to the archive old.runcard');
  expect(adopted(rest).revisions!.map(({ number }) => number)).toEqual([3, 4]);
});

test('a file with no room for a revision is refused before the solve, with the remedy', () => {
  const cards = 'A'.repeat(0.4 * LIMITS.fileBytes);
  const revisions = three.revisions!.map((revision) => ({ ...revision, cards }));
  expect(() => checkRoomForRevision({ ...three, revisions: revisions.slice(1) })).toThrow('runcard archive FILE');
  expect(() => serialiseScenario({ ...three, revisions })).toThrow('runcard archive FILE');
});
