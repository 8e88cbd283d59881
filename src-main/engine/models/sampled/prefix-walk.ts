/**
 * Walks all lists at once, as a tree of shared beginnings. At each node it knows the samples in which every unit of
 * the prefix is busy, so lists that start alike pay for their start once.
 */
import type { Problem } from '../../core/problem';
import type { Samples } from '../../simulate/samples';

export interface PrefixVisitor {
  /** The unit at place `depth` of each of `types`, or −1 to leave that list. `reached` are the samples that get there. */
  next(types: readonly number[], depth: number, reached: Int32Array): number[];
  /** `types` send unit j in the samples `served`. */
  send?(types: readonly number[], j: number, served: Int32Array): void;
}

export function walkPrefixes(
  problem: Problem,
  samples: Samples,
  types: readonly number[],
  visitor: PrefixVisitor,
): void {
  const { count, busy } = samples;
  const served = new Int32Array(count);
  const levels: Int32Array[] = [];

  const visit = (group: readonly number[], depth: number, reached: Int32Array): void => {
    const byUnit = new Map<number, number[]>();
    visitor.next(group, depth, reached).forEach((j, i) => {
      if (j >= 0 && !byUnit.get(j)?.push(group[i])) byUnit.set(j, [group[i]]);
    });
    const passed = (levels[depth] ??= new Int32Array(count));
    for (const [j, members] of byUnit) {
      let passing = 0;
      // Both writes happen every time: a branch to choose one would be a coin toss, which a processor cannot predict.
      for (let i = 0, row = j * count; i < reached.length; i++) {
        const sample = reached[i];
        passed[passing] = sample;
        served[i - passing] = sample;
        passing += busy[row + sample];
      }
      visitor.send?.(members, j, served.subarray(0, reached.length - passing));
      if (depth + 1 < problem.units) visit(members, depth + 1, passed.subarray(0, passing));
    }
  };
  visit(
    types,
    0,
    Int32Array.from({ length: count }, (_, i) => i),
  );
}
