/** The parts of a network within which every road can be both reached and left: Tarjan's strong components. */
import type { Links } from './graph';
import { overlap, widened, type Network } from './network';

export interface Parts {
  /** By stretch, or -1 for one that is closed or leads out of its part. */
  of: Int32Array;
  /** The part that has the most road in the region, or -1 if there is none. */
  main: number;
}

/** Roads further than this from the region count for little, so that an island's own roads outweigh a mainland's. */
const NEAR_KM = 2;
const FAR_WEIGHT = 0.01;

function components({ first, target, arc }: Links, arcMinutes: Float32Array): Int32Array {
  const vertices = first.length - 1;
  const [order, low, waiting, path] = Array.from({ length: 4 }, () => new Int32Array(vertices));
  const component = new Int32Array(vertices).fill(-1);
  const cursor = first.slice();
  let [visited, waitingCount, found] = [0, 0, 0];
  for (let root = 0; root < vertices; root++) {
    if (order[root] > 0) continue;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const v = path[depth];
      if (order[v] === 0) {
        order[v] = low[v] = ++visited;
        waiting[waitingCount++] = v;
      }
      if (cursor[v] < first[v + 1]) {
        const link = cursor[v]++;
        const next = target[link];
        if (arcMinutes[arc[link]] === Infinity) continue;
        if (order[next] === 0) path[++depth] = next;
        else if (component[next] < 0) low[v] = Math.min(low[v], order[next]);
        continue;
      }
      if (low[v] === order[v]) {
        while (component[v] < 0) component[waiting[--waitingCount]] = found;
        found++;
      }
      if (--depth >= 0) low[path[depth]] = Math.min(low[path[depth]], low[v]);
    }
  }
  return component;
}

/** `starts` gives each stretch's first number in `network.points`. A closed arc takes infinite minutes. */
export function partsOf(network: Network, links: Links, starts: Int32Array, arcMinutes: Float32Array): Parts {
  const { first, target, arc } = links;
  const { points, centimetres } = network;
  const component = components(links, arcMinutes);
  const eachInnerLink = (visit: (stretch: number, part: number) => void): void => {
    for (let v = 0; v < component.length; v++)
      for (let link = first[v]; link < first[v + 1]; link++)
        if (component[v] === component[target[link]] && arcMinutes[arc[link]] < Infinity)
          visit(arc[link] >> 1, component[v]);
  };
  const near = widened(network, NEAR_KM);
  const weights = Float32Array.from(centimetres, (length, stretch) => {
    const [a, b] = [starts[stretch], starts[stretch + 1] - 2];
    const [x1, y1, x2, y2] = [points[a], points[a + 1], points[b], points[b + 1]];
    const isNear = overlap(near, [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)]);
    return (1 + length) * (isNear ? 1 : FAR_WEIGHT);
  });
  const sizes = new Float64Array(component.length);
  eachInnerLink((stretch, part) => (sizes[part] += weights[stretch]));
  const of = new Int32Array(centimetres.length).fill(-1);
  let main = -1;
  eachInnerLink((stretch, part) => {
    if (of[stretch] < 0 || sizes[part] > sizes[of[stretch]]) of[stretch] = part;
    if (main < 0 || sizes[part] > sizes[main]) main = part;
  });
  return { of, main };
}
