// electron-builder packs the app for real, around a stand-in for Electron's program. No installer is made or run here.
import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXAMPLES } from '@main/files/examples';
import { Services } from '@main/workers/threads';
import { solve } from '@main/features/solve/solve';
import { RUNCARD, runcard, scratch } from '../support/built';
import { twoUnits } from '../support/scenarios';

const builder = createRequire(resolve('node_modules/app-builder-lib/package.json'));
const { getConfig, validateConfiguration } = builder('./out/util/config/config');
const { DebugLogger } = builder('builder-util');
const asar = builder('@electron/asar');
const { FuseV1Options, getCurrentFuseWire } = builder('@electron/fuses');
const { SENTINEL, FuseState } = builder('@electron/fuses/dist/constants');

const files = scratch();

test("the configuration fits electron-builder's schema, which would notice a slip", async () => {
  const config = await getConfig(resolve('.'), null, null);
  expect(config.fileAssociations).toMatchObject([{ ext: 'runcard' }]);
  await validateConfiguration(config, new DebugLogger(false));
  await expect(validateConfiguration({ ...config, nsis: { oneclick: 1 } }, new DebugLogger(false))).rejects.toThrow();
});

test('the portable program unpacks afresh at each launch, and the AppImage’s entry keeps the sandbox', async () => {
  const config = await getConfig(resolve('.'), null, null);
  // The option's meaning is the reverse of its documentation, so this fails if a later source is put right.
  const source = readFileSync(builder.resolve('./out/targets/nsis/NsisTarget'), 'utf8');
  const [, isShared] = /if \((.*unpackDirName.*)\) {\s+defines\.UNPACK_DIR_NAME/.exec(source)!;
  expect(
    [undefined, config.portable.unpackDirName].map((unpackDirName) => runInNewContext(isShared, { unpackDirName })),
  ).toEqual([true, false]);

  builder('./out');
  const AppImageTarget = builder('./out/targets/appimage/AppImageTarget').default;
  const packager = { config, platformSpecificBuildOptions: config.linux, appInfo: {} };
  const helper = { computeDesktopEntry: async (_options: unknown, command: string) => command };
  expect(await new AppImageTarget('', packager, helper, '').desktopEntry.value).toBe('AppRun %U');
});

describe.runIf(process.platform === 'linux')('the packed app', () => {
  const packed = files.path('dist/linux-unpacked');
  const archive = join(packed, 'resources/app.asar');
  const services = new Services(join(archive, 'out/main'));
  afterAll(() => services.close());

  beforeAll(async () => {
    mkdirSync(files.path('runtime/resources'), { recursive: true });
    // The fuses as Electron 45 ships them: a marker, version 1, nine of them.
    files.write('runtime/electron', `${SENTINEL}\x01\x09101100011`);
    const settings = [`-c.electronDist=${files.path('runtime')}`, `-c.directories.output=${files.path('dist')}`];
    await promisify(execFile)(process.execPath, [
      'node_modules/electron-builder/cli.js',
      ...['--linux', '--x64', '--dir', '--publish=never', ...settings],
    ]);
  }, 300_000);

  test('holds the page, the examples and the licences, and no source or tool', () => {
    const names: string[] = asar.listPackage(archive);
    const page = readdirSync('out/renderer/assets').map((name) => `/out/renderer/assets/${name}`);
    const wanted = [
      ...['/out/main/desktop.js', '/out/preload/preload.js', '/out/renderer/index.html', ...page],
      ...['/resources/icon.png', ...EXAMPLES.map(({ id }) => `/resources/examples/${id}.runcard`)],
      ...['/LICENSE', '/out/main/THIRD-PARTY-NOTICES.md', '/out/renderer/THIRD-PARTY-NOTICES.md'],
      ...['/node_modules/highs/LICENSE', '/node_modules/dejavu-fonts-ttf/LICENSE'],
    ];
    expect(wanted.filter((name) => !names.includes(name))).toEqual([]);
    expect(names.filter((name) => /^\/(src-|test|scripts|node_modules\/(vite|electron))/.test(name))).toEqual([]);
    expect(names.filter((name) => /dejavu-fonts-ttf.*\.ttf$/.test(name))).toHaveLength(2);
  });

  test('finds its worker and HiGHS beside the archive', async () => {
    const context = { runner: services.runner, highs: services.highs, signal: new AbortController().signal };
    const result = await solve({ scenario: twoUnits(), options: { solver: 'highs' } }, context);
    expect(result).toMatchObject({ status: 'optimal', highs: { proven: true } });
  });

  test('writes and reads cards from the unpacked files alone', async () => {
    // Node cannot read the archive, so the command's entry point is put beside the unpacked workers.
    const program = `${archive}.unpacked/out/main/runcard.js`;
    copyFileSync(RUNCARD, program);
    files.write('two.runcard', twoUnits());
    for (const line of [
      'cards two.runcard -o a.pdf',
      'cards two.runcard -o a.xlsx',
      'evaluate two.runcard --lists a.xlsx',
    ])
      expect(await runcard(line.split(' '), { program, cwd: files.folder }), line).toMatchObject({ code: 0 });
  });

  test('has its fuses set', async () => {
    const wire = await getCurrentFuseWire(join(packed, 'runcard'));
    const on = Object.keys(FuseV1Options).filter((name) => wire[FuseV1Options[name]] === FuseState.ENABLE);
    expect(on).toEqual(['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar']);
  });
});

test('the icon is large enough for every system', () => {
  const png = readFileSync('resources/icon.png');
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1024, 1024]);
});
