/**
 * Backward elimination: puts changed lists back as they are today, the cheapest first, until the reward that may be
 * given up is spent and the cap on changes is kept. Each list's cost assumes that the others stay, so they go back in
 * batches, with a new look after each. What a batch lost is the model's own figure or, by samples, the mean of the
 * first-order losses before and after it.
 */
import type { Book } from '../constraints/book';
import { fits, listWeight, spent } from '../constraints/budgets';
import { countChanged, differs, type Lists } from '../core/lists';
import type { Control } from '../core/problem';
import { differing, firstOrderGain, withListsOf, type Guide, type Look } from './guide';

/** A batch has at most this share of the changed lists, and at first it may spend this share of what is left. */
const BATCH = { lists: 0.4, spending: 0.5 };
/** After a batch that is kept, the share that the next may spend grows by this factor, up to `most`. */
const SPENDING = { growth: 1.3, most: 0.8 };

export interface PutBack {
  from: Lists;
  /** Today's lists as they are, and made to keep the rules on order. */
  today: Lists;
  fallback: Lists;
  /** The reward an hour that may be given up. */
  slack: number;
  looks: number;
}

interface Cost {
  w: number;
  loss: number;
}

/** The cheapest that the budgets allow: all that the cap needs, and then as many as `spend` pays for. */
function chooseBatch(book: Book, lists: Lists, fallback: Lists, costs: Cost[], spend: number, most: number): Cost[] {
  const { problem, budgets, changes } = book;
  const { units } = problem;
  let over = changes ? countChanged(problem, lists, changes.from, changes.depth) - changes.most : 0;
  let weights = budgets.map((budget) => spent(units, budget, lists));
  let left = spend;
  const batch: Cost[] = [];
  for (const { w, loss } of costs) {
    if (batch.length >= most) break;
    const needed = over > 0 && changes !== null && differs(units, w, lists, changes.from, changes.depth);
    if (!needed && loss > left) continue;
    const after = budgets.map(
      (budget, b) => weights[b] + listWeight(units, budget, fallback, w) - listWeight(units, budget, lists, w),
    );
    if (after.some((weight, b) => weight > weights[b] && !fits(budgets[b], weight))) continue;
    [weights, left, over] = [after, left - Math.max(0, loss), over - Number(needed)];
    batch.push({ w, loss });
  }
  return batch;
}

export function putBack(book: Book, guide: Guide, request: PutBack, control: Control): Lists {
  const { from, today, fallback, slack, looks } = request;
  const { problem, changes } = book;
  const overCap = (set: Lists): boolean =>
    changes !== null && countChanged(problem, set, changes.from, changes.depth) > changes.most;
  // A list that the rules force to change is a change whatever its order.
  const costsIn = (look: Look, set: Lists): Cost[] =>
    differing(book, set, fallback)
      .filter((w) => !differs(problem.units, w, fallback, today, changes?.depth))
      .map((w) => ({ w, loss: firstOrderGain(look, fallback, set, [w]) }))
      .sort((a, b) => a.loss - b.loss || a.w - b.w);
  const without = (set: Lists, batch: Cost[]): Lists =>
    withListsOf(
      book,
      set,
      fallback,
      batch.map(({ w }) => w),
    );

  const first = guide(from);
  let here = { lists: from, rewardPerHour: first.rewardPerHour, costs: costsIn(first, from) };
  let [lost, spending] = [0, BATCH.spending];
  for (let round = 0; round < looks && !control.stopped(); round++) {
    const { lists, rewardPerHour, costs } = here;
    const most = Math.ceil(BATCH.lists * costs.length);
    let batch = chooseBatch(book, lists, fallback, costs, spending * (slack - lost), most);
    if (batch.length === 0) batch = chooseBatch(book, lists, fallback, costs, slack - lost, 1);
    if (batch.length === 0) break;
    const next = without(lists, batch);
    const look = guide(next);
    const expected = batch.reduce((sum, { loss }) => sum + loss, 0);
    const loss =
      rewardPerHour !== null && look.rewardPerHour !== null
        ? rewardPerHour - look.rewardPerHour
        : (expected +
            firstOrderGain(
              look,
              fallback,
              lists,
              batch.map(({ w }) => w),
            )) /
          2;
    if (lost + loss <= slack || overCap(lists)) {
      lost += loss;
      here = { lists: next, rewardPerHour: look.rewardPerHour, costs: costsIn(look, next) };
      spending = Math.min(SPENDING.most, SPENDING.growth * spending);
    } else if (batch.length === 1) here.costs = costs.filter(({ w }) => w !== batch[0].w);
    else spending = Math.min(spending, Math.max(0, expected) / (slack - lost)) / 2;
  }
  // With no time for another look, a last batch goes back unchecked.
  const spend = control.stopped() ? BATCH.spending * (slack - lost) : -Infinity;
  return without(here.lists, chooseBatch(book, here.lists, fallback, here.costs, spend, Infinity));
}
