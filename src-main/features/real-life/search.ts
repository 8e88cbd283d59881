/**
 * The search for real life: the best lists of the stand-in, and then as few changes as will do. The stand-in sees the
 * limits only roughly, so its bounds are moved until lists stand against them as they do in simulation.
 */
import type { Book } from '@main/engine/constraints/book';
import { keepsBudgets } from '@main/engine/constraints/budgets';
import { keepsChangeCap } from '@main/engine/constraints/changes';
import { countChanged, sameLists, type Lists } from '@main/engine/core/lists';
import type { Found } from '@main/engine/search/constrained/multipliers';
import { SEEDS } from '@main/engine/core/seeds';
import { excessInLife } from '@main/planning/life/scores';
import type { JobContext } from '@main/workers/context';
import { hasStopped, type RunOptions, type Stop } from '@main/workers/runner';
import type { LifeSetting } from './judge';
import { runLifeByPeriod } from './run-life';
import { planFor } from './trial';

const MOST_LIMITS_CALLS = 3e6;
/** In standard errors: the search aims this far inside a limit, and lists pass at this far, so that the final run agrees. */
const INSIDE = { aim: 3.5, pass: 2 };
const MOST_MENDINGS = 3;
/** Putting lists back unsettles the limits, and mending them may change this many times as many. */
const ROOM_TO_MEND = 1.15;
/** The share of the time that the first search gets. Mending the limits needs most of it. */
const FIRST_SHARE = { plain: 0.7, limits: 0.35 };

export interface LifeSearch {
  setting: LifeSetting;
  standIn: Book;
  /** Today's lists, made to keep the rules on order. */
  fallback: Lists;
  start: Lists | undefined;
  allChanges: boolean;
  /** Of the final run. */
  calls: number;
  stop: Stop;
  /** Starts other work, once the search has its place in the queue of the workers. */
  beside(): Promise<unknown>;
}

type Standing = ReturnType<typeof excessInLife>;

const passes = (standing: Standing, errors = INSIDE.pass): boolean =>
  standing.every(({ excess, error }) => excess + errors * error <= 0);

/** Lists to put before the judge, the preferred first, and whether the time cut the search short. */
export async function searchLife(search: LifeSearch, context: JobContext): Promise<{ found: Lists[]; cut: boolean }> {
  const { setting, standIn, fallback, allChanges, stop } = search;
  const { book, life, today } = setting;
  const { runner, onProgress } = context;
  const limited = standIn.limits.length > 0;
  const watching = (until: Stop): RunOptions => ({
    stop: until,
    onProgress: onProgress && (({ stage, done }) => stage && onProgress({ stage, done })),
  });
  const plan = planFor(life, {
    calls: Math.min(search.calls, MOST_LIMITS_CALLS),
    seed: SEEDS.simulatedLimits,
    keep: 'zones',
  });
  const measure = async (lists: Lists): Promise<Standing> => {
    if (!limited) return [];
    const task = { parts: life.parts, dispatch: { lists }, plan: { ...plan, responses: false } };
    return excessInLife(book, standIn, life, await runLifeByPeriod(runner, task));
  };
  const aimed = async (lists: Lists, standing: Standing): Promise<Book> => {
    if (!limited) return standIn;
    const excess = Float64Array.from(standing, (limit) => limit.excess + INSIDE.aim * limit.error);
    const bounds = await runner.run('boundsLike', { book: standIn, lists, excess });
    return { ...standIn, limits: standIn.limits.map((limit, i) => ({ ...limit, bound: bounds[i] })) };
  };
  const mend = async (first: Found, changes: Book['changes']): Promise<Found> => {
    let found = first;
    for (let tries = 0; limited && tries < MOST_MENDINGS && !hasStopped(stop); tries++) {
      const standing = await measure(found.lists);
      if (passes(standing)) break;
      const request = { book: { ...(await aimed(found.lists, standing)), changes }, start: found.lists };
      found = await runner.run('searchStandIn', { ...request, prices: found.prices }, watching(stop));
    }
    return found;
  };

  const { units } = book.problem;
  const atFallback = await measure(fallback);
  const share = FIRST_SHARE[limited ? 'limits' : 'plain'];
  const early = { ...stop, deadline: stop.deadline - (1 - share) * Math.max(0, stop.deadline - Date.now()) };
  const request = { book: await aimed(fallback, atFallback), start: search.start };
  let cut = false;
  const searching = runner.run('searchStandIn', request, watching(early)).finally(() => (cut = hasStopped(early)));
  // Its failure, if any, comes again when the figures are asked for.
  search.beside().catch(() => undefined);
  const first = await searching;
  const best = await mend(first, null);

  const start = search.start && keepsBudgets(units, book.budgets, search.start) ? search.start : undefined;
  const usable = passes(atFallback, 0) && keepsBudgets(units, book.budgets, fallback);
  const thinning = { book: { ...standIn, changes: book.changes }, best, today, fallback, usable, start, allChanges };
  let few = await runner.run('fewestChanges', thinning, watching(stop));
  const settled = sameLists(few, best.lists) || (usable && sameLists(few, fallback));
  if (limited && !settled) {
    const room = Math.ceil(ROOM_TO_MEND * countChanged(book.problem, few, today)) + 2;
    const own = { from: today, depth: units, most: room };
    const changes = book.changes && (allChanges || book.changes.most < room) ? book.changes : allChanges ? null : own;
    few = (await mend({ ...best, lists: few }, changes)).lists;
  }
  const found = [few, ...(limited ? [best.lists] : [])].filter((lists) =>
    keepsChangeCap(book.problem, book.changes, lists),
  );
  return { found, cut: cut || hasStopped(stop) };
}
