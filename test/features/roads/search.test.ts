import { expect, test } from 'vitest';
import { Random } from '@main/engine/numeric/random';
import { Search, timedLinks } from '@main/roads/search';

const [VERTICES, LINKS_EACH] = [60, 3];

test('the search agrees with Bellman and Ford, over links that are free, closed, or thousands of times the usual', () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed, 0, 0);
    const below = (most: number) => Math.floor(most * random.uniform());
    const arc = Int32Array.from({ length: VERTICES * LINKS_EACH }, (_, link) => link);
    const first = Int32Array.from({ length: VERTICES + 1 }, (_, v) => v * LINKS_EACH);
    const graph = { first, arc, target: arc.map(() => below(VERTICES)) };
    const cost = Float32Array.from(arc, () => [0, Infinity, 300, 1e7][below(10)] ?? random.uniform());
    const source = { vertex: 0, minutes: 500 * (seed % 2) };

    const least = Array.from({ length: VERTICES }, (_, v): number => (v === 0 ? source.minutes : Infinity));
    for (let pass = 0; pass < VERTICES; pass++)
      graph.target.forEach((to, link) => {
        least[to] = Math.min(least[to], least[Math.floor(link / LINKS_EACH)] + cost[link]);
      });

    const [search, links, wanted] = [new Search(graph), timedLinks(graph, cost), [below(VERTICES), below(VERTICES)]];
    search.run(links, [source], { wanted });
    expect(wanted.map((v) => search.minutes[v])).toEqual(wanted.map((v) => least[v]));
    search.run(links, [source]);
    expect([...search.minutes]).toEqual(least);
  }
});
