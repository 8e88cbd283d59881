import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { test } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';

export const SHARED = resolve('../shared');

function onPath(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const BROWSER = process.env.RUNCARD_CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');

const NEEDS = {
  shared: { met: existsSync(join(SHARED, 'regions')), remedy: 'put the shared folder of regions beside this checkout' },
  browser: { met: BROWSER !== undefined, remedy: 'install Chromium, or set RUNCARD_CHROMIUM to its path' },
  gdal: { met: onPath('ogr2ogr') !== undefined, remedy: 'install gdal-bin' },
  poppler: { met: onPath('pdftotext') !== undefined, remedy: 'install poppler-utils' },
  cbc: { met: onPath('cbc') !== undefined, remedy: 'install coinor-cbc' },
  glpk: { met: onPath('glpsol') !== undefined, remedy: 'install glpk-utils' },
};

/** A test that is skipped, with the remedy in its name, where something is lacking. With RUNCARD_REQUIRE_ALL it fails. */
export function testWith(...needs: (keyof typeof NEEDS)[]) {
  const remedies = needs.flatMap((need) => (NEEDS[need].met ? [] : NEEDS[need].remedy)).join('; ');
  return (name: string, body: () => Promise<void> | void) => {
    if (!remedies) return test(name, body);
    if (!process.env.RUNCARD_REQUIRE_ALL) {
      process.stderr.write(`Skipped "${name}": ${remedies}.\n`);
      return test.skip(`${name} (${remedies})`, body);
    }
    return test(name, () => Promise.reject(new Error(`This test cannot run: ${remedies}.`)));
  };
}

export const regionFile = (name: string) => join(SHARED, 'regions', `${name}.runcard`);
export const exampleFile = (name: string) => resolve('resources/examples', `${name}.runcard`);
/** Alder County without its roads, hospitals and roster: travel by distance, and the paper's model. */
export const PLAIN_COUNTY = resolve('test/fixtures/plain-county.runcard');
export const readScenario = (file: string): Scenario => JSON.parse(readFileSync(file, 'utf8'));
