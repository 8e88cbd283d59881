/** A budget's weights as text, a row a line, as a spreadsheet copies them. */
import Papa from 'papaparse';
import { toFailure } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import { nameOf } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { ANY_NUMBER, numberIn } from '@renderer/ui/grid/parse';

export type Budget = NonNullable<Scenario['budgets']>[number];

const BUDGET_COLUMNS = ['zone', 'priority', 'unit', 'rank', 'weight'] as const;

export function writeWeights(weights: Budget['weights']): string {
  const rows = weights.map((weight) => BUDGET_COLUMNS.map((column) => weight[column]));
  return Papa.unparse(rows, { delimiter: '\t', newline: '\n' });
}

/** By line: its cells in the order of `BUDGET_COLUMNS`. A heading may name them in any order, among other columns. */
function rowsOf(text: string): string[][] {
  const delimiter = ['\t', ';'].find((mark) => text.includes(mark)) ?? ',';
  const rows = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter, newline: '\n' }).data;
  const columnsOf = (row: string[]): number[] =>
    BUDGET_COLUMNS.map((name) => row.findIndex((value) => value.trim().toLowerCase() === name));
  const heading = rows.findIndex((row) => !columnsOf(row).includes(-1));
  if (heading < 0) return rows.map((row) => row.slice(0, 1 + row.findLastIndex((value) => value.trim() !== '')));
  const columns = columnsOf(rows[heading]);
  return rows.map((row, k) => (k <= heading ? [] : columns.map((column) => row[column] ?? '')));
}

/** Zones, priorities and units go by id or by name. */
export function readWeights(scenario: Scenario, text: string): { weights: Budget['weights']; problems: string[] } {
  const known = [scenario.zones, scenario.priorities, scenario.units].map(
    (items) =>
      new Map([...items.map((item) => [nameOf(item), item.id] as const), ...items.map(({ id }) => [id, id] as const)]),
  );
  const rows = rowsOf(text);
  // Where a weight has a decimal comma, a point can only set thousands apart.
  const decimalComma = rows.some((row) => /,(\d{1,2}|\d{4,})\s*$/.test(row[4] ?? ''));
  const figures = (value: string): string => (decimalComma ? value.replace(/\.(?=\d{3}(\D|$))/g, '') : value);
  const weights: Budget['weights'] = [];
  const problems: string[] = [];
  rows.forEach((raw, index) => {
    const cells = raw.map((value) => value.trim());
    const fault = (what: string): void => void problems.push(`Line ${index + 1}: ${what}`);
    if (cells.join('') === '') return;
    if (cells.length !== BUDGET_COLUMNS.length) return fault(`it needs 5 values: ${BUDGET_COLUMNS.join(', ')}.`);
    const [zone, priority, unit] = known.map((ids, k) => {
      const id = ids.get(raw[k]) ?? ids.get(cells[k]);
      if (id === undefined)
        fault(`there is no ${BUDGET_COLUMNS[k]} ${quoted(cells[k])}; use ${listed([...new Set(ids.values())], 4)}.`);
      return id ?? '';
    });
    const [rank, weight] = [{ least: 1, whole: true }, ANY_NUMBER].map((range, k) => {
      try {
        return Number(numberIn({ ...range, required: true })(figures(cells[3 + k])));
      } catch (error) {
        fault(`the ${BUDGET_COLUMNS[3 + k]} is wrong. ${toFailure(error).message}`);
        return NaN;
      }
    });
    weights.push({ zone, priority, unit, rank, weight });
  });
  return { weights, problems };
}
