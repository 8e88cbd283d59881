/**
 * Move-up tables for simulation to choose among. With each unit taken to be busy with chance q, the posts P earn
 *
 *   V(P) = Σ_z Σ_i (1 − q) q^i v(z, the i-th nearest of P)
 *
 * as in Daskin's expected covering model. A first table adds the post that raises V most, again and again. A whole table
 * is valued as Σ_n p_n V(its first n posts), where p_n is the chance that n units are free. The right q is not known,
 * since units seldom stand where the table wants them, so several are tried.
 */
import type { Coverage } from './quick-model';

const BUSY_CHANCES = [0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5];
/** A post is tried this many places earlier or later. */
const SHIFTS = [1, 2, 3, 5];
/** A post is also tried at this many other stations, which are those that would add most in its place. */
const REPLACEMENTS = 3;
/** No more entries than this are changed in one round, so that a large fleet's rounds stay short. */
const MOST_ENTRIES = 20;
const RARE = 1e-3;

/** V, and by station what one more unit there would add. */
function cover(
  { sites, nearest, value, stations }: Coverage,
  units: Int32Array,
  q: number,
): { total: number; more: Float64Array } {
  const [more, reach] = [new Float64Array(stations), new Float64Array(sites.length + 1)];
  const allBusy = Float64Array.from(units, (count) => q ** count);
  let total = 0;
  for (let row = 0; row < nearest.length; row += sites.length) {
    let end = 0;
    for (reach[0] = 1; end < sites.length && reach[end] > RARE; end++)
      reach[end + 1] = reach[end] * allBusy[nearest[row + end]];
    let rest = 0;
    for (let at = row + end - 1; at >= row; at--) {
      const s = nearest[at];
      more[s] += reach[at - row + 1] * (1 - q) * (value[at] - rest);
      rest = (1 - allBusy[s]) * value[at] + allBusy[s] * rest;
    }
    total += rest;
  }
  return { total, more };
}

export interface TableGround {
  coverage: Coverage;
  /** By station: the most entries that it may have. */
  capacity: number[];
  units: number;
}

function bestNext({ coverage, capacity }: TableGround, posts: number[], q: number): number[] {
  const units = new Int32Array(coverage.stations);
  for (const s of posts) units[s]++;
  const { more } = cover(coverage, units, q);
  return coverage.sites.filter((s) => units[s] < capacity[s]).sort((a, b) => more[b] - more[a]);
}

/** A greedy table for each busy chance. */
export function firstTables(ground: TableGround): number[][] {
  return BUSY_CHANCES.map((q) => {
    const posts: number[] = [];
    while (posts.length < ground.units) posts.push(bestNext(ground, posts, q)[0]);
    return posts;
  });
}

/** Tables that differ from `posts` in one entry, the most promising first. `round` varies the entries and the chance. */
export function nextTables(ground: TableGround, posts: number[], busyShare: number, round: number): number[][] {
  const { coverage, capacity, units } = ground;
  const q = BUSY_CHANCES[(2 + 3 * round) % BUSY_CHANCES.length];
  // The number of busy units is about Poisson, so the number free is about normal.
  const [mean, variance] = [units * (1 - busyShare), Math.max(1, units * busyShare)];
  const chance = posts.map((_, k) => Math.exp(-((k + 1 - mean) ** 2) / (2 * variance)));
  const known = new Map<string, number>();
  const valueOf = (table: number[]): number => {
    const counts = new Int32Array(coverage.stations);
    return table.reduce((sum, s, k) => {
      counts[s]++;
      if (chance[k] < 10 * RARE) return sum;
      const key = counts.join();
      if (!known.has(key)) known.set(key, cover(coverage, counts, q).total);
      return sum + chance[k] * (known.get(key) ?? 0);
    }, 0);
  };

  const stride = Math.ceil(units / MOST_ENTRIES);
  const entries = [...posts.keys()].filter((k) => k % stride === round % stride);
  const tables = entries.flatMap((k) => {
    const others = posts.toSpliced(k, 1);
    const shifted = SHIFTS.flatMap((by) => [k - by, k + by]).filter((to) => to >= 0 && to < units);
    const covered = others.slice(0, Math.max(k, Math.round(mean)));
    const fresh = bestNext(ground, covered, q)
      .filter((s) => s !== posts[k])
      .slice(0, REPLACEMENTS);
    // A station that stands later in the table changes places with this entry, so that no station is lost.
    const replaced = fresh.map((s) =>
      (posts.includes(s, k) ? posts.with(posts.indexOf(s, k), posts[k]) : posts).with(k, s),
    );
    return [...shifted.map((to) => others.toSpliced(to, 0, posts[k])), ...replaced];
  });
  const fits = (table: number[]): boolean =>
    table.every((s) => table.filter((other) => other === s).length <= capacity[s]);
  return [...new Map(tables.map((table) => [table.join(), table])).values()]
    .filter((table) => table.join() !== posts.join() && fits(table))
    .map((table) => ({ table, value: valueOf(table) }))
    .sort((a, b) => b.value - a.value)
    .map(({ table }) => table);
}
