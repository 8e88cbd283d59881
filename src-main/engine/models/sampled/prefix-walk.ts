/**
 * Walks all lists at once, as a tree of shared beginnings. At each node it knows the samples in which every unit of
 * the prefix is busy, so lists that start alike pay for their start once.
 */
import type { SampleSet } from './sample-set';

export interface PrefixVisitor {
  /** The unit at place `depth` of list w, or −1 to leave that list. `reached` are the samples that get there. */
  next(w: number, depth: number, reached: SampleSet): number;
  /** Comes before the `next` of each node's lists. */
  enter?(reached: SampleSet): void;
  /** `types` send unit j in those of the samples `reached` in which it is free, which is `times` of them. */
  send?(types: readonly number[], j: number, reached: SampleSet, times: number): void;
}

export function walkPrefixes(units: number, all: SampleSet, types: readonly number[], visitor: PrefixVisitor): void {
  const descend = (group: readonly number[], j: number, depth: number, reached: SampleSet): void => {
    const passed = reached.whereBusy(j);
    visitor.send?.(group, j, reached, reached.size - passed.size);
    if (depth + 1 < units) visit(group, depth + 1, passed);
  };
  const visit = (group: readonly number[], depth: number, reached: SampleSet): void => {
    visitor.enter?.(reached);
    // Most nodes of a large region have one list, and sorting that into groups would be most of their cost.
    if (group.length === 1) {
      const j = visitor.next(group[0], depth, reached);
      if (j >= 0) descend(group, j, depth, reached);
      return;
    }
    const byUnit = new Map<number, number[]>();
    for (const w of group) {
      const j = visitor.next(w, depth, reached);
      if (j >= 0 && !byUnit.get(j)?.push(w)) byUnit.set(j, [w]);
    }
    byUnit.forEach((members, j) => descend(members, j, depth, reached));
  };
  visit(types, 0, all);
}
