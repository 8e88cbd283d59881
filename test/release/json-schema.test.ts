// resources/runcard.schema.json is written from the validator by `npm test -- json-schema --update`.
import { readdirSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { scenarioSchema, type Scenario } from '@shared/scenario/schema';
import { checkShape } from '@shared/scenario/shape';
import { readScenario, regionFile, testWith } from '../support/needs';

// As input, so that fields unknown to this version are allowed, as Runcard allows them.
const schema = z.toJSONSchema(scenarioSchema.meta({ title: 'Runcard scenario' }), { io: 'input' });
const ajv = new Ajv2020({ validateFormats: false, ownProperties: true });
const fits = ajv.compile(schema);
const frozen = ['version-1', 'release-1', 'release-2'].map((name) => `test/fixtures/${name}`);
const ours = ['resources/examples', 'test/fixtures', ...frozen].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.runcard') ? `${folder}/${name}` : [])),
);

test('the published schema is that of the validator', () =>
  expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../resources/runcard.schema.json'));

test.each(ours)('%s fits it', (file) => {
  expect(fits(readScenario(file)), ajv.errorsText(fits.errors)).toBe(true);
});

testWith('shared')('the real regions fit it', () => {
  for (const name of ['manhattan', 'auckland', 'austin']) expect(fits(readScenario(regionFile(name))), name).toBe(true);
});

test('Ajv and the validator agree on every value of the frozen files, changed in turn', () => {
  const disagreements: string[] = [];
  let refused = 0;
  for (const file of ours.filter((name) => name.includes('version-1'))) {
    const root = readScenario(file);
    const visit = (parent: Record<string, unknown>, place: string) => {
      for (const [key, value] of Object.entries(parent)) {
        const field = `${place}${key}`.split('.')[0] as keyof Scenario;
        for (const other of [null, -1, 0, 1.5, 1e7, '', 'text', true, [], {}]) {
          parent[key] = other;
          const accepted = checkShape(scenarioSchema.shape[field], root, [field]).problems.length === 0;
          if (accepted !== fits(root)) disagreements.push(`${file}: ${place}${key} = ${JSON.stringify(other)}`);
          if (!accepted) refused++;
        }
        parent[key] = value;
        if (typeof value === 'object' && value !== null) visit(value as Record<string, unknown>, `${place}${key}.`);
      }
    };
    visit(root, '');
  }
  expect(disagreements).toEqual([]);
  expect(refused).toBeGreaterThan(2000);
});
