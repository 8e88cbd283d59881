/** Two simulated sides as the figures of a verdict. */
import { provenanceOf } from '@shared/baseline/provenance';
import { cell, own } from '@shared/records';
import type { Baseline, LifeFigures, LosingZone, RealLifeResult, StandardReport } from '@shared/results/real-life';
import type { Scenario } from '@shared/scenario/schema';
import type { LifeTally } from '@main/engine/simulate/life/tally';
import { CALLS, COLUMNS } from '@main/engine/simulate/tally';
import { totalOf } from '../simulation-report';
import type { Life } from './build-life';
import { describeLife, lifeGain, rowsOfTypes } from './figures';

/** A zone loses when its share on time falls by this much, and by this many standard errors. */
const LOSS = { share: 0.005, errors: 3 };

export interface SimulatedSide {
  scenario: Scenario;
  life: Life;
  /** Pooled over the periods. */
  tally: LifeTally;
  figures: LifeFigures;
}

export function simulatedSide(scenario: Scenario, life: Life, tally: LifeTally): SimulatedSide {
  return { scenario, life, tally, figures: describeLife(scenario, life, tally) };
}

function standardsOf({ scenario, figures }: SimulatedSide, baseline: LifeFigures): StandardReport[] {
  return scenario.priorities.flatMap(({ id, standard: overall }) =>
    [null, ...Object.keys(figures.groups)].flatMap((group): StandardReport[] => {
      const standard = group === null ? overall : cell(scenario.groupStandards, group, id);
      const [onTimeShare, baselineOnTimeShare] = [figures, baseline].map(
        (side) => (group === null ? own(side.priorities, id) : cell(side.groups, group, id))?.onTimeShare ?? null,
      );
      if (standard === undefined || onTimeShare === null || baselineOnTimeShare === null) return [];
      return [{ priority: id, group, standard, onTimeShare, baselineOnTimeShare, met: onTimeShare >= standard }];
    }),
  );
}

/** The error is that of two independent samples, which is more than common calls leave. */
function losingZonesOf({ scenario, tally, figures }: SimulatedSide, baseline: LifeFigures): LosingZone[] {
  const { zones, priorities } = scenario;
  const rowsOf = rowsOfTypes(tally);
  const losing = zones.flatMap((zone, z) =>
    priorities.flatMap(({ id }, p): LosingZone[] => {
      const { onTimeShare = null, callsPerYear = 0 } = cell(figures.zones, zone.id, id) ?? {};
      const baselineOnTimeShare = cell(baseline.zones, zone.id, id)?.onTimeShare ?? null;
      if (onTimeShare === null || baselineOnTimeShare === null || callsPerYear === 0) return [];
      const calls = rowsOf(z * priorities.length + p).reduce((sum, row) => sum + tally.types[row * COLUMNS + CALLS], 0);
      const [loss, mean] = [baselineOnTimeShare - onTimeShare, (baselineOnTimeShare + onTimeShare) / 2];
      if (loss < Math.max(LOSS.share, LOSS.errors * Math.sqrt((2 * mean * (1 - mean)) / calls))) return [];
      return [{ zone: zone.id, priority: id, onTimeShare, baselineOnTimeShare, callsPerYear: loss * callsPerYear }];
    }),
  );
  const weightOf = new Map(priorities.map(({ id, weight }) => [id, weight]));
  const size = ({ priority, callsPerYear }: LosingZone): number => (weightOf.get(priority) ?? 0) * callsPerYear;
  return losing.sort((a, b) => size(b) - size(a));
}

/** Both sides ran on one plan. What only lists can tell is left empty. */
export function lifeResult(ours: SimulatedSide, theirs: SimulatedSide, against: Baseline): RealLifeResult {
  return {
    ...lifeGain(ours.tally, theirs.tally),
    against,
    calls: totalOf(ours.tally, CALLS),
    journeys: ours.life.journeys,
    ...ours.figures,
    baseline: theirs.figures,
    standards: standardsOf(ours, theirs.figures),
    losingZones: losingZonesOf(ours, theirs.figures),
    skips: [],
    atDepth: [],
    byPosition: null,
    model: provenanceOf(ours.scenario),
  };
}
