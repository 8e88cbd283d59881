// Files, command lines and calls as release 1 had them, and the versions of the file.
import { describe, expect, test } from 'vitest';
import { scenarioSchema } from '@shared/scenario/schema';
import { upgrade, type Migration } from '@shared/scenario/versions';
import { runcard, scratch } from '../support/built';
import { checkRelease } from './frozen/check';
import { fieldsOf, lacking, sharing } from './frozen/fields';

const files = scratch();

describe('version-1', () => checkRelease('version-1'));
describe('release-1', () => checkRelease('release-1', 'version-1'));

test('frozen fields allow other figures and more fields, and notice one that is lost or changes its type', () => {
  const long = 'x'.repeat(120);
  const then = {
    zones: { N: { [long]: 1 }, S: {} },
    steps: [
      { to: 'A', gain: 1 },
      { to: null, gain: 2 },
    ],
    gap: null,
  };
  const parts = {};
  const fields = sharing(fieldsOf(then, new Set(['N', 'S'])), parts);
  expect(lacking({ ...then, steps: [{ to: null, gain: 7, more: 1 }], gap: 0 }, fields, parts)).toEqual([]);
  expect(lacking({ zones: { N: {} }, steps: [{ to: 1, gain: 1 }] }, fields, parts)).toEqual([
    `.zones.N.${long} is undefined, and was number`,
    '.steps.0.to is number, and was null|string',
    '.gap is undefined, and was any',
  ]);
});

describe('other versions', () => {
  test('a newer file is refused as newer, whatever else has changed in it', async () => {
    files.write('newer.runcard', { format: 'runcard', version: 2, fleet: [] });
    expect(await runcard(['solve', 'newer.runcard'], { cwd: files.folder })).toMatchObject({
      code: 2,
      stderr: 'runcard: newer.runcard: version is 2, and this Runcard reads version 1. Open it with a newer Runcard.\n',
    });
  });

  test('the migrations lead to the version of the schema', () => {
    expect(upgrade({ version: 1 }).version).toBe(scenarioSchema.shape.version.value);
  });

  test('an older file goes through each later step, in order', () => {
    const steps: Migration[] = ['a', 'b'].map((step) => (file) => ({ ...file, steps: `${file.steps}${step}` }));
    const upgraded = [1, 2, 3].map((version) => upgrade({ version, steps: '' }, steps));
    expect(upgraded).toEqual(['ab', 'b', ''].map((steps) => ({ version: 3, steps })));
  });
});
