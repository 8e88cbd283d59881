/** Knapsack rows on the lists (Albert 2022): Σ weight(w, j, place) ≤ capacity, over the units that the lists name. */
import type { Lists } from '../core/lists';

export interface Weight {
  unit: number;
  /** From 0. */
  place: number;
  weight: number;
}

export interface Budget {
  /** The id of its rule. */
  rule: string;
  capacity: number;
  /** By call type. A unit and a place come at most once, and only where a list can have them. */
  weights: Map<number, Weight[]>;
}

export function isCharged(units: number, lists: Lists, w: number, { unit, place }: Weight): boolean {
  return place < lists.length[w] && lists.order[w * units + place] === unit;
}

export function listWeight(units: number, { weights }: Budget, lists: Lists, w: number): number {
  let sum = 0;
  for (const entry of weights.get(w) ?? []) if (isCharged(units, lists, w, entry)) sum += entry.weight;
  return sum;
}

export function spent(units: number, budget: Budget, lists: Lists): number {
  let sum = 0;
  for (const w of budget.weights.keys()) sum += listWeight(units, budget, lists, w);
  return sum;
}

/** Sums of decimals that meet the capacity on paper can pass it in their last bits. */
export function fits({ capacity }: Budget, amount: number): boolean {
  return amount <= capacity + 1e-9 * Math.max(1, Math.abs(capacity));
}

export function keepsBudgets(units: number, budgets: Budget[], lists: Lists): boolean {
  return budgets.every((budget) => fits(budget, spent(units, budget, lists)));
}
