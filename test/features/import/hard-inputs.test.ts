import { readFileSync } from 'node:fs';
import { rollup, sum } from 'd3-array';
import { expect, test } from 'vitest';
import { TABLES } from '@shared/import/options';
import type { Scenario } from '@shared/scenario/schema';
import type { Unsettled } from '@main/formats/questions';
import { questionText } from '@main/hosts/cli/import-text';
import { fromLog, fromTables } from '../../support/import';

const file = (name: string) => readFileSync(`test/fixtures/hard-inputs/${name}`);
const CASES: { args: string[]; want: Record<string, unknown>; mayAsk?: boolean }[] = JSON.parse(
  `${file('cases.json')}`,
);
/** The only case that Runcard asks about, although others allow it. */
const ASKED = 'osrm-sentinel.csv';

async function run([command, ...args]: string[]) {
  const flag = (name: string) => (args.includes(`--${name}`) ? args[args.indexOf(`--${name}`) + 1] : undefined);
  if (command === 'import') {
    const tables = TABLES.flatMap((table) => (flag(table) ? [[table, file(flag(table)!)]] : []));
    return fromTables(Object.fromEntries(tables), { demandPer: flag('demand-per') as 'year' });
  }
  const { report, scenario } = await fromLog(file(args[0]), {
    columns: flag('zone-column') ? { zone: flag('zone-column') } : {},
    coordinates: flag('coordinates') as 'metres',
  });
  return { ...report, scenario };
}

function valueAt(value: unknown, [step, ...rest]: string[]): unknown {
  if (step === undefined) return value;
  const inner = (value as Record<string, unknown>)?.[step.replace('[]', '')];
  return step.endsWith('[]') ? (inner as unknown[]).map((item) => valueAt(item, rest)) : valueAt(inner, rest);
}

function totals({ zones, stations, units }: Scenario) {
  const counts = rollup(
    units,
    (own) => own.length,
    (unit) => unit.station,
  );
  return {
    totalCallsPerHour: sum(zones, (zone) => sum(Object.values(zone.callsPerHour))),
    unitsByStation: Object.fromEntries(stations.map(({ id }) => [id, counts.get(id) ?? 0])),
  };
}

test.each(CASES.map((item) => [item.args.findLast((arg) => /\.(csv|xlsx)$/.test(arg)), item] as const))(
  '%s',
  async (name, { args, want, mayAsk }) => {
    if (name === ASKED && mayAsk) {
      const { question } = (await run(args).catch((error) => error)) as Unsettled;
      expect(questionText(question)).toMatch(new RegExp(`(${want.messageMatches})[^]*--no-route last`));
      return;
    }
    const result = await run(args);
    for (const [key, wanted] of Object.entries(want)) {
      const found = valueAt({ ...result, ...totals(result.scenario) }, key.split('.'));
      if (key.endsWith('Matches')) expect(result.warnings.join('\n')).toMatch(new RegExp(wanted as string));
      else if (typeof wanted === 'number') expect(Math.abs((found as number) / wanted - 1), key).toBeLessThan(0.005);
      else expect(found, key).toEqual(wanted);
    }
  },
);
