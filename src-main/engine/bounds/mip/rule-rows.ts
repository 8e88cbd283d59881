/**
 * The limits, the budgets and the cap on changes as rows, for either formulation.
 *
 *   named(w,j,k)   1 when list w names unit j at place k. A unit that follows mutual aid is not named.
 *   changed(w)     0 only if list w starts as today's does
 */
import { isCharged, type Weight } from '../../constraints/budgets';
import { fallbackLists, keptPlaces } from '../../constraints/changes';
import { isCap } from '../../constraints/limits';
import { differs, type Lists } from '../../core/lists';
import { isOnTime } from '../../core/score';
import type { Labels, LinearModel } from './linear-model';
import { itemLabel, orderedTypes, type MipSpec } from './spec';

/** A column and its coefficient; without a column, a constant. */
export type Term = [column: number | null, factor: number];

/** How a formulation states an order: by pairs, or by the column for an item at a place. */
export type OrderColumns =
  { before(t: number, a: number, b: number): Term[] } | { rank(t: number, item: number, place: number): number };

const times = (factor: number, terms: Term[]): Term[] => terms.map(([column, value]) => [column, factor * value]);

/** Σ terms ≤ most */
function addAtMost(model: LinearModel, name: () => string, terms: Term[], most: number): void {
  const merged = new Map<number | null, number>();
  for (const [column, factor] of terms) merged.set(column, (merged.get(column) ?? 0) + factor);
  const row = model.row(name, -Infinity, most - (merged.get(null) ?? 0));
  for (const [column, factor] of merged) if (column !== null) model.set(row, column, factor);
}

class ListRows {
  /** The columns added here, and their values under given lists. */
  readonly added: [column: number, isSet: (lists: Lists) => boolean][] = [];
  private readonly named = new Map<number, number[]>();
  private readonly types: Int32Array;

  constructor(
    private readonly model: LinearModel,
    private readonly spec: MipSpec,
    private readonly labels: Labels,
    private readonly order: OrderColumns,
  ) {
    this.types = orderedTypes(spec);
  }

  addBudgets(): void {
    this.spec.rules?.budgets.forEach(({ weights, capacity }, index) => {
      const terms = [...weights].flatMap(([w, entries]) =>
        entries.map((entry: Weight): Term => [this.namedAt(w, entry.unit)[entry.place], entry.weight]),
      );
      addAtMost(this.model, () => `budget(${index + 1})`, terms, capacity);
    });
  }

  addChanges(): void {
    const { problem, rules } = this.spec;
    const { units, mayDivert } = problem;
    const changes = rules?.changes;
    if (!changes) return;
    const fallback = fallbackLists(problem, changes);
    const isChanged = (lists: Lists, w: number): boolean => differs(units, w, lists, changes.from, changes.depth);
    const total: Term[] = [];
    for (let w = 0; w < problem.types; w++) {
      const t = this.types.indexOf(w);
      if (isChanged(fallback, w)) total.push([null, 1]);
      if (isChanged(fallback, w) || t < 0) continue;
      const changed = this.binary(`changed(${this.labels.types[w]})`, (lists) => isChanged(lists, w));
      total.push([changed, 1]);
      const { places, ends } = keptPlaces(changes, w);
      const today = [...changes.from.order.subarray(w * units, (w + 1) * units)];
      if (mayDivert[w]) today.splice(changes.from.length[w], 0, units);
      today.slice(0, places + Number(ends && mayDivert[w])).forEach((item, place) => {
        const { order } = this;
        const holds: Term[][] =
          'rank' in order
            ? [[[order.rank(t, item, place), 1]]]
            : today.slice(place + 1).map((later) => order.before(t, item, later));
        holds.forEach((terms, k) =>
          this.atMost(`kept(${this.labels.types[w]},${place + 1},${k + 1})`, times(-1, [...terms, [changed, 1]]), -1),
        );
      });
    }
    this.atMost('max_changes', total, changes.most);
  }

  private atMost(name: string, terms: Term[], most: number): void {
    addAtMost(this.model, () => name, terms, most);
  }

