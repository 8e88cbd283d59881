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

/** Zones, priorities and units go by id or by name. A first line that names the columns is passed over. */
export function readWeights(scenario: Scenario, text: string): { weights: Budget['weights']; problems: string[] } {
  const known = [scenario.zones, scenario.priorities, scenario.units].map(
    (items) =>
      new Map([...items.map((item) => [nameOf(item), item.id] as const), ...items.map(({ id }) => [id, id] as const)]),
  );
  const delimiter = ['\t', ';'].find((mark) => text.includes(mark)) ?? ',';
  const weights: Budget['weights'] = [];
  const problems: string[] = [];
  Papa.parse<string[]>(text, { delimiter }).data.forEach((raw, index) => {
    const cells = raw.map((value) => value.trim());
    const fault = (what: string): void => void problems.push(`Line ${index + 1}: ${what}`);
    if (cells.join('') === '' || cells.join().toLowerCase() === BUDGET_COLUMNS.join()) return;
    if (cells.length !== BUDGET_COLUMNS.length) return fault(`it needs 5 values: ${BUDGET_COLUMNS.join(', ')}.`);
    const [zone, priority, unit] = known.map((ids, k) => {
      const id = ids.get(raw[k]) ?? ids.get(cells[k]);
      if (id === undefined)
        fault(`there is no ${BUDGET_COLUMNS[k]} ${quoted(cells[k])}; use ${listed([...new Set(ids.values())], 4)}.`);
      return id ?? '';
    });
    const [rank, weight] = [{ least: 1, whole: true }, ANY_NUMBER].map((range, k) => {
      try {
        return Number(numberIn({ ...range, required: true })(cells[3 + k]));
      } catch (error) {
        fault(`the ${BUDGET_COLUMNS[3 + k]} is wrong. ${toFailure(error).message}`);
        return NaN;
      }
    });
    weights.push({ zone, priority, unit, rank, weight });
  });
  return { weights, problems };
}
