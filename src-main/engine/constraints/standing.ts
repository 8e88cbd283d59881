/** Whether lists keep the rules that can be read off the lists alone. */
import type { Lists } from '../core/lists';
import type { Book } from './book';
import { keepsBudgets } from './budgets';
import { keepsChangeCap } from './changes';

export function keepsListRules({ problem, budgets, changes }: Book, lists: Lists): boolean {
  return keepsBudgets(problem.units, budgets, lists) && keepsChangeCap(problem, changes, lists);
}
