/**
 * The network as a directed graph in which every path is a legal drive. A vertex is a junction, or a junction as reached
 * by a run of arcs that some ban starts with. The runs are matched as in Aho and Corasick's automaton, so only the few
 * junctions with a restriction cost more than one vertex.
 *
 * A U-turn is allowed at a junction of three roads or more and at a dead end, but not in the middle of a road.
 */
import { headOf, isDriven, tailOf, type Network } from './network';

/** The links of vertex v are those from first[v] up to first[v + 1]. */
export interface Links {
  first: Int32Array;
  target: Int32Array;
  arc: Int32Array;
}

export interface Graph extends Links {
  /** By junction: its vertices besides the one that has its own number. */
  extras: Map<number, number[]>;
}

/** Sorts links by their source. */
function linked(vertices: number, source: Int32Array, target: Int32Array, arc: Int32Array): Links {
  const first = new Int32Array(vertices + 1);
  for (const vertex of source) first[vertex + 1]++;
  for (let v = 0; v < vertices; v++) first[v + 1] += first[v];
  const filled = first.slice();
  const links = { first, target: new Int32Array(source.length), arc: new Int32Array(source.length) };
  for (let k = 0; k < source.length; k++) {
    const at = filled[source[k]]++;
    links.target[at] = target[k];
    links.arc[at] = arc[k];
  }
  return links;
}

/** Every link turned round, for searches that run back from a destination. */
export function transposed({ first, target, arc }: Links): Links {
  const source = new Int32Array(target.length);
  for (let v = 0; v + 1 < first.length; v++) source.fill(v, first[v], first[v + 1]);
  return linked(first.length - 1, target, source, arc);
}

function plainLinks(network: Network): Links {
  const arcs = new Int32Array(2 * network.from.length).map((_, arc) => arc).filter((arc) => isDriven(network, arc));
  const [tails, heads] = [tailOf, headOf].map((endOf) => arcs.map((arc) => endOf(network, arc)));
  return linked(network.junctions, tails, heads, arcs);
}

/** Without restrictions no U-turn saves time, so they need banning only along the roads that leave a restricted junction. */
function uTurnBans(network: Network, leaving: (junction: number) => Int32Array): number[][] {
  const roads = new Int32Array(network.junctions);
  for (const ends of [network.from, network.to]) for (const junction of ends) roads[junction]++;
  const open = new Set(
    network.bans.flatMap((ban) => ban.slice(1).flatMap((arc) => [...leaving(tailOf(network, arc))])),
  );
  const banned = new Set(network.bans.map(String));
  const bans: number[][] = [];
  for (const arc of open) {
    const onward = leaving(headOf(network, arc)).find((next) => next !== (arc ^ 1));
    if (roads[headOf(network, arc)] !== 2 || onward === undefined) continue;
    // Where the one way on is forbidden, the road is a dead end.
    if (banned.has(String([arc, onward]))) continue;
    if (isDriven(network, arc ^ 1)) bans.push([arc, arc ^ 1]);
    open.add(onward);
  }
  return bans;
}

export function buildGraph(network: Network): Graph {
  const plain = plainLinks(network);
  const extras = new Map<number, number[]>();
  if (network.bans.length === 0) return { ...plain, extras };
  const leaving = (junction: number): Int32Array =>
    plain.arc.subarray(plain.first[junction], plain.first[junction + 1]);
  const bans = [...network.bans, ...uTurnBans(network, leaving)];
  const banned = new Set(bans.map(String));
  const runs: number[][] = [];
  const vertexOf = new Map<string, number>();
  const afterArc = new Map<number, number>();
  for (const run of bans.flatMap((ban) => ban.slice(1).map((_, k) => ban.slice(0, k + 1)))) {
    if (vertexOf.has(String(run))) continue;
    const vertex = network.junctions + runs.push(run) - 1;
    const junction = headOf(network, run[run.length - 1]);
    vertexOf.set(String(run), vertex);
    if (run.length === 1) afterArc.set(run[0], vertex);
    if (!extras.get(junction)?.push(vertex)) extras.set(junction, [vertex]);
  }

  const first = new Int32Array(network.junctions + runs.length + 1);
  first.set(plain.first);
  const [targets, arcs]: number[][] = [[], []];
  runs.forEach((run, k) => {
    for (const arc of leaving(headOf(network, run[run.length - 1]))) {
      const endings = [...run, arc].map((_, start, whole) => String(whole.slice(start)));
      if (endings.some((ending) => banned.has(ending))) continue;
      targets.push(vertexOf.get(endings.find((ending) => vertexOf.has(ending)) ?? '') ?? headOf(network, arc));
      arcs.push(arc);
    }
    first[network.junctions + k + 1] = plain.arc.length + arcs.length;
  });
  const joined = (start: Int32Array, rest: number[]): Int32Array => {
    const whole = new Int32Array(start.length + rest.length);
    whole.set(start);
    whole.set(rest, start.length);
    return whole;
  };
  const plainTargets = plain.target.map((junction, link) => afterArc.get(plain.arc[link]) ?? junction);
  return { first, target: joined(plainTargets, targets), arc: joined(plain.arc, arcs), extras };
}
