import { expect, test } from 'vitest';
import type { LogOptions } from '@shared/import/options';
import { previewLog } from '@main/features/import/log/preview';
import { at, csv, fromLog, LOG_HEADER, SMALL } from '../../support/import';

interface Fleet {
  /** The name of the k-th fire engine. Without it, the log has only ambulances. */
  engine?: (k: number) => string;
  /** A heading, and its values for an ambulance and an engine. */
  kind?: string[];
  transports?: boolean;
}

/** Two calls in three are transported, and an engine goes to every other one. */
function logOf({ engine, kind, transports = true }: Fleet): string {
  const rows = SMALL.slice(1).flatMap((row, k) => {
    const carried = k % 3 > 0;
    const outcome = carried ? 'Transported' : 'Refused';
    const ambulance = [...row, outcome, carried && transports ? 'Mercy' : '', kind?.[1] ?? ''];
    const other = [...row.with(at('Unit'), engine?.(k % 4) ?? ''), outcome, '', kind?.[2] ?? ''];
    return engine && k % 2 === 0 ? [other, ambulance] : [ambulance];
  });
  return csv([[...LOG_HEADER, 'Outcome', 'Hospital', kind?.[0] ?? 'Remarks'], ...rows]);
}

const offerFor = async (fleet: Fleet, options: LogOptions = {}) =>
  (await previewLog(Buffer.from(logOf(fleet)), options, undefined)).ambulances?.choices[0].options;

test.each<[string, Fleet, string]>([
  ['a column in any language', { engine: (k) => `F${k}`, kind: ['Art', 'RTW', 'HLF'] }, 'Art'],
  ['the letters of the call signs', { engine: (k) => `F${k}` }, 'Unit'],
  ['the single units', { engine: (k) => `W${10 + k}` }, 'Unit'],
  ['names alone', { engine: (k) => `F${k}`, kind: ['Art', 'Medic', 'Paramedic engine'], transports: false }, 'Art'],
])('fire engines are told from ambulances by %s', async (_, fleet, column) => {
  const options = await offerFor(fleet);
  expect(options?.where).toMatchObject([{ column }]);
  const { report } = await fromLog(logOf(fleet), options);
  expect([report.rows, report.secondUnits.responses]).toEqual([SMALL.length - 1, 0]);
  expect(await offerFor(fleet, options)).toBeUndefined();
});

test.each<[string, Fleet]>([
  ['calls that end with no transport', {}],
  ['another service’s ambulances, whose transports are not logged', { engine: (k) => `Medic ${k}` }],
  ['units of a log with no transports', { engine: (k) => `F${k}`, transports: false }],
])('%s are not left out', async (_, fleet) => expect(await offerFor(fleet)).toBeUndefined());
