/** A sparse model to maximise, gathered entry by entry and handed over as compressed rows. */
import type { Lists } from '../../core/lists';

class Growing {
  length = 0;
  private data = new Float64Array(256);

  push(value: number): number {
    if (this.length === this.data.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.data);
      this.data = grown;
    }
    this.data[this.length] = value;
    return this.length++;
  }

  get values(): Float64Array {
    return this.data.subarray(0, this.length);
  }
}

export interface SparseRows {
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

/** What the parts of a name stand for, in characters that LP and MPS files allow. */
export interface Labels {
  units: string[];
  types: string[];
}

/** A model, and how lists are read from a solution of it. */
export interface Formulated {
  model: LinearModel;
  /** An equation that the others imply. Kept exactly, rounding makes them contradict it. */
  redundantRow?: number;
  readLists(solution: Float64Array): Lists;
}

export class LinearModel {
  readonly cost = new Growing();
  readonly lower = new Growing();
  readonly upper = new Growing();
  readonly integer = new Growing();
  readonly rowLower = new Growing();
  readonly rowUpper = new Growing();
  readonly columnNames: string[] = [];
  readonly rowNames: string[] = [];
  private readonly entryRow = new Growing();
  private readonly entryColumn = new Growing();
  private readonly entryValue = new Growing();

  /** Names are made only when `named`: they take more memory than the matrix. */
  constructor(private readonly named: boolean) {}

  /** A continuous variable, 0 or more. */
  variable(name: () => string, cost: number): number {
    return this.column(name, cost, 0, Infinity, 0);
  }

  binary(name: () => string, lower = 0, upper = 1): number {
    return this.column(name, 0, lower, upper, 1);
  }

  row(name: () => string, lower: number, upper: number): number {
    if (this.named) this.rowNames.push(name());
    this.rowLower.push(lower);
    return this.rowUpper.push(upper);
  }

  /** Each row and column meet at most once. */
  set(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.entryRow.push(row);
    this.entryColumn.push(column);
    this.entryValue.push(value);
  }

  compress(): SparseRows {
    const [rows, columns, entries] = [this.entryRow.values, this.entryColumn.values, this.entryValue.values];
    const starts = new Int32Array(this.rowLower.length + 1);
    for (const row of rows) starts[row + 1]++;
    for (let row = 1; row < starts.length; row++) starts[row] += starts[row - 1];
    const next = starts.slice();
    const indices = new Int32Array(rows.length);
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const at = next[rows[i]]++;
      indices[at] = columns[i];
      values[at] = entries[i];
    }
    return { starts, indices, values };
  }

  private column(name: () => string, cost: number, lower: number, upper: number, integer: number): number {
    if (this.named) this.columnNames.push(name());
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(integer);
    return this.cost.push(cost);
  }
}
