// Damaged scenario files give a result or a clean error. RUNCARD_FUZZ_SEED and RUNCARD_FUZZ_TIMES try other and more.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RuncardError } from '@shared/errors';
import { applyCase } from '@shared/scenario/cases';
import { valueAt, type Path } from '@shared/scenario/places';
import { savedLists } from '@shared/scenario/saved';
import { resolveSubject, subjectOf } from '@shared/scenario/subject';
import { parseJson } from '@main/formats/json';
import { parseScenario, serialiseScenario } from '@main/files/scenario-file';
import { useJobs } from '../support/jobs';

const jobs = useJobs();
const FILES = ['by-hand', 'saved-in-app', 'imported'].map((name) =>
  readFileSync(`test/fixtures/version-1/${name}.runcard`),
);
const runs = (count: number) => ({
  seed: Number(process.env.RUNCARD_FUZZ_SEED ?? 1),
  numRuns: count * Number(process.env.RUNCARD_FUZZ_TIMES ?? 1),
});

/** Undefined when it is refused as it should be: as the user's to mend, in words with no debris of the program. */
async function cleanly<T>(attempt: () => T | Promise<T>) {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof RuncardError) || error.kind === 'internal') throw error;
    expect(error.message).not.toMatch(/undefined|NaN|\[object |^$/);
    return undefined;
  }
}

function pathsIn(value: unknown, at: Path = []): Path[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => [[...at, key], ...pathsIn(item, [...at, key])]);
}

const ODD_NUMBERS = [0, 1, 2, 0.5, 1e-300, 1e-9, 1e-3, 1e3, 1e6, -1, -0, 1e308];
const ODD_IDS = ['', ' ', '__proto__', 'constructor', 'toString', '007', 'M1', 'town', 'high', 'low', 'night', 'N'];
const ODD = [...ODD_NUMBERS, ...ODD_IDS, null, true, [], {}, [null], [[]], { id: 'x' }, '1,5', 'x'.repeat(600)];
const DAMAGE = ['replace', 'same kind', 'same kind', 'remove', 'repeat', 'rename', 'graft'] as const;
const blow = fc.record({ how: fc.constantFrom(...DAMAGE), where: fc.nat(), which: fc.nat() });

/** A whole file with some of its values spoilt. */
const damaged = fc
  .tuple(fc.constantFrom(...FILES), fc.noBias(fc.array(blow, { minLength: 1, maxLength: 3 })))
  .map(([file, blows]) => {
    const root = JSON.parse(file.toString());
    for (const { how, where, which } of blows) {
      const paths = pathsIn(root);
      const pick = <T>(items: T[], index = which) => items[index % items.length];
      const path = pick(paths, where);
      const [parent, key, old] = [valueAt(root, path.slice(0, -1)) as object, path.at(-1)!, valueAt(root, path)];
      const put = (name: PropertyKey, value: unknown) =>
        Object.defineProperty(parent, name, {
          value: structuredClone(value),
          enumerable: true,
          configurable: true,
          writable: true,
        });
      if (how === 'replace') put(key, pick(ODD));
      else if (how === 'same kind') put(key, pick<unknown>(typeof old === 'number' ? ODD_NUMBERS : ODD_IDS));
      else if (how === 'graft') put(key, valueAt(root, pick(paths)));
      else if (Array.isArray(parent)) parent.splice(Number(key), 1, ...(how === 'repeat' ? [old, old] : []));
      else {
        if (how !== 'repeat') Reflect.deleteProperty(parent, key);
        if (how !== 'remove') put(pick(ODD_IDS), old);
      }
    }
    return JSON.stringify(root);
  });

const open = async (bytes: string | Uint8Array) =>
  (await cleanly(() => parseScenario('fuzz.runcard', Buffer.from(bytes))))?.scenario;

test('the JSON reader agrees with JSON.parse on any valid text', () =>
  fc.assert(
    fc.property(fc.json({ maxDepth: 6, stringUnit: fc.constantFrom(...'"\\:{}[],aé\n') }), (text) => {
      expect(parseJson(text)).toEqual(JSON.parse(text));
    }),
    runs(500),
  ));

test('a file with bytes cut out, changed or added is opened or refused', async () => {
  const added = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...'{}[]",:\\-.e0').map((text) => Buffer.from(text)),
  );
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...FILES), fc.nat(), fc.nat(9000), added, async (file, where, cut, bytes) => {
      const at = where % file.length;
      if (!(await open(Buffer.concat([file.subarray(0, at), bytes, file.subarray(at + cut)])))) refused++;
    }),
    runs(1000),
  );
  expect(refused).toBeGreaterThan(500);
});

test('a file with values spoilt is refused, or else every case of it applies and it saves as it was', async () => {
  let opened = 0;
  await fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const scenario = await open(text);
      if (!scenario) return;
      opened++;
      for (const { id } of scenario.cases ?? []) {
        applyCase(scenario, id);
        await cleanly(() => resolveSubject(subjectOf({ ...scenario, settings: { periods: true } }, id)));
        await cleanly(() => savedLists(scenario, id));
      }
      expect(JSON.stringify(await open(serialiseScenario(scenario)))).toBe(text);
    }),
    runs(1000),
  );
  expect(opened).toBeGreaterThan(100);
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('one that opens is solved to finite figures, or refused', async () => {
  let solved = 0;
  await fc.assert(
    fc.asyncProperty(damaged, fc.nat(), fc.boolean(), async (text, which, divert) => {
      const base = await open(text);
      if (!base) return;
      const caseId = base.cases?.[which % (base.cases.length + 1)]?.id;
      const result = await cleanly(() => jobs.solve(applyCase(base, caseId), { divert, timeLimitSeconds: 2 }));
      if (!result) return;
      solved++;
      expect(pathsIn(result).filter((path) => [NaN, Infinity].includes(valueAt(result, path) as number))).toEqual([]);
      for (const share of Object.values(result.busyShare)) expect(Math.abs(share - 0.5)).toBeLessThan(0.5 + 1e-9);
    }),
    { ...runs(250), endOnFailure: true },
  );
  expect(solved).toBeGreaterThan(20);
});
