/** Edits the book's lists against every period's prefix values at once. A unit that is off duty is worth nothing. */
import { Editor, ListEditor } from '../list-editor';
import type { Lists } from '../../core/lists';
import { placeWorth, type PrefixValues } from '../../core/prefix-values';
import { eligibleSet } from '../../core/problem';
import { without } from '../../numeric/sets';
import { callShare, hasPeriods, type Book, type Part } from '../../constraints/book';

const BITS = 10;
const MASK = (1 << BITS) - 1;

/** Turns sets of the book's units, which are at most 30, into sets of one period's. */
export class Projection {
  /** By call type: the period's units that may take it, and the share of its calls that fall in the period. */
  readonly eligible: Int32Array;
  readonly callShare: Float64Array;
  private readonly table = new Int32Array(3 << BITS);

  constructor(book: Book, part: Part) {
    const { problem, unitOf } = part;
    this.eligible = Int32Array.from(problem.callsPerHour, (_, w) => eligibleSet(problem, w));
    this.callShare = problem.callsPerHour.map((rate, w) => (rate > 0 ? callShare(book, part, w) : 0));
    unitOf.forEach((own, j) => {
      const [block, bit] = [Math.floor(j / BITS) << BITS, 1 << (j % BITS)];
      for (let bits = 0; own >= 0 && bits <= MASK; bits++) if (bits & bit) this.table[block + bits] |= 1 << own;
    });
  }

  of(set: number, w: number): number {
    const { table } = this;
    const low = table[set & MASK] | table[MASK + 1 + ((set >> BITS) & MASK)];
    return (low | table[2 * (MASK + 1) + ((set >> (2 * BITS)) & MASK)]) & this.eligible[w];
  }
}

class PooledEditor extends Editor {
  constructor(
    private readonly book: Book,
    private readonly projections: Projection[],
    private readonly values: PrefixValues[],
  ) {
    super(book.problem);
  }

  protected unitWorth(j: number, prefix: number): number {
    const { w, projections, values } = this;
    let sum = 0;
    for (let p = 0; p < values.length; p++) {
      const { problem, unitOf } = this.book.parts[p];
      const projection = projections[p];
      const share = projection.callShare[w];
      if (share > 0 && unitOf[j] >= 0 && projection.eligible[w] & (1 << unitOf[j]))
        sum += share * placeWorth(values[p], problem.units, w, unitOf[j], projection.of(prefix, w));
    }
    return sum;
  }
}

/** `values` are by period. */
export function editorFor(book: Book, projections: Projection[], values: PrefixValues[]): Editor {
  // A call type without calls has no busy class to be priced by, and only a budget brings one into play.
  const single = !hasPeriods(book) && book.budgets.length === 0;
  return single ? new ListEditor(book.problem, values[0]) : new PooledEditor(book, projections, values);
}

/** As `View.worth`. */
export function worthByPrefixes(
  { problem: whole, parts }: Book,
  projections: Projection[],
  values: PrefixValues[],
  lists: Lists,
  w: number,
  shares: Float64Array,
): number {
  let worth = 0;
  parts.forEach(({ problem: { units, callsPerHour }, unitOf, share }, p) => {
    for (let k = 0, prefix = 0; k < lists.length[w] && callsPerHour[w] > 0; k++) {
      const j = unitOf[lists.order[w * whole.units + k]];
      if (j < 0 || !(projections[p].eligible[w] & (1 << j))) continue;
      worth += share * callsPerHour[w] * placeWorth(values[p], units, w, j, prefix);
      shares[p * whole.units + j] += values[p].reach[(j << (units - 1)) + without(prefix, j)];
      prefix |= 1 << j;
    }
  });
  return worth;
}
