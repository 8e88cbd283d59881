/** Turns OpenStreetMap's restrictions into runs of arcs that may not be driven. One that does not fit its ways is dropped. */
import { headOf, isDriven, tailOf, type Stretches } from '@main/roads/network';
import { MOST_BAN_ARCS } from '@main/roads/pack';
import type { Restriction } from './collector';

interface Lookup {
  /** By way id: its stretches, in order. */
  stretchesOf: ReadonlyMap<number, number[]>;
  junctionOf(nodeId: number): number;
}

/** The runs that a restriction names: an arc of `from`, the arcs of any via ways, and an arc of `to`. */
function runsOf(network: Stretches, { from, viaNode, viaWays, to }: Restriction, lookup: Lookup): number[][] {
  /** The way driven from end to end, in each direction. */
  const drives = (way: number): number[][] => {
    const forward = (lookup.stretchesOf.get(way) ?? []).map((stretch) => 2 * stretch);
    return forward.length === 0 ? [] : [forward, forward.map((arc) => arc + 1).reverse()];
  };
  const extended = (runs: number[][], steps: number[][]): number[][] =>
    runs.flatMap((run) =>
      steps
        .filter(([arc]) => tailOf(network, arc) === headOf(network, run[run.length - 1]))
        .map((step) => [...run, ...step]),
    );
  if ((viaNode === undefined) === (viaWays.length === 0) || viaWays.length > MOST_BAN_ARCS) return [];
  const via = viaNode === undefined ? undefined : lookup.junctionOf(viaNode);
  /** A way should end at its via node. Where it runs through, the turn is still plain if only one side leads there. */
  const touching = (way: number, endOf: typeof headOf, atEnd: (arcs: number[]) => number[]): number[][] => {
    const ends = drives(way).map(atEnd);
    if (via === undefined) return ends;
    const meets = (arc: number): boolean => endOf(network, arc) === via && isDriven(network, arc);
    const proper = ends.filter(([arc]) => meets(arc));
    const through = drives(way).flat().filter(meets);
    return proper.length > 0 || through.length !== 1 ? proper : [through];
  };
  let runs = from.flatMap((way) => touching(way, headOf, (arcs) => arcs.slice(-1)));
  for (const way of viaWays) runs = extended(runs, drives(way)).slice(0, MOST_BAN_ARCS);
  const exits = to.flatMap((way) => touching(way, tailOf, (arcs) => arcs.slice(0, 1)));
  return extended(runs, exits).filter(
    (run) =>
      run.length <= MOST_BAN_ARCS &&
      run.every(
        (arc, k) => isDriven(network, arc) && (k === 0 || tailOf(network, arc) === headOf(network, run[k - 1])),
      ),
  );
}

export function bansOf(network: Stretches, restrictions: readonly Restriction[], lookup: Lookup): number[][] {
  const named = restrictions.map((restriction) => ({ ...restriction, runs: runsOf(network, restriction, lookup) }));
  const only = named.flatMap(({ kind, runs }) => (kind === 'only' ? runs : []));
  const leaving = new Map(only.flatMap((run) => run.map((arc): [number, number[]] => [headOf(network, arc), []])));
  if (leaving.size > 0)
    for (let arc = 0; arc < 2 * network.from.length; arc++)
      if (isDriven(network, arc)) leaving.get(tailOf(network, arc))?.push(arc);
  // Two "only" turns from one road would forbid each other, and are read as a choice between them.
  const permitted = new Set(only.flatMap((run) => run.map((_, k) => String(run.slice(0, k + 1)))));
  const others = only.flatMap((run) =>
    run
      .slice(1)
      .flatMap((_, k) =>
        (leaving.get(headOf(network, run[k])) ?? [])
          .map((arc) => [...run.slice(0, k + 1), arc])
          .filter((ban) => !permitted.has(String(ban))),
      ),
  );
  return [...named.flatMap(({ kind, runs }) => (kind === 'no' ? runs : [])), ...others];
}
