/** Two simulated sides as the figures of a verdict. */
import { provenanceOf } from '@shared/baseline/provenance';
import type { Baseline, LifeFigures, LosingZone, RealLifeResult } from '@shared/results/real-life';
import type { Scenario } from '@shared/scenario/schema';
import type { LifeTally } from '@main/engine/simulate/life/tally';
import { CALLS, COLUMNS } from '@main/engine/simulate/tally';
import { totalOf } from '../simulation-report';
import { losingZonesOf, standardsOf } from '../standing';
import type { Life } from './build-life';
import { describeLife, lifeGain, rowsOfTypes } from './figures';

/** A zone's loss is told from noise when it is this many standard errors. */
const LOSS_ERRORS = 3;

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

/** The error is that of two independent samples, which is more than common calls leave. */
function clearLosses({ scenario, tally, figures }: SimulatedSide, baseline: LifeFigures): LosingZone[] {
  const rowsOf = rowsOfTypes(tally);
  return losingZonesOf(scenario, figures.zones, baseline.zones, ({ onTimeShare, baselineOnTimeShare }, type) => {
    const calls = rowsOf(type).reduce((sum, row) => sum + tally.types[row * COLUMNS + CALLS], 0);
    const mean = (baselineOnTimeShare + onTimeShare) / 2;
    return baselineOnTimeShare - onTimeShare >= LOSS_ERRORS * Math.sqrt((2 * mean * (1 - mean)) / calls);
  });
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
    standards: standardsOf(ours.scenario, ours.figures, theirs.figures),
    losingZones: clearLosses(ours, theirs.figures),
    skips: [],
    atDepth: [],
    byPosition: null,
    model: provenanceOf(ours.scenario),
  };
}