  private binary(name: string, isSet: (lists: Lists) => boolean): number {
    const column = this.model.binary(() => name);
    this.added.push([column, isSet]);
    return column;
  }

  /** The columns of named(w, unit, ·), made when first asked for. */
  private namedAt(w: number, unit: number): number[] {
    const { units, mayDivert } = this.spec.problem;
    const known = this.named.get(w * units + unit);
    if (known) return known;
    const { order } = this;
    const t = this.types.indexOf(w);
    const label = `${this.labels.types[w]},${itemLabel(this.labels, unit)}`;
    const places = [...Array(units).keys()];
    const columns = places.map((place) =>
      'rank' in order && !mayDivert[w]
        ? order.rank(t, unit, place)
        : this.binary(`named(${label},${place + 1})`, (lists) =>
            isCharged(units, lists, w, { unit, place, weight: 0 }),
          ),
    );
    this.named.set(w * units + unit, columns);

    if ('rank' in order) {
      for (const place of mayDivert[w] ? places : []) {
        const named: Term = [columns[place], 1];
        const there: Term = [order.rank(t, unit, place), 1];
        const aidLater = places.slice(place).map((k): Term => [order.rank(t, units, k + 1), 1]);
        this.atMost(`named_there(${label},${place + 1})`, [named, ...times(-1, [there])], 0);
        this.atMost(`named_early(${label},${place + 1})`, [named, ...times(-1, aidLater)], 0);
        this.atMost(`named_if(${label},${place + 1})`, [there, ...aidLater, ...times(-1, [named])], 1);
      }
      return columns;
    }
    // A named unit has one place, which is the number of units before it.
    const isNamed: Term[] = mayDivert[w] ? order.before(t, unit, units) : [[null, 1]];
    const once = [...columns.map((column): Term => [column, 1]), ...times(-1, isNamed)];
    const ahead = places.flatMap((other) => (other === unit ? [] : order.before(t, other, unit)));
    const apart = [...columns.map((column, place): Term => [column, place]), ...times(-1, ahead)];
    this.atMost(`one_place(${label})`, once, 0);
    this.atMost(`some_place(${label})`, times(-1, once), 0);
    this.atMost(`place_most(${label})`, apart, 0);
    this.atMost(`place_least(${label})`, [...times(-1, apart), ...times(units, isNamed)], units);
    return columns;
  }
}

/** Adds the budgets and the cap on changes. What it returns fills their columns in a starting solution. */
export function addListRows(
  model: LinearModel,
  spec: MipSpec,
  labels: Labels,
  order: OrderColumns,
): (solution: Float64Array, lists: Lists) => void {
  const rows = new ListRows(model, spec, labels, order);
  rows.addBudgets();
  rows.addChanges();
  return (solution, lists) => rows.added.forEach(([column, isSet]) => (solution[column] = Number(isSet(lists))));
}

export interface LimitRows {
  /** The next column sends unit j to this many calls an hour of type w. */
  add(w: number, j: number, callsPerHour: number): void;
  /** Enters what has been added, in that column. */
  flush(column: number): void;
}

/** Each row is multiplied by `scale`, as the formulation's shares of time are. */
export function addLimitRows(model: LinearModel, spec: MipSpec, labels: Labels, scale: number): LimitRows {
  const { problem, rules } = spec;
  const limits = rules?.limits ?? [];
  const rows = limits.map((limit, i) =>
    isCap(limit)
      ? model.row(() => `max_busy(${labels.units[limit.unit]})`, -Infinity, scale * limit.bound)
      : model.row(() => `min_on_time(${labels.types[limit.types[0]]},${i + 1})`, scale * limit.bound, Infinity),
  );
  const pending = new Float64Array(limits.length);
  return {
    add(w, j, callsPerHour) {
      limits.forEach((limit, i) => {
        if (limit.unit === j) pending[i] += (callsPerHour * problem.busyMinutes[w * problem.units + j]) / 60;
        else if (limit.types.includes(w) && isOnTime(problem, w, j)) pending[i] += callsPerHour / limit.callsPerHour;
      });
    },
    flush(column) {
      pending.forEach((value, i) => model.set(rows[i], column, scale * value));
      pending.fill(0);
    },
  };
}
