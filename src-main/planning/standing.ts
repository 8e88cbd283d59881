/** How one side's shares on time stand against the standards and against another side, in either model. */
import { cell, own, type ById } from '@shared/records';
import type { CallMeasures, Measures } from '@shared/results/measures';
import type { LosingZone, StandardReport } from '@shared/results/real-life';
import type { Scenario } from '@shared/scenario/schema';

/** A zone loses only if its share on time falls by this much. */
const LEAST_LOSS = 0.005;

type Side = Pick<Measures, 'priorities' | 'groups' | 'zones'>;

export function standardsOf(scenario: Scenario, ours: Side, theirs: Side): StandardReport[] {
  return scenario.priorities.flatMap(({ id, standard: overall }) =>
    [null, ...Object.keys(ours.groups)].flatMap((group): StandardReport[] => {
      const standard = group === null ? overall : cell(scenario.groupStandards, group, id);
      const [onTimeShare, baselineOnTimeShare] = [ours, theirs].map(
        (side) => (group === null ? own(side.priorities, id) : cell(side.groups, group, id))?.onTimeShare ?? null,
      );
      if (standard === undefined || onTimeShare === null || baselineOnTimeShare === null) return [];
      return [{ priority: id, group, standard, onTimeShare, baselineOnTimeShare, met: onTimeShare >= standard }];
    }),
  );
}

/** The largest weighted loss first. `isClear` tells a loss from noise, and is given the index of its call type. */
export function losingZonesOf(
  { zones, priorities }: Scenario,
  ours: ById<ById<Pick<CallMeasures, 'onTimeShare'> & { callsPerYear: number }>>,
  theirs: Side['zones'],
  isClear: (loser: LosingZone, type: number) => boolean,
): LosingZone[] {
  const losing = zones.flatMap(({ id: zone }, z) =>
    priorities.flatMap(({ id: priority }, p): LosingZone[] => {
      const { onTimeShare = null, callsPerYear = 0 } = cell(ours, zone, priority) ?? {};
      const baselineOnTimeShare = cell(theirs, zone, priority)?.onTimeShare ?? null;
      if (onTimeShare === null || baselineOnTimeShare === null || callsPerYear === 0) return [];
      const loss = baselineOnTimeShare - onTimeShare;
      const loser = { zone, priority, onTimeShare, baselineOnTimeShare, callsPerYear: loss * callsPerYear };
      return loss >= LEAST_LOSS && isClear(loser, z * priorities.length + p) ? [loser] : [];
    }),
  );
  const weightOf = new Map(priorities.map(({ id, weight }) => [id, weight]));
  const size = ({ priority, callsPerYear }: LosingZone): number => (weightOf.get(priority) ?? 0) * callsPerYear;
  return losing.sort((a, b) => size(b) - size(a));
}
